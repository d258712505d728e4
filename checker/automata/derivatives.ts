import type { Budget } from '../base/budget.js';
import { unroll } from '../operators/expansion.js';
import { isTemporal } from '../operators/temporal.js';
import { type Diagram, Diagrams, FALSE, not, TRUE } from './diagrams.js';
import { expansionOf, isLeaf, operandsOf, type Ltl, type LtlBuilder } from './ltl.js';

/** A letter, asked about whole conditions and not atoms, so that a large condition splits a step only in two. */
export type ConditionValuation = (condition: Ltl) => boolean;

export const WORK_PER_FORMULA = 300;

export type Meter = Pick<Budget, 'tick'>;

/** Remembers the answers of a recursive function of formulas. */
export function memoized<Value>(meter: Meter, compute: (formula: Ltl) => Value): (formula: Ltl) => Value {
  const known = new Map<Ltl, Value>();
  return (formula) => {
    let value = known.get(formula);
    if (value === undefined) {
      meter.tick(WORK_PER_FORMULA);
      known.set(formula, (value = compute(formula)));
    }
    return value;
  };
}

/** The operands of a connective in the order in which to read them: a condition may make the others needless. */
export function conditionsFirst(operands: readonly Ltl[]): Ltl[] {
  return operands.toSorted((a, b) => Number(b.isCondition) - Number(a.isCondition));
}

/**
 * What formulas demand of the rest of a word after one letter: the "after" function of Esparza, Křetínský and Sickert,
 * "A unified translation of linear temporal logic to ω-automata" (2020).
 */
export class Derivatives {
  private readonly diagrams: Diagrams;
  private readonly variables = new Map<number | Ltl, Diagram>();
  /**
   * A formula as a Boolean function of the atoms now and of what must hold next. Formulas with the same unfolding are
   * one state, and the derivatives of a formula have finitely many unfoldings.
   */
  readonly unfolding: (formula: Ltl) => Diagram;

  constructor(
    private readonly ltl: LtlBuilder,
    private readonly budget: Budget,
  ) {
    this.diagrams = new Diagrams(budget);
    this.unfolding = memoized(budget, (formula) => this.unfold(formula));
  }

  /** Takes derivatives by one letter. */
  by(valuation: ConditionValuation): (formula: Ltl) => Ltl {
    const { ltl } = this;
    const join = (kind: 'and' | 'or', operands: readonly Ltl[], ...others: Ltl[]): Ltl => {
      const decisive = ltl.constant(kind === 'or');
      for (const operand of operands) {
        const derivative = after(operand);
        if (derivative === decisive) return decisive;
        others.push(derivative);
      }
      return ltl[kind](others);
    };
    const after: (formula: Ltl) => Ltl = memoized(this.budget, (formula) => {
      if (formula.isCondition || isLeaf(formula)) return ltl.constant(valuation(formula));
      if (!isTemporal(formula)) return join(formula.kind, conditionsFirst(formula.operands));
      return unroll<Ltl, Ltl>(expansionOf(formula), operandsOf(formula), {
        join(connective, operand, rest) {
          const now = after(operand);
          return now === ltl.constant(connective === 'or') ? now : ltl[connective]([now, rest()]);
        },
        next: (operand) => operand,
        again: () => formula,
      });
    });
    return after;
  }

  private unfold(formula: Ltl): Diagram {
    const { diagrams, unfolding } = this;
    if (isTemporal(formula)) {
      return unroll(expansionOf(formula), operandsOf(formula), {
        join: (connective, operand, rest) => diagrams[connective](unfolding(operand), rest()),
        next: (operand) => this.variable(operand),
        again: () => this.variable(formula),
      });
    }
    switch (formula.kind) {
      case 'true':
        return TRUE;
      case 'false':
        return FALSE;
      case 'atom':
        return formula.isNegated ? not(this.variable(formula.atom)) : this.variable(formula.atom);
      case 'and':
      case 'or':
        return diagrams.join(formula.kind, formula.operands.map(unfolding));
    }
  }

  /**
   * Gives the variable for an atom that holds now, or a formula that holds next. Variables are ordered as they are
   * first met.
   */
  private variable(meaning: number | Ltl): Diagram {
    let variable = this.variables.get(meaning);
    if (variable === undefined) this.variables.set(meaning, (variable = this.diagrams.variable(this.variables.size)));
    return variable;
  }
}
