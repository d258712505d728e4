// Value iteration whose bounds hold. The seeker's bound is sound after every sweep. The staller's would get stuck in end
// components, so it is guessed from the seeker's, and then made worse until no step contradicts it. After Hartmanns and
// Kaminski, "Optimistic value iteration" (2020).
import type { Budget } from '../../base/budget.js';
import { compareRatios, type Ratio, ratioOf } from '../../matrix/ratio.js';
import { isConcurrent, MAXIMISER, MINIMISER, opponentOf, type Player } from '../game.js';
import { copyMoves, firstMoves, type Policy } from '../policy.js';
import type { Task } from '../task.js';
import type { Claims } from '../verifier/certificate.js';
import { Step, TINY } from './step.js';

/** Tightens the claims on one set of states after another. What it leaves behind is always inductive. */
export class Iteration {
  readonly step: Step;
  /** Whether each sweep reverses its list of states, so that values spread in both directions. */
  turnsRound = false;
  private readonly savedBound: Float64Array;
  private readonly savedPolicies: readonly Policy[];

  constructor(
    readonly task: Task,
    readonly claims: Claims,
    readonly budget: Budget,
  ) {
    this.step = new Step(task.game, task.top, task.seeker);
    this.savedBound = new Float64Array(task.game.size);
    this.savedPolicies = [firstMoves(task.game, MAXIMISER), firstMoves(task.game, MINIMISER)];
  }

  /** Takes one step in a state, and gives the relative gain. */
  tighten(state: number, player: Player): number {
    const { bound, policy, fine } = this.claims[player];
    const before = bound[state];
    const after = this.step.secure(state, player, bound);
    if (player === MAXIMISER ? after <= before : after >= before) return 0;
    bound[state] = after;
    if (fine.size > 0) fine.delete(state);
    this.step.commit(state, player, policy);
    return Math.abs(after - before) / after;
  }

  /** Takes a step in each state, and gives the greatest relative gain. */
  sweep(states: Int32Array, player: Player): number {
    let greatest = 0;
    for (let at = 0; at < states.length; at++) {
      const gain = this.tighten(states[at], player);
      if (gain > greatest) greatest = gain;
      if ((at & 1023) === 1023) this.tick();
    }
    this.tick();
    if (this.turnsRound) states.reverse();
    return greatest;
  }

  /**
   * Lets `propose` overwrite a player's bounds and moves in these states, and say whether they are inductive. If so, each
   * state keeps the better of the old and the new, which is inductive too.
   */
  attempt(states: Int32Array, player: Player, propose: () => boolean): boolean {
    const { bound, policy, fine } = this.claims[player];
    const { savedBound } = this;
    const savedFine = new Map<number, Ratio>();
    const saved = this.savedPolicies[player];
    const moves = this.task.game.moves[player];
    for (let at = 0; at < states.length; at++) {
      const state = states[at];
      savedBound[state] = bound[state];
      copyMoves(policy, saved, state, moves[state]);
      if (fine.size === 0 || !fine.has(state)) continue;
      savedFine.set(state, fine.get(state)!);
      fine.delete(state);
    }
    let isInductive = false;
    try {
      return (isInductive = propose());
    } finally {
      for (let at = 0; at < states.length; at++) {
        const state = states[at];
        const hasFine = fine.size + savedFine.size > 0;
        let rise = bound[state] - savedBound[state];
        if (rise === 0 && hasFine) {
          rise = compareRatios(fine.get(state) ?? ratioOf(bound[state]), savedFine.get(state) ?? ratioOf(bound[state]));
        }
        if (isInductive && (player === MAXIMISER ? rise > 0 : rise < 0)) continue;
        bound[state] = savedBound[state];
        copyMoves(saved, policy, state, moves[state]);
        if (hasFine && savedFine.has(state)) fine.set(state, savedFine.get(state)!);
        else if (hasFine) fine.delete(state);
      }
    }
  }

  /** Guesses that the staller's bound is a relative `gap` from the seeker's. Each correction adds the relative `slack`. */
  guessStaller(states: Int32Array, gap: number, slack: number, sweeps: number): boolean {
    const { seeker, top } = this.task;
    const staller = opponentOf(seeker);
    const { bound } = this.claims[staller];
    const known = this.claims[seeker].bound;
    const factor = staller === MAXIMISER ? 1 / (1 + gap) : 1 + gap;
    if (top > 1 && states.some((state) => known[state] === Infinity)) return false;
    return this.attempt(states, staller, () => {
      for (let at = 0; at < states.length; at++) bound[states[at]] = Math.min(known[states[at]] * factor, top);
      return this.yieldUntilInductive(states, staller, sweeps, slack);
    });
  }

  /**
   * Looks for a first finite bound on costs. It starts from a high one, as if the minimiser could give up at that price.
   * Once she would do so nowhere, the bound is inductive.
   */
  guessFiniteCosts(states: Int32Array, sweeps: number): boolean {
    const { firstCell, firstTarget, targets, costs } = this.task.game;
    const { bound } = this.claims[MINIMISER];
    return this.attempt(states, MINIMISER, () => {
      for (const state of states) bound[state] = 0;
      let dearest = 0;
      let highest = 0;
      for (const state of states) {
        for (let cell = firstCell[state]; cell < firstCell[state + 1]; cell++) {
          if (costs) dearest = Math.max(dearest, costs.doubles[costs.ofCell[cell]]);
          for (let edge = firstTarget[cell]; edge < firstTarget[cell + 1]; edge++) {
            if (bound[targets[edge]] < Infinity) highest = Math.max(highest, bound[targets[edge]]);
          }
        }
      }
      const price = 2 * highest + 4 * dearest * (states.length + sweeps);
      for (const state of states) bound[state] = price;
      for (let sweep = 0; sweep < sweeps; sweep++) {
        const gain = this.sweep(states, MINIMISER);
        if (states.every((state) => bound[state] < price)) return true;
        if (gain === 0) break;
      }
      return false;
    });
  }

  /** Where a step does not secure the bound, this yields a little more than it must, so that it comes to an end. */
  private yieldUntilInductive(states: Int32Array, player: Player, sweeps: number, slack: number): boolean {
    const { step } = this;
    const { bound, policy } = this.claims[player];
    for (let sweep = 0; sweep < sweeps; sweep++) {
      let isInductive = true;
      for (let at = 0; at < states.length; at++) {
        const state = states[at];
        const secured = step.secure(state, player, bound);
        if (player === MAXIMISER ? secured >= bound[state] : secured <= bound[state])
          step.commit(state, player, policy);
        else {
          bound[state] = this.yielded(state, player, slack);
          isInductive = false;
        }
        if ((at & 1023) === 1023) this.tick();
      }
      this.tick();
      if (isInductive) return true;
      if (this.turnsRound) states.reverse();
    }
    return false;
  }

  private yielded(state: number, player: Player, slack: number): number {
    const { bound } = this.claims[player];
    const limit = this.step.secure(state, player, bound, slack);
    if (!isConcurrent(this.task.game, state)) return limit;
    // A mix for a bound that is too bold may secure far less than the mix for one that is a little more modest.
    const own = bound[state];
    const stride = Math.abs(this.step.rise) + (slack + 64 * Number.EPSILON) * own + TINY;
    return player === MAXIMISER ? Math.max(own - stride, limit) : Math.min(own + stride, limit);
  }

  /** Tells the budget of the steps since the last time. */
  tick(): void {
    const { work } = this.step;
    this.step.work = 0;
    this.budget.tick(work);
  }
}
