import type { Budget } from '../base/budget.js';
import { arithmeticBounds, type Bounds, contains, hull } from '../model/bounds.js';
import { cone, type Expression, type ExpressionId } from '../model/expression.js';
import type { System } from '../model/system.js';

/** What is known of an expression while the variables are only known to lie within bounds. */
interface BoxEstimate extends Bounds {
  mayFail: boolean;
}

/**
 * What is left of the condition within a *box* of valuations: a conjunction of disjunctions, and all that they are
 * built from.
 */
interface Remainder {
  clauses: ExpressionId[][];
  needed: ExpressionId[];
}

/**
 * Visits the valuations that meet `condition`, in lexicographic order of the variables it constrains. It halves their
 * ranges and drops the halves that cannot meet it, so a few valuations among very many are found quickly.
 * `certain` is false for a valuation on which the condition fails to evaluate.
 */
export function forEachValuation(
  { variables, expressions }: Pick<System, 'variables' | 'expressions'>,
  condition: ExpressionId,
  budget: Budget,
  visit: (valuation: readonly number[], certain: boolean) => void,
): void {
  const { box, open } = pinVariables({ variables, expressions }, condition);
  if (box.some(({ low, high }) => low > high)) return;

  let rest = remainderOf(
    expressions,
    open.map((id) => partsOf(expressions, id, 'or')),
  );
  const constrained = rest.needed
    .filter((id) => expressions[id].operator === 'variable')
    .map((id) => expressions[id].value);
  constrained.sort((a, b) => a - b);
  const estimates: BoxEstimate[] = [];
  /** The halvings that led to the present box, with the upper half while it is still to be tried. */
  const trail: { variable: number; whole: Bounds; upper?: Bounds; rest: Remainder }[] = [];
  do {
    const { needed, clauses } = rest;
    budget.tick(20 * needed.length + 20);
    for (const id of needed) estimates[id] = estimate(expressions[id], estimates, box);
    const { low, high, mayFail } = junction(
      clauses.map((clause) =>
        junction(
          clause.map((id) => estimates[id]),
          1,
        ),
      ),
      0,
    );
    const variable = constrained.find((index) => box[index].low < box[index].high);
    if (variable !== undefined && (mayFail || low < high)) {
      const whole = box[variable];
      const middle = Math.floor((whole.low + whole.high) / 2);
      // Dropping the disjuncts that are false in this box keeps a long list of states from costing its square.
      const isLive = (id: ExpressionId): boolean => estimates[id].high === 1 || estimates[id].mayFail;
      if (!clauses.every((clause) => clause.every(isLive)))
        rest = remainderOf(
          expressions,
          clauses.map((clause) => clause.filter(isLive)),
        );
      trail.push({ variable, whole, upper: { low: middle + 1, high: whole.high }, rest });
      box[variable] = { low: whole.low, high: middle };
      continue;
    }
    if (!mayFail && low === 1) admitBox(box, budget);
    if (mayFail || low === 1) forEachPoint(box, (valuation) => visit(valuation, !mayFail));

    for (let step = trail.pop(); step; step = trail.pop()) {
      box[step.variable] = step.upper ?? step.whole;
      if (!step.upper) continue;
      trail.push({ variable: step.variable, whole: step.whole, rest: step.rest });
      rest = step.rest;
      break;
    }
  } while (trail.length > 0);
}

/**
 * Splits a condition into the ranges that conjuncts such as `x == 3` leave, and the other conjuncts. Those are
 * evaluated only within the ranges, so it is no error that they would fail elsewhere.
 */
export function pinVariables(
  { variables, expressions }: Pick<System, 'variables' | 'expressions'>,
  condition: ExpressionId,
): { box: Bounds[]; open: ExpressionId[] } {
  const box: Bounds[] = variables.map(({ low, high }) => ({ low, high }));
  return { box, open: partsOf(expressions, condition, 'and').filter((id) => !pin(expressions, id, box)) };
}

function remainderOf(expressions: readonly Expression[], clauses: ExpressionId[][]): Remainder {
  return { clauses, needed: cone(expressions, clauses.flat()) };
}

/** Lists the conjuncts or the disjuncts, however they are nested. */
function partsOf(expressions: readonly Expression[], root: ExpressionId, operator: 'and' | 'or'): ExpressionId[] {
  const parts: ExpressionId[] = [];
  const seen = new Set<ExpressionId>();
  for (const pending = [root]; pending.length > 0;) {
    const id = pending.pop() as ExpressionId;
    if (seen.has(id)) continue;
    seen.add(id);
    if (expressions[id].operator !== operator) parts.push(id);
    else for (const operand of expressions[id].operands.toReversed()) pending.push(operand);
  }
  return parts;
}

