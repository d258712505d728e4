import type { Budget } from '../base/budget.js';
import type { Problem } from '../base/problem.js';
import { deadEndWarnings } from './dead-ends.js';
import { faultAtStart, noInitialState } from '../model/faults.js';
import { FAULTY } from './guards.js';
import { forEachValuation } from './initial-states.js';
import type { AdmissibleMoves } from '../model/admissible-moves.js';
import type { Shapes } from './shapes.js';
import { StateSpace } from './state-space.js';
import { StateStore } from './state-store.js';
import type { Stepper } from './stepper.js';

/** The reachable valuations of a model with variables, numbered as they are found. It can be expanded in any order. */
export class VariableSpace extends StateSpace {
  readonly states: StateStore;
  readonly shapes: Shapes;
  private firstUnexpanded = 0;

  constructor(readonly stepper: Stepper) {
    super(stepper.system);
    this.states = new StateStore(stepper.layout);
    this.shapes = stepper.shapes;
  }

  start(budget: Budget): void {
    if (this.initial.length > 0) return;
    const { system, states } = this;
    const { dynamics } = this.stepper;
    const packed = new Int32Array(states.layout.width);
    forEachValuation(system, dynamics.initial, budget, (valuation, certain) => {
      if (!certain) throw faultAtStart(system, dynamics, valuation);
      states.layout.pack(valuation, packed);
      states.intern(packed, 0);
      budget.admitStates(this.count);
      budget.tick(100 + 20 * valuation.length);
    });
    if (this.count === 0) throw noInitialState(dynamics);
    this.coverNewStates();
    for (let state = 0; state < this.count; state++) this.initial.push(state);
  }

  /** Breadth first, so that a fault is met at the end of a shortest path. Stops early once `isEnough`. */
  explore(budget: Budget, isEnough: () => boolean): void {
    const { progress } = budget;
    for (; this.firstUnexpanded < this.count && !isEnough(); this.firstUnexpanded++) {
      progress.done = this.firstUnexpanded;
      progress.total = this.count;
      if (!this.isExpanded(this.firstUnexpanded)) this.expand(this.firstUnexpanded, budget);
    }
  }

  expand(state: number, budget: Budget): void {
    const { stepper, states } = this;
    const shape = stepper.step(states.words.data, state * states.layout.width, budget);
    if (shape === FAULTY) throw stepper.faultIn(this, state);
    states.appendOffsets(state, stepper.successors.data, this.shapes.slotCount(shape), this.offsets);
    this.markExpanded(state, shape);
    budget.admitStates(this.count);
  }

  admissibleIn(state: number): AdmissibleMoves {
    return this.stepper.guards.admissibleIn(this.states, state);
  }

  warnings(): Problem[] {
    return this.stepper.dynamics.choices ? this.deadEnds() : this.stepper.moveUsage.deadMoves();
  }

  /**
   * Warns of the dead ends among the expanded states. Without choices a dead end is an error, and stops the
   * exploration.
   */
  deadEnds(): Problem[] {
    return this.stepper.dynamics.choices ? deadEndWarnings(this) : [];
  }
}
