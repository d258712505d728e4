// What a path quantifier asks for, as formulas of linear time over its state subformulas.
import { type Ltl, LtlBuilder } from '../automata/ltl.js';
import { subformulas } from '../automata/rewriting.js';
import type { Origin } from '../base/problem.js';
import { isConnective } from '../model/formula-kinds.js';
import type {
  FormulaId,
  Modality,
  Quantified,
  Query,
  StepWindow,
  Temporal,
  TemporalOperator,
  UnderProfile,
} from '../model/formula.js';
import type { Coalition } from '../model/system.js';
import type { TemporalKind } from '../operators/temporal.js';
import { admitSteps, writeOut } from './step-bounds.js';
import { describeStructure } from './structure.js';

/** A coalition can enforce a formula, or cannot prevent it. The empty coalition only ever `allow`s: some path has it. */
export interface Goal extends UnderProfile {
  modality: Modality;
  coalition: Coalition;
  ltl: LtlBuilder;
  /** The path formula, with fairness built in. Its atoms go by the ids of state formulas. */
  formula: Ltl;
  /** The state formulas that `formula` mentions. */
  atoms: FormulaId[];
  /** The parts of `formula` that the user wrote, which explanations quote. */
  written?: ReadonlyMap<Ltl, FormulaId>;
}

/** A path formula, with what it takes to quote its parts. */
export type WrittenGoal = Pick<Goal, 'ltl' | 'formula' | 'atoms' | 'written'>;

/** A quantifier holds where one of its goals is met or, if it `denies` them, where none is. */
export function goalsOf(
  query: Query,
  { modality, coalition, profile, operands }: Quantified,
  constraints: readonly FormulaId[],
): { goals: Goal[]; denies: boolean } {
  const translator = new Translator(query);
  const { ltl } = translator;
  const path = translator.translate(operands[0]);
  const fair = ltl.and(constraints.map((id) => ltl.recurs(translator.constraint(id))));
  const goal = (modality: Modality, formula: Ltl): Goal => ({
    modality,
    coalition,
    profile,
    ltl,
    formula,
    atoms: atomsOf(formula),
    written: translator.written,
  });
  const denies = coalition.length === 0 && modality === 'enforce';
  if (coalition.length > 0) {
    return {
      goals: [goal(modality, modality === 'enforce' ? ltl.implies(fair, path) : ltl.and([fair, path]))],
      denies,
    };
  }
  // Each alternative reads only its own atoms, so their letters add up and do not multiply.
  const parts = alternatives(ltl, denies ? path.negation : path);
  return { goals: parts.map((part) => goal('allow', ltl.and([fair, part]))), denies };
}

/** The path formula under a quantifier as it is written, without fairness. */
export function writtenPath(query: Query, formula: Quantified | Temporal): Pick<Goal, 'ltl' | 'formula' | 'atoms'> {
  const translator = new Translator(query);
  const { ltl } = translator;
  const operands = formula.operands.map((operand) => translator.translate(operand));
  const path = formula.kind === 'quantifier' ? operands[0] : temporal(ltl, formula.kind, formula, operands);
  return { ltl, formula: path, atoms: atomsOf(path) };
}

/** The path formula under a measure, where it takes an automaton. */
export function measuredPath(query: Query, path: FormulaId): WrittenGoal {
  const translator = new Translator(query);
  const formula = translator.translate(path);
  return { ltl: translator.ltl, formula, atoms: atomsOf(formula), written: translator.written };
}

/** What a coalition has to enforce with a uniform strategy. Its atoms go by any numbers. */
export type UniformGoal = Omit<Goal, 'modality'>;

/** Gives what the coalition would have to enforce: ψ for `<<C>> ψ`, and its negation for `[[C]] ψ`. */
export function toEnforce({ modality, formula, ...rest }: Goal): UniformGoal {
  return { ...rest, formula: modality === 'enforce' ? formula : formula.negation };
}

/**
 * Gives the goal of an ATL operator. Its atoms are the operands, or their negations if `areNegated`, and then the
 * fairness constraints, numbered from 0.
 */
