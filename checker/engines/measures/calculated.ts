// Numbers that are made of others. Their bounds follow from those of their operands, and fractions settle what those
// leave open.
import Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { type BitSet, has, listMembers } from '../../base/collections/bit-set.js';
import { error, PropertyFault } from '../../base/problem.js';
import type { Interval } from '../../base/result.js';
import { counted } from '../../base/wording.js';
import type { AmountArithmetic } from '../../model/amount.js';
import { ARITHMETIC, evaluateAmount } from '../../model/evaluate-amount.js';
import { evaluate } from '../../model/evaluate.js';
import type { Expression } from '../../model/expression.js';
import type { Calculation } from '../../model/formula.js';
import { errorInState } from '../../space/paths.js';
import type { StateSpace } from '../../space/state-space.js';
import { UNKNOWN } from '../../stochastic/solution.js';
import { combine, intervalRound } from './intervals.js';
import type { Measurement } from './measurement.js';

type Estimate = Pick<Measurement, 'boundsIn' | 'exactIn'>;

/** Gives the operand at a position, as a number or as the states in which it holds. */
export interface Operands {
  number(position: number): Estimate;
  states(position: number): BitSet;
}

export interface CalculationTask {
  space: StateSpace;
  expressions: Expression[];
  precision: number;
  /** That of the present question. */
  budget: () => Budget;
}

export class Calculated implements Measurement {
  private readonly estimate: Estimate;

  constructor(
    calculation: Calculation,
    operands: Operands,
    private readonly task: CalculationTask,
  ) {
    this.estimate = estimateOf(calculation, operands, task);
  }

  /** Taking one number from another loses digits, so bounds that come out too far apart give way to the fraction. */
  boundsIn(state: number): Interval {
    const bounds = this.estimate.boundsIn(state);
    if (this.isClosed(bounds)) return bounds;
    const exact = this.exactIn(state, this.task.budget());
    if (exact) return intervalRound(exact);
    if (bounds.lower > -Infinity && bounds.lower <= bounds.upper) return bounds;
    const what = 'This divides by zero, or has no value for want of a finite operand,';
    throw new PropertyFault(error('out-of-range', `${what} in state ${this.task.space.nameOf(state)}.`));
  }

  isClosedIn(state: number): boolean {
    return this.isClosed(this.boundsIn(state));
  }

  exactIn(state: number, budget: Budget): Fraction | undefined {
    return this.estimate.exactIn(state, budget);
  }

  compare(bound: Fraction, _: Int32Array, budget: Budget): (state: number) => number {
    const near = intervalRound(bound);
    return (state) => {
      budget.tick(500);
      const { lower, upper } = this.estimate.boundsIn(state);
      if (lower > near.upper || upper < near.lower) return Math.sign(lower - near.upper);
      return this.exactIn(state, budget)?.compare(bound) ?? UNKNOWN;
    };
  }

  private isClosed({ lower, upper }: Interval): boolean {
    return lower > -Infinity && (lower === upper || upper - lower <= this.task.precision * Math.abs(lower));
  }
}

function estimateOf(calculation: Calculation, operands: Operands, task: CalculationTask): Estimate {
  const { space, expressions } = task;
  if (calculation.operator === 'aggregate')
    return aggregate(calculation.by, operands.number(0), operands.states(1), task);
  if (calculation.operator === 'if') {
    const [condition, ...branches] = [operands.states(0), operands.number(1), operands.number(2)];
    const branchIn = (state: number): Estimate => branches[has(condition, state) ? 0 : 1];
    return {
      boundsIn: (state) => branchIn(state).boundsIn(state),
      exactIn: (state, budget) => branchIn(state).exactIn(state, budget),
    };
  }
  if (calculation.operator !== 'amount') return applying(calculation.operator, operands.number(0), operands.number(1));
  const exactIn = (state: number): Fraction => {
    const value = evaluateAmount(calculation.amount, (id) => evaluate(expressions, id, space.states.valuation(state)));
    if (value instanceof Fraction) return value;
    const finding = { code: 'out-of-range', what: value.message, origin: value.origin } as const;
    throw new PropertyFault(errorInState(space, state, finding));
  };
  return { exactIn, boundsIn: (state) => intervalRound(exactIn(state)) };
}

function applying(operator: AmountArithmetic, left: Estimate, right: Estimate): Estimate {
  return {
    boundsIn: (state) => combine(operator, left.boundsIn(state), right.boundsIn(state)),
    exactIn(state, budget) {
      const [a, b] = [left, right].map((each) => each.exactIn(state, budget));
      return a && b && !(operator === 'divide' && b.equals(0)) ? ARITHMETIC[operator](a, b) : undefined;
    },
  };
}

function aggregate(
  by: Extract<Calculation, { operator: 'aggregate' }>['by'],
  number: Estimate,
  where: BitSet,
  { space, budget }: CalculationTask,
): Estimate {
  const states = by === 'first' ? firstOf(space, where) : [...listMembers(where)];
  if (by === 'only' ? states.length !== 1 : states.length === 0 && by !== 'sum') {
    const wanted = by === 'only' ? 'just one state' : 'at least one state';
    throw new PropertyFault(
      error('out-of-range', `This needs ${wanted}, and there are ${counted(states.length, 'state')}.`),
    );
  }
  const operator = by === 'min' || by === 'max' ? by : 'add';
  const count = new Fraction(by === 'average' ? states.length : 1);
  const [first = { lower: 0, upper: 0 }, ...rest] = states.map((state) => (budget().tick(300), number.boundsIn(state)));
  const total = rest.reduce((sum, each) => combine(operator, sum, each), first);
  const bounds = by === 'average' ? combine('divide', total, intervalRound(count)) : total;
  let exact: { value: Fraction | undefined } | undefined;
  const workOut = (): Fraction | undefined => {
    let value: Fraction | undefined;
    for (const state of states) {
      const each = number.exactIn(state, budget());
      if (!each) return undefined;
      value = value ? ARITHMETIC[operator](value, each) : each;
    }
    return (value ?? new Fraction(0)).div(count);
  };
  return { boundsIn: () => bounds, exactIn: () => (exact ??= { value: workOut() }).value };
}

/** The state with the lowest valuation, by its variables in order, if there is any state. */
function firstOf({ states }: StateSpace, where: BitSet): number[] {
  let first: { state: number; valuation: number[] } | undefined;
  for (const state of listMembers(where)) {
    const [valuation, lowest] = [states.valuation(state), first?.valuation ?? []];
    const at = lowest.findIndex((value, variable) => value !== valuation[variable]);
    if (!first || valuation[at] < lowest[at]) first = { state, valuation };
  }
  return first ? [first.state] : [];
}
