import { error, Refusal } from '../../base/problem.js';
import type { Setting } from '../../controllers/verify.js';
import type { MemoryState, Strategy } from '../../strategies/strategy.js';
import type { Clause } from '../rules/tests.js';

/** What a controller is built from. */
export interface Blueprint extends Setting {
  /** Where it gives an agent no move, as once the goal is met, any will do. A uniform one has no memory. */
  strategy: Strategy;
  /** Says what holds of a play that has that memory. */
  describe?(memory: MemoryState): string;
  /** Rules over the query's vocabulary that give the strategy's moves. The controller keeps to them where it can. */
  draftFor(memory: MemoryState, agent: number): readonly Clause[] | undefined;
}

/** A controller is verified in each state and memory that play can reach, and this many take minutes. */
export const MAX_POSITIONS = 1_000_000;

export function tooManyPositions(): Refusal {
  return new Refusal(error('limit', `Play can reach more than ${MAX_POSITIONS} states, too many for a controller.`));
}