export function goalOfOperator(
  operator: TemporalOperator,
  operandCount: number,
  areNegated: boolean,
  constraintCount: number,
): Goal {
  const { kind, modality, coalition, profile } = operator;
  const ltl = new LtlBuilder();
  const atoms = Array.from({ length: operandCount + constraintCount }, (_, atom) => atom);
  const operands = atoms.map((atom) => (areNegated ? ltl.atom(atom).negation : ltl.atom(atom)));
  const path = temporal(ltl, kind, operator, operands);
  const fair = ltl.and(atoms.slice(operandCount).map((atom) => ltl.recurs(ltl.atom(atom))));
  const formula = modality === 'enforce' ? ltl.implies(fair, path) : ltl.and([fair, path]);
  return { modality, coalition, profile, ltl, formula, atoms };
}

function temporal(
  ltl: LtlBuilder,
  kind: TemporalKind,
  { window, origin }: { window?: StepWindow; origin?: Origin },
  operands: readonly Ltl[],
): Ltl {
  if (!window) return ltl.temporal(kind, operands[0], operands[1]);
  admitSteps(window, 'in a path formula or with a subscript', origin);
  return writeOut(kind, window, operands, {
    and: (...parts) => ltl.and(parts),
    or: (...parts) => ltl.or(parts),
    next: (operand) => ltl.next(operand),
    unbounded: () => ltl.temporal(kind, operands[0], operands[1]),
  });
}

function alternatives(ltl: LtlBuilder, formula: Ltl): Ltl[] {
  if (formula.isCondition) return [formula];
  if (formula.kind === 'or') return formula.operands.flatMap((operand) => alternatives(ltl, operand));
  if (formula.kind !== 'eventually' && formula.kind !== 'next') return [formula];
  return alternatives(ltl, formula.operand).map((part) => ltl.withOperands(formula, [part]));
}

function atomsOf(formula: Ltl): FormulaId[] {
  return [...new Set(subformulas([formula]).flatMap((part) => (part.kind === 'atom' ? [part.atom] : [])))];
}

class Translator {
  readonly ltl = new LtlBuilder();
  readonly written = new Map<Ltl, FormulaId>();
  /** The first state formula with each `identity`, so that formulas which are written alike are one atom. */
  private readonly atoms = new Map<number, FormulaId>();

  constructor(private readonly query: Query) {}

  translate(id: FormulaId): Ltl {
    const meaning = this.meaningOf(id);
    if (!this.written.has(meaning)) this.written.set(meaning, id);
    return meaning;
  }

  private meaningOf(id: FormulaId): Ltl {
    const { ltl, query } = this;
    const formula = query.formulas[id];
    const { isPath, identity } = describeStructure(query.formulas)[id];
    const condition = formula.condition === undefined ? undefined : query.expressions[formula.condition];
    if (condition && !condition.fallible && condition.low === condition.high) return ltl.constant(condition.low === 1);
    if (!isPath && (formula.kind !== 'not' || condition?.fallible)) {
      if (!this.atoms.has(identity)) this.atoms.set(identity, id);
      return ltl.atom(this.atoms.get(identity) as FormulaId);
    }
    const operands = formula.operands.map((operand) => this.translate(operand));
    const [first, second] = operands;
    if (formula.kind === 'path') return temporal(ltl, formula.operator, formula, operands);
    if (!isConnective(formula)) throw new Error('Only connectives and temporal operators make a path formula');
    switch (formula.kind) {
      case 'with':
        return first;
      case 'not':
        return first.negation;
      case 'and':
      case 'or':
        return ltl[formula.kind](operands);
      case 'implies':
      case 'iff':
        return ltl[formula.kind](first, second);
    }
  }

  /**
   * Translates a fairness constraint. Its own quantifiers speak of all paths, so only a condition means what it does in
   * a property.
   */
  constraint(id: FormulaId): Ltl {
    return this.query.formulas[id].condition === undefined ? this.ltl.atom(id) : this.translate(id);
  }
}
