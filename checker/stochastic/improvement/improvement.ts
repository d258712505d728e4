// Finds good policies by solving linear systems, for states where value iteration creeps. Nothing here needs to be right:
// a policy counts only for what it is then shown to secure.
import { cellAt, isConcurrent, MAXIMISER, MINIMISER, opponentOf, type Player } from '../game.js';
import { endComponents, NO_COMPONENT } from '../graph/end-components.js';
import type { Iteration } from '../iteration/iteration.js';
import { oddsOfMoves } from '../policy.js';
import type { Rounded } from './arithmetic.js';
import { BestReply } from './best-reply.js';
import { solveChain } from './elimination.js';
import { graphOfOptions, type Option, OptionReader } from './options.js';
import { solveTurnBased } from './turn-based.js';

/** A move with smaller odds may be an artefact of values that have not converged, and can ruin a policy. */
const NEGLIGIBLE_ODDS = [0, 1e-9, 1e-4];

/** Newton's method gets so many rounds before it is helped. */
const NEWTON_ROUNDS = 4;

/** Improves the claims on the states of one component, a round at a time. */
export class Improvement<Value> {
  private readonly isTurnBased: boolean;
  /** By player. */
  private readonly replies: BestReply<Value>[];
  /** A guess at the values, which need not be a bound. */
  private estimate: number[] | undefined;
  private rounds = 0;

  constructor(
    private readonly iteration: Iteration,
    private readonly states: Int32Array,
    private readonly numbers: Rounded<Value>,
  ) {
    this.replies = ([MAXIMISER, MINIMISER] as const).map((player) => new BestReply(iteration, states, player, numbers));
    this.isTurnBased = !states.some((state) => isConcurrent(iteration.task.game, state));
  }

  round(): void {
    const { iteration, states } = this;
    const { seeker } = iteration.task;
    if (!this.isTurnBased) this.playNewtonStep();
    else if (this.rounds === 0) this.playBestTurns();
    if (!this.isTurnBased || this.rounds > 0) {
      for (const player of [seeker, opponentOf(seeker)]) {
        if (!this.hasChoices(player)) continue;
        iteration.sweep(states.slice(), player);
        this.replies[player].try(() => {});
      }
      if (this.hasChoices(opponentOf(seeker))) this.playFor(opponentOf(seeker), this.boundsOf(seeker));
    }
    if (!this.isTurnBased && this.rounds >= NEWTON_ROUNDS) this.playBetweenBounds();
    this.rounds++;
  }

  private hasChoices(player: Player): boolean {
    return this.states.some((state) => this.iteration.task.game.moves[player][state] > 1);
  }

  private boundsOf(player: Player): number[] {
    return Array.from(this.states, (state) => this.iteration.claims[player].bound[state]);
  }

  private valueOutside(state: number): Value | undefined {
    const { claims, task } = this.iteration;
    const value = claims[task.seeker].bound[state];
    return value < Infinity ? this.numbers.of(value) : undefined;
  }

  private playBestTurns(): void {
    const { iteration, states } = this;
    const { task, claims, budget } = iteration;
    const solution = solveTurnBased(task, claims, states, this.numbers, (state) => this.valueOutside(state), budget);
    if (!solution) return;
    for (const player of [MAXIMISER, MINIMISER] as const) {
      this.replies[player].try(() => {
        for (const [place, state] of states.entries()) {
          if (task.game.moves[player][state] > 1) claims[player].policy.choice[state] = solution.moves[place];
        }
      });
    }
  }

  /** Writes the moves that are best if the states have these values. It overwrites the player's bounds. */
  private playGreedily(player: Player, values: readonly number[], negligible = 0): void {
    const { task, claims, step } = this.iteration;
    const { bound, policy } = claims[player];
    for (const [place, state] of this.states.entries()) bound[state] = values[place];
    for (const state of this.states) {
      step.isExacting = this.numbers.finer !== undefined;
      if (step.secure(state, player, bound) < Infinity) step.commit(state, player, policy);
      step.isExacting = false;
      const first = ~policy.choice[state];
      for (let at = first; first >= 0 && at < first + task.game.moves[player][state]; at++) {
        if (policy.weights[at] < negligible) policy.weights[at] = 0;
      }
      this.iteration.tick();
    }
  }

  private playFor(player: Player, values: readonly number[]): void {
    const negligible = NEGLIGIBLE_ODDS[this.rounds % NEGLIGIBLE_ODDS.length];
    this.replies[player].try(() => this.playGreedily(player, values, negligible));
  }

  /** Each player aims most of the way to the other's bound. If that one is nearly right, this shrinks the gap fourfold. */
  private playBetweenBounds(): void {
    for (const player of [MAXIMISER, MINIMISER] as const) {
      const other = this.boundsOf(opponentOf(player));
      const aim = this.boundsOf(player).map((own, place) => (own + 3 * other[place]) / 4);
      if (aim.every(Number.isFinite)) this.playFor(player, aim);
    }
  }

  /**
   * Both players take the mixes that are best for the estimate, and what comes of that is the next estimate (Pollatschek
   * and Avi-Itzhak, "Algorithms for stochastic games with geometrical interpretation", 1969). This is Newton's method, so
   * it is fast where it converges, even if the value is only approached.
   */
  private playNewtonStep(): void {
    const { iteration, states, numbers } = this;
    const { task, claims, budget } = iteration;
    const { game, seeker } = task;
    const [lower, upper, sure] = [this.boundsOf(MAXIMISER), this.boundsOf(MINIMISER), this.boundsOf(seeker)];
    const estimate = (this.estimate ?? sure).map((value, place) =>
      Math.min(Math.max(value, lower[place]), upper[place]),
    );
    this.estimate = undefined;
    if (!estimate.every(Number.isFinite)) return;
    const mixes: number[][][] = [];
    for (const player of [MAXIMISER, MINIMISER] as const) {
      iteration.attempt(states, player, () => {
        this.playGreedily(player, estimate);
        mixes.push(Array.from(states, (state) => oddsOfMoves(game, player, claims[player].policy, state)));
        return false;
      });
      this.playFor(player, estimate);
    }
    const reader = new OptionReader(game, numbers, states, (state) => this.valueOutside(state));
    const settled = (place: number): Option<Value> => ({
      odds: new Map(),
      exit: numbers.one,
      reward: numbers.of(estimate[place]),
    });
    const chain = Array.from(states, (state, place) => {
      const cells = mixes[MAXIMISER][place].flatMap((odds, row) =>
        mixes[MINIMISER][place].map((other, column): [number, Value] => [
          cellAt(game, state, row, column),
          numbers.multiply(numbers.of(odds), numbers.of(other)),
        ]),
      );
      budget.tick(500 * cells.length);
      return reader.read(cells.filter(([, weight]) => numbers.isPositive(weight))) ?? settled(place);
    });
    const isInner = Uint8Array.from(chain, ({ exit }) => Number(!numbers.isPositive(exit)));
    const leaders = endComponents(graphOfOptions(chain.map((option) => [option])), isInner, budget);
    const open = chain.map((option, place) => (leaders[place] === NO_COMPONENT ? option : settled(place)));
    this.estimate = solveChain(open, numbers, budget)?.map(numbers.nearest);
  }
}
