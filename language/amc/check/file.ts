import type { AstNode } from 'langium';
import { dependencyOrder } from '../../common/dependency-order.js';
import { partOf, spanOf } from '../../common/origins.js';
import type { Problems } from '../../common/problems.js';
import { quote, shorten } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { type Declared, declaredBy, nameOf } from '../names.js';
import { DeclarationChecker } from './declarations.js';
import { CheckFindings } from './findings.js';
import { describeKind, type PropertyOrFairness } from './types.js';
import { isDispensable, type Unit, unitsOf, type Use, usesIn } from './uses.js';
import { MODEL_FILE, spanIn, START_OF_FILE } from '../../spans.js';

export interface CheckedFile {
  findings: CheckFindings;
  uses: Map<Unit, Use[]>;
  /** The units, each after the constants, `let`s, labels and coalitions that it uses. */
  order: Unit[];
  /** No error reaches beyond the properties, and the declarations that only they use. */
  isSystemSound: boolean;
}

const LONGEST_CYCLE_TEXT = 200;

/** Checks names, types, cycles and monotonicity, everywhere but in the `skipped` units. */
export function checkFile(
  file: ast.AmcFile,
  skipped: ReadonlySet<AstNode>,
  formulas: readonly ast.Expression[],
  problems: Problems,
): CheckedFile {
  const findings = new CheckFindings(problems);
  for (const unit of skipped) findings.broken.add(unit);
  const units = unitsOf(file).filter((unit) => !skipped.has(unit));
  const uses = new Map(units.map((unit) => [unit, usesIn(unit)]));

  checkDistinct(declaredBy(file), findings);
  checkDistinct(units.filter(ast.isProperty), findings);
  checkDistinct(units.filter(ast.isFairness), findings);
  for (const agent of units.filter(ast.isAgent)) checkDistinct([...agent.binders, ...declaredBy(agent)], findings);

  // A variable's type is plain from its declaration, so using one needs nothing to be checked first.
  const dependencies = (unit: Unit): Use[] =>
    uses.get(unit)!.filter(({ used }) => uses.has(used) && used.$type !== 'Variable');
  const order = dependencyOrder(units, dependencies, ({ at }, cycle) => {
    const names = [...cycle, cycle[0]].map((unit) => nameOf(unit as Declared));
    const route = cycle.length > 1 ? `: ${shorten(names.join(' → '), LONGEST_CYCLE_TEXT)}` : '';
    problems.error('cycle', `${quote(names[0])} is defined in terms of itself${route}.`, spanOf(at.target.$refNode!));
    for (const unit of cycle) findings.broken.add(unit);
  });

  const checker = new DeclarationChecker(findings);
  for (const unit of order) checker.check(unit);
  for (const formula of formulas) checker.formula(formula);

  const isSound = [...findings.broken].every(
    (unit) => formulas.some((formula) => formula === unit) || isDispensable(unit),
  );
  return {
    findings,
    uses,
    order,
    isSystemSound: checkStates(file, problems) && isSound && !findings.mayHideDeclaration,
  };
}

function checkDistinct(declared: readonly (Declared | PropertyOrFairness)[], findings: CheckFindings): void {
  const firsts = new Map<string, Declared | PropertyOrFairness>();
  for (const each of declared) {
    const name = each.$type === 'Reference' ? nameOf(each) : each.name;
    const first = firsts.get(name);
    if (!first) {
      if (name) firsts.set(name, each);
      continue;
    }
    findings.begin(each);
    const message = `${quote(name)} is already ${describeKind(first)}, on line ${spanOf(first).start.line + 1}.`;
    findings.report('duplicate-name', message, partOf(each));
    // Whatever uses the name may have meant either.
    if (first.$type !== 'Property') findings.broken.add(first);
  }
}

/** A model has variables, or named states of which one is initial. */
function checkStates(file: ast.AmcFile, problems: Problems): boolean {
  const units = unitsOf(file);
  const states = units.filter(ast.isState);
  const [variable, condition] = [units.find(ast.isVariable), units.find(ast.isInitial)];
  if (states.length === 0) {
    const message = 'This model has no states. Declare a variable with `var`, or a state with `initial state`.';
    const span = units.length > 0 ? spanOf(partOf(units[0])) : spanIn(MODEL_FILE, START_OF_FILE);
    if (!variable && problems.count === 0) problems.error('no-initial-state', message, span);
    return variable !== undefined;
  }
  if (variable) {
    problems.error('type', 'A model has either variables or named states, not both.', spanOf(partOf(variable)));
  } else if (condition) {
    problems.error(
      'type',
      'With named states, mark each initial one where it is declared: `initial state NAME`.',
      spanOf(condition),
    );
  } else if (!states.some((state) => state.initial)) {
    problems.error(
      'no-initial-state',
      `No state is initial. Mark one, as in ${quote(`initial state ${states[0].name}`)}.`,
      spanOf(partOf(states[0])),
    );
  } else {
    return true;
  }
  return false;
}
