import { boundedNumber } from '../../base/numbers.js';
import { error, Refusal } from '../../base/problem.js';
import { LeastCost } from '../../engines/measures/least.js';
import { MeasuredSteps } from '../../engines/measures/measured-steps.js';
import type { GameValue } from '../../engines/measures/odds.js';
import type { MeasuredGoal } from '../../logic/measured-goal.js';
import type { Comparison } from '../../model/expression-builder.js';
import { type Cost, type FormulaId, measureIn, underWith } from '../../model/formula.js';
import type { Coalition } from '../../model/system.js';
import type { ExploredQuery } from '../models/explored-query.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Mix, MixedChoice } from '../questions.js';
import { namedMoves } from '../states/moves.js';
import { GameStrategy } from './game-strategy.js';
import { LeastStrategy } from './least-strategy.js';
import type { NumberedMix, Situation } from './optimal-strategy.js';

const IS_HIGH_BAD: Partial<Record<Comparison, boolean>> = { '<': true, '<=': true, '>=': false, '>': false };

const known = new WeakMap<SolvedProperty, SolvedMeasure>();

/** The measure that a property is, or compares with a bound, and the strategy that attains it. */
export class SolvedMeasure {
  readonly explored: ExploredQuery;
  readonly goal: MeasuredGoal;
  readonly cost: Cost | undefined;
  readonly steps: MeasuredSteps;
  /** The agents whose moves are drawn at random. To `least`, chance is an agent like any other. */
  readonly chance: Coalition;
  readonly strategy: LeastStrategy | GameStrategy;
  /** The initial states, the worst first. For a comparison, that is one in which it has its verdict. */
  readonly starts: Situation[];

  private constructor(
    solved: SolvedProperty,
    readonly formula: FormulaId,
  ) {
    const { explored } = solved;
    const { query, space } = explored;
    const measurement = solved.measurementOf(formula) as LeastCost | GameValue;
    const goal = solved.closure.goalOf(formula) as MeasuredGoal;
    const cost = 'cost' in goal ? query.costs?.[goal.cost] : undefined;
    [this.explored, this.goal, this.cost] = [explored, goal, cost];
    this.steps = new MeasuredSteps(space, query, goal.profile);
    this.chance = space.system.agents.flatMap(({ isChance }, agent) =>
      isChance && goal.measure !== 'least' ? agent : [],
    );
    // The strategy is the coalition's. Where there is none, as under `A` and `E`, it is everybody else's.
    const hasCoalition = goal.coalition.length > 0;
    const isForGoal = hasCoalition === (goal.modality === 'enforce');
    const agents = hasCoalition ? goal.coalition : [...space.system.agents.keys()];
    this.strategy =
      measurement instanceof LeastCost
        ? new LeastStrategy(explored, this.steps, measurement, cost as Cost, agents, isForGoal)
        : new GameStrategy(explored, goal, measurement, isForGoal);
    const asked = query.formulas[underWith(query.formulas, solved.formula)];
    const isHighBad =
      (asked.kind === 'threshold' ? IS_HIGH_BAD[asked.comparison] : undefined) ?? goal.measure !== 'probability';
    const badness = (state: number): number =>
      Math.min(Number.MAX_VALUE, measurement.boundsIn(state).lower) * (isHighBad ? 1 : -1);
    const initial = Array.from(space.initial.view()).sort(
      (a, b) => Number(solved.starts.has(b)) - Number(solved.starts.has(a)) || badness(b) - badness(a),
    );
    this.starts = initial.map((state) => this.strategy.startIn(state));
  }

  static of(solved: SolvedProperty): SolvedMeasure {
    const formula = measureIn(solved.explored.query.formulas, solved.formula);
    if (formula === undefined) throw new Refusal(error('usage', 'This is neither a value nor a test of one number.'));
    const measure = known.get(solved) ?? new SolvedMeasure(solved, formula);
    known.set(solved, measure);
    return measure;
  }

  /** Equal situations have equal keys. */
  keyOf({ position, step }: Situation): number {
    return step * 2 ** 31 + position;
  }

  /** Whether the strategy still has something to achieve: play is not over, and its agents are not sure to do worst. */
  isOpen(situation: Situation): boolean {
    const { strategy, goal } = this;
    if (strategy.outcomeOf(situation) !== undefined) return false;
    const { lower = 0, upper = Infinity } = strategy.boundsAt(situation) ?? {};
    if (goal.measure === 'probability') return strategy.isForGoal ? upper > 0 : lower < 1;
    return strategy.isForGoal ? lower < Infinity : upper > 0;
  }

  hasChoice({ state }: Situation): boolean {
    const admissible = this.steps.movesIn(state);
    return this.strategy.agents.some((agent) => admissible[agent].length > 1);
  }

  /** Lists where play may go next, whatever the other agents and chance do. */
  after(situation: Situation, mix: NumberedMix): Situation[] {
    const { steps, strategy } = this;
    const next = new Set<number>();
    steps.forEachStep(situation.state, this.explored.budget, (grandMove, slot) => {
      if (mix.some(({ moves }) => strategy.agents.every((agent, member) => grandMove[agent] === moves[member])))
        next.add(steps.successorIn(situation.state, slot));
    });
    return [...next].map((state) => strategy.next(situation, state));
  }

  /** Lists the open situations that play can reach from an initial state, breadth first, each with how it is played. */
  *reachable(mixAt: (situation: Situation) => NumberedMix): Generator<[Situation, NumberedMix]> {
    const queue = [...this.starts];
    const seen = new Set(queue.map((start) => this.keyOf(start)));
    for (const situation of queue) {
      if (!this.isOpen(situation)) continue;
      const mix = mixAt(situation);
      yield [situation, mix];
      for (const next of this.after(situation, mix)) if (seen.size < seen.add(this.keyOf(next)).size) queue.push(next);
      this.explored.budget.tick(2000);
    }
  }

  describe(situation: Situation): Omit<MixedChoice, 'mix'> {
    const { strategy } = this;
    const [memory, stepsLeft] = [strategy.memoryAt(situation), strategy.stepsLeftAt(situation)];
    const bounds = strategy.boundsAt(situation);
    return {
      state: this.explored.describe(situation.state),
      ...(memory && { memory }),
      ...(stepsLeft !== undefined && { stepsLeft }),
      ...(bounds && { number: boundedNumber(bounds) }),
    };
  }

  named(mix: NumberedMix): Mix {
    const { system } = this.explored.space;
    return mix.map(({ moves, odds }) => ({ moves: namedMoves(system, this.strategy.agents, moves), odds }));
  }
}
