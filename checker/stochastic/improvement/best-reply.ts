// With one player's policy fixed, her opponent faces a Markov decision process. Its value, with a little slack in every
// step, is an inductive bound. No slack is needed inside an end component, which becomes one state (de Alfaro, "Formal
// verification of probabilistic systems", 1997).
import { cellAt, MAXIMISER, opponentOf, type Player } from '../game.js';
import { endComponents, NO_COMPONENT } from '../graph/end-components.js';
import type { Iteration } from '../iteration/iteration.js';
import { TINY } from '../iteration/step.js';
import { weightOf } from '../policy.js';
import { StepCheck } from '../verifier/steps.js';
import { DOUBLES } from './arithmetic.js';
import { graphOfOptions, type Option, OptionReader, type Options } from './options.js';
import { Turns } from './strategy-iteration.js';

/** The relative slack for each step. The least that survives rounding gives the tightest bound. */
const SLACKS = [2e-15, 3e-14, 1e-12];

/** Works out what the player secures with the moves that `play` writes into her policy, and keeps what is better. */
export function secureWith(iteration: Iteration, states: Int32Array, player: Player, play: () => void): void {
  const { task, claims, budget } = iteration;
  const { bound } = claims[player];
  const before = Array.from(states, (state) => bound[state]);
  iteration.attempt(states, player, () => {
    play();
    const replies = repliesTo(iteration, states, player);
    if (!replies) return false;
    const isSeeker = player === task.seeker;
    const isInner = Uint8Array.from(replies.flat(), ({ exit, reward }) =>
      Number(exit === 0 && (isSeeker || reward === 0)),
    );
    const leaders = endComponents(graphOfOptions(replies), isInner, budget);
    // Where the seeker's new moves let her be trapped, she stays with the old ones.
    const keepsOld = (place: number): boolean => isSeeker && leaders[place] !== NO_COMPONENT;
    if (before.some((value, place) => value === Infinity && keepsOld(place))) return false;
    const options = isSeeker
      ? replies.map((own, place) => (keepsOld(place) ? [{ odds: new Map(), exit: 1, reward: before[place] }] : own))
      : collapse(replies, leaders);
    const choice = options.map(() => 0);
    const opponent = opponentOf(player);
    const solve = (all: Options<number>): number[] | undefined =>
      new Turns(all, () => opponent, task.seeker, choice, DOUBLES, budget).solve();
    const values = solve(options);
    if (!values) return false;
    const check = new StepCheck(task, player, claims[player]);
    return SLACKS.some((slack) => {
      const yielded = (place: number): number => (player === MAXIMISER ? -1 : 1) * (slack * values[place] + TINY);
      const secured = solve(options.map((own, place) => own.map((option) => withBonus(option, place, yielded(place)))));
      if (!secured) return false;
      for (const [place, state] of states.entries()) {
        const value = secured[leaders[place] === NO_COMPONENT ? place : leaders[place]];
        bound[state] = keepsOld(place) ? before[place] : Math.min(Math.max(value, 0), task.top);
      }
      return states.every((state, place) => {
        budget.tick(1000);
        return keepsOld(place) || check.holdsAt(state);
      });
    });
  });
}

/** The opponent's options against the player's policy. There are none if that policy may cost her infinity. */
function repliesTo(
  { task: { game }, claims, budget }: Iteration,
  states: Int32Array,
  player: Player,
): Options<number> | undefined {
  const { bound, policy } = claims[player];
  const reader = new OptionReader(game, DOUBLES, states, (state) =>
    bound[state] < Infinity ? bound[state] : undefined,
  );
  const all: Option<number>[][] = [];
  for (const state of states) {
    const own: Option<number>[] = [];
    for (let reply = 0; reply < game.moves[opponentOf(player)][state]; reply++) {
      const cells = Array.from({ length: game.moves[player][state] }, (_, move): [number, number] => [
        player === MAXIMISER ? cellAt(game, state, move, reply) : cellAt(game, state, reply, move),
        weightOf(policy, state, move),
      ]);
      budget.tick(1000 * cells.length);
      // The maximiser can give every move some odds, so a reply is out if any of them makes it cost infinity.
      if (player === MAXIMISER && game.costs && !reader.read(cells)) continue;
      const option = reader.read(cells.filter(([, weight]) => weight > 0));
      if (!option) return undefined;
      own.push(option);
    }
    all.push(own);
  }
  return all;
}

/** Gives the options of each end component to its leader. Its other states only lead there. */
function collapse(options: Options<number>, leaders: Int32Array): Options<number> {
  const leaderOf = (place: number): number => (leaders[place] === NO_COMPONENT ? place : leaders[place]);
  const collapsed = options.map((): Option<number>[] => []);
  for (const [place, own] of options.entries()) {
    const leader = leaderOf(place);
    if (leader !== place) collapsed[place].push({ odds: new Map([[leader, 1]]), exit: 0, reward: 0 });
    for (const { odds, exit, reward } of own) {
      const merged = new Map<number, number>();
      for (const [target, share] of odds) merged.set(leaderOf(target), (merged.get(leaderOf(target)) ?? 0) + share);
      collapsed[leader].push({ odds: merged, exit, reward });
    }
  }
  return collapsed;
}

/** The option that gives `bonus` more each time that play leaves its state. */
function withBonus({ odds, exit, reward }: Option<number>, state: number, bonus: number): Option<number> {
  let mass = exit;
  for (const [target, share] of odds) if (target !== state) mass += share;
  return { odds, exit, reward: reward + bonus * mass };
}
