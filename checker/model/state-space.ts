import type { Budget } from '../budget.js';
import { IntList } from '../collections/int-list.js';
import type { GivenEffectivity } from '../effectivity/given.js';
import type { Problem } from '../problem.js';
import { Layout } from './layout.js';
import type { Menu } from './menu.js';
import type { System } from './model.js';
import { Shapes } from './shapes.js';
import { StateStore } from './state-store.js';

export const UNEXPANDED = -1;

/** The states found so far, and the steps from those that are expanded. Interrupted work can be taken up again. */
export abstract class StateSpace {
  readonly states: StateStore;
  readonly initial = new IntList();
  readonly shapes: Shapes;
  /** By state. */
  readonly shapeOf = new IntList();
  /** The next state in slot `k` of state `s` is `targets[firstTarget[s] + k]`. Two slots may hold the same one. */
  readonly firstTarget = new IntList();
  readonly targets = new IntList();
  /** The states that give their effectivity directly. Their shapes have slots but no moves. */
  readonly given = new Map<number, GivenEffectivity>();
  expandedCount = 0;
  private firstUnexpanded = 0;

  constructor(readonly system: System) {
    this.states = new StateStore(new Layout(system.variables));
    this.shapes = new Shapes(system.agents.length);
  }

  get size(): number {
    return this.states.size;
  }

  get isComplete(): boolean {
    return this.initial.length > 0 && this.expandedCount === this.size;
  }

  /** Finds the initial states, unless that is done. */
  abstract start(budget: Budget): void;

  abstract expand(state: number, budget: Budget): void;

  /** The admissible moves of an expanded state. */
  abstract menuOf(state: number): Menu;

  /** What is legal but probably not meant. Needs a complete space. */
  abstract warnings(): Problem[];

  /** Breadth first, so that a fault is met at the end of a shortest path. */
  exploreAll(budget: Budget): void {
    const { progress } = budget;
    progress.phase = 'explore';
    this.start(budget);
    budget.admitStates(this.size);
    for (; this.firstUnexpanded < this.size; this.firstUnexpanded++) {
      progress.done = this.firstUnexpanded;
      progress.total = this.size;
      if (!this.isExpanded(this.firstUnexpanded)) this.expand(this.firstUnexpanded, budget);
    }
  }

  isExpanded(state: number): boolean {
    return this.shapeOf.data[state] !== UNEXPANDED;
  }

  /** By slot. */
  successors(state: number): Int32Array {
    const first = this.firstTarget.data[state];
    const count = this.isExpanded(state) ? this.shapes.slotCount(this.shapeOf.data[state]) : 0;
    return this.targets.data.subarray(first, first + count);
  }

  /** Call once a state's targets have been appended. */
  protected markExpanded(state: number, shape: number): void {
    this.coverNewStates();
    this.shapeOf.data[state] = shape;
    this.firstTarget.data[state] = this.targets.length - this.shapes.slotCount(shape);
    this.expandedCount++;
  }

  protected coverNewStates(): void {
    while (this.shapeOf.length < this.size) {
      this.shapeOf.push(UNEXPANDED);
      this.firstTarget.push(0);
    }
  }
}
