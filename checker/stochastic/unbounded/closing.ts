// Brings the bounds together, one strongly connected component at a time, from the end. Value iteration is tried first,
// then strategy iteration, with ever more digits. They take turns with growing allowances, since each is by far
// the fastest on some games.
import { withinAllowance } from '../../base/allowance.js';
import type { Budget } from '../../base/budget.js';
import { threshold } from '../../base/thresholds.js';
import { refineInFractions } from '../exact/fine-bounds.js';
import { isConcurrent, MAXIMISER, MINIMISER } from '../game.js';
import type { Extremes } from '../graph/extremes.js';
import type { Graph } from '../graph/graph.js';
import { DOUBLES } from '../improvement/arithmetic.js';
import { DOUBLE_DOUBLES } from '../improvement/double-doubles.js';
import { Improvement } from '../improvement/improvement.js';
import { Iteration } from '../iteration/iteration.js';
import type { Task } from '../task.js';

/** Value iteration gets this many sweeps before anything else is tried. */
const FIRST_SWEEPS = threshold('creeping', { usual: 256, forced: 0 });
/** Of the methods that solve linear systems, this one is tried first. */
const FIRST_METHOD = threshold('moreDigits', { usual: 0, forced: 2 });
/** No component is asked to add less than this to the relative gap, since rounding alone may. */
const LEAST_SHARE = 1e-12;
/** With this much work for a turn, value iteration must get somewhere in order to go on. */
const LONG_TURN = 2e7;

export class Closing {
  private readonly iteration: Iteration;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** This marks the component at hand while its ways out are looked at. */
  private readonly inside: Uint8Array;
  /** For the component at hand: the greatest relative gap of the closed states that it leads to. */
  private inherited = 0;
  private leadsToOpenState = false;
  private workPerSweep = 0;
  private sweeps = 0;
  /** The staller's bound is guessed once a sweep gains less than this. */
  private calm = 0;
  /** Whether that will be so within the next turn, if the gains go on falling as they did. */
  private isNearlyCalm = false;

  constructor(
    private readonly task: Task,
    private readonly graph: Graph,
    private readonly extremes: Extremes,
    private readonly precision: number,
    private readonly budget: Budget,
    private readonly onProgress: (share: number) => void,
  ) {
    const { claims } = extremes.certificate;
    this.iteration = new Iteration(task, claims, budget);
    this.inside = new Uint8Array(graph.size);
    [{ bound: this.lower }, { bound: this.upper }] = claims;
  }

  run(): void {
    const { iteration } = this;
    const { count, first, states } = this.extremes.components;
    let cyclicLeft = 0;
    for (let component = 0; component < count; component++) if (!this.takesOneStep(component)) cyclicLeft++;
    for (let component = 0; component < count; component++) {
      const leader = states[first[component]];
      if (this.takesOneStep(component)) {
        iteration.tighten(leader, MAXIMISER);
        iteration.tighten(leader, MINIMISER);
        if ((component & 1023) < 1023) continue;
        iteration.tick();
      } else {
        const members = states.subarray(first[component], first[component + 1]);
        this.close(members, cyclicLeft--, () => this.onProgress(first[component] / states.length));
      }
      this.onProgress(first[component + 1] / states.length);
    }
  }

