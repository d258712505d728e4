import { has } from '../../base/collections/bit-set.js';
import type { Interval } from '../../base/result.js';
import type { GameValue } from '../../engines/measures/odds.js';
import { Product } from '../../engines/measures/positions.js';
import type { MeasuredGoal } from '../../logic/measured-goal.js';
import type { Coalition } from '../../model/system.js';
import { MAXIMISER, MINIMISER, type Player } from '../../stochastic/game.js';
import { oddsOfMoves, type Policy } from '../../stochastic/policy.js';
import type { ExploredQuery } from '../models/explored-query.js';
import { memoryOwing } from '../property/memory.js';
import type { Memory } from '../questions.js';
import type { NumberedMix, OptimalStrategy, Situation } from './optimal-strategy.js';

/** Under a bound on steps there is a policy for each step, and each is as large as the game. */
const POLICIES_KEPT = 32;

/** The strategy behind `probability` or `expected`. It is the solver's policy, from which the bounds were verified. */
export class GameStrategy implements OptimalStrategy {
  readonly agents: Coalition;
  private readonly player: Player;
  private readonly policies = new Map<number, Policy>();

  constructor(
    private readonly explored: ExploredQuery,
    private readonly goal: MeasuredGoal,
    private readonly value: GameValue,
    readonly isForGoal: boolean,
  ) {
    this.player = isForGoal === (goal.measure === 'probability') ? MAXIMISER : MINIMISER;
    this.agents = value.model.matrices.players[this.player];
  }

  startIn(state: number): Situation {
    return this.situationAt(this.value.model.positions.startIn(state), 0);
  }

  next({ position, step }: Situation, state: number): Situation {
    const { model, solution } = this.value;
    return this.situationAt(model.positions.next(position, state), Math.min(step + 1, solution.horizon));
  }

  outcomeOf({ position, step }: Situation): boolean | undefined {
    const { objective } = this.value;
    switch (objective.kind) {
      case 'costUntil':
      case 'totalCost':
        return has(objective.target, position) || undefined;
      case 'costBetween':
        return step >= objective.to || undefined;
      case 'parity':
        return undefined;
      case 'until': {
        const { target, avoid, from = 0, to = Infinity, isNegated = false } = objective;
        if (step >= from && has(target, position)) return !isNegated;
        return step >= to || (avoid && has(avoid, position)) ? isNegated : undefined;
      }
    }
  }

  optionsAt(situation: Situation): NumberedMix[] {
    const { game, matrices } = this.value.model;
    const { moves } = matrices.in(situation.state, this.explored.budget);
    const odds = oddsOfMoves(game, this.player, this.policyAt(situation), situation.position);
    return [odds.flatMap((each, move) => (each > 0 ? [{ moves: moves[this.player][move], odds: each }] : []))];
  }

  boundsAt({ position, step }: Situation): Interval | undefined {
    const { lower, upper } = this.value.solution;
    return step === 0 ? { lower: lower[position], upper: upper[position] } : undefined;
  }

  stepsLeftAt({ step }: Situation): number | undefined {
    const { horizon } = this.value.solution;
    return horizon > 0 ? horizon - step : undefined;
  }

  memoryAt({ position }: Situation): Memory | undefined {
    const [{ positions }, { path }] = [this.value.model, this.goal];
    if (!(positions instanceof Product) || path.kind !== 'any') return undefined;
    const id = positions.memoryOf(position);
    return memoryOwing(this.explored.query.formulas, path, positions.table.obligations(id), id);
  }

  private situationAt(position: number, step: number): Situation {
    const { positions } = this.value.model;
    const stage = positions instanceof Product ? positions.optionOf(position) : 0;
    return { state: positions.stateOf(position), position, stage, step };
  }

  private policyAt(situation: Situation): Policy {
    const { policies } = this;
    const left = this.stepsLeftAt(situation) ?? 0;
    const policy = policies.get(left) ?? this.value.solution.policy(this.player, left, this.explored.budget);
    if (!policies.has(left) && policies.size === POLICIES_KEPT) policies.clear();
    policies.set(left, policy);
    return policy;
  }
}
