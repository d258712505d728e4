import type Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { InternalFault } from '../../base/problem.js';
import { ExactSolver } from '../exact/exact-values.js';
import { MAXIMISER, MINIMISER, type Player } from '../game.js';
import { findExtremes } from '../graph/extremes.js';
import { graphOf } from '../graph/graph.js';
import type { Policy } from '../policy.js';
import { type Bounds, DEFAULT_PRECISION, type SolveOptions } from '../solution.js';
import type { Task } from '../task.js';
import { flawInBounds } from '../verifier/verifier.js';
import { Closing } from './closing.js';

const BYTES_PER_STATE = 130;

/** Verified bounds and policies, and a way to the exact values. */
export interface Solved extends Bounds {
  readonly horizon: number;
  policy(player: Player, stepsLeft: number, budget: Budget): Policy;
  /** Works out the values of these states as fractions, where that is possible. */
  exactValues(states: readonly number[], budget: Budget): (state: number) => Fraction | undefined;
}

/** Solves a task: first on the graph, and then with numbers. */
export function solveTask(task: Task, budget: Budget, options: SolveOptions): Solved {
  budget.admitBytes(BYTES_PER_STATE * task.game.size);
  const graph = graphOf(task.game);
  const extremes = findExtremes(task, graph, options.precision ?? DEFAULT_PRECISION, budget);
  const { claims } = extremes.certificate;
  new Closing(task, graph, extremes, budget, options).run();
  const flaw = flawInBounds(task, extremes.certificate, budget);
  if (flaw) throw new InternalFault(flaw);
  const exact = new ExactSolver(task, graph, extremes);
  return {
    lower: claims[MAXIMISER].bound,
    upper: claims[MINIMISER].bound,
    horizon: 0,
    policy: (player) => claims[player].policy,
    exactValues(states, later) {
      exact.solve(states, later);
      return exact.valueOf;
    },
  };
}
