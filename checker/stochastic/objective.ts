// What a play pays to the maximiser. The value of a state is the greatest expected payoff that she can guarantee, or
// come as close to as she likes. It is also the least to which the minimiser can hold her (Martin, "The determinacy of
// Blackwell games", 1998).
import type { BitSet } from '../base/collections/bit-set.js';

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
 * A play pays the costs of its cells up to the first state in `target`, and keeps what it has gathered if it never gets
 * there. No state may be concurrent.
 */
export interface TotalCost {
  readonly kind: 'totalCost';
  readonly target: BitSet;
}

/** A play pays the costs of its cells from step `from` up to step `to`, which is excluded. */
export interface CostBetween {
  readonly kind: 'costBetween';
  readonly from: number;
  readonly to: number;
}

export type Objective = Until | Parity | CostUntil | TotalCost | CostBetween;
