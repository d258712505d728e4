import type { GuardedParseResult } from '../../language/common/parser.js';
import type { LanguageId } from '../../language/languages.js';
import type { ModelText } from '../results/basis.js';
import type { Results } from '../results/results.js';
import { holdsProperties, languageOfDocument } from '../workspace/loading.js';
import type { Snapshot, Workspace } from '../workspace/workspace.js';
import { amc } from './amc/language.js';
import { ispl } from './ispl/language.js';
import type { EditingLanguage, Source } from './language.js';
import { lcgs } from './lcgs/language.js';
import { prism, prismProperties } from './prism/language.js';
import { parseSource } from './syntax.js';

const LANGUAGES: Record<LanguageId, EditingLanguage> = { amc, ispl, lcgs, prism };

const parsedModels = new WeakMap<ModelText, Source>();
const parsedProperties = new WeakMap<Results, Source>();

/** Gives nothing for a text that is too long or too deep to have a syntax tree. */
export function sourceOf({ document, results }: Snapshot): Source | undefined {
  const { textDocument: text, parseResult: parsed } = document;
  if ((parsed as GuardedParseResult).overflowed) return undefined;
  const id = languageOfDocument(document);
  if (!holdsProperties(text)) return id && { text, parsed, language: LANGUAGES[id] };
  if (!parsedProperties.has(results)) {
    // What `perVersion` keeps for a tree would outlive an edit to the model, but for this copy.
    const source = { text, parsed: { ...parsed }, language: prismProperties, model: parsedModelOf(results) };
    parsedProperties.set(results, source);
  }
  return parsedProperties.get(results);
}

/** The other open properties files that speak of the same model. */
export function siblingsOf(source: Source, workspace: Workspace): Source[] {
  const model = source.model ?? source;
  return workspace
    .propertiesOf(model.text.uri)
    .filter(({ uri }) => uri !== source.text.uri)
    .map((text) => ({ ...parseSource(prismProperties, text.getText(), text.uri), model }));
}

/** A model that loading has refused for its size is not parsed. */
function parsedModelOf({ basis, loaded }: Results): Source | undefined {
  const model = basis?.model;
  if (!model || (!loaded.model && loaded.problems.some(({ code, span }) => code === 'limit' && !span)))
    return undefined;
  if (!parsedModels.has(model)) parsedModels.set(model, parseSource(prism, model.text, model.uri));
  return parsedModels.get(model);
}
