// `probability` and `expected`: the model as a stochastic game, in which each `chance` draws its move.
import type Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { add, emptySet } from '../../base/collections/bit-set.js';
import type { Interval } from '../../base/result.js';
import type { Cost, Measure } from '../../model/formula.js';
import type { Coalition, System } from '../../model/system.js';
import { GameBuilder } from '../../stochastic/builder.js';
import type { StochasticGame } from '../../stochastic/game.js';
import type { Objective } from '../../stochastic/objective.js';
import { DEFAULT_PRECISION, isClosedAt, type Solution } from '../../stochastic/solution.js';
import { solveStochastic } from '../../stochastic/solver.js';
import { Matrices } from './matrices.js';
import type { MeasuredSteps } from './measured-steps.js';
import type { Measurement } from './measurement.js';
import type { Positions } from './positions.js';

export interface ModelGame {
  game: StochasticGame;
  positions: Positions;
  /** These say which joint moves the rows and columns of the game stand for. */
  matrices: Matrices;
}

/** The side that works for the goal wants a probability high, and a cost low. */
function playersOf({ agents }: System, { measure, modality, coalition }: Measure): [Coalition, Coalition] {
  const others = [...agents.keys()].filter((agent) => !coalition.includes(agent) && !agents[agent].isChance);
  return (modality === 'enforce') === (measure === 'probability') ? [coalition, others] : [others, coalition];
}

export function gameOf(
  steps: MeasuredSteps,
  measure: Measure,
  cost: Cost | undefined,
  positions: Positions,
  budget: Budget,
): ModelGame {
  const builder = new GameBuilder();
  const matrices = new Matrices(steps, playersOf(steps.whole.system, measure), cost, builder);
  for (let position = 0; position < positions.count; position++) {
    const state = positions.stateOf(position);
    const { moves, cells } = matrices.in(state, budget);
    builder.addState(moves[0].length, moves[1].length);
    for (const { distribution, cost, slots } of cells) {
      builder.addCell(distribution, cost);
      for (const slot of slots) builder.addTarget(positions.next(position, steps.successorIn(state, slot)));
    }
    budget.tick(100 + 50 * cells.length);
  }
  return { game: builder.finish(), positions, matrices };
}

export class GameValue implements Measurement {
  readonly solution: Solution;

  constructor(
    readonly model: ModelGame,
    readonly objective: Objective,
    private readonly steps: MeasuredSteps,
    budget: Budget,
    private readonly precision = DEFAULT_PRECISION,
  ) {
    const first = model.positions.startIn(steps.whole.initial.data[0]);
    const { progress } = budget;
    try {
      this.solution = solveStochastic(model.game, objective, budget, {
        precision,
        onProgress: ({ lower, upper }, share) =>
          (progress.closing = { lower: lower[first], upper: upper[first], share }),
      });
    } finally {
      delete progress.closing;
    }
  }

  boundsIn(state: number): Interval {
    const position = this.model.positions.startIn(state);
    return { lower: this.solution.lower[position], upper: this.solution.upper[position] };
  }

  isClosedIn(state: number): boolean {
    return isClosedAt(this.solution, this.model.positions.startIn(state), this.precision);
  }

  exactIn(state: number, budget: Budget): Fraction | undefined {
    return this.solution.exact(this.model.positions.startIn(state), budget);
  }

  compare(bound: Fraction, states: Int32Array, budget: Budget): (state: number) => number {
    const { positions } = this.model;
    const starts = emptySet(positions.count);
    for (const state of states) add(starts, positions.startIn(state));
    const orders = this.solution.compare(bound, budget, starts);
    return (state) => orders[positions.startIn(state)];
  }
}
