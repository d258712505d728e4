import { type Arithmetic, calculate } from './expression.js';

export interface Bounds {
  low: number;
  high: number;
}

/** Bounds the exact result of an operation, leaving aside division by zero. Single values give a single value. */
export function arithmeticBounds(operator: Arithmetic, left: Bounds, right: Bounds): Bounds {
  if (operator === 'abs') return { low: Math.max(0, left.low, -left.high), high: Math.max(-left.low, left.high) };
  if (operator === 'modulo' && (left.low < left.high || right.low < right.high)) {
    return { low: Math.min(0, right.low + 1), high: Math.max(0, right.high - 1) };
  }

  // The rest are monotone in each operand, division on either side of zero, so the extremes lie at the corners.
  const corners = [right.low, right.high];
  if (operator === 'divide') corners.push(...[-1, 1].filter((unit) => contains(right, unit)));
  let low = Infinity;
  let high = -Infinity;
  for (const corner of corners) {
    const one = calculate(operator, left.low, corner);
    const other = calculate(operator, left.high, corner);
    if (Number.isNaN(one)) continue;
    low = Math.min(low, one, other);
    high = Math.max(high, one, other);
  }
  return low <= high ? { low, high } : { low: 0, high: 0 };
}

/** No bounds contain NaN. */
export function contains(outer: Bounds, inner: Bounds | number): boolean {
  const { low, high } = typeof inner === 'number' ? { low: inner, high: inner } : inner;
  return outer.low <= low && high <= outer.high;
}

export function hull(parts: readonly Bounds[]): Bounds {
  return {
    low: parts.reduce((low, part) => Math.min(low, part.low), Infinity),
    high: parts.reduce((high, part) => Math.max(high, part.high), -Infinity),
  };
}
