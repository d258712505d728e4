import type { Origin } from '../base/problem.js';
import { arithmeticBounds, type Bounds, contains, hull } from './bounds.js';
import {
  type Arithmetic,
  calculate,
  cone,
  type Expression,
  type ExpressionId,
  type ExpressionOperator,
  type Fault,
  MAX_EXACT,
  MAX_INTEGER,
  MIN_INTEGER,
} from './expression.js';
import { ExpressionTable } from './expression-table.js';

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** The results that a language's arithmetic allows, and what to say of any other. */
export interface Integers extends Bounds {
  overflow: string;
}

const INTEGERS_OF_32_BITS: Integers = {
  low: MIN_INTEGER,
  high: MAX_INTEGER,
  overflow: 'This result does not fit 32 signed bits',
};
export const EXACT_INTEGERS: Integers = {
  low: -MAX_EXACT,
  high: MAX_EXACT,
  overflow: 'This calculation needs an integer beyond ±2^53',
};

const BOOLEAN: Bounds = { low: 0, high: 1 };
const DIVISION_BY_ZERO = 'This divides by zero';

/**
 * Builds an expression graph. Equal expressions get one id, constants are folded, and a fault that the bounds rule out
 * is dropped. `and`, `or`, `conditional` and `select` fail only if an operand that they need does, left to right.
 */
export class ExpressionBuilder {
  readonly expressions: Expression[] = [];
  private readonly table = new ExpressionTable(this.expressions);

  constructor(private readonly integers: Integers = INTEGERS_OF_32_BITS) {}

  /** A builder that goes on from a copy of a graph, in which each expression keeps its id. */
  static extending(expressions: readonly Expression[]): ExpressionBuilder {
    const builder = new ExpressionBuilder();
    for (const expression of expressions) builder.table.add(expression);
    return builder;
  }

  /** Gives a function that copies an expression of another graph into this one. */
  copierOf(other: readonly Expression[]): (id: ExpressionId) => ExpressionId {
    const copies = new Map<ExpressionId, ExpressionId>();
    return (root) => {
      for (const id of cone(other, [root], (each) => copies.has(each)).filter((each) => !copies.has(each))) {
        const { operator, operands, value, fault } = other[id];
        const copied = operands.map((operand) => copies.get(operand) as ExpressionId);
        copies.set(id, this.intern(operator, copied, other[id], value, fault));
      }
      return copies.get(root) as ExpressionId;
    };
  }

  /** The expression's value, if that is the same everywhere. */
  constantValue(id: ExpressionId): number | undefined {
    const expression = this.expressions[id];
    return expression.operator === 'constant' ? expression.value : undefined;
  }

  constant(value: number | boolean): ExpressionId {
    const number = Number(value) + 0;
    return this.intern('constant', [], { low: number, high: number }, number);
  }

  variable(index: number, range: Bounds): ExpressionId {
    return this.make('variable', [], range, index);
  }

  /** The index, among the agent's moves, of the one it plays. */
  move(agent: number, moveCount: number): ExpressionId {
    return this.make('move', [], { low: 0, high: Math.max(0, moveCount - 1) }, agent);
  }

  /** Makes an expression that is an error if, and only if, evaluation gets to it. */
  fail(fault: Fault): ExpressionId {
    return this.intern('fail', [], { low: 0, high: 0 }, 0, fault);
  }

  /** Division rounds down, and a remainder takes the divisor's sign. */
  arithmetic(
    operator: Exclude<Arithmetic, 'abs'>,
    left: ExpressionId,
    right: ExpressionId,
    origin: Origin,
  ): ExpressionId {
    if ((operator === 'add' || operator === 'subtract') && this.constantValue(right) === 0) return left;
    if (operator === 'add' && this.constantValue(left) === 0) return right;
    return this.calculation(operator, [left, right], origin);
  }

  abs(operand: ExpressionId, origin: Origin): ExpressionId {
    return this.calculation('abs', [operand], origin);
  }

  sum(terms: readonly ExpressionId[], origin: Origin): ExpressionId {
    return terms.reduce((total, term) => this.arithmetic('add', total, term, origin), this.constant(0));
  }

  compare(comparison: Comparison, left: ExpressionId, right: ExpressionId): ExpressionId {
    switch (comparison) {
      case '==':
        return this.equal(left, right);
      case '!=':
        return this.not(this.equal(left, right));
      case '<':
        return this.less(left, right);
      case '>':
        return this.less(right, left);
      case '<=':
        return this.not(this.less(right, left));
      case '>=':
        return this.not(this.less(left, right));
    }
  }

  not(operand: ExpressionId): ExpressionId {
    const { operator, operands, low, high } = this.expressions[operand];
    return operator === 'not' ? operands[0] : this.make('not', [operand], { low: 1 - high, high: 1 - low });
  }

  /** Makes an expression that is true where a condition is, and false where that is false or fails to evaluate. */
  holds(condition: ExpressionId): ExpressionId {
    return this.expressions[condition].fallible ? this.intern('holds', [condition], BOOLEAN, 0) : condition;
  }

