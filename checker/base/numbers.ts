// How a number with bounds is shown. No digit is given on which the bounds do not agree.
import type { Interval } from './result.js';

/** A number with its bounds, in a form that survives JSON. */
export type BoundedNumber = Record<'value' | 'lower' | 'upper', number | 'infinity'>;

export function boundedNumber(bounds: Interval): BoundedNumber {
  const finite = (value: number): number | 'infinity' => (value === Infinity ? 'infinity' : value);
  return { value: finite(simplestWithin(bounds)), lower: finite(bounds.lower), upper: finite(bounds.upper) };
}

export function intervalOf({ lower, upper }: BoundedNumber): Interval {
  return { lower: lower === 'infinity' ? Infinity : lower, upper: upper === 'infinity' ? Infinity : upper };
}

/** A double has no more digits that mean anything. */
const MAX_DIGITS = 15;
/** Bounds that agree on fewer digits than this are both shown. */
const MIN_DIGITS = 3;
const USUAL_DIGITS = 6;
const MAX_PLACES_OF_PERCENT = 4;

/** `17`, `0.775676`, `infinity`, or `between 0.4 and 0.61` if the bounds are far apart. A finer `precision` gives more digits. */
export function numberText({ lower, upper }: Interval, precision?: number): string {
  if (lower === Infinity) return 'infinity';
  if (lower === upper && Number.isInteger(lower)) return `${lower}`;
  for (let digits = Math.min(MAX_DIGITS, digitsWanted(lower, precision)); digits >= MIN_DIGITS; digits--) {
    const rounded = roundTo(lower, digits);
    if (rounded !== roundTo(upper, digits)) continue;
    // Zeros before the point would pass for digits that are known.
    if (magnitudeOf(rounded) >= digits) return rounded.toExponential(digits - 1);
    // A plain 1 would read as certainty, so a number below it is not rounded up to it.
    return rounded === 1 && upper <= 1 ? 'about 1' : `${rounded}`;
  }
  return intervalText({ lower, upper });
}

/** Gives both bounds, rounded outwards, with the digits that tell them apart, up to `mostDigits`. */
export function intervalText({ lower, upper }: Interval, mostDigits = MAX_DIGITS): string {
  if (upper === Infinity) return `at least ${roundOutwards(lower, USUAL_DIGITS, -1)}`;
  const shared = upper > lower ? Math.max(0, Math.floor(magnitudeOf(upper / (upper - lower)))) : MAX_DIGITS;
  const digits = Math.min(mostDigits, shared + 2);
  return `between ${roundOutwards(lower, digits, -1)} and ${roundOutwards(upper, digits, 1)}`;
}

/** A sentence with the bounds, or nothing if the number is exact. */
export function assuranceText(bounds: Interval, precision?: number): string {
  const digits = Math.min(MAX_DIGITS, digitsWanted(bounds.lower, precision) + 2);
  return bounds.lower === bounds.upper ? '' : `It is sure to lie ${intervalText(bounds, digits)}.`;
}

function digitsWanted(value: number, precision: number | undefined): number {
  return Math.ceil(Math.max(USUAL_DIGITS, precision ? -Math.log10(precision) : 0, magnitudeOf(value)));
}

/** The number with the fewest digits that lies within the bounds. */
function simplestWithin({ lower, upper }: Interval): number {
  if (lower === upper || upper === Infinity) return lower;
  const middle = (lower + upper) / 2;
  for (let digits = 1; digits <= MAX_DIGITS; digits++) {
    const rounded = roundTo(middle, digits);
    // Where the bounds differ, the number is neither 0 nor a probability of 1.
    if (rounded > lower && rounded < upper) return rounded;
  }
  return middle;
}

function magnitudeOf(value: number): number {
  return Math.log10(Math.abs(value));
}

function roundTo(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function roundOutwards(value: number, digits: number, direction: -1 | 1): number {
  const rounded = roundTo(value, digits);
  if ((rounded - value) * direction >= 0) return rounded;
  return roundTo(rounded + direction * 10 ** (Math.floor(magnitudeOf(value)) + 1 - digits), digits);
}

/** `37%`. Odds that are small, or nearly certain, keep the digits that tell them from 0 and from 1. */
export function percentText(odds: number): string {
  const margin = 100 * Math.min(odds, 1 - odds);
  const places = margin <= 0 || margin >= 1 ? 0 : Math.ceil(-Math.log10(margin));
  if (places <= MAX_PLACES_OF_PERCENT) return `${(100 * odds).toFixed(places)}%`;
  return odds < 0.5 ? `${margin.toExponential(0)}%` : 'nearly 100%';
}

type ShownMix = readonly { moves: readonly { move: string }[]; odds: number }[];

/** `left 37%, right 63%`. The moves of several agents stand in brackets, and a move that is sure has no odds. */
export function mixText(mix: ShownMix): string {
  return mixParts(mix).join(', ');
}

export function mixParts(mix: ShownMix): string[] {
  return mix.map(({ moves, odds }) => {
    const names = moves.map(({ move }) => move).join(', ');
    return (moves.length > 1 ? `(${names})` : names) + (mix.length > 1 ? ` ${percentText(odds)}` : '');
  });
}
