import type Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { InternalFault } from '../../base/problem.js';
import { ExactSolver } from '../exact/exact-values.js';
import { MAXIMISER, MINIMISER, type Player } from '../game.js';
import { findExtremes } from '../graph/extremes.js';
import { graphOf } from '../graph/graph.js';
import type { Policy } from '../policy.js';
import type { Bounds, SolveOptions } from '../solution.js';
import type { Task } from '../task.js';
import { flawInBounds } from '../verifier/verifier.js';
import { Closing } from './closing.js';

const WORK_BETWEEN_REPORTS = 2e7;
const BYTES_PER_STATE = 130;

/** Verified bounds and policies, and a way to the exact values. */
export interface Solved extends Bounds {
  readonly horizon: number;
  policy(player: Player, stepsLeft: number, budget: Budget): Policy;
  /** Works out the values of these states as fractions, where that is possible. */
  exactValues(states: readonly number[], budget: Budget): (state: number) => Fraction | undefined;
}

/** Solves a task: first on the graph, and then with numbers. */
export function solveTask(
  task: Task,
  precision: number,
  budget: Budget,
  onProgress: SolveOptions['onProgress'],
): Solved {
  budget.admitBytes(BYTES_PER_STATE * task.game.size);
  const graph = graphOf(task.game);
  const extremes = findExtremes(task, graph, precision, budget);
  const { claims } = extremes.certificate;
  const bounds = { lower: claims[MAXIMISER].bound, upper: claims[MINIMISER].bound };
  let nextReport = budget.work;
  new Closing(task, graph, extremes, precision, budget, (share) => {
    if (budget.work < nextReport) return;
    nextReport = budget.work + WORK_BETWEEN_REPORTS;
    onProgress?.(bounds, share);
  }).run();
  const flaw = flawInBounds(task, extremes.certificate, budget);
  if (flaw) throw new InternalFault(flaw);
  const exact = new ExactSolver(task, extremes);
  return {
    ...bounds,
    horizon: 0,
    policy: (player) => claims[player].policy,
    exactValues(states, later) {
      exact.solve(states, later);
      return exact.valueOf;
    },
  };
}
