// The entry to the solvers of stochastic games.
import type Fraction from 'fraction.js';
import { withinAllowance } from '../base/allowance.js';
import type { Budget } from '../base/budget.js';
import { emptySet, has, listMembers, without } from '../base/collections/bit-set.js';
import { InternalFault } from '../base/problem.js';
import { roundDown, roundUp } from '../matrix/ratio.js';
import { BoundedSolver, phaseOfCosts, phaseOfUntil } from './bounded.js';
import { hasChoices, MAXIMISER, MINIMISER, type StochasticGame } from './game.js';
import { statesWhere } from './graph/graph.js';
import type { Objective, Parity, Until } from './objective.js';
import { findWinningEnds } from './parity.js';
import {
  type Bounds,
  DEFAULT_PRECISION,
  EQUAL,
  GREATER,
  isClosedAt,
  LESS,
  type SolveOptions,
  type StochasticSolver,
  UNKNOWN,
} from './solution.js';
import { taskOfCosts } from './task.js';
import { solveTotalCost } from './total/total-cost.js';
import { type Solved, solveTask } from './unbounded/unbounded.js';

/** A comparison tries bounds as tight as this before it turns to fractions. */
const PRECISION_FOR_TIES = 1e-11;
const WORK_FOR_A_FRACTION = 3e9;

export const solveStochastic: StochasticSolver = (game, objective, budget, options = {}) => {
  const { precision = DEFAULT_PRECISION, needed } = options;
  const solved = solve(game, objective, budget, options);
  let tightest = precision <= PRECISION_FOR_TIES ? solved : undefined;
  const tighten = (later: Budget): Solved =>
    (tightest ??= solve(game, objective, later, { precision: PRECISION_FOR_TIES }));
  const { lower, upper, horizon } = solved;
  return {
    lower,
    upper,
    horizon,
    isClosed: lower.every((_, state) => isClosedAt(solved, state, precision) || (needed && !has(needed, state))),
    policy: (player, stepsLeft, later) => solved.policy(player, stepsLeft, later),
    compare(threshold, later, states) {
      const order = new Int8Array(game.size).fill(UNKNOWN);
      const isCost = objective.kind !== 'until' && objective.kind !== 'parity';
      const leftOpen = (): number[] => [
        ...statesWhere(game.size, (state) => order[state] === UNKNOWN && (!states || has(states, state))),
      ];
      compareBounds(solved, threshold, isCost, order);
      if (leftOpen().length === 0) return order;
      compareBounds(tighten(later), threshold, isCost, order);
      const open = leftOpen();
      const valueOf = tighten(later).exactValues(open, later);
      for (const state of open) order[state] = valueOf(state)?.compare(threshold) ?? UNKNOWN;
      return order;
    },
    exact(state, later) {
      const find = (): Fraction | undefined =>
        (tightest ?? solved).exactValues([state], later)(state) ?? tighten(later).exactValues([state], later)(state);
      return lower[state] === Infinity ? undefined : withinAllowance(later, WORK_FOR_A_FRACTION, find)?.result;
    },
  };
};

function solve(game: StochasticGame, objective: Objective, budget: Budget, options: SolveOptions): Solved {
  switch (objective.kind) {
    case 'until':
      return solveUntil({ ...game, costs: undefined }, objective, budget, options);
    case 'parity':
      return solveParity(game, objective, budget, options);
    case 'costUntil':
      return solveTask(taskOfCosts(game, objective.target), budget, options);
    case 'totalCost':
      return solveTotalCost(game, objective.target, budget, options);
    case 'costBetween': {
      const { from, to } = objective;
      const paid = new BoundedSolver(game, phaseOfCosts(to - from, true), undefined, budget, options.onProgress);
      if (from === 0) return paid;
      return new BoundedSolver(
        { ...game, costs: undefined },
        phaseOfCosts(from, false),
        paid,
        budget,
        options.onProgress,
      );
    }
  }
}

function solveUntil(game: StochasticGame, until: Until, budget: Budget, options: SolveOptions): Solved {
  const { target, avoid = emptySet(game.size), from = 0, to = Infinity, isNegated } = until;
  if (from > to)
    return solveUntil(game, { kind: 'until', target: emptySet(game.size), to: 0, isNegated }, budget, options);
  if (to < Infinity) return new BoundedSolver(game, phaseOfUntil(until), undefined, budget, options.onProgress);
  const task = {
    game,
    seeker: isNegated ? MINIMISER : MAXIMISER,
    top: 1,
    target,
    avoid: without(avoid, target),
  } as const;
  if (from === 0) return solveTask(task, budget, options);
  return new BoundedSolver(
    game,
    phaseOfUntil(until),
    solveTask(task, budget, { precision: options.precision }),
    budget,
    options.onProgress,
  );
}

function solveParity(game: StochasticGame, { priority }: Parity, budget: Budget, options: SolveOptions): Solved {
  const player = hasChoices(game, MINIMISER) ? MINIMISER : MAXIMISER;
  if (player === MINIMISER && hasChoices(game, MAXIMISER))
    throw new InternalFault('Both players choose in a parity objective.');
  const ends = findWinningEnds(game, player, priority, budget);
  const until = { kind: 'until', target: ends.states, isNegated: player === MINIMISER } as const;
  const solved = solve(game, until, budget, options);
  const { choice } = solved.policy(player, 0, budget);
  for (const state of listMembers(ends.states)) choice[state] = ends.choice[state];
  return solved;
}

/** Fills in what the bounds tell. Where they differ, the value is not 0, nor a probability of 1. */
function compareBounds({ lower, upper }: Bounds, threshold: Fraction, isCost: boolean, order: Int8Array): void {
  const isNegative = threshold.lt(0);
  const [below, above] = isNegative ? [-1, -1] : [roundDown(threshold), roundUp(threshold)];
  for (let state = 0; state < order.length; state++) {
    const [low, high] = [lower[state], upper[state]];
    if (low > below) order[state] = GREATER;
    else if (high < above) order[state] = LESS;
    else if (low === high) order[state] = EQUAL;
    else if (above === 0) order[state] = GREATER;
    else if (below === 1 && !isCost) order[state] = LESS;
  }
}
