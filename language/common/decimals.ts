// Numbers that need not be whole are read exactly, so `0.1` is one tenth.
import Fraction from 'fraction.js';
import type { Ratio } from '../../checker/model/amount.js';

export const LARGEST_EXPONENT = 100;

/** Reads `3`, `-0.25` or `1e-9`. Gives nothing for other text, or for an exponent that is too large. */
export function readDecimal(text: string): Fraction | undefined {
  const [, whole, places = '', exponent = '0'] = /^([+-]?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (whole === undefined || Math.abs(Number(exponent)) > LARGEST_EXPONENT) return undefined;
  const shift = BigInt(exponent) - BigInt(places.length);
  const digits = BigInt(whole + places);
  return shift < 0n ? new Fraction(digits, 10n ** -shift) : new Fraction(digits * 10n ** shift);
}

export function asRatio({ s: sign, n, d }: Fraction): Ratio {
  return { numerator: sign * n, denominator: d };
}

export function asFraction({ numerator, denominator }: Ratio): Fraction {
  return new Fraction(numerator, denominator);
}
