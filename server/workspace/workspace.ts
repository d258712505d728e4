// The open files: follows their edits, and hands out the results for their current text.
import { DocumentState, type LangiumDocument, type TextDocument, URI } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { LSPErrorCodes, type Position, ResponseError } from 'vscode-languageserver';
import type { LoadedModel } from '../../language/source.js';
import { notLoaded } from '../../language/common/loading.js';
import { OpenFile } from '../checks/open-file.js';
import type { Results } from '../results/results.js';
import type { StartWorker } from '../worker/platform.js';
import { CheckerThread } from '../worker/thread.js';
import type { Editor } from '../connection/editor.js';
import type { Pairing } from '../protocol.js';
import { Bases } from './bases.js';
import { loadOpenFile, takesQuery } from './loading.js';
import type { SettingsSource } from '../connection/settings.js';
import { LoadDebouncer } from './load-debouncer.js';

/** A snapshot is good until the next edit, so use it without waiting for anything else. */
export interface Snapshot {
  file: OpenFile;
  results: Results;
  document: LangiumDocument;
}

export class Workspace {
  private readonly files = new Map<string, { file: OpenFile; debouncer: LoadDebouncer }>();
  private readonly inspector: CheckerThread;
  private readonly bases: Bases;

  constructor(
    private readonly services: LangiumSharedServices,
    private readonly editor: Editor,
    private readonly settings: SettingsSource,
    private readonly startWorker: StartWorker,
  ) {
    this.inspector = this.createThread();
    this.bases = new Bases(services.workspace.TextDocuments);
    services.workspace.TextDocuments.onDidChangeContent(({ document }) => {
      this.reload(document.uri, document.version);
      this.rebase();
    });
    services.workspace.TextDocuments.onDidClose(({ document }) => this.close(document.uri));
  }

  /** Waits for every edit received so far to be parsed. Gives nothing for a file that is not an open model. */
  async snapshot(address: string): Promise<Snapshot | undefined> {
    const { LangiumDocuments, TextDocuments, WorkspaceLock } = this.services.workspace;
    const uri = URI.parse(address);
    const pending = (): Promise<void> | undefined => this.files.get(uri.toString())?.debouncer.pending;
    for (;;) {
      await pending();
      const snapshot = await WorkspaceLock.read(() => {
        const file = this.files.get(uri.toString())?.file;
        const text = TextDocuments.get(uri);
        const document = LangiumDocuments.getDocument(uri);
        if (!file || !text || !document || pending()) return undefined;
        return { file, document, results: file.resultsFor(text.version, () => this.loadOrExplain(document, file)) };
      });
      if (!pending()) return snapshot;
    }
  }

  /**
   * Gives a snapshot for a request about places in the text, which mean nothing once a later edit has overtaken it. A
   * request that depends on no more than the text `upTo` a place survives the edits after that place.
   */
  async snapshotAsAsked(address: string, upTo?: Position): Promise<Snapshot | undefined> {
    const asked = this.services.workspace.TextDocuments.get(address);
    const [version, before] = [asked?.version, upTo && asked?.getText().slice(0, asked.offsetAt(upTo))];
    const snapshot = await this.snapshot(address);
    if (!snapshot || snapshot.results.version === version) return snapshot;
    if (before !== undefined && snapshot.document.textDocument.getText().startsWith(before)) return snapshot;
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
  }

  /** Gives an LCGS model another query, or none if it is blank. Gives nothing for any other file. */
  async setQuery(address: string, text: string): Promise<Snapshot | undefined> {
    const snapshot = await this.snapshot(address);
    if (!snapshot || !takesQuery(snapshot.document)) return undefined;
    const query = text.trim() === '' ? undefined : text;
    if (query === snapshot.file.query) return snapshot;
    snapshot.file.query = query;
    snapshot.file.invalidate();
    return this.snapshot(address);
  }

  pair(pairing: Pairing): void {
    this.bases.record(pairing);
    this.rebase();
  }

  /** The open properties files that are read with this model. */
  propertiesOf(model: string): TextDocument[] {
    return [...this.files].flatMap(([uri, { file }]) =>
      file.basis?.model?.uri === model ? (this.services.workspace.TextDocuments.get(uri) ?? []) : [],
    );
  }

  settingsChanged(): void {
    for (const { file } of this.files.values()) file.settingsChanged();
  }

  reloadAll(): void {
    for (const uri of this.files.keys()) this.reload(uri);
  }

  /** Ends all work, for good. */
  stop(): void {
    for (const { file, debouncer } of this.files.values()) {
      debouncer.stop();
      file.close();
    }
    this.files.clear();
    this.inspector.stop();
  }

  /** `version` is that of an edit. Without it, the text is the same. */
  private reload(uri: string, version?: number): void {
    if (!this.services.ServiceRegistry.hasServices(URI.parse(uri))) return;
    if (!this.files.has(uri)) this.open(uri);
    const { file, debouncer } = this.files.get(uri)!;
    debouncer.edited(version === undefined ? undefined : file.withdraw(version));
    file.invalidate();
  }

  /** To a properties file, a change of its model or of a constant is as an edit of its own. */
  private rebase(): void {
    for (const [uri, { file, debouncer }] of this.files) {
      const basis = this.bases.of(uri, file.basis);
      if (basis === file.basis) continue;
      file.basis = basis;
      debouncer.edited(file.withdraw());
      file.invalidate();
    }
  }

  private open(uri: string): void {
    this.files.set(uri, {
      file: new OpenFile(uri, this.editor, this.settings, this.createThread(), this.inspector),
      debouncer: new LoadDebouncer(() => this.build([URI.parse(uri)], []).then(() => this.snapshot(uri))),
    });
  }

  private createThread(): CheckerThread {
    return new CheckerThread(this.startWorker, () => this.settings.values.check.maxMegabytes);
  }

  /** Langium withdraws the diagnostics of a document that it is told to forget. */
  private close(uri: string): void {
    this.files.get(uri)?.debouncer.stop();
    this.files.get(uri)?.file.close();
    if (this.files.delete(uri)) void this.build([], [URI.parse(uri)]);
    if (this.files.size === 0) this.inspector.stop();
    this.bases.forget(uri);
    this.rebase();
  }

  private async build(changed: URI[], deleted: URI[]): Promise<void> {
    const { DocumentBuilder, WorkspaceLock } = this.services.workspace;
    await WorkspaceLock.write((token) => DocumentBuilder.update(changed, deleted, token)).catch((cause) =>
      this.editor.log('Parsing failed', cause),
    );
  }

  /** Whatever goes wrong, the new text must get a store of its own, or the old verdicts would stay on screen. */
  private loadOrExplain(document: LangiumDocument, { query, basis }: OpenFile): LoadedModel {
    try {
      const { limits, strategies } = this.settings.values;
      const options = { formula: query, limits, strategies };
      if (document.state >= DocumentState.Parsed) return loadOpenFile(document, options, basis);
    } catch (cause) {
      this.editor.log('Loading failed', cause);
    }
    const message = 'This file could not be read, through a fault in AMC Workbench. Its output log has the details.';
    return notLoaded([{ severity: 'error', code: 'unsupported', message }]);
  }
}
