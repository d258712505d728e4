// Brings the bounds together, one strongly connected component at a time, from the end.
import type { Budget } from '../../base/budget.js';
import { has } from '../../base/collections/bit-set.js';
import { isConcurrent, MAXIMISER, MINIMISER } from '../game.js';
import type { Extremes } from '../graph/extremes.js';
import { type Graph, successorsOf } from '../graph/graph.js';
import { CompactSweeps } from '../iteration/compact-sweeps.js';
import { Iteration } from '../iteration/iteration.js';
import { DEFAULT_PRECISION, type SolveOptions } from '../solution.js';
import type { Task } from '../task.js';
import { type Aim, CyclicComponent, relativeGap } from './cyclic-component.js';

const WORK_BETWEEN_REPORTS = 2e7;
/** No component aims to add less than the first of these to the gap, or goes to great lengths for less than the second. */
const LEAST_SHARE = 1e-13;
const LEAST_WORTHWHILE_SHARE = 1e-11;

export class Closing {
  private readonly iteration: Iteration;
  private readonly compact: CompactSweeps;
  /** This marks a component while its ways out are looked at. */
  private readonly isInside: Uint8Array;
  private readonly precision: number;
  private nextReport = 0;

  constructor(
    private readonly task: Task,
    private readonly graph: Graph,
    private readonly extremes: Extremes,
    private readonly budget: Budget,
    private readonly options: SolveOptions,
  ) {
    const { claims } = extremes.certificate;
    this.iteration = new Iteration(task, claims, budget);
    this.compact = new CompactSweeps(task, claims[task.seeker], budget);
    this.isInside = new Uint8Array(graph.size);
    this.precision = options.precision ?? DEFAULT_PRECISION;
  }

  run(): void {
    const { iteration } = this;
    const { needed } = this.options;
    const { count, first, states } = this.extremes.components;
    // No needed state leads to a component that comes after the last of them.
    let lastNeeded = states.length - 1;
    while (needed && lastNeeded >= 0 && !has(needed, states[lastNeeded])) lastNeeded--;
    let statesLeft = 0;
    for (let component = 0; component < count; component++) {
      if (!this.takesOneStep(component)) statesLeft += first[component + 1] - first[component];
    }
    for (let component = 0; component < count; component++) {
      const done = first[component];
      if (this.takesOneStep(component)) {
        iteration.tighten(states[done], MAXIMISER);
        iteration.tighten(states[done], MINIMISER);
        iteration.tick();
      } else {
        const members = states.subarray(done, first[component + 1]);
        const aim = this.aimFor(members, statesLeft, done <= lastNeeded);
        new CyclicComponent(iteration, this.compact, members, aim, () => this.report(done)).close();
        statesLeft -= members.length;
      }
      this.report(done);
    }
  }

  /** A single state needs no iteration, unless both players choose in it and it has a loop. */
  private takesOneStep(component: number): boolean {
    const { first, states } = this.extremes.components;
    if (first[component + 1] - first[component] > 1) return false;
    const state = states[first[component]];
    return !isConcurrent(this.task.game, state) || !successorsOf(this.graph, state).includes(state);
  }

  /**
   * The gaps of the components on a path add up, so each gets a share of what is left, by its size. `statesLeft` counts its
   * states and those of all later components with cycles.
   */
  private aimFor(states: Int32Array, statesLeft: number, isNeeded: boolean): Aim {
    const { isInside, precision } = this;
    const [{ bound: lower }, { bound: upper }] = this.iteration.claims;
    const { firstEdge, targets } = this.graph;
    let inherited = 0;
    let leadsToOpenState = false;
    let edges = 0;
    for (let at = 0; at < states.length; at++) isInside[states[at]] = 1;
    for (let at = 0; at < states.length; at++) {
      const end = firstEdge[states[at] + 1];
      for (let edge = firstEdge[states[at]]; edge < end; edge++, edges++) {
        const next = targets[edge];
        if (isInside[next] || !(upper[next] - lower[next] > inherited * lower[next])) continue;
        const gap = relativeGap(lower[next], upper[next]);
        if (gap > Math.max(precision, DEFAULT_PRECISION)) leadsToOpenState = true;
        else inherited = Math.max(inherited, gap);
      }
    }
    for (let at = 0; at < states.length; at++) isInside[states[at]] = 0;
    const room = Math.max(0.9 * precision - inherited, 0);
    // A small game takes no time, and so gets a few more digits than were asked for.
    const share = Math.max((room * states.length) / (statesLeft + 1000), LEAST_SHARE);
    const most = Math.max(
      share,
      room * Math.max(states.length / statesLeft, 1 / 8),
      Math.min(LEAST_WORTHWHILE_SHARE, precision / 2),
    );
    return {
      inherited,
      share,
      enough: inherited + most,
      leadsToOpenState,
      isNeeded,
      workPerSweep: 20 * states.length + 3 * edges,
    };
  }

  private report(done: number): void {
    const { budget, options } = this;
    if (!options.onProgress || budget.work < this.nextReport) return;
    this.nextReport = budget.work + WORK_BETWEEN_REPORTS;
    const [{ bound: lower }, { bound: upper }] = this.iteration.claims;
    options.onProgress({ lower, upper }, done / this.extremes.components.states.length);
  }
}
