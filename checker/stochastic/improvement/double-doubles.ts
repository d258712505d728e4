// Numbers with about 31 digits, each the sum of two doubles (Dekker, "A floating-point technique for extending the
// available precision", 1971). They serve where play takes so many steps that the rounding of doubles adds up.
import { approximate, ratioOf, ratioOfSum } from '../../matrix/ratio.js';
import type { SharedNumbers } from '../game.js';
import type { Rounded } from './arithmetic.js';

export interface DoubleDouble {
  readonly high: number;
  readonly low: number;
}

const EPSILON = Number.EPSILON ** 2;
/** A product with this splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

function normalised(large: number, small: number): DoubleDouble {
  const high = large + small;
  return { high, low: small - (high - large) };
}

function add(left: DoubleDouble, right: DoubleDouble): DoubleDouble {
  const sum = left.high + right.high;
  const part = sum - left.high;
  return normalised(sum, left.high - (sum - part) + (right.high - part) + (left.low + right.low));
}

function upperHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

function multiply(left: DoubleDouble, right: DoubleDouble): DoubleDouble {
  const product = left.high * right.high;
  const leftUpper = upperHalf(left.high);
  const leftLower = left.high - leftUpper;
  const rightUpper = upperHalf(right.high);
  const rightLower = right.high - rightUpper;
  const lost =
    leftUpper * rightUpper - product + leftUpper * rightLower + leftLower * rightUpper + leftLower * rightLower;
  return normalised(product, lost + (left.high * right.low + left.low * right.high));
}

function divide(left: DoubleDouble, right: DoubleDouble): DoubleDouble {
  const quotient = left.high / right.high;
  const rest = add(left, multiply(right, { high: -quotient, low: 0 }));
  return normalised(quotient, rest.high / right.high);
}

const converted = new WeakMap<SharedNumbers, DoubleDouble[]>();

function shared(numbers: SharedNumbers, id: number): DoubleDouble {
  if (!converted.has(numbers)) converted.set(numbers, []);
  const all = converted.get(numbers)!;
  if (all[id]) return all[id];
  const [exact, high] = [numbers.exact[id], numbers.doubles[id]];
  const { n, d } = ratioOf(high);
  const rest = exact.n * d - n * exact.d;
  const low = approximate({ n: rest < 0n ? -rest : rest, d: d * exact.d });
  return (all[id] = { high, low: rest < 0n ? -low : low });
}

export const DOUBLE_DOUBLES: Rounded<DoubleDouble> = {
  zero: { high: 0, low: 0 },
  one: { high: 1, low: 0 },
  epsilon: EPSILON,
  shared,
  add,
  multiply,
  divide,
  finer: ({ high, low }) => ratioOfSum(high, low),
  of: (high) => ({ high, low: 0 }),
  nearest: ({ high }) => high,
  isPositive: ({ high }) => high > 0,
  exceeds: (left, right) => left.high - right.high + (left.low - right.low) > 4 * EPSILON * Math.abs(right.high),
  workFor: () => 50,
};
