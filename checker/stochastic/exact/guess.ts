// The values of a concurrent game with cycles need not be fractions. Where they are simple ones, they can be read off tight
// bounds, and two strategies that each secure them prove the guess.
import Fraction from 'fraction.js';
import { type Ratio, ratioOf } from '../../matrix/ratio.js';
import { cellAt, MAXIMISER, opponentOf, type Player } from '../game.js';
import type { Ticker } from '../graph/graph.js';
import { FRACTIONS } from '../improvement/arithmetic.js';
import { oddsOfMoves } from '../policy.js';
import type { Task } from '../task.js';
import type { Claims } from '../verifier/certificate.js';
import { type ExactStep, exactStep, type ExactValues, pureWeights, valueOfCell } from './exact-step.js';

/** The odds of a policy are taken to be this close to those of an optimal one. */
const NOISE = 1e-6;

/** The fraction with the least denominator from `low` to `high`, by their continued fractions. */
function simplestBetween(low: Ratio, high: Ratio): Fraction {
  let [before, last] = [
    { n: 0n, d: 1n },
    { n: 1n, d: 0n },
  ];
  for (;;) {
    const whole = low.n / low.d;
    const ceiling = whole * low.d === low.n ? whole : whole + 1n;
    if (ceiling * high.d <= high.n) return new Fraction(ceiling * last.n + before.n, ceiling * last.d + before.d);
    [before, last] = [last, { n: whole * last.n + before.n, d: whole * last.d + before.d }];
    [low, high] = [
      { n: high.d, d: high.n - whole * high.d },
      { n: low.d, d: low.n - whole * low.d },
    ];
  }
}

/** The states of one component with their values and moves, in the order of their ranks, or nothing if the guess fails. */
export function guessExactly(
  task: Task,
  claims: Claims,
  states: Int32Array,
  valueOutside: ExactValues,
  ticker: Ticker,
): Map<number, ExactStep> | undefined {
  const { game, seeker } = task;
  const [{ bound: lower }, { bound: upper }] = claims;
  if (states.some((state) => upper[state] === Infinity)) return undefined;
  const guesses = new Map(
    Array.from(states, (state) => [state, simplestBetween(ratioOf(lower[state]), ratioOf(upper[state]))]),
  );
  const valueOf: ExactValues = (state) => guesses.get(state) ?? valueOutside(state);
  const open = new Map<number, ExactStep>();
  for (const [state, guess] of guesses) {
    const step = exactStep(game, state, valueOf, ticker);
    if (!step.value.equals(guess)) return undefined;
    open.set(state, step);
  }

  /** Whether these moves of the seeker, against each reply, gain something, or lose nothing and may lead to a lower rank. */
  const advances = (state: number, weights: Fraction[]): boolean => {
    const total = weights.reduce(FRACTIONS.add);
    for (let reply = 0; reply < game.moves[opponentOf(seeker)][state]; reply++) {
      let [sum, leadsDown] = [FRACTIONS.zero, false];
      for (const [move, weight] of weights.entries()) {
        if (weight.n === 0n) continue;
        const cell = seeker === MAXIMISER ? cellAt(game, state, move, reply) : cellAt(game, state, reply, move);
        const value = valueOfCell(game, cell, valueOf, ticker);
        if (!value) return false;
        sum = sum.add(weight.mul(value));
        leadsDown ||= game.targets
          .subarray(game.firstTarget[cell], game.firstTarget[cell + 1])
          .some((next) => !open.has(next));
      }
      const gain = sum.compare(total.mul(guesses.get(state)!)) * (seeker === MAXIMISER ? 1 : -1);
      if (gain < 0 || (gain === 0 && !leadsDown)) return false;
    }
    return total.n > 0n;
  };

  const solved = new Map<number, ExactStep>();
  for (let left = Infinity; open.size > 0;) {
    if (open.size === left) return undefined;
    left = open.size;
    for (const [state, { value, weights }] of open) {
      // Among the moves that are optimal for one step, some may only mark time.
      const pure = weights[seeker].map((_, move) => pureWeights(weights[seeker].length, move));
      const own = [weights[seeker], roundedOdds(task, claims, seeker, state), ...pure].find((each) =>
        advances(state, each),
      );
      if (!own) continue;
      solved.set(state, { value, weights: seeker === MAXIMISER ? [own, weights[1]] : [weights[0], own] });
      open.delete(state);
    }
  }
  return solved;
}

function roundedOdds({ game }: Task, claims: Claims, player: Player, state: number): Fraction[] {
  return oddsOfMoves(game, player, claims[player].policy, state).map((odds) =>
    simplestBetween(ratioOf(Math.max(odds - NOISE, 0)), ratioOf(odds + NOISE)),
  );
}
