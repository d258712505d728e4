// Grand moves and joint moves are numbered in lexicographic order: the last agent's move varies fastest.
import type { Budget } from '../budget.js';
import { error, Unfit } from '../problem.js';

/** For each agent, the indexes of the moves it may play in some state. */
export type Menu = number[][];

/** Stands in for the move of an agent that has none in a state that needs none. */
export const NO_MOVE = -1;

const WORK_PER_GRAND_MOVE = 50;
const MAX_GRAND_MOVES = 2 ** 29;

export function countGrandMoves(menu: Menu): number {
  return menu.reduce((count, moves) => count * moves.length, 1);
}

/** Refuses a menu whose outcomes would not fit in a table. */
export function admitMenu(
  menu: Menu,
  budget: Budget,
  advice = 'The symbolic engine can decide properties without that.',
): void {
  const count = countGrandMoves(menu);
  if (count > MAX_GRAND_MOVES) {
    const message = `A state has more than ${MAX_GRAND_MOVES} grand moves, the most that can be enumerated.`;
    throw new Unfit(error('limit', message), advice);
  }
  budget.expect(count * WORK_PER_GRAND_MOVE);
  budget.admitBytes(count * 3 * Int32Array.BYTES_PER_ELEMENT);
}

export function grandMoveAt(menu: Menu, index: number): number[] {
  const moves = menu.map(() => NO_MOVE);
  for (let agent = menu.length - 1, rest = index; agent >= 0; agent--) {
    moves[agent] = menu[agent][rest % menu[agent].length];
    rest = Math.floor(rest / menu[agent].length);
  }
  return moves;
}

/** `moves` is the same array on each call. No agent before `firstChanged` has changed its move since the last. */
export function forEachGrandMove(menu: Menu, visit: (moves: Int32Array, firstChanged: number) => void): void {
  if (countGrandMoves(menu) === 0) return;
  const moves = Int32Array.from(menu, ([first]) => first);
  const choosers = [...menu.keys()].filter((agent) => menu[agent].length > 1);
  const positions = new Int32Array(choosers.length);
  for (let turn = 0, firstChanged = 0; turn >= 0;) {
    visit(moves, firstChanged);
    for (turn = choosers.length - 1; turn >= 0; turn--) {
      firstChanged = choosers[turn];
      const options = menu[firstChanged];
      if (++positions[turn] === options.length) positions[turn] = 0;
      moves[firstChanged] = options[positions[turn]];
      if (positions[turn] !== 0) break;
    }
  }
}
