// Finds the model and the constants that each open PRISM file is read with.
import isEqual from 'fast-deep-equal/es6/index.js';
import { type TextDocument, URI, UriUtils } from 'langium';
import type { TextDocuments } from 'langium/lsp';
import { modelFor } from '../prism-files.js';
import type { Pairing } from '../protocol.js';
import type { Basis, ModelText } from '../results/basis.js';
import { holdsProperties, languageOfText } from './loading.js';

export class Bases {
  /** What the client has said of each file, by its URI. */
  private readonly pairings = new Map<string, Pairing>();
  private revision = 0;

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  record(pairing: Pairing): void {
    this.pairings.set(normalised(pairing.uri), pairing);
  }

  forget(uri: string): void {
    this.pairings.delete(uri);
  }

  /** Gives `previous` itself if that still holds, and nothing for a file of another language. */
  of(uri: string, previous: Basis | undefined): Basis | undefined {
    const document = this.documents.get(uri);
    if (!document || languageOfText(document) !== 'prism') return undefined;
    const model = holdsProperties(document) ? this.modelOf(uri) : undefined;
    const constants = new Map(Object.entries(this.pairings.get(uri)?.constants ?? {}));
    const isSame = previous && isEqual(previous.model, model) && isEqual(previous.constants, constants);
    return isSame ? previous : { revision: ++this.revision, model, constants };
  }

  /** The text in the editor counts, saved or not. */
  private modelOf(properties: string): ModelText | undefined {
    const pairing = this.pairings.get(properties);
    const model = pairing ? pairing.model : this.openModelBeside(properties);
    if (!model) return undefined;
    const text = this.documents.get(model.uri)?.getText() ?? model.text;
    return text === undefined ? undefined : { uri: normalised(model.uri), text };
  }

  /** The server reads no folder, so without word from the client it knows only the open files. */
  private openModelBeside(properties: string): Pairing['model'] {
    const file = URI.parse(properties);
    const beside = this.documents
      .keys()
      .map((uri) => URI.parse(uri))
      .filter((uri) => UriUtils.equals(UriUtils.dirname(uri), UriUtils.dirname(file)));
    const name = modelFor(UriUtils.basename(file), beside.map(UriUtils.basename));
    const model = beside.find((uri) => UriUtils.basename(uri) === name);
    return model && { uri: model.toString() };
  }
}

function normalised(uri: string): string {
  return URI.parse(uri).toString();
}
