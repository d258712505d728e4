// Loads an open file as the editor shows it. ISPL's formulae and LCGS's query have no names, so they get captions.
import type { LangiumDocument, TextDocument } from 'langium';
import { type LanguageId, languageOf, LANGUAGES } from '../../language/languages.js';
import { loadDocument } from '../../language/load.js';
import type { LoadedModel, LoadOptions, PropertyDeclaration, SourceProblem } from '../../language/source.js';
import { MODEL_FILE, spanIn } from '../../language/spans.js';
import { QUERY_NAME } from '../protocol.js';

/** An unsaved file has no extension, and an editor may call a language by a name of its own. */
export function languageOfDocument({ textDocument, uri }: LangiumDocument): LanguageId | undefined {
  return LANGUAGES.find((language) => language === textDocument.languageId) ?? languageOf(uri.path);
}

export function takesQuery(document: LangiumDocument): boolean {
  return languageOfDocument(document) === 'lcgs';
}

/** `options.formula` is the query that an LCGS model was given. */
export function loadOpenFile(document: LangiumDocument, options: LoadOptions): LoadedModel {
  const language = languageOfDocument(document)!;
  const loaded = loadDocument(document, language, options);
  if (typeof options.formula === 'string') return withQuery(loaded, options.formula, document.textDocument);
  if (language !== 'ispl') return loaded;
  return captioned(
    loaded,
    loaded.declarations.map((declaration) => numbered(declaration, document.textDocument)),
  );
}

/** The formula's opening, such as `AG` or `<g>F`, stands in for its name. */
function numbered(declaration: PropertyDeclaration, document: TextDocument): PropertyDeclaration {
  const { name, span } = declaration;
  const text = document.getText(span);
  const [opening] = /^[(! ]*(<\p{IDC}+>(_\p{IDC}+)? ?[XFG]?|\p{IDC}+)?/u.exec(text)!;
  return {
    ...declaration,
    nameSpan: { ...span, end: document.positionAt(document.offsetAt(span.start) + opening.length) },
    caption: { title: `Formula ${name}`, formula: oneLine(text.replace(/--.*|;\s*$/g, '')) },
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
