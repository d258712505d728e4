// Exact conversions between doubles and quotients of integers. Those of fraction.js are only approximate.

/** The number `n / d`, which is not negative and need not be in lowest terms. A `Fraction` without a sign is one. */
export interface Ratio {
  readonly n: bigint;
  readonly d: bigint;
}

const bytes = new DataView(new ArrayBuffer(8));

/** The exact value of a finite double that is not negative. Its denominator is a power of two. */
export function ratioOf(value: number): Ratio {
  if (Number.isInteger(value)) return { n: BigInt(value), d: 1n };
  bytes.setFloat64(0, value);
  const exponent = bytes.getUint16(0) >>> 4;
  const digits = BigInt.asUintN(52, bytes.getBigUint64(0));
  return { n: exponent === 0 ? digits : digits | (1n << 52n), d: 1n << BigInt(1075 - Math.max(exponent, 1)) };
}

/** The exact sum of two finite doubles. Only the second may be negative, and the sum may not. */
export function ratioOfSum(first: number, second: number): Ratio {
  const [left, right] = [ratioOf(first), ratioOf(Math.abs(second))];
  const d = left.d > right.d ? left.d : right.d;
  return { n: left.n * (d / left.d) + right.n * (d / right.d) * (second < 0 ? -1n : 1n), d };
}

/** The number of binary digits, or up to three more. */
export function roughBits(value: bigint): number {
  const rough = Number(value);
  return rough < Infinity ? Math.ceil(Math.log2(rough + 1)) : 4 * value.toString(16).length;
}

/** One of the two doubles next to the ratio. */
export function approximate({ n, d }: Ratio): number {
  if (n === 0n) return 0;
  if (n < 2n ** 53n && d < 2n ** 53n) return Number(n) / Number(d);
  const shift = 70 - roughBits(n) + roughBits(d);
  const quotient = Number(shift >= 0 ? (n << BigInt(shift)) / d : n / (d << BigInt(-shift)));
  // The scale is applied in halves, since the whole of it may lie beyond the range of doubles.
  return quotient * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift);
}

export function compareRatios(left: Ratio, right: Ratio): number {
  const difference = left.d === right.d ? left.n - right.n : left.n * right.d - right.n * left.d;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

function neighbour(value: number, step: bigint): number {
  bytes.setFloat64(0, value);
  bytes.setBigUint64(0, bytes.getBigUint64(0) + step);
  return bytes.getFloat64(0);
}

/** The greatest double that is not above the ratio. */
export function roundDown(ratio: Ratio): number {
  let value = Math.min(approximate(ratio), Number.MAX_VALUE);
  while (compareRatios(ratioOf(value), ratio) > 0) value = neighbour(value, -1n);
  return value;
}

/** The least double that is not below the ratio. */
export function roundUp(ratio: Ratio): number {
  let value = approximate(ratio);
  while (value < Infinity && compareRatios(ratioOf(value), ratio) < 0) value = neighbour(value, 1n);
  return value;
}
