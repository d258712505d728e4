// Checks the end components in which the one player who has choices wins a parity objective: that her moves win there, and
// that she has no others.
import type { Budget } from '../../base/budget.js';
import { type BitSet, has } from '../../base/collections/bit-set.js';
import { MAXIMISER, type Player, type StochasticGame } from '../game.js';

export interface WinningEnds {
  readonly states: BitSet;
  /** For each of those states: the move that wins with probability 1. */
  readonly choice: Int32Array;
  /** The highest priority that she then sees infinitely often. */
  readonly highest: Int32Array;
  /** Unless the state has that priority, her move may lead to a lower rank. */
  readonly rank: Int32Array;
}

export function isWonBy(player: Player, priority: number): boolean {
  return (priority % 2 === 0) === (player === MAXIMISER);
}

/** Gives the first flaw in words, or `undefined` if the moves win. */
export function flawInWinningEnds(
  { size, firstCell, firstTarget, targets }: StochasticGame,
  player: Player,
  priority: Int32Array,
  { states, choice, highest, rank }: WinningEnds,
  budget: Budget,
): string | undefined {
  for (let state = 0; state < size; state++) {
    if (!has(states, state)) continue;
    const cell = firstCell[state] + choice[state];
    let holds = choice[state] >= 0 && cell < firstCell[state + 1];
    holds &&= isWonBy(player, highest[state]) && priority[state] <= highest[state];
    let advances = priority[state] === highest[state];
    for (let edge = firstTarget[cell]; holds && edge < firstTarget[cell + 1]; edge++) {
      holds = has(states, targets[edge]) && highest[targets[edge]] === highest[state];
      advances ||= rank[targets[edge]] < rank[state];
    }
    if (!holds || !advances) return `The move of state ${state} does not win the parity objective.`;
    budget.tick(50);
  }
  return undefined;
}

/**
 * Checks that no end component outside `states` has this highest priority. Play must be able to fall in level from every
 * cell, except from one that keeps the level for sure and has a lower priority. An end component could have only such cells.
 */
export function flawInLevels(
  { size, firstCell, firstTarget, targets }: StochasticGame,
  priority: Int32Array,
  highest: number,
  states: BitSet,
  level: Int32Array,
  budget: Budget,
): string | undefined {
  const isOut = (state: number): boolean => priority[state] > highest || has(states, state);
  for (let state = 0; state < size; state++) {
    for (let cell = firstCell[state]; cell < firstCell[state + 1] && !isOut(state); cell++) {
      let falls = false;
      let keeps = priority[state] < highest;
      for (let edge = firstTarget[cell]; edge < firstTarget[cell + 1]; edge++) {
        falls ||= isOut(targets[edge]) || level[targets[edge]] < level[state];
        keeps &&= level[targets[edge]] === level[state];
      }
      if (!falls && !keeps) return `An end component with the priority ${highest} may contain state ${state}.`;
      budget.tick(50);
    }
  }
  return undefined;
}
