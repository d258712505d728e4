// Loads an open file as the editor shows it. A property without a name gets a caption.
import { type LangiumDocument, type TextDocument, URI } from 'langium';
import { type LanguageId, languageOf, LANGUAGES } from '../../language/languages.js';
import { loadDocument } from '../../language/load.js';
import type { LoadedModel, LoadOptions, PropertyDeclaration, SourceProblem } from '../../language/source.js';
import { MODEL_FILE, spanIn } from '../../language/spans.js';
import { PROPERTIES_NAME } from '../prism-files.js';
import { PRISM_PROPERTIES, QUERY_NAME } from '../protocol.js';
import type { Basis } from '../results/basis.js';
import { loadProperties, loadWithConstants } from './prism-loading.js';

/** How a language's properties without names begin, such as `AG` or `<g>F`, and what a caption leaves out of them. */
const UNNAMED = {
  ispl: { noun: 'Formula', opening: /^[(! ]*(<\p{IDC}+>(_\p{IDC}+)? ?[XFG]?|\p{IDC}+)?/u, surplus: /--.*|;\s*$/g },
  prism: { noun: 'Property', opening: /^[(! ]*(<<[\w, ]*>> *)?("?\w+"?|\S)?/, surplus: /\/\/.*|;+\s*$/g },
};

/** An unsaved file has no extension, and an editor may call a language by a name of its own. */
export function languageOfText(text: TextDocument): LanguageId | undefined {
  if (holdsProperties(text)) return 'prism';
  return LANGUAGES.find((language) => language === text.languageId) ?? languageOf(URI.parse(text.uri).path);
}

export function languageOfDocument({ textDocument }: LangiumDocument): LanguageId | undefined {
  return languageOfText(textDocument);
}

/** Whether this is a file of PRISM's properties, which needs a model. */
export function holdsProperties({ languageId, uri }: TextDocument): boolean {
  if (languageId === PRISM_PROPERTIES) return true;
  // Some editors have one language for both of PRISM's kinds of file.
  const isOther = languageId !== 'prism' && LANGUAGES.some((language) => language === languageId);
  return !isOther && PROPERTIES_NAME.test(URI.parse(uri).path);
}

export function takesQuery(document: LangiumDocument): boolean {
  return languageOfDocument(document) === 'lcgs';
}

/** `options.formula` is the query that an LCGS model was given. */
export function loadOpenFile(document: LangiumDocument, options: LoadOptions, basis?: Basis): LoadedModel {
  if (basis) return loadPrism(document, options, basis);
  const language = languageOfDocument(document)!;
  const loaded = loadDocument(document, language, options);
  if (typeof options.formula === 'string') return withQuery(loaded, options.formula, document.textDocument);
  if (language !== 'ispl') return loaded;
  return captioned(
    loaded,
    loaded.declarations.map((declaration) => numbered(declaration, document.textDocument, language)),
  );
}

function loadPrism(document: LangiumDocument, options: LoadOptions, basis: Basis): LoadedModel {
  const { textDocument: text } = document;
  if (!holdsProperties(text))
    return loadWithConstants((constants) => loadDocument(document, 'prism', { ...options, constants }), basis);
  const loaded = loadProperties(text.getText(), basis, options);
  return captioned(
    loaded,
    loaded.declarations.map((each) => (/^\d/.test(each.name) ? numbered(each, text, 'prism') : each)),
  );
}

/** The formula's opening stands in for its name. */
function numbered(
  declaration: PropertyDeclaration,
  document: TextDocument,
  language: keyof typeof UNNAMED,
): PropertyDeclaration {
  const { noun, opening: start, surplus } = UNNAMED[language];
  const { name, span } = declaration;
  const text = document.getText(span);
  const [opening] = start.exec(text)!;
  return {
    ...declaration,
    nameSpan: { ...span, end: document.positionAt(document.offsetAt(span.start) + opening.length) },
    caption: { title: `${noun} ${name}`, formula: oneLine(text.replace(surplus, '')) },
  };
}

/** The query is not in the file, so all that is said of it goes on the file's first word. */
function withQuery(loaded: LoadedModel, query: string, text: TextDocument): LoadedModel {
  const { index = 0, 0: opening = '' } = /(\/\/ *)?\S+/.exec(text.getText()) ?? {};
  const anchor = { start: text.positionAt(index), end: text.positionAt(index + opening.length) };
  const declaration: PropertyDeclaration = {
    name: QUERY_NAME,
    isAssertion: false,
    span: spanIn(MODEL_FILE, anchor),
    nameSpan: spanIn(MODEL_FILE, anchor),
    members: [...(loaded.model?.query.properties.keys() ?? [])],
    caption: { title: 'Query', formula: oneLine(query.replace(/\/\/.*|\/\*[^]*?\*\//g, ' ')) },
  };
  const files = loaded.files.map((file) => (file.kind === 'formula' ? { ...file, anchor } : file));
  return captioned({ ...loaded, files, problems: loaded.problems.map(withPlaceInQuery) }, [declaration]);
}

/** No underline can show where in the query a problem lies, so its message says that. */
function withPlaceInQuery(problem: SourceProblem): SourceProblem {
  const { message, span } = problem;
  if (!span || span.file === MODEL_FILE) return problem;
  const { line, character } = span.start;
  const place = `${line > 0 ? `line ${line + 1}, ` : ''}column ${character + 1}`;
  return { ...problem, message: `In the query, at ${place}: ${message}` };
}

/** Verdicts and explanations take their names from the properties. */
function captioned({ model, ...rest }: LoadedModel, declarations: PropertyDeclaration[]): LoadedModel {
  if (!model) return { ...rest, declarations };
  const titles = new Map(declarations.map(({ members, caption }) => [members[0], caption?.title]));
  const properties = model.query.properties.map((each, index) => ({ ...each, name: titles.get(index) ?? each.name }));
  return { ...rest, declarations, model: { ...model, query: { ...model.query, properties } } };
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
