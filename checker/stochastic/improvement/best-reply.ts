// With one player's policy fixed, her opponent faces a Markov decision process. Its value, with a little slack in every
// step, is an inductive bound. No slack is needed inside an end component, which becomes one state (de Alfaro, "Formal
// verification of probabilistic systems", 1997).
import { roundDown, roundUp } from '../../matrix/ratio.js';
import { cellAt, MAXIMISER, opponentOf, type Player } from '../game.js';
import { endComponents, NO_COMPONENT } from '../graph/end-components.js';
import type { Iteration } from '../iteration/iteration.js';
import { TINY } from '../iteration/step.js';
import { weightOf } from '../policy.js';
import { StepCheck } from '../verifier/steps.js';
import type { Rounded } from './arithmetic.js';
import { graphOfOptions, type Option, OptionReader, type Options } from './options.js';
import { Turns } from './strategy-iteration.js';

/** The slack for each step, in units of the last digit. The least that survives rounding gives the tightest bound. */
const SLACKS = [10, 150, 5000];

/** Finds out what a player's policies secure in some states. */
export class BestReply<Value> {
  constructor(
    private readonly iteration: Iteration,
    private readonly states: Int32Array,
    private readonly player: Player,
    private readonly numbers: Rounded<Value>,
  ) {}

  /** Tries the moves that `play` writes into her policy, and keeps them where they secure more. */
  try(play: () => void): void {
    const { iteration, states, player } = this;
    const before = Array.from(states, (state) => iteration.claims[player].bound[state]);
    const known = Array.from(states, (state) => iteration.claims[iteration.task.seeker].bound[state]);
    iteration.attempt(states, player, () => {
      play();
      return this.writeBounds(before, known);
    });
  }

  private writeBounds(before: readonly number[], estimate: readonly number[]): boolean {
    const { iteration, states, player, numbers } = this;
    const { task, claims, budget } = iteration;
    const replies = this.replies();
    if (!replies) return false;
    const isSeeker = player === task.seeker;
    const isInner = Uint8Array.from(replies.flat(), ({ exit, reward }) =>
      Number(!numbers.isPositive(exit) && (isSeeker || !numbers.isPositive(reward))),
    );
    const leaders = endComponents(graphOfOptions(replies), isInner, budget);
    const leaderOf = (place: number): number => (leaders[place] === NO_COMPONENT ? place : leaders[place]);
    // Where the seeker's new moves let her be trapped, she stays with the old ones.
    const keepsOld = (place: number): boolean => isSeeker && leaders[place] !== NO_COMPONENT;
    if (before.some((value, place) => value === Infinity && keepsOld(place))) return false;
    const options = isSeeker
      ? replies.map((own, place) =>
          keepsOld(place) ? [{ odds: new Map(), exit: numbers.one, reward: numbers.of(before[place]) }] : own,
        )
      : this.collapse(replies, leaderOf);
    const choice = options.map(() => 0);
    const turnsOf = (all: Options<Value>): Turns<Value> =>
      new Turns(all, () => opponentOf(player), task.seeker, choice, numbers, budget);
    const turns = turnsOf(options);
    if (estimate.every(Number.isFinite)) turns.startFrom(estimate.map(numbers.of));
    const values = turns.solve();
    if (!values) return false;
    const check = new StepCheck(task, player, claims[player]);
    const sign = player === MAXIMISER ? -1 : 1;
    return SLACKS.some((slack) => {
      const bonus = (place: number): Value =>
        numbers.of(sign * (slack * numbers.epsilon * numbers.nearest(values[place]) + TINY));
      const secured = turnsOf(
        options.map((own, place) => own.map((option) => this.withBonus(option, place, bonus(place)))),
      ).solve();
      if (!secured) return false;
      for (const [place, state] of states.entries()) {
        if (keepsOld(place)) claims[player].bound[state] = before[place];
        else this.write(state, secured[leaderOf(place)]);
      }
      return states.every((state, place) => {
        budget.tick(numbers.finer ? 20_000 : 1000);
        return keepsOld(place) || check.holdsAt(state);
      });
    });
  }

  private write(state: number, value: Value): void {
    const { numbers, player } = this;
    const { top } = this.iteration.task;
    const { bound, fine } = this.iteration.claims[player];
    const nearest = numbers.nearest(value);
    fine.delete(state);
    // A value that is out of range is replaced by the bound that needs no proof.
    if (!(nearest > 0 && numbers.exceeds(numbers.of(Math.min(top, Number.MAX_VALUE)), value))) {
      bound[state] = player === MAXIMISER ? 0 : top;
    } else if (numbers.finer) {
      fine.set(state, numbers.finer(value));
      bound[state] = (player === MAXIMISER ? roundDown : roundUp)(fine.get(state)!);
    } else bound[state] = nearest;
  }

  /** The opponent's options. There are none if the policy may cost its player infinity. */
  private replies(): Options<Value> | undefined {
    const { iteration, states, player, numbers } = this;
    const { game } = iteration.task;
    const { bound, policy } = iteration.claims[player];
    const reader = new OptionReader(game, numbers, states, (state) =>
      bound[state] < Infinity ? numbers.of(bound[state]) : undefined,
    );
    const all: Option<Value>[][] = [];
    for (const state of states) {
      const own: Option<Value>[] = [];
      for (let reply = 0; reply < game.moves[opponentOf(player)][state]; reply++) {
        const cells = Array.from({ length: game.moves[player][state] }, (_, move): [number, Value] => [
          player === MAXIMISER ? cellAt(game, state, move, reply) : cellAt(game, state, reply, move),
          numbers.of(weightOf(policy, state, move)),
        ]);
        iteration.budget.tick(2000 + 500 * cells.length);
        // The maximiser can give every move some odds, so a reply is out if any of them makes it cost infinity.
        if (player === MAXIMISER && game.costs && cells.length > 1 && !reader.read(cells)) continue;
        const option = reader.read(cells.filter(([, weight]) => numbers.isPositive(weight)));
        if (option) own.push(option);
        else if (player !== MAXIMISER) return undefined;
      }
      all.push(own);
    }
    return all;
  }

  /** Gives the options of each end component to its leader. Its other states only lead there. */
  private collapse(options: Options<Value>, leaderOf: (place: number) => number): Options<Value> {
    const { zero, one, add } = this.numbers;
    const collapsed = options.map((): Option<Value>[] => []);
    for (const [place, own] of options.entries()) {
      const leader = leaderOf(place);
      if (leader !== place) collapsed[place].push({ odds: new Map([[leader, one]]), exit: zero, reward: zero });
      for (const { odds, exit, reward } of own) {
        const merged = new Map<number, Value>();
        for (const [target, share] of odds)
          merged.set(leaderOf(target), add(merged.get(leaderOf(target)) ?? zero, share));
        collapsed[leader].push({ odds: merged, exit, reward });
      }
    }
    return collapsed;
  }

  /** The option that gives `bonus` more each time that play leaves its state. */
  private withBonus({ odds, exit, reward }: Option<Value>, place: number, bonus: Value): Option<Value> {
    const { add, multiply } = this.numbers;
    let mass = exit;
    for (const [target, share] of odds) if (target !== place) mass = add(mass, share);
    return { odds, exit, reward: add(reward, multiply(bonus, mass)) };
  }
}
