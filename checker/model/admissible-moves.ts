// Grand moves and joint moves are numbered in lexicographic order: the last agent's move varies fastest.
import type { Budget } from '../base/budget.js';
import { error, EngineLimitation } from '../base/problem.js';

/** For each agent, the indexes of the moves it may play in some state. */
export type AdmissibleMoves = number[][];

/** This stands in for the move of an agent that has none in a state that needs none. */
export const NO_MOVE = -1;

const MAX_GRAND_MOVES = 2 ** 29;

export function countGrandMoves(admissible: AdmissibleMoves): number {
  return admissible.reduce((count, moves) => count * moves.length, 1);
}

/** Refuses moves whose outcomes would not fit in a table. */
export function admitGrandMoves(
  admissible: AdmissibleMoves,
  budget: Budget,
  advice = 'The symbolic engine can decide properties without that.',
  most = MAX_GRAND_MOVES,
): void {
  const count = countGrandMoves(admissible);
  if (count > most) {
    const message = `A state has more than ${most} grand moves, the most that can be enumerated.`;
    throw new EngineLimitation(error('limit', message), advice);
  }
  budget.admitBytes(count * 3 * Int32Array.BYTES_PER_ELEMENT);
}

export function grandMoveAt(admissible: AdmissibleMoves, index: number): number[] {
  const moves = admissible.map(() => NO_MOVE);
  for (let agent = admissible.length - 1, rest = index; agent >= 0; agent--) {
    moves[agent] = admissible[agent][rest % admissible[agent].length];
    rest = Math.floor(rest / admissible[agent].length);
  }
  return moves;
}

/** The inverse of `grandMoveAt`. */
export function numberOfGrandMove(admissible: AdmissibleMoves, grandMove: readonly number[]): number {
  return admissible.reduce((number, moves, agent) => number * moves.length + moves.indexOf(grandMove[agent]), 0);
}

/**
 * Visits the grand moves from the one with the number `first`. `moves` is the same array on each call, and no agent
 * before `firstChanged` has changed its move since the last.
 */
export function forEachGrandMove(
  admissible: AdmissibleMoves,
  visit: (moves: Int32Array, firstChanged: number) => void,
  first = 0,
): void {
  if (first >= countGrandMoves(admissible)) return;
  const moves = Int32Array.from(grandMoveAt(admissible, first));
  const choosers = [...admissible.keys()].filter((agent) => admissible[agent].length > 1);
  const positions = Int32Array.from(choosers, (agent) => (first === 0 ? 0 : admissible[agent].indexOf(moves[agent])));
  for (let turn = 0, firstChanged = 0; turn >= 0;) {
    visit(moves, firstChanged);
    for (turn = choosers.length - 1; turn >= 0; turn--) {
      firstChanged = choosers[turn];
      const options = admissible[firstChanged];
      if (++positions[turn] === options.length) positions[turn] = 0;
      moves[firstChanged] = options[positions[turn]];
      if (positions[turn] !== 0) break;
    }
  }
}
