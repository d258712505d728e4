// Amounts as quotients of integer expressions, which guards and updates can compare and round.
import Fraction from 'fraction.js';
import type { Origin } from '../../../checker/base/problem.js';
import type { Amount } from '../../../checker/model/amount.js';
import { type Arithmetic, type ExpressionId, MAX_EXACT } from '../../../checker/model/expression.js';
import type { Graph } from './graph.js';

/** The denominator is positive. If the amount has no value, the numerator fails. */
export interface Quotient {
  numerator: ExpressionId;
  denominator: ExpressionId;
}

/** Serves one calculation, which is written at `origin`. */
export class Quotients {
  /** Whether some part might be too large to be exact. The result then fails where it is. */
  mayOverflow = false;
  private readonly known = new Map<Amount, Quotient>();

  constructor(
    private readonly graph: Graph,
    private readonly origin: Origin,
  ) {}

  of(amount: Amount): Quotient {
    if (!this.known.has(amount)) this.known.set(amount, this.convert(amount));
    return this.known.get(amount)!;
  }

  private convert(amount: Amount): Quotient {
    const { graph } = this;
    if (amount.operator === 'integer') return { numerator: amount.expression, denominator: graph.constant(1) };
    if (amount.operator === 'ratio')
      return { numerator: this.constant(amount.value.numerator), denominator: this.constant(amount.value.denominator) };
    const [left, right] = amount.operands.map((operand) => this.of(operand));
    if (amount.operator === 'multiply') return this.product(left, right);
    if (amount.operator === 'divide') return this.product(left, this.inverse(right, amount.origin));
    const [a, b, denominator] = this.overOneDenominator(left, right);
    const numerator =
      amount.operator === 'if' ? graph.conditional(amount.condition, a, b) : this.calculate(amount.operator, a, b);
    return { numerator, denominator };
  }

  private product(left: Quotient, right: Quotient): Quotient {
    return {
      numerator: this.times(left.numerator, right.numerator),
      denominator: this.times(left.denominator, right.denominator),
    };
  }

  private inverse({ numerator, denominator }: Quotient, origin: Origin): Quotient {
    const { graph } = this;
    const [zero, one] = [graph.constant(0), graph.constant(1)];
    const size = graph.expressions[numerator].low >= 0 ? numerator : graph.abs(numerator, origin);
    const signed = graph.firstOf(
      [
        [graph.is(numerator, 0), graph.fail({ message: 'This divides by zero', origin })],
        [graph.compare('<', numerator, zero), this.calculate('subtract', zero, denominator)],
      ],
      denominator,
    );
    // A denominator is also read where its own branch of a conditional is not taken, so it must not fail.
    const isUsable = graph.holds(graph.compare('>', size, zero));
    return { numerator: signed, denominator: this.calculate('max', graph.conditional(isUsable, size, one), one) };
  }

  private overOneDenominator(left: Quotient, right: Quotient): [ExpressionId, ExpressionId, ExpressionId] {
    if (left.denominator === right.denominator) return [left.numerator, right.numerator, left.denominator];
    const [a, b] = [left, right].map(({ denominator }) => this.graph.constantValue(denominator));
    const reduced = a && b ? new Fraction(BigInt(a), BigInt(b)) : undefined;
    const [forLeft, forRight] = reduced
      ? [this.constant(reduced.d), this.constant(reduced.n)]
      : [right.denominator, left.denominator];
    return [
      this.times(left.numerator, forLeft),
      this.times(right.numerator, forRight),
      this.times(left.denominator, forLeft),
    ];
  }

  private constant(value: bigint): ExpressionId {
    if (value < MAX_EXACT && value > -MAX_EXACT) return this.graph.constant(Number(value));
    this.mayOverflow = true;
    return this.graph.fail({ message: 'This calculation needs an integer beyond ±2^53', origin: this.origin });
  }

  private times(left: ExpressionId, right: ExpressionId): ExpressionId {
    const one = this.graph.constant(1);
    return left === one ? right : right === one ? left : this.calculate('multiply', left, right);
  }

  private calculate(operator: Exclude<Arithmetic, 'abs'>, left: ExpressionId, right: ExpressionId): ExpressionId {
    const id = this.graph.arithmetic(operator, left, right, this.origin);
    this.mayOverflow ||= id !== left && id !== right && this.graph.expressions[id].fault !== undefined;
    return id;
  }
}
