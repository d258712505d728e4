// From text to model: parse, lay out the declarations, lower the system, lower the query.
import type { Model } from '../../checker/model/model.js';
import { type GivenFormula, givenFormulas } from '../common/given-formulas.js';
import { documentLoader, nestingProblem, refuseOversized } from '../common/loading.js';
import { Origins, spanOf } from '../common/origins.js';
import type { GuardedParseResult } from '../common/parser.js';
import { Problems } from '../common/problems.js';
import { quickParser } from '../common/quick/parser.js';
import { DEFAULT_LIMITS, type TextLimits } from '../limits.js';
import type { LoadedModel, LoadOptions, PropertyDeclaration } from '../source.js';
import { MODEL_FILE } from '../spans.js';
import { parse } from './full-parser.js';
import type * as ast from './generated/ast.js';
import { quickGrammar } from './generated/quick.js';
import { IsplLayout } from './lower/layout.js';
import { IsplQueryLowering } from './lower/query.js';
import { lowerSystem } from './lower/system.js';
import { findSlips, type IsplSlip } from './syntax.js';
import { vocabulary } from './vocabulary.js';

type ParsedIspl = GuardedParseResult<ast.IsplFile>;

const read = quickParser(quickGrammar, vocabulary, parse);

export function loadText(text: string, options: LoadOptions): LoadedModel {
  return refuseOversized(text, options) ?? load(text, read(text, options.limits), options);
}

/** Gives every static problem, syntax and names included. The document must have been parsed with `IsplModule`. */
export const loadDocument = documentLoader(load);

function load(text: string, parsed: ParsedIspl, options: LoadOptions): LoadedModel {
  const [problems, origins] = [new Problems(), new Origins(text)];
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const properties = options.formula === undefined ? parsed.value.properties : [];
  const declarations = properties.map(declare);
  let model: Model | undefined;
  problems.attempt(() => {
    const damaged = damagedProperties(parsed, options, limits, problems);
    if (!damaged || !acceptConstants(options, problems)) return;
    const layout = new IsplLayout(parsed.value, limits, origins, problems);
    if (!layout.isSound) return;
    const system = lowerSystem(layout);
    const questions = new IsplQueryLowering(layout, system, options.strategies);
    if (!layout.isSound) return;

    for (const given of givenFormulas(options)) {
      const formula = parseFormula(given, limits, origins, problems);
      if (formula) questions.add(given.name, formula);
    }
    properties.forEach((property, index) => {
      if (!damaged.has(property)) declarations[index].members = questions.add(declarations[index].name, property);
    });
    model = { system, query: questions.query };
  });
  return { model, files: origins.files, spans: origins.spans, declarations, problems: problems.inTextOrder() };
}

function declare(property: ast.Property, index: number): PropertyDeclaration {
  const [span, nameSpan] = [spanOf(property), spanOf(property.formula ?? property)];
  return { name: `${index + 1}`, isAssertion: false, span, nameSpan, members: [] };
}

/** Reports the syntax errors. Gives the properties that hold them, or nothing if other parts do too. */
function damagedProperties(
  parsed: ParsedIspl,
  options: LoadOptions,
  limits: TextLimits,
  problems: Problems,
): Set<ast.Property> | undefined {
  const tooDeep = nestingProblem(parsed, limits);
  const slips: IsplSlip[] = tooDeep ? [{ problem: tooDeep, offset: -1 }] : findSlips(parsed);
  const owners = slips.map(({ offset }) => propertyAt(parsed.value.properties, offset));
  slips.forEach(({ problem }, index) => {
    const isReplaced = owners[index] && options.formula !== undefined;
    if (problem && !isReplaced) problems.addIn(MODEL_FILE, problem);
  });
  return owners.every((owner) => owner !== undefined) ? new Set(owners) : undefined;
}

function propertyAt(properties: readonly ast.Property[], offset: number): ast.Property | undefined {
  return properties.find(({ $cstNode: text }) => text!.offset <= offset && offset < text!.end);
}

function acceptConstants({ constants }: LoadOptions, problems: Problems): boolean {
  if (constants?.size) problems.error('usage', 'An ISPL model has no constants to override.');
  return !constants?.size;
}

function parseFormula(
  { source }: GivenFormula,
  limits: TextLimits,
  origins: Origins,
  problems: Problems,
): ast.Property | undefined {
  const parsed = read<ast.Property>(source.text.replace(/;(?=(\s|--[^\n]*(\n|$))*$)/, ' '), limits, 'Query');
  const file = origins.addFile(source, parsed.value);
  const error = nestingProblem(parsed, limits) ?? findSlips(parsed, 'formula').at(0)?.problem;
  if (error) problems.addIn(file, error);
  return error ? undefined : parsed.value;
}
