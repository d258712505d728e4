// What a play pays to the maximiser. The value of a state is the greatest expected payoff that she can guarantee, or
// come as close to as she likes. It is also the least to which the minimiser can hold her (Martin, "The determinacy of
// Blackwell games", 1998).
import type { BitSet } from '../base/collections/bit-set.js';
import type { Costs } from './game.js';

/**
 * A play pays 1 if it is in `target` at some step from `from` to `to`, and was in `avoid` at no earlier step. The first
 * state is step 0, so `X` is `from: 1, to: 1`.
 */
export interface Until {
  readonly kind: 'until';
  readonly target: BitSet;
  readonly avoid?: BitSet;
  /** The default is 0. */
  readonly from?: number;
  /** The default is infinity. */
  readonly to?: number;
  /**
   * With this, the other plays pay 1, which gives safety, `W` and `R`. Taking the value of the swapped game from 1
   * would lose the digits of a small value.
   */
  readonly isNegated?: boolean;
}

/** A play pays 1 if the highest priority that it sees infinitely often is even. Only one player may have choices. */
export interface Parity {
  readonly kind: 'parity';
  readonly priority: Int32Array;
}

/**
 * A play pays the costs of its cells up to the first state in `target`, and infinity if it never gets there, even along
 * cells that are free. This is PRISM's `R [ F target ]`.
 */
export interface CostUntil {
  readonly kind: 'costUntil';
  readonly target: BitSet;
}

/**
 * A play pays the costs of all its cells, or of those up to the first state in `target`. A play that never gets there
 * keeps what it has gathered. This is PRISM's `R [ C ]` and `R [ Fc target ]`.
 */
export interface TotalCost {
  readonly kind: 'totalCost';
  readonly target?: BitSet;
}

/** A play pays the costs of its first `steps` cells. This is PRISM's `R [ C<=steps ]`. */
export interface CostWithin {
  readonly kind: 'costWithin';
  readonly steps: number;
}

/** A play pays the reward of the state that it is in after `steps` steps. This is PRISM's `R [ I=steps ]`. */
export interface RewardAt {
  readonly kind: 'rewardAt';
  readonly steps: number;
  /** Here `ofCell` has an id for each state. The costs of the game do not count. */
  readonly rewards: Costs;
}

export type Objective = Until | Parity | CostUntil | TotalCost | CostWithin | RewardAt;
