// Checks that a bound is inductive: with the claimant's policy fixed, no reply makes it worse in expectation after one
// step. For the staller that is a proof, by Park's induction. The seeker must also not be trapped in an end component.
// There the bound would be constant, and its lowest rank could not be left, so each of her steps must gain something or
// lead down in rank. After Chatterjee, Quatmann, Schäffeler, Weininger, Winkler and Zilken, "Fixed point certificates
// for reachability and expected rewards in MDPs" (2025).
import { compareRatios, type Ratio, ratioOf } from '../../matrix/ratio.js';
import { MAXIMISER, type Player } from '../game.js';
import type { Task } from '../task.js';
import type { Claim } from './certificate.js';

const ZERO = { n: 0n, d: 1n };
const ONE = { n: 1n, d: 1n };
/** This is more than all that underflow can lose in one sum. */
const UNDERFLOW = 1e-300;

/** Checks the steps of one player's claim, in states where play goes on and the bound is finite. */
export class StepCheck {
  /** The cell of the claimant's `move` and the opponent's `reply` is `first + move * stride + reply * replyStride`. */
  private first = 0;
  private stride = 0;
  private replyStride = 0;
  private moves = 0;
  /** A gain counts as positive. */
  private readonly sign: number;
  private readonly isSeeker: boolean;

  constructor(
    private readonly task: Pick<Task, 'game' | 'top'> & { readonly seeker?: Player },
    private readonly player: Player,
    private readonly claim: Claim,
    /** The bounds after the step. They differ from the claim's only under a bound on steps, where nobody seeks. */
    private readonly next: Pick<Claim, 'bound' | 'fine'> = claim,
  ) {
    this.sign = player === MAXIMISER ? 1 : -1;
    this.isSeeker = player === task.seeker;
  }

  holdsAt(state: number): boolean {
    const { game, top } = this.task;
    const { bound, fine, exactWeights } = this.claim;
    const finer = fine.size > 0 ? fine.get(state) : undefined;
    if (!finer && bound[state] === (this.player === MAXIMISER ? 0 : top)) return true;
    const replies = game.moves[1 - this.player][state];
    const liesInLines = (this.player === MAXIMISER) !== game.isTransposed;
    this.moves = game.moves[this.player][state];
    this.first = game.firstCell[state];
    this.stride = liesInLines ? replies : 1;
    this.replyStride = liesInLines ? 1 : this.moves;
    if (!exactWeights && !(bound[state] >= 0 && bound[state] < Infinity && this.hasPolicy(state))) return false;
    for (let reply = 0; reply < replies; reply++) {
      if (!finer && this.surelyHolds(state, reply)) continue;
      if (this.player === MAXIMISER && this.risksInfinity(reply)) continue;
      if (!this.holdsExactly(state, reply, finer)) return false;
    }
    return true;
  }

  private hasPolicy(state: number): boolean {
    const { choice, weights } = this.claim.policy;
    if (choice[state] >= 0) return choice[state] < this.moves;
    let total = 0;
    for (let move = 0; move < this.moves; move++) {
      const weight = weights[~choice[state] + move];
      if (!(weight >= 0 && weight <= 1)) return false;
      total += weight;
    }
    return total > 0;
  }

