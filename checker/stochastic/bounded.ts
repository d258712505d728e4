// Backward induction for an objective with a bound on steps. It needs the bounds of one step at a time, and no copies of
// the game.
import type Fraction from 'fraction.js';
import type { Budget } from '../base/budget.js';
import { has } from '../base/collections/bit-set.js';
import { InternalFault } from '../base/problem.js';
import { threshold } from '../base/thresholds.js';
import { exactStep, type ExactValues, fractionOf } from './exact/exact-step.js';
import { MAXIMISER, MINIMISER, type Player, type StochasticGame } from './game.js';
import { type Graph, graphOf, successorsOf } from './graph/graph.js';
import { Step } from './iteration/step.js';
import type { Until } from './objective.js';
import { firstMoves, type Policy } from './policy.js';
import type { SolveOptions } from './solution.js';
import type { Solved } from './unbounded/unbounded.js';
import { StepCheck } from './verifier/steps.js';

/** The bounds of earlier steps are kept, evenly spaced, up to this many numbers for each player. */
const KEPT_NUMBERS = threshold('fewLayers', { usual: 2 ** 21, forced: 0 });
const GOES_ON = -1;

/** The first steps of a play. */
export interface Phase {
  readonly horizon: number;
  /** With more steps left than this, other payoffs hold than with fewer. */
  readonly window: number;
  /** The highest value that there can be. */
  readonly top: number;
  /** What a play pays that is in the state with so many steps left, unless it `GOES_ON`. */
  payoff(state: number, left: number): number;
}

/** All the steps of an `until` with a last one, or else those before its target counts. */
export function phaseOfUntil({ target, avoid, from = 0, to = Infinity, isNegated = false }: Until): Phase {
  const horizon = to < Infinity ? to : from;
  const window = horizon - from;
  const payoff = (state: number, left: number): number => {
    if (left <= window && has(target, state)) return Number(!isNegated);
    return (avoid && has(avoid, state)) || (left === 0 && to < Infinity) ? Number(isNegated) : GOES_ON;
  };
  return { horizon, window, top: 1, payoff };
}

/** Steps in which a play gathers the costs of the game, if that has any. */
export function phaseOfCosts(horizon: number, isLast: boolean): Phase {
  return { horizon, window: horizon, top: Infinity, payoff: (_, left) => (left === 0 && isLast ? 0 : GOES_ON) };
}

/** Solves a phase. Play then goes on in `rest`, or ends if there is none. */
export class BoundedSolver implements Solved {
  readonly horizon: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly step: Step;
  private readonly graph: Graph;
  /** By the number of steps left: the bounds of both players. */
  private readonly kept = new Map<number, Float64Array[]>();
  /** Steps change nothing from the first of these numbers of steps left up to the second. */
  private readonly plateaus: [from: number, to: number][] = [];

  constructor(
    private readonly game: StochasticGame,
    private readonly phase: Phase,
    private readonly rest: Solved | undefined,
    budget: Budget,
    onProgress: SolveOptions['onProgress'],
  ) {
    const { window } = phase;
    this.horizon = phase.horizon + (rest?.horizon ?? 0);
    budget.admitBytes(60 * game.size + 16 * KEPT_NUMBERS.value);
    this.step = new Step(game, phase.top);
    this.graph = graphOf(game);
    const last = (): Float64Array => new Float64Array(game.size).map((_, state) => phase.payoff(state, 0));
    let layer = rest ? [rest.lower, rest.upper] : [last(), last()];
    this.kept.set(0, layer);
    const policies = [firstMoves(game, MAXIMISER), firstMoves(game, MINIMISER)];
    let before: Float64Array[] = [];
    for (let left = 1, spacing = 1; left <= phase.horizon; left++) {
      const later = layer;
      // The step at which the target starts to count is like no other.
      if (left === window + 1) before = [];
      layer = ([MAXIMISER, MINIMISER] as const).map((player) =>
        this.stepBack(player, left, later[player], policies[player], budget, before[player]),
      );
      before = later;
      if (layer.every((bound, player) => areEqual(bound, later[player]))) {
        const end = left <= window ? window : phase.horizon;
        this.plateaus.push([left, end]);
        this.kept.set((left = end), layer);
      } else if (left % spacing === 0) this.kept.set(left, layer);
      if (this.kept.size > 4 && this.kept.size * game.size > KEPT_NUMBERS.value) {
        spacing *= 2;
        for (const each of this.kept.keys()) if (each % spacing !== 0 && !this.plateauAt(each)) this.kept.delete(each);
      }
      onProgress?.({ lower: layer[MAXIMISER], upper: layer[MINIMISER] }, left / phase.horizon);
    }
    [this.lower, this.upper] = layer;
  }

