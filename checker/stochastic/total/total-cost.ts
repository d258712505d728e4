// Total costs in turn-based games, by improving the maximiser's strategy (Hoffman and Karp, "On nonterminating stochastic
// games", 1966). The lower bounds are what her strategy secures against every reply, and the upper bounds what the
// minimiser's does. Both are verified, so they hold however good the two strategies are.
import type { Budget } from '../../base/budget.js';
import { type BitSet, has } from '../../base/collections/bit-set.js';
import { MAXIMISER, MINIMISER, type Player, type StochasticGame } from '../game.js';
import { DEFAULT_PRECISION, FINEST_PRECISION, type SolveOptions } from '../solution.js';
import type { Solved } from '../unbounded/unbounded.js';
import { solveAgainst } from './one-sided.js';

const MAX_ROUNDS = 1000;
/** Each round carries an improvement this many steps further, or more, before the game is solved again. */
const MAX_SWEEPS = 50;

export function solveTotalCost(game: StochasticGame, target: BitSet, budget: Budget, options: SolveOptions): Solved {
  const { size } = game;
  // Moves are told apart by these bounds, so they have to be much closer than the result's.
  const precision = Math.max(FINEST_PRECISION, (options.precision ?? DEFAULT_PRECISION) / 1000);
  const choices = [new Int32Array(size), new Int32Array(size)];
  const against = (player: Player): Solved =>
    solveAgainst(game, target, { player, moves: choices[1 - player] }, budget, { precision });

  let secured = against(MINIMISER);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (!improve(game, target, secured.upper.slice(), choices[MAXIMISER], 4 * precision, budget)) break;
    secured = against(MINIMISER);
  }
  // Against the true values, any best move of the minimiser's will do, as she loses nothing by going round in circles.
  for (let state = 0; state < size; state++)
    if (game.moves[MINIMISER][state] > 1) choices[MINIMISER][state] = bestMove(game, state, secured.upper).move;
  const conceded = against(MAXIMISER);

  return {
    lower: secured.lower,
    upper: conceded.upper.subarray(0, size),
    horizon: 0,
    policy: (player) => ({ choice: choices[player], weights: new Float64Array(0) }),
    exactValues(states, later) {
      const [low, high] = [secured, conceded].map((solved) => solved.exactValues(states, later));
      return (state) => {
        const [value, other] = [low(state), high(state)];
        return value && other?.equals(value) ? value : undefined;
      };
    },
  };
}

/** Raises the values by sweeps, and switches a move only where that gains more than the `margin`. Says whether any did. */
function improve(
  game: StochasticGame,
  target: BitSet,
  values: Float64Array,
  choice: Int32Array,
  margin: number,
  budget: Budget,
): boolean {
  let hasSwitched = false;
  for (let sweep = 0, hasRisen = true; sweep < MAX_SWEEPS && hasRisen; sweep++) {
    hasRisen = false;
    for (let state = game.size - 1; state >= 0; state--) {
      if (has(target, state)) continue;
      const { move, value } = bestMove(game, state, values);
      budget.tick(100);
      if (!(value > values[state] * (1 + margin))) continue;
      values[state] = value;
      hasRisen = true;
      if (game.moves[MAXIMISER][state] === 1 || move === choice[state]) continue;
      choice[state] = move;
      hasSwitched = true;
    }
  }
  return hasSwitched;
}

/** The best move of whoever has the choice, if `values` are what follows. */
function bestMove(game: StochasticGame, state: number, values: Float64Array): { move: number; value: number } {
  const { firstCell, firstTarget, targets, distribution, odds, costs } = game;
  const maximises = game.moves[MAXIMISER][state] > 1;
  const best = { move: 0, value: NaN };
  for (let cell = firstCell[state]; cell < firstCell[state + 1]; cell++) {
    let value = costs ? costs.doubles[costs.ofCell[cell]] : 0;
    for (let edge = firstTarget[cell], at = distribution[cell]; edge < firstTarget[cell + 1]; edge++, at++)
      value += odds.doubles[at] * values[targets[edge]];
    if (maximises ? value <= best.value : value >= best.value) continue;
    best.move = cell - firstCell[state];
    best.value = value;
  }
  return best;
}
