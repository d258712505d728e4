// Brings the bounds together, one strongly connected component at a time, from the end. Value iteration is tried first,
// then strategy iteration in doubles, and then fractions. They take turns with growing allowances, since each is by far
// the fastest on some games.
import { withinAllowance } from '../../base/allowance.js';
import type { Budget } from '../../base/budget.js';
import { threshold } from '../../base/thresholds.js';
import { refineInFractions } from '../exact/fine-bounds.js';
import { isConcurrent, MAXIMISER, MINIMISER } from '../game.js';
import type { Extremes } from '../graph/extremes.js';
import type { Graph } from '../graph/graph.js';
import { Improvement } from '../improvement/improvement.js';
import { Iteration } from '../iteration/iteration.js';
import type { Task } from '../task.js';

/** Value iteration gets this many sweeps before anything else is tried. */
const FIRST_SWEEPS = threshold('creeping', { usual: 256, forced: 0 });
/** Doubles are tried on the cycles of a turn-based game, unless this is 0. */
const TRIES_DOUBLES = threshold('exactParts', { usual: 1, forced: 0 });
/** No component is asked to add less than this to the relative gap, since rounding alone may. */
const LEAST_SHARE = 1e-12;
/** Strategy iteration stops after so many rounds in a row that hardly narrow the gap. */
const PATIENCE = 7;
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
    const aim = this.inherited + share;
    const enough = Math.max(aim, this.inherited + room / 8);
    this.sweeps = 0;
    this.calm = share / 4;
    let improvement: Improvement | undefined;
    let [mayIterate, mayImprove, mayRefine] = [true, true, !states.some((state) => isConcurrent(task.game, state))];
    if (mayRefine && !TRIES_DOUBLES.value) return refineInFractions(task, iteration.claims, states, budget);
    for (let sweeps = FIRST_SWEEPS.value; mayIterate || mayImprove || mayRefine; sweeps = 4 * sweeps + 1) {
      const allowance = sweeps * this.workPerSweep + 1e5;
      if (mayIterate && sweeps > 0) {
        const before = this.distance(states);
        mayIterate = this.iterate(states, sweeps, share, report);
        if (this.gap(states) <= (improvement ? enough : aim)) return;
        // Where the bounds cannot meet, there is no telling how long to try.
        const isHopeless = this.leadsToOpenState || !(mayImprove || mayRefine);
        if (isHopeless && allowance > LONG_TURN && !(this.distance(states) < before / 2)) mayIterate = false;
      }
      if (mayImprove) {
        const own = (improvement ??= new Improvement(iteration, states));
        mayImprove = !withinAllowance(budget, 4 * allowance, () => this.improve(own, states, aim));
        report();
        if (this.gap(states) <= enough) return;
      }
      if (mayRefine && !mayImprove) {
        if (withinAllowance(budget, 16 * allowance, () => refineInFractions(task, iteration.claims, states, budget)))
          return;
        if (this.leadsToOpenState && allowance > LONG_TURN) mayRefine = false;
      }
    }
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
    if (top > 1 && states.some((state) => upper[state] === Infinity) && !iteration.guessFiniteCosts(states, count))
      return true;
    for (let sweep = 0; sweep < count; sweep++) {
      this.sweeps++;
      const gain = iteration.sweep(states, seeker);
      report();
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

  private improve(improvement: Improvement, states: Int32Array, aim: number): void {
    for (let idle = 0; idle < PATIENCE && this.gap(states) > aim;) {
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