  private takesOneStep(component: number): boolean {
    const { first, states } = this.extremes.components;
    if (first[component + 1] - first[component] > 1) return false;
    const state = states[first[component]];
    if (!isConcurrent(this.task.game, state)) return true;
    const { firstEdge, targets } = this.graph;
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) if (targets[edge] === state) return false;
    return true;
  }

  private close(states: Int32Array, cyclicLeft: number, report: () => void): void {
    const { iteration, budget, task } = this;
    this.lookAtExits(states);
    // The gaps of the components on a path add up, so each gets a share of what is left.
    const room = Math.max(0.9 * this.precision - this.inherited, 0);
    const share = Math.max(room / (cyclicLeft + 7), LEAST_SHARE);
    const enough = this.inherited + Math.max(share, room / Math.min(cyclicLeft, 8));
    this.sweeps = 0;
    this.calm = share / 4;
    let methods: (() => void)[] | undefined;
    for (
      let sweeps = FIRST_SWEEPS.value, mayIterate = true;
      mayIterate || methods!.length > 0;
      sweeps = 3 * sweeps + 1
    ) {
      const allowance = sweeps * this.workPerSweep + 1e5;
      const isLong = allowance > LONG_TURN;
      if (mayIterate && sweeps > 0) {
        const before = this.distance(states);
        mayIterate = this.iterate(states, sweeps, share, report);
        if (this.gap(states) <= enough) return;
        // Where the bounds may never meet, value iteration goes on only while it pays.
        const isDoubtful = this.leadsToOpenState || methods?.length === 0;
        if (isDoubtful && isLong && !(this.distance(states) < before / 2)) mayIterate = false;
        if (mayIterate && this.isNearlyCalm) continue;
      }
      methods ??= this.directMethods(states, enough);
      while (methods.length > 0 && withinAllowance(budget, (mayIterate ? 3 : 30) * allowance, methods[0])) {
        methods.shift();
        report();
        if (this.gap(states) <= enough || iteration.claims[task.seeker].rank.has(states[0])) return;
      }
      if (this.leadsToOpenState && isLong && !mayIterate && methods.length < 3) return;
    }
  }

  /** The methods that solve linear systems, each with more digits than the last. */
  private directMethods(states: Int32Array, enough: number): (() => void)[] {
    const { iteration, task, budget } = this;
    const inDoubles = new Improvement(iteration, states, DOUBLES);
    const inDoubleDoubles = new Improvement(iteration, states, DOUBLE_DOUBLES);
    const methods = [inDoubles, inDoubleDoubles].map((each) => () => this.improve(each, states, enough));
    if (inDoubles.isTurnBased) methods.push(() => refineInFractions(task, iteration.claims, states, budget));
    return methods.slice(Math.min(FIRST_METHOD.value, methods.length - 1));
  }

  private lookAtExits(states: Int32Array): void {
    const { lower, upper, inside, precision } = this;
    const { firstEdge, targets } = this.graph;
    for (let at = 0; at < states.length; at++) inside[states[at]] = 1;
    let inherited = 0;
    this.leadsToOpenState = false;
    this.workPerSweep = 0;
    for (let at = 0; at < states.length; at++) {
      const end = firstEdge[states[at] + 1];
      this.workPerSweep += 50 + 4 * (end - firstEdge[states[at]]);
      for (let edge = firstEdge[states[at]]; edge < end; edge++) {
        const next = targets[edge];
        if (inside[next] || !(upper[next] - lower[next] > inherited * lower[next])) continue;
        const gap = (upper[next] - lower[next]) / lower[next];
        if (gap > precision) this.leadsToOpenState = true;
        else inherited = gap;
      }
    }
    for (let at = 0; at < states.length; at++) inside[states[at]] = 0;
    this.inherited = inherited;
  }

  /** Sweeps until the bounds are close, or so many times. It says whether more sweeps might help. */
  private iterate(states: Int32Array, count: number, share: number, report: () => void): boolean {
    const { iteration, inherited, upper } = this;
    const { seeker, top } = this.task;
    this.isNearlyCalm = false;
    let halfway = 0;
    if (top > 1 && states.some((state) => upper[state] === Infinity) && !iteration.guessFiniteCosts(states, count))
      return true;
    for (let sweep = 0; sweep < count; sweep++) {
      this.sweeps++;
      const gain = iteration.sweep(states, seeker);
      report();
      if (sweep === count >> 1) halfway = gain;
      if (sweep === count - 1) this.isNearlyCalm = gain > this.calm && gain * (gain / halfway) ** 6 < this.calm;
      if (gain > this.calm) continue;
      const isGuessed = iteration.guessStaller(
        states,
        inherited + share / 2,
        this.calm / 4,
        gain > 0 ? this.sweeps + 8 : count,
      );
      if (this.gap(states) <= inherited + share) return false;
      if (gain === 0 && !isGuessed) return true;
      if (gain === 0 && this.calm < Number.EPSILON) return false;
      this.calm /= 16;
    }
    return true;
  }

  /** Goes on until some rounds in a row have hardly narrowed the gap. */
  private improve(improvement: Improvement<unknown>, states: Int32Array, aim: number): void {
    const patience = improvement.isTurnBased ? 2 : 7;
    for (let idle = 0; idle < patience && this.gap(states) > aim;) {
      const before = this.distance(states);
      improvement.round();
      idle = this.distance(states) < 0.9 * before ? 0 : idle + 1;
    }
  }

  /** The greatest gap between the bounds, relative to the lower one. */
  private gap(states: Int32Array): number {
    const { lower, upper } = this;
    let greatest = 0;
    for (let at = 0; at < states.length; at++) {
      greatest = Math.max(greatest, (upper[states[at]] - lower[states[at]]) / lower[states[at]]);
    }
    return greatest;
  }

  /** A measure of the gaps that is always finite, and falls with each of them. */
  private distance(states: Int32Array): number {
    let sum = 0;
    for (let at = 0; at < states.length; at++) sum += 1 - this.lower[states[at]] / this.upper[states[at]];
    return sum;
  }
}
