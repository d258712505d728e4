import type { Budget } from '../base/budget.js';
import { memoized, type Meter } from './derivatives.js';
import { isLimit, type Ltl, type LtlBuilder, operandsOf } from './ltl.js';
import { recurringCondition } from './monitor.js';

/** The subformulas of `roots`, outer ones first. Only those that `enters` accepts are looked into. */
export function subformulas(roots: readonly Ltl[], enters: (formula: Ltl) => boolean = () => true): Ltl[] {
  const found = new Set(roots);
  for (const formula of found) if (enters(formula)) for (const operand of operandsOf(formula)) found.add(operand);
  return [...found];
}

/** Replaces the outermost subformulas for which `replacement` has one. */
export function substitute(
  ltl: LtlBuilder,
  formula: Ltl,
  replacement: (part: Ltl) => Ltl | undefined,
  meter: Meter,
): Ltl {
  const visit: (part: Ltl) => Ltl = memoized(
    meter,
    (part) => replacement(part) ?? ltl.withOperands(part, operandsOf(part).map(visit)),
  );
  return visit(formula);
}

/** Joins `G a & G b` and `F G a & F G b` over conditions, and their duals, among the outermost connectives. */
export function gatherConditions(ltl: LtlBuilder, formula: Ltl, budget: Budget): Ltl {
  const gather: (part: Ltl) => Ltl = memoized(budget, (part) => {
    if (part.isCondition || !('operands' in part)) return part;
    if (part.kind === 'or') return gather(part.negation).negation;
    const [invariant, persistent, others]: Ltl[][] = [[], [], []];
    for (const conjunct of part.operands.map(gather)) {
      const violation = recurringCondition(conjunct.negation);
      if (violation) persistent.push(violation.negation);
      else if (conjunct.kind === 'always' && conjunct.operand.isCondition) invariant.push(conjunct.operand);
      else others.push(conjunct);
    }
    return ltl.and([...others, ltl.always(ltl.and(invariant)), ltl.eventually(ltl.always(ltl.and(persistent)))]);
  });
  return gather(formula);
}

/** `G operand` as several smaller formulas, if one of the usual laws allows it. */
export function distributeAlways(ltl: LtlBuilder, operand: Ltl): Ltl | undefined {
  if (operand.kind === 'and') return ltl.and(operand.operands.map((conjunct) => ltl.always(conjunct)));
  if (operand.kind === 'or') return distributeOverChoice(ltl, operand.operands);
  if (operand.kind === 'next') return ltl.next(ltl.always(operand.operand));
  return operand.kind === 'eventually' ? distributeRecurrence(ltl, operand.operand) : undefined;
}

function distributeOverChoice(ltl: LtlBuilder, disjuncts: readonly Ltl[]): Ltl | undefined {
  const limits = disjuncts.filter(isLimit);
  if (limits.length > 0) return ltl.or([...limits, ltl.always(ltl.or(disjuncts.filter((each) => !isLimit(each))))]);
  const [response, ...others] = disjuncts.filter((disjunct) => !disjunct.isCondition);
  if (response?.kind !== 'and' || others.length > 0) return undefined;
  const unasked = ltl.or(disjuncts.filter((disjunct) => disjunct.isCondition));
  return ltl.and(response.operands.map((conjunct) => ltl.always(ltl.or([unasked, conjunct]))));
}

function distributeRecurrence(ltl: LtlBuilder, goal: Ltl): Ltl | undefined {
  const recurs = (formula: Ltl): Ltl => ltl.recurs(formula);
  if (goal.kind === 'next') return recurs(goal.operand);
  if (goal.kind === 'or' && !goal.isReachability) return ltl.or(goal.operands.map(recurs));
  if (goal.kind !== 'and') return undefined;
  // A lasting conjunct need not hold at the same moment as the others, since it holds at all earlier or all later ones.
  const isLasting = (conjunct: Ltl): boolean => conjunct.isEventual || conjunct.isUniversal;
  if (!goal.operands.some(isLasting)) return undefined;
  const together = ltl.and(goal.operands.filter((conjunct) => !isLasting(conjunct)));
  return ltl.and([together, ...goal.operands.filter(isLasting)].map(recurs));
}
