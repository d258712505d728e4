// Exact numbers that need not be whole, for the weights of chance and for costs.
import type { Origin } from '../base/problem.js';
import type { ExpressionId } from './expression.js';

/** A fraction in its lowest terms, with a positive denominator. */
export interface Ratio {
  numerator: bigint;
  denominator: bigint;
}

/** A rational calculation over the integer expressions of some graph. An `if` evaluates only the operand that it picks. */
export type Amount =
  | { operator: 'integer'; expression: ExpressionId }
  | { operator: 'ratio'; value: Ratio }
  | { operator: 'if'; condition: ExpressionId; operands: [then: Amount, otherwise: Amount] }
  /** Division is exact. `origin` is where to report a division by zero. */
  | { operator: AmountArithmetic; operands: [left: Amount, right: Amount]; origin: Origin };

export type AmountArithmetic = 'add' | 'subtract' | 'multiply' | 'divide' | 'min' | 'max';

/** Gives a decimal where that is exact, and else a fraction: `0.75`, `1/3`. */
export function ratioText({ numerator, denominator }: Ratio): string {
  // A denominator that divides a power of ten has no more factors 2 or 5 than it has binary digits.
  const places = denominator.toString(2).length;
  const scaled = numerator * 10n ** BigInt(places);
  if (scaled % denominator !== 0n) return `${numerator}/${denominator}`;
  const digits = `${(scaled < 0n ? -scaled : scaled) / denominator}`.padStart(places + 1, '0');
  const decimal = `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, '');
  return numerator < 0n ? `-${decimal}` : decimal;
}
