// Checks the bounds of a task without solving anything, and shares no code with the solvers. Each player's bound must be
// inductive under her policy (`steps.ts`). What no sum can show comes from the graph (`rankings.ts`): that a value is
// infinite, that it is won in the limit, or that it differs from 0 and 1 by less than a double can tell.
import type { Budget } from '../../base/budget.js';
import { has } from '../../base/collections/bit-set.js';
import { compareRatios, ratioOf } from '../../matrix/ratio.js';
import { MAXIMISER, MINIMISER, type Player } from '../game.js';
import type { Task } from '../task.js';
import { type Certificate, WON } from './certificate.js';
import { type Question, RankingCheck } from './rankings.js';
import { StepCheck } from './steps.js';

const NAMES = ['lower', 'upper'];

/** Gives the first flaw in words, or `undefined` if the bounds hold, and are equal wherever `Bounds` says so. */
export function flawInBounds(task: Task, certificate: Certificate, budget: Budget): string | undefined {
  return (
    flawInExtremes(task, certificate, budget) ??
    flawInClaim(task, certificate, MAXIMISER, budget) ??
    flawInClaim(task, certificate, MINIMISER, budget)
  );
}

/** The value where the seeker wins in the limit. */
function seekersBest({ seeker }: Task): number {
  return seeker === MINIMISER ? 0 : 1;
}

function flawInExtremes(task: Task, certificate: Certificate, budget: Budget): string | undefined {
  const { game, top, target, avoid } = task;
  const [{ bound: lower }, { bound: upper }] = certificate.claims;
  const questions = new Set<Question>(top === 1 ? [] : ['hope']);
  const atTarget = seekersBest(task);
  for (let state = 0; state < game.size; state++) {
    const [low, high] = [lower[state], upper[state]];
    if (!(low >= 0 && low <= high && high <= top)) return `The bounds of state ${state} are out of order.`;
    if (has(target, state) || has(avoid, state)) {
      const payoff = has(target, state) ? atTarget : 1 - atTarget;
      if (low !== payoff || high !== payoff) return `Play ends in state ${state}, with another payoff.`;
    }
    if (top > 1 && (low === Infinity) === (certificate.hope.level[state] === WON)) {
      return `The graph does not agree on whether state ${state} has a finite cost.`;
    }
    if (low === high) continue;
    for (let extreme = 0; extreme <= (top === 1 ? 1 : 0); extreme++) {
      if (low !== extreme && high !== extreme) continue;
      const question = extreme === seekersBest(task) ? 'limitSure' : 'hope';
      const isWon = certificate[question].level[state] === WON;
      if (isWon !== (question === 'hope')) return `The value of state ${state} may be ${extreme}.`;
      questions.add(question);
    }
  }
  for (const question of questions) {
    const state = new RankingCheck(task, certificate, question, budget).firstWrongState();
    if (state >= 0) return `The ranking '${question}' is wrong at state ${state}.`;
  }
  return undefined;
}

function flawInClaim(task: Task, certificate: Certificate, player: Player, budget: Budget): string | undefined {
  const { game, target, avoid } = task;
  const { firstCell, firstTarget } = game;
  const { bound, fine } = certificate.claims[player];
  for (const [state, finer] of fine) {
    budget.tick(20_000);
    const order = bound[state] < Infinity ? compareRatios(finer, ratioOf(bound[state])) : NaN;
    const isEnd = has(target, state) || has(avoid, state);
    const isExtreme = player === task.seeker && bound[state] === seekersBest(task);
    if (!isEnd && !isExtreme && (player === MAXIMISER ? order >= 0 : order <= 0)) continue;
    return `The ${NAMES[player]} bound of state ${state} is rounded the wrong way.`;
  }
  const steps = new StepCheck(task, player, certificate.claims[player]);
  const limits = new RankingCheck(task, certificate, 'limitSure', budget);
  const best = player === task.seeker ? seekersBest(task) : NaN;
  for (let state = 0; state < game.size; state++) {
    budget.tick(5 * (4 + firstTarget[firstCell[state + 1]] - firstTarget[firstCell[state]]));
    if (has(target, state) || has(avoid, state) || bound[state] === Infinity) continue;
    if (bound[state] === best ? limits.policyWins(state) : steps.holdsAt(state)) continue;
    return `The policy does not secure the ${NAMES[player]} bound ${bound[state]} of state ${state}.`;
  }
  // A win in the limit leans on the other states that the ranking has as won.
  const level = Number.isNaN(best) ? [] : certificate.limitSure.level;
  for (let state = 0; state < level.length; state++) {
    if (level[state] === WON && bound[state] !== best) return `State ${state} is won in the limit, but not so bounded.`;
  }
  return undefined;
}