  /**
   * Whether doubles can show it. Gains and losses are summed apart, and as differences from the state's own bound, so
   * that the error is small beside them, and an edge between equal bounds adds none.
   */
  private surelyHolds(state: number, reply: number): boolean {
    const { firstTarget, targets, distribution, odds, costs } = this.task.game;
    const { policy } = this.claim;
    const { bound } = this.next;
    const { doubles } = odds;
    const choice = policy.choice[state];
    const own = this.claim.bound[state];
    const end = choice < 0 ? this.moves : choice + 1;
    let rises = 0;
    let falls = 0;
    let allRises = 0;
    let allFalls = 0;
    let terms = 8;
    for (let move = choice < 0 ? 0 : choice; move < end; move++) {
      const weight = choice < 0 ? policy.weights[~choice + move] : 1;
      if (weight === 0) continue;
      const cell = this.first + move * this.stride + reply * this.replyStride;
      const from = firstTarget[cell];
      const to = firstTarget[cell + 1];
      let rise = costs ? costs.doubles[costs.ofCell[cell]] : 0;
      let fall = 0;
      allRises += rise;
      for (let edge = from, at = distribution[cell]; edge < to; edge++, at++) {
        const difference = bound[targets[edge]] - own;
        // These are exact, and need no branch. An infinite difference gives NaN, which passes no test.
        const down = (Math.abs(difference) - difference) / 2;
        const up = difference + down;
        rise += doubles[at] * up;
        fall += doubles[at] * down;
        allRises += up;
        allFalls += down;
      }
      rises += weight * rise;
      falls += weight * fall;
      terms += to - from + 1;
    }
    if (!this.isSeeker && (this.sign > 0 ? allFalls : allRises) === 0) return true;
    const error = terms * Number.EPSILON * (rises + falls) + (1 + allRises + allFalls) * UNDERFLOW;
    return this.sign * (rises - falls) > error;
  }

  /** The maximiser makes such a reply cost infinity by giving every move some odds, however small. */
  private risksInfinity(reply: number): boolean {
    const { firstTarget, targets } = this.task.game;
    for (let move = 0; move < this.moves; move++) {
      const cell = this.first + move * this.stride + reply * this.replyStride;
      for (let edge = firstTarget[cell]; edge < firstTarget[cell + 1]; edge++) {
        if (this.next.bound[targets[edge]] === Infinity) return true;
      }
    }
    return false;
  }

  private holdsExactly(state: number, reply: number, finer: Ratio | undefined): boolean {
    const { firstTarget, targets, distribution, odds, costs } = this.task.game;
    const { bound, fine } = this.next;
    const { rank } = this.claim;
    const ownRank = rank.get(state) ?? -Infinity;
    let [expected, total, leadsDown]: [Ratio, Ratio, boolean] = [ZERO, ZERO, false];
    for (let move = 0; move < this.moves; move++) {
      const weight = this.weightOf(state, move);
      if (weight.n === 0n) continue;
      const cell = this.first + move * this.stride + reply * this.replyStride;
      let sum: Ratio = costs ? costs.exact[costs.ofCell[cell]] : ZERO;
      for (let edge = firstTarget[cell], at = distribution[cell]; edge < firstTarget[cell + 1]; edge++, at++) {
        const target = targets[edge];
        const finerNext = finer && fine.get(target);
        if (!finerNext && !(bound[target] >= 0 && bound[target] < Infinity)) return false;
        sum = plus(sum, times(odds.exact[at], finerNext ?? ratioOf(bound[target])));
        leadsDown ||= (rank.get(target) ?? -Infinity) < ownRank;
      }
      expected = plus(expected, times(weight, sum));
      total = plus(total, weight);
    }
    const gain = this.sign * compareRatios(expected, times(total, finer ?? ratioOf(this.claim.bound[state])));
    return total.n > 0n && (gain > 0 || (gain === 0 && (leadsDown || !this.isSeeker)));
  }

  private weightOf(state: number, move: number): Ratio {
    const { policy, exactWeights } = this.claim;
    if (exactWeights) return exactWeights.get(state)?.[move] ?? ZERO;
    const choice = policy.choice[state];
    return choice < 0 ? ratioOf(policy.weights[~choice + move]) : choice === move ? ONE : ZERO;
  }
}

function times(left: Ratio, right: Ratio): Ratio {
  return { n: left.n * right.n, d: left.d * right.d };
}

function plus(left: Ratio, right: Ratio): Ratio {
  if (left.d > right.d) return plus(right, left);
  if (right.d % left.d === 0n) return { n: left.n * (right.d / left.d) + right.n, d: right.d };
  return { n: left.n * right.d + right.n * left.d, d: left.d * right.d };
}
