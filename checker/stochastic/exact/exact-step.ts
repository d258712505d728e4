import Fraction from 'fraction.js';
import { solveExactly } from '../../matrix/exact-matrix.js';
import { type Ratio, ratioOf } from '../../matrix/ratio.js';
import { cellAt, MAXIMISER, MINIMISER, type StochasticGame } from '../game.js';
import type { Ticker } from '../graph/graph.js';
import { FRACTIONS } from '../improvement/arithmetic.js';

/** The value of a state, or nothing if it is infinite. */
export type ExactValues = (state: number) => Fraction | undefined;

export interface ExactStep {
  readonly value: Fraction;
  /** By player: a weight for each move. */
  readonly weights: readonly [rows: Fraction[], columns: Fraction[]];
}

export function fractionOf(value: number): Fraction | undefined {
  return value < Infinity ? reduced(ratioOf(value)) : undefined;
}

function reduced({ n, d }: Ratio): Fraction {
  return new Fraction(n, d);
}

/** The weights that play one of `count` moves for sure. */
export function pureWeights(count: number, move: number): Fraction[] {
  return Array.from({ length: count }, (_, each) => (each === move ? FRACTIONS.one : FRACTIONS.zero));
}

export function valueOfCell(
  game: StochasticGame,
  cell: number,
  valueOf: ExactValues,
  ticker: Ticker,
): Fraction | undefined {
  const { firstTarget, targets, distribution, odds, costs } = game;
  let sum = costs ? costs.exact[costs.ofCell[cell]] : FRACTIONS.zero;
  for (let edge = firstTarget[cell], at = distribution[cell]; edge < firstTarget[cell + 1]; edge++, at++) {
    const value = valueOf(targets[edge]);
    if (!value) return undefined;
    sum = FRACTIONS.add(sum, odds.exact[at].mul(value));
    ticker.tick(FRACTIONS.workFor(sum));
  }
  return sum;
}

/** Solves the matrix game of a state whose value is finite, given the values after the step. */
export function exactStep(game: StochasticGame, state: number, valueOf: ExactValues, ticker: Ticker): ExactStep {
  const [rows, width] = [game.moves[MAXIMISER][state], game.moves[MINIMISER][state]];
  const all = Array.from({ length: width }, (_, column) =>
    Array.from({ length: rows }, (_, row) => valueOfCell(game, cellAt(game, state, row, column), valueOf, ticker)),
  );
  const finite = [...all.keys()].filter((column) => all[column].every((entry) => entry));
  const entries = Array.from({ length: rows }, (_, row) => finite.map((column) => all[column][row]!)).flat();
  const { value, rowWeights, columnWeights } = solveExactly(entries, rows, finite.length);
  const columns = pureWeights(width, -1);
  for (const [place, column] of finite.entries()) columns[column] = new Fraction(columnWeights[place]);
  return { value: reduced(value), weights: [rowWeights.map((weight) => new Fraction(weight)), columns] };
}
