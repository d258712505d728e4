import type { Budget } from '../../base/budget.js';
import { error, Refusal } from '../../base/problem.js';
import type { Frames } from '../../frames/frames.js';
import type { Query, FormulaId } from '../../model/formula.js';
import { listedState } from '../../model/names.js';
import type { StateSpace } from '../../space/state-space.js';
import type { Sample, State, StateKey, Subformula } from '../questions.js';
import type { ExploredModel } from './explored-model.js';

/** A query on an explored model. It puts the model's states and the query's subformulas in the user's own names. */
export class ExploredQuery {
  readonly frames: Frames;
  readonly space: StateSpace;

  constructor(
    readonly model: ExploredModel,
    readonly query: Query,
  ) {
    this.frames = model.frames;
    this.space = model.frames.space;
  }

  get budget(): Budget {
    return this.model.budget;
  }

  keyOf(state: number): StateKey {
    return this.space.states.valuation(state).join();
  }

  stateFor(key: StateKey): number {
    const state = this.model.find(key.split(',').map(Number));
    if (state === undefined || this.keyOf(state) !== key) throw unknown('state');
    return state;
  }

  describe(state: number): State {
    const { system, states } = this.space;
    const valuation = states.valuation(state);
    const listed = listedState(system, valuation, this.model.initial.has(state), true);
    const described = { key: this.keyOf(state), ...listed };
    if (system.dynamics.kind !== 'table') return described;
    const { name, origin } = system.dynamics.states[valuation[0]];
    return { ...described, origin, ...(name !== listed.name && { declaredName: name }) };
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
