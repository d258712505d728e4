import { roundDown, roundUp } from '../../matrix/ratio.js';
import { MAXIMISER, MINIMISER } from '../game.js';
import type { Ticker } from '../graph/graph.js';
import { FRACTIONS } from '../improvement/arithmetic.js';
import { solveTurnBased } from '../improvement/turn-based.js';
import type { Task } from '../task.js';
import type { Claims } from '../verifier/certificate.js';
import { fractionOf } from './exact-step.js';

/**
 * Solves a turn-based component in fractions, once with the lower bounds of the states that it leads to, and once with the
 * upper ones. This is for play that takes so many steps that the rounding of each adds up.
 */
export function refineInFractions(task: Task, claims: Claims, states: Int32Array, ticker: Ticker): void {
  const players = [MAXIMISER, MINIMISER] as const;
  // Both are solved before either is written, since the work may be stopped, and no double can follow a fraction.
  const solutions = players.map((player) =>
    solveTurnBased(task, claims, states, FRACTIONS, (state) => fractionOf(claims[player].bound[state]), ticker),
  );
  for (const player of players) {
    const solution = solutions[player];
    if (!solution) continue;
    const { bound, policy, fine, rank } = claims[player];
    const earlier = rank.size;
    for (const [place, state] of states.entries()) {
      const value = solution.values[place];
      fine.set(state, value);
      rank.set(state, earlier + solution.ranks[place]);
      bound[state] = player === MAXIMISER ? roundDown(value) : roundUp(value);
      if (task.game.moves[player][state] > 1) policy.choice[state] = solution.moves[place];
    }
  }
}
