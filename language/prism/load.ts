// From text to model: parse the model and the properties, check their names and types, and lower both.
import { givenFormulas } from '../common/given-formulas.js';
import { documentLoader, refuseOversized } from '../common/loading.js';
import { Origins, partOf, spanOf } from '../common/origins.js';
import type { GuardedParseResult } from '../common/parser.js';
import { Problems } from '../common/problems.js';
import { quickParser } from '../common/quick/parser.js';
import { DEFAULT_LIMITS, type TextLimits } from '../limits.js';
import type { LoadedModel, LoadOptions, PropertyDeclaration } from '../source.js';
import { type FileId, MODEL_FILE } from '../spans.js';
import { checkDefinition, checkModel, refuseClash } from './check/declarations.js';
import { PropertyChecker } from './check/properties.js';
import { declaredType, isNumeric } from './check/types.js';
import { openConstantsOf, readGiven } from './constants.js';
import { parse } from './full-parser.js';
import type * as ast from './generated/ast.js';
import { quickGrammar } from './generated/quick.js';
import { lowerQuery } from './lower/query.js';
import { lowerSystem } from './lower/system.js';
import { modelKindOf } from './model-kind.js';
import { PrismNames, unquoted } from './names.js';
import { syntaxProblem } from './syntax.js';
import { vocabulary } from './tokens.js';

type ParsedModel = GuardedParseResult<ast.ModelFile>;
type Findings = Pick<LoadedModel, 'model' | 'declarations' | 'openConstants'>;

/** A text of properties. `name` is for its property, if it has just one and is no file. */
interface PropertyText {
  tree: ast.PropertyFile;
  name?: string;
}

const read = quickParser(quickGrammar, vocabulary, parse);

export function loadText(text: string, options: LoadOptions): LoadedModel {
  return refuseOversized(text, options) ?? load(text, read(text, options.limits), options);
}

/** Gives every static problem, syntax and names included. The document must have been parsed with `PrismModule`. */
export const loadDocument = documentLoader(load);

function load(text: string, parsed: ParsedModel, options: LoadOptions): LoadedModel {
  const [problems, origins] = [new Problems(), new Origins(text)];
  const findings: Findings = { declarations: [] };
  problems.attempt(() => lower(parsed, options, origins, problems, findings));
  return { ...findings, files: origins.files, spans: origins.spans, problems: problems.inTextOrder() };
}

function lower(
  parsed: ParsedModel,
  options: LoadOptions,
  origins: Origins,
  problems: Problems,
  findings: Findings,
): void {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  if (!isReadable(parsed, MODEL_FILE, limits, problems)) return;
  const modelNames = new PrismNames(parsed.value);
  const kind = modelKindOf(modelNames);
  if (!checkModel(modelNames, kind, problems)) return;

  const formulas = givenFormulas(options);
  const texts = formulas.flatMap(({ name, source }, index): PropertyText[] => {
    const result = read<ast.PropertyFile>(source.text, limits, 'PropertyFile');
    if (!isReadable(result, origins.addFile(source, result.value), limits, problems)) return [];
    return [{ tree: result.value, name: options.formulaFiles?.includes(index) ? undefined : name }];
  });
  const names = new PrismNames(
    parsed.value,
    texts.map(({ tree }) => tree),
  );
  const checker = new PropertyChecker(names, kind);
  const declarations = declareProperties(texts, checker, problems);
  findings.declarations = [...declarations.values()];
  findings.openConstants = openConstantsOf(names).map((each) => ({
    name: each.name,
    type: declaredType(each),
    span: spanOf(partOf(each)),
  }));
  const definitions = texts.flatMap(({ tree }) => tree.declarations).filter((each) => each.$type !== 'Property');
  for (const each of definitions) problems.attempt(() => checkDefinition(each, checker.expressions));
  for (const clash of names.clashes) problems.attempt(() => refuseClash(clash));
  // Where a name has two meanings, no property is sure to have the one that was meant.
  if (names.clashes.length > 0) for (const declaration of declarations.values()) declaration.hasError = true;

  // A text that could not be read may declare some of the constants that are given.
  const constants = [...(options.constants ?? [])].filter(
    ([name]) => texts.length === formulas.length || names.values.has(name),
  );
  const given = readGiven(names, new Map(constants), problems);
  if (!given) return;

  const setting = { names, given, origins, limits };
  const model = lowerSystem(kind, setting, problems);
  if (model)
    findings.model = { system: model.system, query: lowerQuery(declarations, model, checker, setting, problems) };
}

/** A property goes by its name, or else by its position from 1. */
function declareProperties(
  texts: readonly PropertyText[],
  checker: PropertyChecker,
  problems: Problems,
): Map<ast.Property, PropertyDeclaration> {
  const declarations = new Map<ast.Property, PropertyDeclaration>();
  for (const { tree, name } of texts) {
    const properties = tree.declarations.filter((each) => each.$type === 'Property');
    for (const node of properties) {
      const position = `${declarations.size + 1}`;
      const declaration: PropertyDeclaration = {
        name: node.name ? unquoted(node.name) : properties.length === 1 ? (name ?? position) : position,
        isAssertion: false,
        span: spanOf(node),
        nameSpan: spanOf(node.name ? partOf(node) : node.formula),
        members: [],
      };
      const isSound = problems.attempt(() => {
        if (isNumeric(checker.typeOf(node.formula))) declaration.isValue = true;
      });
      declarations.set(node, isSound ? declaration : { ...declaration, hasError: true });
    }
  }
  return declarations;
}

function isReadable(parsed: GuardedParseResult, file: FileId, limits: TextLimits, problems: Problems): boolean {
  const problem = syntaxProblem(parsed, limits);
  if (problem) problems.addIn(file, problem);
  return !problem;
}