  and(operands: readonly ExpressionId[]): ExpressionId {
    return this.junction('and', operands, 0);
  }

  or(operands: readonly ExpressionId[]): ExpressionId {
    return this.junction('or', operands, 1);
  }

  conditional(condition: ExpressionId, then: ExpressionId, otherwise: ExpressionId): ExpressionId {
    const known = this.constantValue(condition);
    if (known !== undefined) return known ? then : otherwise;
    if (then === otherwise && !this.expressions[condition].fallible) return then;
    return this.make('if', [condition, then, otherwise], this.boundsOfAny([then, otherwise]));
  }

  /** `options[index - firstIndex]`, and `fault` where there is no such option. */
  select(index: ExpressionId, firstIndex: number, options: readonly ExpressionId[], fault: Fault): ExpressionId {
    const known = this.constantValue(index);
    if (known !== undefined) {
      return options[known - firstIndex] ?? this.fail({ ...fault, message: fault.message.replace('{}', `${known}`) });
    }
    const { low, high } = this.expressions[index];
    const safe = low >= firstIndex && high < firstIndex + options.length;
    return this.make('select', [index, ...options], this.boundsOfAny(options), firstIndex, safe ? undefined : fault);
  }

  private equal(left: ExpressionId, right: ExpressionId): ExpressionId {
    const [a, b] = [this.expressions[left], this.expressions[right]];
    const possible = a.low <= b.high && b.low <= a.high;
    const certain = left === right || (a.low === b.high && a.high === b.low);
    return this.make('equal', [left, right], { low: Number(certain), high: Number(possible) });
  }

  private less(left: ExpressionId, right: ExpressionId): ExpressionId {
    const [a, b] = [this.expressions[left], this.expressions[right]];
    return this.make('less', [left, right], { low: Number(a.high < b.low), high: Number(a.low < b.high) });
  }

  private junction(operator: 'and' | 'or', operands: readonly ExpressionId[], decisive: number): ExpressionId {
    const needed: ExpressionId[] = [];
    for (const operand of new Set(operands)) {
      const known = this.constantValue(operand);
      if (known === undefined || known === decisive) needed.push(operand);
      if (known === decisive) return this.make(operator, needed, { low: decisive, high: decisive });
    }
    if (needed.length === 0) return this.constant(1 - decisive);
    return needed.length === 1 ? needed[0] : this.make(operator, needed, BOOLEAN);
  }

  private calculation(operator: Arithmetic, operands: ExpressionId[], origin: Origin): ExpressionId {
    const { integers } = this;
    const left = this.expressions[operands[0]];
    const right = this.expressions[operands[operands.length - 1]];
    if (left.operator === 'constant' && right.operator === 'constant') {
      const value = calculate(operator, left.value, right.value);
      if (contains(integers, value)) return this.constant(value);
      return this.fail({ message: Number.isNaN(value) ? DIVISION_BY_ZERO : integers.overflow, origin });
    }
    const { low, high } = arithmeticBounds(operator, left, right);
    const dividesByZero = (operator === 'divide' || operator === 'modulo') && right.low <= 0 && right.high >= 0;
    const overflows = !contains(integers, { low, high });
    const message =
      dividesByZero && overflows
        ? `${DIVISION_BY_ZERO} or overflows`
        : overflows
          ? integers.overflow
          : DIVISION_BY_ZERO;
    const clamp = (bound: number): number => Math.min(integers.high, Math.max(integers.low, bound));
    const fault = dividesByZero || overflows ? { message, origin } : undefined;
    return this.make(operator, operands, { low: clamp(low), high: clamp(high) }, 0, fault);
  }

  private boundsOfAny(options: readonly ExpressionId[]): Bounds {
    const valued = options.map((id) => this.expressions[id]).filter(({ operator }) => operator !== 'fail');
    return valued.length > 0 ? hull(valued) : { low: 0, high: 0 };
  }

  private make(
    operator: ExpressionOperator,
    operands: ExpressionId[],
    bounds: Bounds,
    value = 0,
    fault?: Fault,
  ): ExpressionId {
    const isConstant = bounds.low === bounds.high && !fault && !operands.some((id) => this.expressions[id].fallible);
    return isConstant ? this.constant(bounds.low) : this.intern(operator, operands, bounds, value, fault);
  }

  private intern(
    operator: ExpressionOperator,
    operands: ExpressionId[],
    bounds: Bounds,
    value: number,
    fault?: Fault,
  ): ExpressionId {
    const known = this.table.find(operator, operands, value, fault);
    if (known !== undefined) return known;

    let readsState = operator === 'variable';
    let readsMoves = operator === 'move';
    let fallible = fault !== undefined;
    for (const id of operands) {
      const part = this.expressions[id];
      readsState ||= part.readsState;
      readsMoves ||= part.readsMoves;
      fallible ||= part.fallible && operator !== 'holds';
    }
    const { low, high } = bounds;
    return this.table.add({ operator, operands, value, low, high, readsState, readsMoves, fallible, fault });
  }
}
