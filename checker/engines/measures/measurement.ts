import type Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import type { Interval } from '../../base/result.js';

/** The number that a measure has in each state of a fully explored model. It has been verified. */
export interface Measurement {
  boundsIn(state: number): Interval;
  /** Whether the bounds are as close as was asked for. */
  isClosedIn(state: number): boolean;
  /** Gives nothing if the number is infinite, or if its fraction is not found with a few seconds of work. */
  exactIn(state: number, budget: Budget): Fraction | undefined;
  /** Gives for each of the `states` `LESS`, `EQUAL` or `GREATER`, or `UNKNOWN` where nothing settles it. */
  compare(bound: Fraction, states: Int32Array, budget: Budget): (state: number) => number;
}
