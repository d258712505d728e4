// From text to model: parse, check the declarations, lower the system, lower the query.
import type { Model } from '../../checker/model/model.js';
import { givenFormulas } from '../common/given-formulas.js';
import { documentLoader, refuseOversized } from '../common/loading.js';
import { Origins } from '../common/origins.js';
import type { GuardedParseResult } from '../common/parser.js';
import { Problems } from '../common/problems.js';
import { quickParser } from '../common/quick/parser.js';
import { DEFAULT_LIMITS, type TextLimits } from '../limits.js';
import type { LoadedModel, LoadOptions } from '../source.js';
import { type FileId, MODEL_FILE } from '../spans.js';
import { checkDeclarations } from './declarations.js';
import { parse } from './full-parser.js';
import type * as ast from './generated/ast.js';
import { quickGrammar } from './generated/quick.js';
import { LcgsLayout } from './lower/layout.js';
import { lowerQuery } from './lower/query.js';
import { lowerSystem } from './lower/system.js';
import { LcgsNames } from './names.js';
import { readOverrides } from './overrides.js';
import { syntaxProblem } from './syntax.js';
import { vocabulary } from './tokens.js';

type ParsedLcgs = GuardedParseResult<ast.LcgsFile>;

const read = quickParser(quickGrammar, vocabulary, parse);

export function loadText(text: string, options: LoadOptions): LoadedModel {
  return refuseOversized(text, options) ?? load(text, read(text, options.limits), options);
}

/** Gives every static problem, syntax and names included. The document must have been parsed with `LcgsModule`. */
export const loadDocument = documentLoader(load);

function load(text: string, parsed: ParsedLcgs, options: LoadOptions): LoadedModel {
  const [problems, origins] = [new Problems(), new Origins(text)];
  let model: Model | undefined;
  problems.attempt(() => (model = lower(parsed, options, origins, problems)));
  return { model, files: origins.files, spans: origins.spans, declarations: [], problems: problems.inTextOrder() };
}

function lower(parsed: ParsedLcgs, options: LoadOptions, origins: Origins, problems: Problems): Model | undefined {
  const file = parsed.value;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  if (!isReadable(parsed, MODEL_FILE, limits, problems)) return undefined;
  if (!checkDeclarations(file, limits, problems)) return undefined;
  const names = LcgsNames.of(file);
  const overrides = readOverrides(names, options.constants ?? new Map(), problems);
  if (!overrides) return undefined;

  const layout = new LcgsLayout(names, overrides, limits, problems);
  const system = lowerSystem(file, layout, origins);
  if (!system) return undefined;

  const formulas = new Map<ast.Expression, string>();
  for (const { name, source } of givenFormulas(options)) {
    const query = read<ast.Expression>(source.text, limits, 'Expression');
    if (isReadable(query, origins.addFile(source, query.value), limits, problems)) formulas.set(query.value, name);
  }
  return { system, query: lowerQuery(formulas, layout, origins, problems) };
}

function isReadable(parsed: GuardedParseResult, file: FileId, limits: TextLimits, problems: Problems): boolean {
  const problem = syntaxProblem(parsed, limits, file === MODEL_FILE ? undefined : 'query');
  if (problem) problems.addIn(file, problem);
  return !problem;
}
