// PRISM's `double`s are exact fractions here. Constants are folded, and whole numbers stay integer expressions.
import Fraction from 'fraction.js';
import type { Origin } from '../../../checker/base/problem.js';
import type { Amount, AmountArithmetic } from '../../../checker/model/amount.js';
import { ARITHMETIC } from '../../../checker/model/evaluate-amount.js';
import type { Comparison } from '../../../checker/model/expression-builder.js';
import { type ExpressionId, type Fault, fitsInteger, MAX_EXACT } from '../../../checker/model/expression.js';
import { asFraction, asRatio } from '../../common/decimals.js';
import type { Graph } from './graph.js';
import { type Quotient, Quotients } from './quotients.js';
import { type Table, tabulate } from './tables.js';

export function exactly(value: Fraction | number): Amount {
  return { operator: 'ratio', value: asRatio(new Fraction(value)) };
}

export function knownValue(amount: Amount): Fraction | undefined {
  return amount.operator === 'ratio' ? asFraction(amount.value) : undefined;
}

const sizes = new WeakMap<Amount, number>();

/** How many terms an amount has when it is written out. Formulas share their parts, but evaluating them does not. */
export function sizeOf(amount: Amount): number {
  if (!('operands' in amount)) return 1;
  if (!sizes.has(amount)) sizes.set(amount, 1 + sizeOf(amount.operands[0]) + sizeOf(amount.operands[1]));
  return sizes.get(amount)!;
}

/** Longer fractions would take too long to calculate with. */
export const MOST_BITS = 32_768;

export function bitsOf({ n, d }: Fraction): number {
  return 4 * (n > d ? n : d).toString(16).length;
}

export const [ZERO, ONE] = [exactly(0), exactly(1)];

export class Amounts {
  constructor(private readonly graph: Graph) {}

  ofInteger(expression: ExpressionId): Amount {
    const known = this.graph.constantValue(expression);
    return known === undefined ? { operator: 'integer', expression } : exactly(new Fraction(BigInt(known)));
  }

  calculate(operator: AmountArithmetic, left: Amount, right: Amount, origin: Origin): Amount {
    const [a, b] = [knownValue(left), knownValue(right)];
    if (a && b && (operator !== 'divide' || !b.equals(0))) return exactly(ARITHMETIC[operator](a, b));
    const neutral = { add: 0, subtract: 0, multiply: 1, divide: 1, min: undefined, max: undefined }[operator];
    if (neutral !== undefined && b?.equals(neutral)) return left;
    if ((operator === 'add' || operator === 'multiply') && a?.equals(neutral!)) return right;
    const [x, y] = [this.asInteger(left), this.asInteger(right)];
    if (operator !== 'divide' && x !== undefined && y !== undefined) {
      const whole = this.graph.arithmetic(operator, x, y, origin);
      if (!this.graph.expressions[whole].fault) return this.ofInteger(whole);
    }
    return { operator, operands: [left, right], origin };
  }

  /** The halves are added up first, so that a long sum is not deep. */
  sum(terms: readonly Amount[], origin: Origin): Amount {
    if (terms.length < 2) return terms[0] ?? ZERO;
    const half = terms.length >> 1;
    return this.calculate('add', this.sum(terms.slice(0, half), origin), this.sum(terms.slice(half), origin), origin);
  }

  choose(condition: ExpressionId, then: Amount, otherwise: Amount): Amount {
    const known = this.graph.constantValue(condition);
    if (known !== undefined) return known ? then : otherwise;
    const [a, b] = [this.asInteger(then), this.asInteger(otherwise)];
    if (a !== undefined && b !== undefined) return this.ofInteger(this.graph.conditional(condition, a, b));
    return { operator: 'if', condition, operands: [then, otherwise] };
  }

