import type Fraction from 'fraction.js';
import type { Budget } from '../base/budget.js';
import type { BitSet } from '../base/collections/bit-set.js';
import type { Player, StochasticGame } from './game.js';
import type { Objective } from './objective.js';
import type { Policy } from './policy.js';

export const DEFAULT_PRECISION = 1e-6;
/** Doubles allow no closer bounds than this. */
export const FINEST_PRECISION = 1e-12;

/**
 * By state: `lower <= value <= upper`. They are equal where the value is 0, a probability of 1, or infinity. So where
 * they differ, the value is none of these.
 */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface SolveOptions {
  /** How far apart the bounds may be, relative to the value. */
  readonly precision?: number;
  /** The states whose bounds must close. The default is all. The others get bounds too, with less effort. */
  readonly needed?: BitSet;
  /**
   * This is called now and then with the share of the work that is done. The bounds are not verified yet, and their
   * arrays go on changing.
   */
  readonly onProgress?: (bounds: Bounds, share: number) => void;
}

/** How a value lies to a threshold. */
export const LESS = -1;
export const EQUAL = 0;
export const GREATER = 1;
export const UNKNOWN = 2;

/** What has been worked out and verified. It keeps no budget, so each later question brings its own. */
export interface Solution extends Bounds {
  /** Whether the bounds of all needed states are within the precision. */
  readonly isClosed: boolean;
  /** The number of first steps in which the best move depends on the step. It is 0 without a bound on steps. */
  readonly horizon: number;
  /**
   * The maximiser's policy secures `lower`, and the minimiser's `upper`. A play starts with `horizon` steps left, and
   * counts down to 0. In a concurrent game, a 0 or 1 that can only be approached is secured up to the precision, and
   * no policy need secure an infinite value, or punish a move that risks one.
   */
  policy(player: Player, stepsLeft: number, budget: Budget): Policy;
  /**
   * By state: `LESS`, `EQUAL`, `GREATER` or `UNKNOWN`. Where the bounds do not tell, fractions do, but only for
   * `states`, if these are given. Those stay `UNKNOWN` only in a concurrent game with cycles.
   */
  compare(threshold: Fraction, budget: Budget, states?: BitSet): Int8Array;
  /** The value as a fraction. There is none if it is infinite, or is not found with a few seconds of work. */
  exact(state: number, budget: Budget): Fraction | undefined;
}

export type StochasticSolver = (
  game: StochasticGame,
  objective: Objective,
  budget: Budget,
  options?: SolveOptions,
) => Solution;

/** Whether the bounds of a state are within the precision of each other. */
export function isClosedAt({ lower, upper }: Bounds, state: number, precision: number): boolean {
  return lower[state] === upper[state] || upper[state] - lower[state] <= precision * lower[state];
}
