import { MAXIMISER, MINIMISER, type Player } from '../game.js';
import type { Ticker } from '../graph/graph.js';
import type { Task } from '../task.js';
import type { Claims } from '../verifier/certificate.js';
import type { Arithmetic } from './arithmetic.js';
import { type Option, OptionReader } from './options.js';
import { Turns } from './strategy-iteration.js';

/** These lists follow the order of the states. */
export interface TurnBasedSolution<Value> {
  readonly values: Value[];
  /** The best move of the player who has a choice. */
  readonly moves: number[];
  /** Against the seeker's moves, play may always leave the states or fall in rank. */
  readonly ranks: Int32Array;
}

/** Solves states of which none is concurrent, starting from the moves of the claims. */
export function solveTurnBased<Value>(
  { game, seeker }: Task,
  claims: Claims,
  states: Int32Array,
  numbers: Arithmetic<Value>,
  valueOutside: (state: number) => Value | undefined,
  ticker: Ticker,
): TurnBasedSolution<Value> | undefined {
  const reader = new OptionReader(game, numbers, states, valueOutside);
  const ownerOf = (place: number): Player => (game.moves[MAXIMISER][states[place]] > 1 ? MAXIMISER : MINIMISER);
  const options: Option<Value>[][] = [];
  const movesOfOptions: number[][] = [];
  for (const [place, state] of states.entries()) {
    options.push([]);
    movesOfOptions.push([]);
    for (let cell = game.firstCell[state]; cell < game.firstCell[state + 1]; cell++) {
      const option = reader.read([[cell, numbers.one]]);
      if (!option && ownerOf(place) === MAXIMISER) return undefined;
      if (!option) continue;
      options[place].push(option);
      movesOfOptions[place].push(cell - game.firstCell[state]);
      ticker.tick((2 + option.odds.size) * (300 + numbers.workFor(option.reward)));
    }
  }
  const choice = movesOfOptions.map((moves, place) =>
    Math.max(0, moves.indexOf(claims[ownerOf(place)].policy.choice[states[place]])),
  );
  const turns = new Turns(options, ownerOf, seeker, choice, numbers, ticker);
  const values = turns.solve();
  const ranks = values && turns.leadOut();
  return ranks && { values, ranks, moves: choice.map((option, place) => movesOfOptions[place][option]) };
}
