// The strategy with which one side secures a number. Its rules, its table and its plays all come from here.
import type { Interval } from '../../base/result.js';
import type { Coalition } from '../../model/system.js';
import type { Memory } from '../questions.js';

/** Where play stands. */
export interface Situation {
  state: number;
  /** Two situations with the same position and the same step are the same. */
  position: number;
  /** With the state, this gives the position. It is 0 unless the goal has an automaton. */
  stage: number;
  /** The number of steps so far, as long as it matters. */
  step: number;
}

/** Joint moves of the strategy's agents, each with its probability. */
export type NumberedMix = { moves: readonly number[]; odds: number }[];

export interface OptimalStrategy {
  readonly agents: Coalition;
  /** If not, the agents work against the goal. */
  readonly isForGoal: boolean;
  startIn(state: number): Situation;
  next(from: Situation, state: number): Situation;
  /** Gives whether the goal is met once that is settled, and nothing while play goes on. */
  outcomeOf(situation: Situation): boolean | undefined;
  /** Lists ways to play, any of which will do. The first is the one that is shown. */
  optionsAt(situation: Situation): NumberedMix[];
  /** Gives nothing in the middle of a count of steps. */
  boundsAt(situation: Situation): Interval | undefined;
  stepsLeftAt(situation: Situation): number | undefined;
  memoryAt(situation: Situation): Memory | undefined;
}

/** Mixes whose odds agree on nine digits count as one, and so can share a rule. */
export function keyOfMix(mix: NumberedMix): string {
  return mix.map(({ moves, odds }) => `${moves} ${odds.toPrecision(9)}`).join(';');
}
