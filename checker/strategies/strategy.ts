// The one type of a strategy. A table from a solver, a list of rules and a uniform plan all have it.
import type { Coalition } from '../model/system.js';

/** What a strategy remembers of a play, the present state included. */
export type MemoryState = number;

export interface Strategy {
  first(state: number): MemoryState;
  /** Gives nothing where the strategy has no move. */
  move(memory: MemoryState, state: number, turn: Turn): Decision | undefined;
  /** The memory once play has gone on to `state`. */
  update(memory: MemoryState, state: number): MemoryState;
}

/** What a move is asked for. A strategy for a single goal of a single coalition need not look at it. */
export interface Turn {
  /** The part of the objective that the step serves. A formula may ask different things of one state. */
  stage: number;
  coalition: Coalition;
  /**
   * Present if the strategy is that of the other agents, who see what the coalition has chosen and then reply. It has a
   * move for each member or, in a state given by `forces`, the states of the set that the coalition forces.
   */
  against?: readonly number[];
}

export interface Decision {
  /** One for each agent that the strategy plays, in the order of the agents. There is none in a state given by `forces`. */
  moves: readonly number[];
  /** Present if the strategy also picks among the outcomes: the set that it forces, or the one state that it replies with. */
  next?: readonly number[];
}

export function memoryless(move: (state: number, turn: Turn) => Decision | undefined): Strategy {
  return { first: () => 0, move: (_, state, turn) => move(state, turn), update: () => 0 };
}
