import { has } from '../../base/collections/bit-set.js';
import type { Interval } from '../../base/result.js';
import { type Price, priceOf } from '../../engines/measures/cost-games.js';
import type { LeastCost } from '../../engines/measures/least.js';
import type { MeasuredSteps } from '../../engines/measures/measured-steps.js';
import type { Cost } from '../../model/formula.js';
import type { Coalition } from '../../model/system.js';
import type { ExploredQuery } from '../models/explored-query.js';
import type { NumberedMix, OptimalStrategy, Situation } from './optimal-strategy.js';

export interface PricedStep {
  grandMove: number[];
  next: number;
  cost: number;
  /** The cost of the step and of all that follows. */
  total: number;
}

/** The strategy behind `least`. It is read off the values: a move will do if no reply makes things worse than they are. */
export class LeastStrategy implements OptimalStrategy {
  private readonly price: Price;

  constructor(
    private readonly explored: ExploredQuery,
    private readonly steps: MeasuredSteps,
    private readonly least: LeastCost,
    cost: Cost,
    readonly agents: Coalition,
    readonly isForGoal: boolean,
  ) {
    this.price = priceOf(cost, steps);
  }

  startIn(state: number): Situation {
    return { state, position: state, stage: 0, step: 0 };
  }

  next(_: Situation, state: number): Situation {
    return this.startIn(state);
  }

  outcomeOf({ state }: Situation): boolean | undefined {
    return has(this.least.target, state) || undefined;
  }

  optionsAt({ state }: Situation): NumberedMix[] {
    return this.soundMovesIn(state).map(([{ grandMove }]) => [
      { moves: this.agents.map((agent) => grandMove[agent]), odds: 1 },
    ]);
  }

  boundsAt({ state }: Situation): Interval {
    return this.least.boundsIn(state);
  }

  stepsLeftAt(): undefined {
    return undefined;
  }

  memoryAt(): undefined {
    return undefined;
  }

  /** The step in which the agents play `moves`, and the others reply as well as they can. */
  bestReplyIn(state: number, moves: readonly number[]): PricedStep {
    const { least, agents, isForGoal } = this;
    const replies = this.stepsByMoveIn(state).find(([{ grandMove }]) =>
      agents.every((agent, member) => grandMove[agent] === moves[member]),
    ) as PricedStep[];
    // Among replies that cost the same, those who want to arrive take the one that makes progress.
    const isBetter = (one: PricedStep, other: PricedStep): boolean =>
      isForGoal
        ? one.total > other.total
        : one.total < other.total || (one.total === other.total && least.rankOf(one.next) < least.rankOf(other.next));
    return replies.reduce((best, reply) => (isBetter(reply, best) ? reply : best));
  }

  private soundMovesIn(state: number): PricedStep[][] {
    const { least, isForGoal } = this;
    const [value, rank] = [least.valueIn(state), least.rankOf(state)];
    const isSound = ({ total, next }: PricedStep): boolean =>
      isForGoal ? value === Infinity || (total <= value && least.rankOf(next) < rank) : total >= value;
    return this.stepsByMoveIn(state).filter((replies) => replies.every(isSound));
  }

  /** For each joint move of the agents, the steps that the others can make of it. */
  private stepsByMoveIn(state: number): PricedStep[][] {
    const { steps, least, agents, price } = this;
    const byMove = new Map<string, PricedStep[]>();
    steps.forEachStep(state, this.explored.budget, (moves, slot) => {
      const [next, cost, key] = [
        steps.successorIn(state, slot),
        price(state, moves),
        agents.map((agent) => moves[agent]).join(),
      ];
      const step = { grandMove: Array.from(moves), next, cost, total: cost + least.valueIn(next) };
      if (!byMove.get(key)?.push(step)) byMove.set(key, [step]);
    });
    return [...byMove.values()];
  }
}
