// Arithmetic on bounds. A result is rounded outwards unless it is sure to be exact.
import type Fraction from 'fraction.js';
import type { Interval } from '../../base/result.js';
import { roundDown, roundUp } from '../../matrix/ratio.js';
import type { AmountArithmetic } from '../../model/amount.js';

export function intervalRound(value: Fraction): Interval {
  const [lower, upper] = [roundDown(value), roundUp(value)];
  return value.s < 0n ? { lower: -upper, upper: -lower } : { lower, upper };
}

/** A bound is NaN where the result may have no value, as when the divisor may be 0. */
export function combine(operator: AmountArithmetic, left: Interval, right: Interval): Interval {
  const atCorners = (apply: (a: number, b: number) => number): number[] =>
    [left.lower, left.upper].flatMap((a) => [apply(a, right.lower), apply(a, right.upper)]);
  const isWhole = [left, right].every(({ lower, upper }) => lower === upper && Number.isInteger(lower));
  switch (operator) {
    case 'add':
      return hull([left.lower + right.lower, left.upper + right.upper], isWhole);
    case 'subtract':
      return hull([left.lower - right.upper, left.upper - right.lower], isWhole);
    case 'multiply':
      return hull(
        atCorners((a, b) => a * b),
        isWhole,
      );
    case 'divide':
      if (right.lower <= 0 && right.upper >= 0) return { lower: NaN, upper: NaN };
      return hull(
        atCorners((a, b) => a / b),
        isWhole && left.lower % right.lower === 0,
      );
    case 'min':
    case 'max':
      return { lower: Math[operator](left.lower, right.lower), upper: Math[operator](left.upper, right.upper) };
  }
}

function hull(values: number[], isWhole: boolean): Interval {
  const [lower, upper] = [Math.min(...values) + 0, Math.max(...values) + 0];
  if (isWhole && Number.isSafeInteger(lower)) return { lower, upper };
  const margin = (value: number): number => (Number.isFinite(value) ? Math.abs(value) * Number.EPSILON : 0);
  return { lower: lower - margin(lower), upper: upper + margin(upper) };
}
