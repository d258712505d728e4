// From text to model: parse, check, lower the system, lower the query.
import type { AstNode } from 'langium';
import { type GivenFormula, givenFormulas } from '../common/given-formulas.js';
import { documentLoader, refuseOversized } from '../common/loading.js';
import { Origins, partOf, spanOf } from '../common/origins.js';
import type { GuardedParseResult } from '../common/parser.js';
import { Problems } from '../common/problems.js';
import { quickParser } from '../common/quick/parser.js';
import * as ast from '../generated/ast.js';
import { quickGrammar } from '../generated/quick.js';
import { DEFAULT_LIMITS, type TextLimits } from '../limits.js';
import type { LoadedModel, LoadOptions, PropertyDeclaration } from '../source.js';
import { MODEL_FILE } from '../spans.js';
import { checkFile } from './check/file.js';
import { isDispensable, warnOfUnused } from './check/uses.js';
import { parse } from './full-parser.js';
import { AmcLayout } from './lower/layout.js';
import { QueryLowering } from './lower/query.js';
import { lowerSystem } from './lower/system.js';
import { lowerVocabulary } from './lower/vocabulary.js';
import { placeInFile } from './names.js';
import { readOverrides } from './overrides.js';
import { vocabulary } from './roles.js';
import { findDamage } from './syntax.js';

type ParsedAmc = GuardedParseResult<ast.AmcFile>;

const read = quickParser(quickGrammar, vocabulary, parse);

export function loadText(text: string, options: LoadOptions): LoadedModel {
  return refuseOversized(text, options) ?? load(text, read(text, options.limits), options);
}

/** Gives every static problem, syntax and names included. The document must have been parsed with `AmcModule`. */
export const loadDocument = documentLoader(load);

function load(text: string, parsed: ParsedAmc, options: LoadOptions): LoadedModel {
  const problems = new Problems();
  const origins = new Origins(text);
  const properties = options.formula === undefined ? parsed.value.declarations.filter(ast.isProperty) : [];
  const declarations = new Map(properties.filter(({ name }) => name).map((property) => [property, declare(property)]));
  let model: LoadedModel['model'];
  problems.attempt(() => (model = lower(parsed, options, declarations, origins, problems)));
  return {
    model,
    files: origins.files,
    spans: origins.spans,
    declarations: [...declarations.values()],
    problems: problems.inTextOrder(),
  };
}

function declare(node: ast.Property): PropertyDeclaration {
  return {
    name: node.name,
    isAssertion: node.kind === 'assert',
    ...(node.kind === 'value' && { isValue: true }),
    span: spanOf(node),
    nameSpan: spanOf(partOf(node)),
    members: [],
  };
}

function lower(
  parsed: ParsedAmc,
  options: LoadOptions,
  declarations: ReadonlyMap<ast.Property, PropertyDeclaration>,
  origins: Origins,
  problems: Problems,
): LoadedModel['model'] {
  const file = parsed.value;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const skipped = damagedDeclarations(parsed, limits, problems);
  if (!skipped) return undefined;
  if (options.formula !== undefined)
    for (const property of file.declarations.filter(ast.isProperty)) skipped.add(property);
  const formulas = new Map<ast.Expression, string>();
  for (const given of givenFormulas(options)) {
    const formula = parseFormula(given, file, limits, origins, problems);
    if (formula) formulas.set(formula, given.name);
  }

  const { findings, uses, order, isSystemSound } = checkFile(file, skipped, [...formulas.keys()], problems);
  const overrides = isSystemSound && readOverrides(file, options.constants ?? new Map(), findings, problems);
  if (!overrides) return undefined;

  const layout = new AmcLayout(overrides, limits, findings.decimals);
  layout.build(file, order);
  for (const constraint of findings.fairnessOnMoves) layout.addRecords(constraint);
  const system = lowerSystem(file, layout, findings, origins, problems);
  if (!system) return undefined;

  const questions = new QueryLowering(layout, findings, origins, problems, options.strategies);
  questions.addFairness(file.declarations.filter(ast.isFairness));
  questions.addDeclared(file);
  for (const [formula, name] of formulas) if (!findings.broken.has(formula)) questions.addFormula(formula, name);
  for (const [property, declaration] of declarations) {
    const added = findings.broken.has(property) ? undefined : questions.addProperty(property);
    declaration.members = added?.members ?? [];
    if (!added?.isWhole) declaration.hasError = true;
  }
  // A name may seem unused only because its use is misspelt, or lies in a property that was replaced.
  if (problems.count === 0 && formulas.size === 0) warnOfUnused(uses, problems);
  for (const warning of findings.warnings) problems.add(warning);
  return { system, query: { ...questions.query, vocabulary: lowerVocabulary(file, layout, findings) } };
}

/** Reports the syntax errors. Gives the declarations that hold them, or nothing if the system needs one of those. */
function damagedDeclarations(parsed: ParsedAmc, limits: TextLimits, problems: Problems): Set<AstNode> | undefined {
  const damage = findDamage(parsed, limits);
  for (const { problem } of damage) if (problem) problems.addIn(MODEL_FILE, problem);
  if (!damage.every(({ isContained }) => isContained)) return undefined;

  const damaged = new Set<AstNode>();
  let next = 0;
  for (const declaration of damage.length > 0 ? parsed.value.declarations : []) {
    const { offset, end } = declaration.$cstNode!;
    while (damage[next]?.to <= offset) next++;
    if (damage[next]?.from < end) damaged.add(declaration);
  }
  return [...damaged].every(isDispensable) ? damaged : undefined;
}

function parseFormula(
  { source }: GivenFormula,
  file: ast.AmcFile,
  limits: TextLimits,
  origins: Origins,
  problems: Problems,
): ast.Expression | undefined {
  const parsed = read<ast.Expression>(source.text, limits, 'Expression', file.$cstNode?.root.fullText);
  const id = origins.addFile(source, parsed.value);
  const problem = findDamage(parsed, limits).at(0)?.problem;
  if (problem) {
    problems.addIn(id, problem);
    return undefined;
  }
  placeInFile(parsed.value, file);
  return parsed.value;
}
