// Two-player zero-sum stochastic games (Shapley, "Stochastic games", 1953). Markov chains, Markov decision processes
// and turn-based games are the cases in which a player has only one move.
import type Fraction from 'fraction.js';

/** The maximiser picks a row and wants the value high. The minimiser picks a column at the same moment. */
export type Player = 0 | 1;
export const MAXIMISER = 0;
export const MINIMISER = 1;

/** Numbers that many cells share. Each double is next to its fraction, and is 0 only if the fraction is. */
export interface SharedNumbers {
  readonly exact: readonly Fraction[];
  readonly doubles: Float64Array;
}

/** What each cell costs the minimiser. No cost is negative, and the one with the id 0 is 0. */
export interface Costs extends SharedNumbers {
  readonly ofCell: Int32Array;
}

/**
 * A game on the states `0..size - 1`. Each state has a matrix of at least one cell, and each cell draws the next state
 * from its targets, which may repeat. `GameBuilder` makes one.
 */
export interface StochasticGame {
  readonly size: number;
  /** By player and state: the number of moves. */
  readonly moves: readonly [rows: Int32Array, columns: Int32Array];
  /** The cells of state `s` are `firstCell[s]..firstCell[s + 1]`, the end excluded. */
  readonly firstCell: Int32Array;
  /** The cells of a state lie row after row, or column after column if this is set. */
  readonly isTransposed: boolean;
  /** The targets of cell `c` are `targets[firstTarget[c]..firstTarget[c + 1]]`, the end excluded. */
  readonly firstTarget: Int32Array;
  readonly targets: Int32Array;
  /** By cell: where the odds of its targets start in `odds`. They are positive, and add up to 1. */
  readonly distribution: Int32Array;
  readonly odds: SharedNumbers;
  /** Without these every cell is free. `{ ...game, costs }` is the same game under other costs. */
  readonly costs?: Costs;
}

export function opponentOf(player: Player): Player {
  return player === MAXIMISER ? MINIMISER : MAXIMISER;
}

/** The same game with the roles exchanged. It shares all arrays, and the moves keep their numbers. */
export function swapPlayers(game: StochasticGame): StochasticGame {
  return { ...game, moves: [game.moves[MINIMISER], game.moves[MAXIMISER]], isTransposed: !game.isTransposed };
}

/** How far apart the cells of two neighbouring moves of a player lie, if the other's move stays the same. */
export function strideOf(game: StochasticGame, player: Player, state: number): number {
  return (player === MAXIMISER) === game.isTransposed ? 1 : game.moves[1 - player][state];
}

export function cellAt(game: StochasticGame, state: number, row: number, column: number): number {
  return game.firstCell[state] + row * strideOf(game, MAXIMISER, state) + column * strideOf(game, MINIMISER, state);
}

/** Whether both players have a choice in the state. */
export function isConcurrent(game: StochasticGame, state: number): boolean {
  return game.moves[MAXIMISER][state] > 1 && game.moves[MINIMISER][state] > 1;
}

export function hasChoices(game: StochasticGame, player: Player): boolean {
  return game.moves[player].some((count) => count > 1);
}
