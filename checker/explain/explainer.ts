import type { Measurement } from '../engines/measures/measurement.js';
import type { FormulaId, Query } from '../model/formula.js';
import { type ExploredModel, type StateSet, union } from './models/explored-model.js';
import { SolvedProperty } from './property/solved-property.js';
import { ExploredQuery, unknown } from './models/explored-query.js';

/** An explored query that keeps each property once it is solved. All questions are put to one of these. */
export class Explainer extends ExploredQuery {
  private readonly solvedProperties = new Map<number, SolvedProperty>();
  /** By formula. */
  private readonly propertyOf: number[] = [];

  constructor(model: ExploredModel, query: Query) {
    super(model, query);
    query.properties.forEach(({ formula }, property) => (this.propertyOf[formula] = property));
    for (let id = query.formulas.length - 1; id >= 0; id--) {
      for (const operand of query.formulas[id].operands) this.propertyOf[operand] = this.propertyOf[id];
    }
  }

  solve(property: number): SolvedProperty {
    if (!this.query.properties[property]) throw unknown('property');
    const solved =
      this.solvedProperties.get(property) ?? new SolvedProperty(this, this.query.properties[property].formula);
    this.solvedProperties.set(property, solved);
    return solved;
  }

  /** A whole property holds in every state without a fair path. */
  statesWhere(formula: FormulaId): StateSet {
    const solved = this.solve(this.propertyOf[formula]);
    const states = solved.statesWhere(formula);
    return formula === solved.formula ? union(states, solved.fair.not()) : states;
  }

  /** For a number. */
  measurementOf(formula: FormulaId): Measurement {
    return this.solve(this.propertyOf[formula]).measurementOf(formula);
  }

  /** Says for a state whether the formula holds there. */
  truthOf(formula: FormulaId): (state: number) => boolean {
    const states = this.statesWhere(formula);
    return (state) => states.has(state);
  }
}