/** Narrows the box, and returns true, if the conjunct just gives a variable's value. */
function pin(expressions: readonly Expression[], conjunct: ExpressionId, box: Bounds[]): boolean {
  const expression = expressions[conjunct];
  const [left, right] = expression.operands.slice(0, 2).map((id) => expressions[id]);
  const pinTo = ({ operator, value: variable }: Expression, value: number): boolean => {
    if (operator !== 'variable') return false;
    box[variable] = { low: Math.max(box[variable].low, value), high: Math.min(box[variable].high, value) };
    return true;
  };
  if (expression.operator === 'not') return pinTo(left, 0);
  if (expression.operator === 'equal') return right.operator === 'constant' && pinTo(left, right.value);
  return pinTo(expression, 1);
}

/** Valuations that are sure to be too many are left to decision diagrams, or refused, before any is visited. */
function admitBox(box: readonly Bounds[], budget: Budget): void {
  budget.admitStates(box.reduce((product, { low, high }) => product * (high - low + 1), 1));
}

function forEachPoint(box: readonly Bounds[], visit: (valuation: readonly number[]) => void): void {
  const valuation = box.map(({ low }) => low);
  for (let variable = 0; variable >= 0;) {
    visit(valuation);
    for (variable = box.length - 1; variable >= 0 && valuation[variable]++ === box[variable].high; variable--) {
      valuation[variable] = box[variable].low;
    }
  }
}

/** Bounds an expression within a box. The bounds are exact once the box is a single valuation. */
function estimate(expression: Expression, estimates: readonly BoxEstimate[], box: readonly Bounds[]): BoxEstimate {
  const { operator, value } = expression;
  const operands = expression.operands.map((id) => estimates[id]);
  const [a, b = a] = operands;
  const anyOf = (options: BoxEstimate[], mayFail: boolean): BoxEstimate => ({
    ...(options.length > 0 ? hull(options) : { low: 0, high: 0 }),
    mayFail: mayFail || options.some((option) => option.mayFail),
  });
  const truth = (certain: boolean, possible: boolean): BoxEstimate => ({
    low: Number(certain),
    high: Number(possible),
    mayFail: a.mayFail || b.mayFail,
  });
  switch (operator) {
    case 'constant':
    case 'move':
    case 'fail':
      return { low: expression.low, high: expression.high, mayFail: expression.fallible };
    case 'variable':
      return { low: box[value].low, high: box[value].high, mayFail: false };
    case 'and':
    case 'or':
      return junction(operands, Number(operator === 'or'));
    case 'not':
      return truth(a.high === 0, a.low === 0);
    case 'holds':
      return { low: a.mayFail ? 0 : a.low, high: a.high, mayFail: false };
    case 'equal':
      return truth(a.low === b.high && a.high === b.low, a.low <= b.high && b.low <= a.high);
    case 'less':
      return truth(a.high < b.low, a.low < b.high);
    case 'if':
      return anyOf(operands.slice(a.high === 1 ? 1 : 2, a.low === 0 ? 3 : 2), a.mayFail);
    case 'select': {
      const [from, to] = [1 + a.low - value, 2 + a.high - value];
      return anyOf(operands.slice(Math.max(1, from), Math.max(1, to)), a.mayFail || from < 1 || to > operands.length);
    }
    case 'add':
    case 'subtract':
    case 'multiply':
    case 'divide':
    case 'modulo':
    case 'min':
    case 'max':
    case 'abs': {
      const { low, high } = arithmeticBounds(operator, a, b);
      const byZero = (operator === 'divide' || operator === 'modulo') && b.low <= 0 && b.high >= 0;
      if (expression.fault && !contains(expression, { low, high }))
        return { low: expression.low, high: expression.high, mayFail: true };
      return { low, high, mayFail: a.mayFail || b.mayFail || byZero };
    }
  }
}

function junction(operands: readonly BoxEstimate[], decisive: number): BoxEstimate {
  let [mayFail, undecided] = [false, false];
  for (const operand of operands) {
    mayFail ||= operand.mayFail;
    if (operand.low < operand.high) undecided = true;
    else if (operand.low === decisive) return { low: decisive, high: decisive, mayFail };
  }
  return undecided ? { low: 0, high: 1, mayFail } : { low: 1 - decisive, high: 1 - decisive, mayFail };
}
