// A guard is an integer expression, and has to tell whether a weight is negative, 0 or positive.
import Fraction from 'fraction.js';
import type { Origin } from '../../../checker/base/problem.js';
import type { Amount, AmountArithmetic } from '../../../checker/model/amount.js';
import type { ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import { type ExpressionId, fitsInteger } from '../../../checker/model/expression.js';
import { asFraction } from '../../common/decimals.js';

export const CALCULATIONS: Record<AmountArithmetic, (left: Fraction, right: Fraction) => Fraction> = {
  add: (left, right) => left.add(right),
  subtract: (left, right) => left.sub(right),
  multiply: (left, right) => left.mul(right),
  divide: (left, right) => left.div(right),
  min: (left, right) => (left.lt(right) ? left : right),
  max: (left, right) => (left.gt(right) ? left : right),
};

/** The number `scale * top / bottom`, where `scale` and `bottom` are positive. */
interface Quotient {
  scale: Fraction;
  top: ExpressionId;
  bottom: ExpressionId;
}

const ONE = new Fraction(1);

export class Signs {
  /** `origin` is where to report a number that grows too large. */
  constructor(
    private readonly builder: ExpressionBuilder,
    private readonly origin: Origin,
  ) {}

  /** An expression whose value is -1, 0 or 1. It fails wherever the amount does. */
  of(amount: Amount): ExpressionId {
    const { builder } = this;
    const [low, high] = this.bounds(amount)?.map((bound) => bound.compare(0)) ?? [-1, 1];
    if (low === high) return builder.constant(low);
    if (amount.operator === 'if')
      return builder.conditional(amount.condition, this.of(amount.operands[0]), this.of(amount.operands[1]));
    if (amount.operator !== 'multiply' && amount.operator !== 'divide')
      return this.ofInteger(this.quotient(amount).top);
    const [left, right] = amount.operands.map((operand) => this.of(operand));
    return builder.arithmetic(amount.operator, left, right, amount.origin);
  }

  private ofInteger(value: ExpressionId): ExpressionId {
    const { builder, origin } = this;
    return builder.arithmetic(
      'max',
      builder.arithmetic('min', value, builder.constant(1), origin),
      builder.constant(-1),
      origin,
    );
  }

  /** The least and the greatest value that the amount might have. There are none if it might fail. */
  private bounds(amount: Amount): Fraction[] | undefined {
    const { expressions } = this.builder;
    if (amount.operator === 'ratio') return [amount.value, amount.value].map(asFraction);
    if (amount.operator === 'integer') {
      const { low, high, fallible } = expressions[amount.expression];
      return fallible ? undefined : [new Fraction(low), new Fraction(high)];
    }
    const [left, right] = amount.operands.map((operand) => this.bounds(operand));
    if (!left || !right) return undefined;
    if (amount.operator === 'if')
      return expressions[amount.condition].fallible ? undefined : extremes([...left, ...right]);
    if (amount.operator === 'divide' && right[0].lte(0) && right[1].gte(0)) return undefined;
    return extremes(left.flatMap((one) => right.map((other) => CALCULATIONS[amount.operator](one, other))));
  }

  private quotient(amount: Amount): Quotient {
    const { builder, origin } = this;
    const bottom = builder.constant(1);
    if (amount.operator === 'integer') return { scale: ONE, top: amount.expression, bottom };
    if (amount.operator === 'ratio') {
      const value = asFraction(amount.value);
      return { scale: value.equals(0) ? ONE : value.abs(), top: builder.constant(value.compare(0)), bottom };
    }
    const [left, right] = amount.operands.map((operand) => this.quotient(operand));
    if (amount.operator === 'multiply')
      return {
        scale: left.scale.mul(right.scale),
        top: this.times(left.top, right.top),
        bottom: this.times(left.bottom, right.bottom),
      };
    if (amount.operator === 'divide') {
      const top = builder.arithmetic(
        'divide',
        this.times(left.top, right.bottom),
        this.ofInteger(right.top),
        amount.origin,
      );
      return {
        scale: left.scale.div(right.scale),
        top,
        bottom: this.times(left.bottom, builder.abs(right.top, origin)),
      };
    }
    const scale = left.scale.gcd(right.scale);
    const [first, second] = [left, right].map((each) => this.times(this.whole(each.scale.div(scale)), each.top));
    if (amount.operator === 'if') {
      const { condition } = amount;
      return {
        scale,
        top: builder.conditional(condition, first, second),
        bottom: builder.conditional(condition, left.bottom, right.bottom),
      };
    }
    if (left.bottom === right.bottom)
      return { scale, top: builder.arithmetic(amount.operator, first, second, origin), bottom: left.bottom };
    const top = builder.arithmetic(
      amount.operator,
      this.times(first, right.bottom),
      this.times(second, left.bottom),
      origin,
    );
    return { scale, top, bottom: this.times(left.bottom, right.bottom) };
  }

  private times(left: ExpressionId, right: ExpressionId): ExpressionId {
    const { builder, origin } = this;
    if (builder.constantValue(left) === 1) return right;
    return builder.constantValue(right) === 1 ? left : builder.arithmetic('multiply', left, right, origin);
  }

  private whole(value: Fraction): ExpressionId {
    const { builder, origin } = this;
    if (fitsInteger(value.valueOf())) return builder.constant(value.valueOf());
    return builder.fail({ message: 'To tell whether this weight is above 0 takes more than 32 signed bits', origin });
  }
}

function extremes(values: readonly Fraction[]): Fraction[] {
  return [values.reduce(CALCULATIONS.min), values.reduce(CALCULATIONS.max)];
}