  policy(player: Player, stepsLeft: number, budget: Budget): Policy {
    const later = this.rest?.horizon ?? 0;
    if (stepsLeft <= later && this.rest) return this.rest.policy(player, stepsLeft, budget);
    const policy = firstMoves(this.game, player);
    const wanted = Math.min(stepsLeft - later, this.phase.horizon);
    if (wanted === 0) return policy;
    const plateau = this.plateauAt(wanted);
    const start =
      plateau?.[1] ?? [...this.kept.keys()].reduce((most, each) => (each < wanted ? Math.max(most, each) : most), 0);
    let bound = this.kept.get(start)![player];
    for (let left = plateau ? wanted : start + 1; left <= wanted; left++)
      bound = this.stepBack(player, left, bound, policy, budget);
    return policy;
  }

  exactValues(states: readonly number[], budget: Budget): ExactValues {
    const { game, rest } = this;
    const successors = (state: number): Int32Array => successorsOf(this.graph, state);
    /** For each step so far: the states that play can be in, and goes on from. */
    const reached = [states.filter((state) => this.phase.payoff(state, this.phase.horizon) === GOES_ON)];
    for (let left = this.phase.horizon - 1; left >= 0 && reached.at(-1)!.length > 0; left--) {
      const next = new Set<number>();
      for (const state of reached.at(-1)!) {
        for (const target of successors(state)) if (this.phase.payoff(target, left) === GOES_ON) next.add(target);
        budget.tick(500);
      }
      reached.push([...next]);
    }
    const last = reached.pop()!;
    const valuesAt =
      (left: number, known: ExactValues): ExactValues =>
      (state) =>
        this.phase.payoff(state, left) === GOES_ON ? known(state) : fractionOf(this.phase.payoff(state, left));
    let valueOf = valuesAt(
      this.phase.horizon - reached.length,
      rest ? rest.exactValues(last, budget) : () => undefined,
    );
    while (reached.length > 0) {
      const values = new Map<number, Fraction>();
      for (const state of reached.pop()!) {
        if (successors(state).every((next) => valueOf(next)))
          values.set(state, exactStep(game, state, valueOf, budget).value);
      }
      valueOf = valuesAt(this.phase.horizon - reached.length, (state) => values.get(state));
    }
    return valueOf;
  }

  private plateauAt(left: number): [from: number, to: number] | undefined {
    return this.plateaus.find(([from, to]) => from <= left && left <= to);
  }

  /**
   * The player's bounds with so many steps left, given those with one fewer. They are verified. If `later` and the policy
   * came from `evenLater`, a state whose successors have not changed since keeps its bound and its moves.
   */
  private stepBack(
    player: Player,
    left: number,
    later: Float64Array,
    policy: Policy,
    budget: Budget,
    evenLater?: Float64Array,
  ): Float64Array {
    const { game, step } = this;
    const { firstEdge, targets } = this.graph;
    const bound = new Float64Array(game.size);
    const hasChanged = new Uint8Array(game.size);
    for (let state = 0; state < game.size; state++)
      if (!evenLater || evenLater[state] !== later[state]) hasChanged[state] = 1;
    const fine = new Map();
    const check = new StepCheck(
      { game, top: this.phase.top },
      player,
      { bound, policy, fine, rank: new Map() },
      { bound: later, fine },
    );
    for (let state = 0; state < game.size; state++) {
      let edge = firstEdge[state];
      const end = firstEdge[state + 1];
      while (edge < end && !hasChanged[targets[edge]]) edge++;
      budget.tick(20 + 2 * step.work);
      step.work = 0;
      bound[state] = edge === end ? later[state] : this.phase.payoff(state, left);
      if (bound[state] !== GOES_ON) continue;
      bound[state] = step.secure(state, player, later);
      step.commit(state, player, policy);
      if (!check.holdsAt(state)) throw new InternalFault(`A policy fails in state ${state}, with ${left} steps left.`);
    }
    budget.tick(1000);
    return bound;
  }
}

function areEqual(left: Float64Array, right: Float64Array): boolean {
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return false;
  return true;
}
