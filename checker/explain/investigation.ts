import type { Budget } from '../budget.js';
import { add, type BitSet, emptySet, has } from '../collections/bit-set.js';
import type { Frame } from '../frames/frame.js';
import type { Frames } from '../frames/frames.js';
import type { FormulaId, Query } from '../logic/formula.js';
import type { Coalition } from '../model/model.js';
import { stateName } from '../model/names.js';
import { Partition } from '../model/partition.js';
import type { StateSpace } from '../model/state-space.js';
import { error, Refusal } from '../problem.js';
import { PropertyStudy } from './property-study.js';
import type { Sample, State, StateKey, Subformula } from './questions.js';

/** An explored model and a query about it, with what has been worked out for each property. */
export class Investigation {
  readonly space: StateSpace;
  /** Whether some grand move has several next states. */
  readonly isNondeterministic: boolean = false;
  /** Whether some state has no grand move, or some grand move no next state. */
  readonly hasDeadEnds: boolean = false;
  private readonly initial: BitSet;
  private readonly studies = new Map<number, PropertyStudy>();
  /** By formula. */
  private readonly propertyOf: number[] = [];

  /** `budget` is that of the present question. */
  constructor(
    readonly frames: Frames,
    readonly frame: Frame,
    readonly query: Query,
    public budget: Budget,
  ) {
    this.space = frames.space;
    this.initial = emptySet(this.space.bound);
    for (const state of this.space.initial.view()) add(this.initial, state);
    const { shapes, system } = this.space;
    const mayBranch = system.dynamics.kind === 'updates' && system.dynamics.choices !== undefined;
    for (const shape of mayBranch
      ? new Set(this.space.allStates().map((state) => this.space.shapeOf.data[state]))
      : []) {
      const firstSlots = shapes.firstSlots(shape) ?? new Int32Array();
      const slotCounts = firstSlots.subarray(1).map((end, outcome) => end - firstSlots[outcome]);
      this.isNondeterministic ||= slotCounts.some((count) => count > 1);
      this.hasDeadEnds ||= shapes.grandMoveCount(shape) === 0 || slotCounts.includes(0);
    }
    query.properties.forEach(({ formula }, property) => (this.propertyOf[formula] = property));
    for (let id = query.formulas.length - 1; id >= 0; id--) {
      for (const operand of query.formulas[id].operands) this.propertyOf[operand] = this.propertyOf[id];
    }
  }

  study(property: number): PropertyStudy {
    if (!this.query.properties[property]) throw unknown('property');
    const study = this.studies.get(property) ?? new PropertyStudy(this, this.query.properties[property].formula);
    this.studies.set(property, study);
    return study;
  }

  /** Says for a state whether the formula holds there. A whole property holds in every state without a fair path. */
  truthOf(formula: FormulaId): (state: number) => boolean {
    const study = this.study(this.propertyOf[formula]);
    const holdsIn = study.truthOf(formula);
    return formula === study.formula ? (state) => holdsIn(state) || !study.isFair(state) : holdsIn;
  }

  /** The states that the agents together cannot tell from this one, itself included, in ascending order. */
  alike(agents: Coalition, state: number): Int32Array {
    return Partition.of(this.space, agents, this.budget).alike(state);
  }

  /** Some of the states that pass a test, initial ones first. */
  select(test: (state: number) => boolean, limit: number, offset = 0): Sample<number> {
    const items: number[] = [];
    let total = 0;
    const offer = (state: number): void => {
      if (test(state) && total++ >= offset && items.length < limit) items.push(state);
    };
    for (const state of this.space.initial.view()) offer(state);
    for (const state of this.space.allStates()) if (!has(this.initial, state)) offer(state);
    return { items, total: `${total}` };
  }

  keyOf(state: number): StateKey {
    return this.space.states.valuation(state).join();
  }

  stateFor(key: StateKey): number {
    const state = this.space.states.find(key.split(',').map(Number));
    if (state === undefined || this.keyOf(state) !== key) throw unknown('state');
    return state;
  }

  describe(state: number): State {
    const { system, states } = this.space;
    const named = system.dynamics.kind === 'table' ? { origin: system.dynamics.states[state].origin } : {};
    const name = stateName(system, states.valuation(state));
    return { key: this.keyOf(state), name, initial: has(this.initial, state), ...named };
  }

  /** Names a state by the variables in which it differs from the one before. */
  difference(before: StateKey, after: StateKey): string {
    const { system, states } = this.space;
    const [old, values] = [before, after].map((key) => states.valuation(this.stateFor(key)));
    if (system.dynamics.kind === 'table') return stateName(system, values);
    const hasChanged = (_: unknown, index: number): boolean => old[index] !== values[index];
    const variables = system.variables.filter(hasChanged);
    return variables.length > 0 ? stateName({ ...system, variables }, values.filter(hasChanged)) : '';
  }

  subformula(formula: FormulaId): Subformula {
    const { text, origin } = this.query.formulas[formula];
    return { formula, text, origin };
  }
}

export function unknown(what: string): Refusal {
  return new Refusal(error('usage', `The model has no such ${what}.`));
}

export function sampleOf<Item, Shown>(all: readonly Item[], limit: number, show: (item: Item) => Shown): Sample<Shown> {
  return { items: all.slice(0, limit).map(show), total: `${all.length}` };
}
