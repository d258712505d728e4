import type { Budget } from '../base/budget.js';
import type { IntList } from '../base/collections/int-list.js';
import type { Effects } from './effects.js';

/**
 * The outcome function in two stages. The first takes a grand move to its *effect*, which is all that the updates
 * compute from moves alone. The second takes an effect and a state to the successor.
 */
export interface CompiledUpdates {
  effects: Effects;
  /** Roughly, the nanoseconds for one successor, apart from what `successors` ticks itself. */
  cost: number;
  /**
   * Packs into `out` a successor under each of `count` effects. Returns the index of one that failed, if any. Where that
   * is not the one and only successor, it adds notes, each of an effect, a subject, and a packed state's worth of
   * words. If the subject is a choice, the words say how a further option shifts the successor.
   */
  successors(
    words: Int32Array,
    at: number,
    effects: Int32Array,
    first: number,
    count: number,
    out: Int32Array,
    notes: IntList,
    budget: Budget,
  ): number;
}