  /** `options[index]`, which is found by bisection among the distinct options. */
  pick(index: ExpressionId, options: readonly Amount[]): Amount {
    const { graph } = this;
    const keys = options.map((option) => knownValue(option)?.toFraction() ?? option);
    const byKey = new Map(keys.map((key, at) => [key, options[at]]));
    const [distinct, positions] = [[...byKey.values()], new Map([...byKey.keys()].map((key, at) => [key, at]))];
    const position = graph.lookUp(
      index,
      keys.map((key) => positions.get(key)!),
    );
    const among = (from: number, to: number): Amount => {
      if (to - from === 1) return distinct[from];
      const middle = (from + to) >> 1;
      return this.choose(graph.compare('<', position, graph.constant(middle)), among(from, middle), among(middle, to));
    };
    return among(0, distinct.length);
  }

  compare(comparison: Comparison, left: Amount, right: Amount, origin: Origin): ExpressionId {
    const { graph } = this;
    const test = (order: ExpressionId): ExpressionId => graph.compare(comparison, order, graph.constant(0));
    return this.integerFrom(
      this.calculate('subtract', left, right, origin),
      (difference) => test(graph.constant(difference.compare(0))),
      ({ numerator }) => test(numerator),
      origin,
    );
  }

  floor(amount: Amount, origin: Origin): ExpressionId {
    const { graph } = this;
    return this.integerFrom(
      amount,
      (value) =>
        value.abs().lt(BigInt(MAX_EXACT))
          ? graph.constant(value.floor().valueOf())
          : graph.fail({ message: 'This is too large for an integer', origin }),
      ({ numerator, denominator }) =>
        graph.constantValue(denominator) === 1 ? numerator : graph.arithmetic('divide', numerator, denominator, origin),
      origin,
    );
  }

  /** Applies a function that amounts have no operator for. Gives nothing if its operands have too many values. */
  apply(operands: readonly Amount[], calculate: (values: Fraction[]) => Fraction | Fault): Amount | undefined {
    const table = tabulate(this.graph, operands, calculate);
    const amountOf = (entry: Table['entries'][number]): Amount =>
      entry instanceof Fraction ? exactly(entry) : this.ofInteger(this.graph.fail(entry));
    return table && this.pick(table.index, table.entries.map(amountOf));
  }

  /** The least and the greatest value that an amount can have, unless it divides by something that may be 0. */
  boundsOf(amount: Amount): [low: Fraction, high: Fraction] | undefined {
    if (amount.operator === 'ratio') return [asFraction(amount.value), asFraction(amount.value)];
    if (amount.operator === 'integer') {
      const { low, high } = this.graph.expressions[amount.expression];
      return [new Fraction(BigInt(low)), new Fraction(BigInt(high))];
    }
    const { operator } = amount;
    const [left, right] = amount.operands.map((operand) => this.boundsOf(operand));
    if (!left || !right || (operator === 'divide' && right[0].lte(0) && right[1].gte(0))) return undefined;
    const corners =
      operator === 'if' ? [...left, ...right] : left.flatMap((a) => right.map((b) => ARITHMETIC[operator](a, b)));
    return [corners.reduce(ARITHMETIC.min), corners.reduce(ARITHMETIC.max)];
  }

  private asInteger(amount: Amount): ExpressionId | undefined {
    if (amount.operator === 'integer') return amount.expression;
    const value = amount.operator === 'ratio' && amount.value.denominator === 1n ? Number(amount.value.numerator) : NaN;
    return fitsInteger(value) ? this.graph.constant(value) : undefined;
  }

  /** Calculates on a quotient where that is sure to be exact, and else by a table if one is short enough. */
  private integerFrom(
    amount: Amount,
    ofValue: (value: Fraction) => ExpressionId,
    ofQuotient: (quotient: Quotient) => ExpressionId,
    origin: Origin,
  ): ExpressionId {
    const { graph } = this;
    const known = knownValue(amount);
    if (known) return ofValue(known);
    const quotients = new Quotients(graph, origin);
    const quotient = quotients.of(amount);
    const table = quotients.mayOverflow ? tabulate(graph, [amount], ([value]) => value) : undefined;
    if (!table) return ofQuotient(quotient);
    const results = table.entries.map((entry) => (entry instanceof Fraction ? ofValue(entry) : graph.fail(entry)));
    return graph.pick(table.index, results);
  }
}
