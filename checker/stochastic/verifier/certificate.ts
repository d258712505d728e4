import type { Ratio } from '../../matrix/ratio.js';
import type { Policy } from '../policy.js';

/** What one player claims to secure: the maximiser a lower bound, and the minimiser an upper bound. */
export interface Claim {
  readonly bound: Float64Array;
  readonly policy: Policy;
  /** These bounds are at least as tight as their doubles, for states where doubles are too coarse to prove a step. */
  readonly fine: Map<number, Ratio>;
  /** In these states the player plays by these weights, and not by her policy. */
  readonly exactWeights?: Map<number, readonly Ratio[]>;
  /** Where a step gains the seeker nothing, it must be able to reach a state with a lower rank, or without one. */
  readonly rank: Map<number, number>;
}

/** By player. */
export type Claims = readonly [lower: Claim, upper: Claim];

/** The level of a state that is won. */
export const WON = 0x7fffffff;

/** Why a player wins or loses a question about the graph: the order in which a nested fixpoint decided the states. */
export interface Ranking {
  /** By state: `WON`, or a number that is higher for states that were lost later. */
  readonly level: Int32Array;
  /** Among the states of one level, this is higher for those that were decided later. */
  readonly rank: Int32Array;
}

export interface Certificate {
  readonly claims: Claims;
  /** Where the seeker reaches the target with positive probability or, if the task is about costs, with probability 1. */
  readonly hope: Ranking;
  /** Where she reaches the target at no cost, with a probability as close to 1 as she likes. */
  readonly limitSure: Ranking;
}
