// The exact value of a weight or a cost.
import Fraction from 'fraction.js';
import type { Amount, AmountArithmetic } from './amount.js';
import { type Evaluation, isFault } from './evaluate.js';
import type { ExpressionId, Fault } from './expression.js';
import type { Cost } from './formula.js';

/** Lists the integer expressions that an amount is calculated from. */
export function expressionsIn(amount: Amount): ExpressionId[] {
  if (amount.operator === 'integer') return [amount.expression];
  if (amount.operator === 'ratio') return [];
  return [...(amount.operator === 'if' ? [amount.condition] : []), ...amount.operands.flatMap(expressionsIn)];
}

/** Whether a cost might be negative, or have no value, in some step. */
export function mayFail({ amount, expressions }: Cost): boolean {
  return (
    amount.operator !== 'integer' || expressions[amount.expression].fallible || expressions[amount.expression].low < 0
  );
}

export function evaluateAmount(amount: Amount, valueOf: (id: ExpressionId) => Evaluation): Fraction | Fault {
  if (amount.operator === 'ratio') return new Fraction(amount.value.numerator, amount.value.denominator);
  if (amount.operator === 'integer') {
    const value = valueOf(amount.expression);
    return isFault(value) ? value : new Fraction(BigInt(value));
  }
  if (amount.operator === 'if') {
    const truth = valueOf(amount.condition);
    return isFault(truth) ? truth : evaluateAmount(amount.operands[truth === 1 ? 0 : 1], valueOf);
  }
  const [left, right] = amount.operands.map((operand) => evaluateAmount(operand, valueOf));
  if (!(left instanceof Fraction)) return left;
  if (!(right instanceof Fraction)) return right;
  if (amount.operator === 'divide' && right.equals(0))
    return { message: 'This divides by zero', origin: amount.origin };
  return ARITHMETIC[amount.operator](left, right);
}

export const ARITHMETIC: Record<AmountArithmetic, (left: Fraction, right: Fraction) => Fraction> = {
  add: (left, right) => left.add(right),
  subtract: (left, right) => left.sub(right),
  multiply: (left, right) => left.mul(right),
  divide: (left, right) => left.div(right),
  min: (left, right) => (left.lte(right) ? left : right),
  max: (left, right) => (left.gte(right) ? left : right),
};
