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
const LONG_TURN = 2e7;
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
  private hasImproved = false;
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
    let methods: (() => void)[] | undefined;
    let prospect: Prospect = 'far';
    for (let sweeps = FIRST_SWEEPS.value, gainsLittle = true; ; sweeps = 3 * sweeps + 1) {
      const allowance = sweeps * aim.workPerSweep + 1e5;
      if (prospect !== 'finished' && sweeps > 0) {
        const before = this.distance();
        prospect = this.iterate(swept, sweeps);
        if (this.gap() <= aim.enough || !aim.isNeeded || (prospect === 'finished' && aim.leadsToOpenState)) return;
        if (prospect === 'soon') continue;
        gainsLittle = !(this.distance() < before / 2);
      }
      methods ??= this.directMethods();
      // Once the first linear systems have been solved, the others are worth more of the time.
      const factor = prospect === 'finished' || (gainsLittle && this.hasImproved) ? 30 : 3;
      while (methods.length > 0 && withinAllowance(iteration.budget, factor * allowance, methods[0])) {
        methods.shift();
        this.report();
        if (this.gap() <= aim.enough || (methods.length === 0 && this.isTurnBased)) return;
      }
      const isStuck = prospect === 'finished' || (gainsLittle && allowance > LONG_TURN);
      if (isStuck && (methods.length === 0 || (aim.leadsToOpenState && this.hasImproved))) return;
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

  /** The methods that solve linear systems, each with more digits than the last. */
  private directMethods(): (() => void)[] {
    const { iteration, states } = this;
    const improvements = [
      new Improvement(iteration, states, DOUBLES),
      new Improvement(iteration, states, DOUBLE_DOUBLES),
    ];
    const methods = improvements.map((each) => () => this.improve(each));
    if (this.isTurnBased)
      methods.push(() => refineInFractions(iteration.task, iteration.claims, states, iteration.budget));
    return methods.slice(Math.min(FIRST_METHOD.value, methods.length - 1));
  }

  /** Goes on until some rounds in a row have hardly narrowed the gap. */
  private improve(improvement: Improvement<unknown>): void {
    const patience = this.isTurnBased ? 2 : 7;
    for (let idle = 0; idle < patience && this.gap() > this.aim.enough;) {
      const before = this.distance();
      improvement.round();
      this.hasImproved = true;
      idle = this.distance() < 0.9 * before ? 0 : idle + 1;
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
