import type Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { InternalFault } from '../../base/problem.js';
import { isConcurrent, MAXIMISER, MINIMISER } from '../game.js';
import type { Extremes } from '../graph/extremes.js';
import { type Graph, successorsOf } from '../graph/graph.js';
import { FRACTIONS } from '../improvement/arithmetic.js';
import { solveTurnBased } from '../improvement/turn-based.js';
import type { Task } from '../task.js';
import type { Claims } from '../verifier/certificate.js';
import { StepCheck } from '../verifier/steps.js';
import { type ExactStep, exactStep, fractionOf, pureWeights } from './exact-step.js';
import { guessExactly } from './guess.js';

/** The values of a task as fractions, worked out on demand and verified. The bounds must be there already. */
export class ExactSolver {
  private readonly values = new Map<number, Fraction>();
  private readonly ranks = new Map<number, number>();
  private readonly claims: Claims;

  constructor(
    private readonly task: Task,
    private readonly graph: Graph,
    private readonly extremes: Extremes,
  ) {
    this.claims = extremes.certificate.claims;
  }

  /** The value, if the graph has decided it or `solve` has found it, and it is finite. */
  readonly valueOf = (state: number): Fraction | undefined =>
    this.values.get(state) ?? (this.isOpen(state) ? undefined : fractionOf(this.claims[MAXIMISER].bound[state]));

  /** Solves the components that these states lead to, as far as that is possible. */
  solve(wanted: Iterable<number>, budget: Budget): void {
    const { count, first, states } = this.extremes.components;
    const isReached = new Uint8Array(this.task.game.size);
    const stack = [...wanted];
    while (stack.length > 0) {
      const state = stack.pop()!;
      if (isReached[state] || !this.isOpen(state)) continue;
      isReached[state] = 1;
      for (const next of successorsOf(this.graph, state)) if (!isReached[next]) stack.push(next);
      budget.tick(200);
    }
    for (let component = 0; component < count; component++) {
      const members = states.subarray(first[component], first[component + 1]).filter((state) => isReached[state]);
      if (members.length === 0) continue;
      const steps = this.solveComponent(members, budget);
      if (steps) this.verifyAndKeep(steps, budget);
    }
  }

  private isOpen(state: number): boolean {
    return this.claims[MAXIMISER].bound[state] !== this.claims[MINIMISER].bound[state] && !this.values.has(state);
  }

  /** The states come in the order of their ranks. */
  private solveComponent(members: Int32Array, budget: Budget): Map<number, ExactStep> | undefined {
    const { task, claims, valueOf } = this;
    const { game } = task;
    const inside = new Set(members);
    if (members.some((state) => successorsOf(this.graph, state).some((next) => this.isOpen(next) && !inside.has(next))))
      return undefined;
    if (members.length === 1 && !successorsOf(this.graph, members[0]).includes(members[0])) {
      return new Map([[members[0], exactStep(game, members[0], valueOf, budget)]]);
    }
    if (members.some((state) => isConcurrent(game, state))) return guessExactly(task, claims, members, valueOf, budget);
    const { values, moves, ranks } = solveTurnBased(task, claims, members, FRACTIONS, valueOf, budget)!;
    const steps = new Map<number, ExactStep>();
    for (const place of [...members.keys()].sort((left, right) => ranks[left] - ranks[right])) {
      const [rows, columns] = game.moves.map((counts) =>
        pureWeights(counts[members[place]], counts[members[place]] > 1 ? moves[place] : 0),
      );
      steps.set(members[place], { value: values[place], weights: [rows, columns] });
    }
    return steps;
  }

  private verifyAndKeep(steps: Map<number, ExactStep>, budget: Budget): void {
    const { values: fine, ranks: rank } = this;
    // Nothing may stop this halfway, so the budget hears of it afterwards.
    let work = 0;
    for (const [state, { value }] of steps) {
      fine.set(state, value);
      rank.set(state, rank.size);
      work += FRACTIONS.workFor(value);
    }
    for (const player of [MAXIMISER, MINIMISER] as const) {
      const exactWeights = new Map(Array.from(steps, ([state, { weights }]) => [state, weights[player]]));
      const check = new StepCheck(this.task, player, { ...this.claims[player], fine, rank, exactWeights });
      for (const state of steps.keys()) {
        if (!check.holdsAt(state)) throw new InternalFault(`No strategy secures the exact value of state ${state}.`);
      }
    }
    budget.tick(work);
  }
}
