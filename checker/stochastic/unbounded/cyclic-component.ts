// Closes the bounds of one component with cycles. Value iteration is tried first, and then strategy iteration with ever more
// digits. They take turns with growing allowances, since each is by far the faster on some games.
import { withinAllowance } from '../../base/allowance.js';
import { threshold } from '../../base/thresholds.js';
import { refineInFractions } from '../exact/fine-bounds.js';
import { isConcurrent } from '../game.js';
import { DOUBLES } from '../improvement/arithmetic.js';
import { DOUBLE_DOUBLES } from '../improvement/double-doubles.js';
import { Improvement } from '../improvement/improvement.js';
import type { CompactSweeps } from '../iteration/compact-sweeps.js';
import type { Iteration } from '../iteration/iteration.js';

/** Value iteration gets this many sweeps before anything else is tried. */
const FIRST_SWEEPS = threshold('creeping', { usual: 256, forced: 0 });
/** Of the methods that solve linear systems, this one is tried first. */
const FIRST_METHOD = threshold('moreDigits', { usual: 0, forced: 2 });
const LARGE_COMPONENT = threshold('sweptBothWays', { usual: 1000, forced: 0 });
/** In a turn with this much work, a method must get somewhere in order to go on where the bounds may never meet. */
const LONG_TURN = 5e7;
/** Doubles cannot bring the bounds of a value together that is smaller than this, so nothing tries to. */
const NEGLIGIBLE = 1e-250;

/** How close the bounds of a component should come. The gaps are relative. */
export interface Aim {
  /** The greatest gap of the closed states that it leads to. */
  readonly inherited: number;
  /** What value iteration aims to add to that. */
  readonly share: number;
  /** With this gap, nothing more is tried. */
  readonly enough: number;
  readonly leadsToOpenState: boolean;
  readonly isNeeded: boolean;
  readonly workPerSweep: number;
}

/** After a turn of value iteration: whether it has done what it can, will soon have, or neither. */
type Prospect = 'finished' | 'soon' | 'far';

export function relativeGap(lower: number, upper: number): number {
  return upper - lower > NEGLIGIBLE ? (upper - lower) / lower : 0;
}

export class CyclicComponent {
  private readonly isTurnBased: boolean;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private sweeps = 0;
  /** The staller's bound is guessed once a sweep gains less than this. */
  private calm: number;

  constructor(
    private readonly iteration: Iteration,
    private readonly compact: CompactSweeps,
    private readonly states: Int32Array,
    private readonly aim: Aim,
    private readonly report: () => void,
  ) {
    [{ bound: this.lower }, { bound: this.upper }] = iteration.claims;
    this.isTurnBased = !states.some((state) => isConcurrent(iteration.task.game, state));
    this.calm = aim.share / 4;
  }

  close(): void {
    const { iteration, states, aim } = this;
    // The search left the states in a good order for short cycles. A large component is best swept as it lies in memory.
    iteration.turnsRound = states.length > LARGE_COMPONENT.value;
    const swept = iteration.turnsRound ? states.slice().sort().reverse() : states;
    let improvements: Improvement<unknown>[] | undefined;
    let hasSolvedDirectly = false;
    let prospect: Prospect = 'far';
    for (let sweeps = FIRST_SWEEPS.value; ; sweeps = 3 * sweeps + 1) {
      const allowance = 3 * sweeps * aim.workPerSweep + 1e5;
      const before = hasSolvedDirectly ? this.distance() : Infinity;
      if (prospect !== 'finished') prospect = this.iterate(swept, sweeps);
      if (this.gap() <= aim.enough || !aim.isNeeded || (prospect === 'finished' && aim.leadsToOpenState)) return;
      if (prospect === 'soon') continue;
      if (hasSolvedDirectly) {
        // The bounds of a concurrent game may never meet, so value iteration goes on only while it pays.
        if (prospect === 'finished' || (allowance > LONG_TURN && !(this.distance() < before / 2))) return;
        continue;
      }
      const all = (improvements ??= this.improvements());
      // One round shows whether the linear systems are small enough.
      hasSolvedDirectly = withinAllowance(iteration.budget, allowance, () => all.at(0)?.round()) !== undefined;
      if (!hasSolvedDirectly) continue;
      for (const each of all) this.improve(each);
      if (this.gap() <= aim.enough) return;
      if (this.isTurnBased) return this.solveInFractions();
    }
  }

  /** Sweeps until the bounds are close, or so many times. */
  private iterate(states: Int32Array, count: number): Prospect {
    const { iteration, upper } = this;
    const { inherited, share } = this.aim;
    const { seeker, top } = iteration.task;
    const isUnbounded = top > 1 && states.some((state) => upper[state] === Infinity);
    if (isUnbounded && !iteration.guessFiniteCosts(states, count)) return 'far';
    const compact = this.isTurnBased ? this.compact : undefined;
    compact?.load(states);
    let gain = 0;
    let halfway = 0;
    for (let sweep = 1; sweep <= count; sweep++) {
      this.sweeps++;
      gain = compact ? compact.sweep(iteration.turnsRound) : iteration.sweep(states, seeker);
      if (sweep === count >> 1) halfway = gain;
      if (gain > this.calm && sweep % 64 > 0 && sweep < count) continue;
      compact?.store();
      this.report();
      if (gain > this.calm) continue;
      const isGuessed = iteration.guessStaller(
        states,
        inherited + share / 2,
        this.calm / 4,
        gain > 0 ? this.sweeps + 8 : count,
      );
      if (this.gap() <= inherited + share) return 'finished';
      if (gain === 0 && !isGuessed) return 'far';
      if (gain === 0 && this.calm < Number.EPSILON) return 'finished';
      this.calm /= 16;
    }
    // The next turn is six times as long as the second half of this one.
    return gain < halfway / 10 && gain * (gain / halfway) ** 6 < this.calm ? 'soon' : 'far';
  }

  private improvements(): Improvement<unknown>[] {
    const { iteration, states } = this;
    const all = [new Improvement(iteration, states, DOUBLES), new Improvement(iteration, states, DOUBLE_DOUBLES)];
    return all.slice(Math.min(FIRST_METHOD.value, this.isTurnBased ? 2 : 1));
  }

  private solveInFractions(): void {
    const { task, claims, budget } = this.iteration;
    const solve = (): void => refineInFractions(task, claims, this.states, budget);
    if (this.aim.leadsToOpenState) withinAllowance(budget, LONG_TURN, solve);
    else solve();
  }

  /** Goes on until some rounds in a row have hardly narrowed the gap. */
  private improve(improvement: Improvement<unknown>): void {
    const patience = this.isTurnBased ? 1 : 7;
    for (let idle = 0; idle < patience && this.gap() > this.aim.enough;) {
      const [distance, gap] = [this.distance(), this.gap()];
      improvement.round();
      this.report();
      idle = this.distance() < 0.9 * distance || this.gap() < 0.9 * gap ? 0 : idle + 1;
    }
  }

  private gap(): number {
    const { states, lower, upper } = this;
    let greatest = 0;
    for (let at = 0; at < states.length; at++)
      greatest = Math.max(greatest, relativeGap(lower[states[at]], upper[states[at]]));
    return greatest;
  }

  /** A measure of the gaps that is always finite, and falls with each of them. */
  private distance(): number {
    const { states, lower, upper } = this;
    let sum = 0;
    for (let at = 0; at < states.length; at++)
      if (upper[states[at]] > NEGLIGIBLE) sum += 1 - lower[states[at]] / upper[states[at]];
    return sum;
  }
}
