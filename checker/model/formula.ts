// Formulas as the user wrote them, with families unrolled.
import type { Expression, ExpressionId } from './expression.js';
import type { Coalition } from './system.js';
import type { Vocabulary } from './vocabulary.js';
import type { Origin } from '../base/problem.js';
import type { KnowledgeMode } from '../operators/knowledge.js';
import type { TemporalKind } from '../operators/temporal.js';
import { type Amount, type AmountArithmetic, type Ratio } from './amount.js';
import { type Comparison } from './expression-builder.js';
import { type Profile, type WrittenStrategy } from './written-strategy.js';

/** An index into `Query.formulas`. Operands come before the formulas that use them, and each is used once. */
export type FormulaId = number;

/** What is asked about a system. */
export interface Query {
  /** The formulas' conditions. They read the system's variables and no moves. */
  expressions: Expression[];
  formulas: Formula[];
  properties: Property[];
  /** Formulas without free variables. If there are any, only paths that meet each infinitely often count. */
  fairness?: FormulaId[];
  strategies?: WrittenStrategy[];
  costs?: Cost[];
  /** The names with which a strategy can be written as rules. */
  vocabulary?: Vocabulary;
}

/** What a step costs. It is an error if that is negative in a step that can be taken. */
export interface Cost {
  name: string;
  origin: Origin;
  /** The graph that the `amount` is over. Unlike the query's own, it may read moves. */
  expressions: Expression[];
  amount: Amount;
}

export type IndexValue = number | boolean | string;

export interface Property {
  /** `safe`, or `conquers[2]` for a member of a family. */
  name: string;
  /** The name without indexes. */
  family: string;
  /** The indexes of a member of a family. The value of an enum goes by its name. */
  indexes?: IndexValue[];
  isAssertion: boolean;
  /** Its formula is a `Measure` or a `Calculation`, perhaps under `with`, so its answer in each state is a number. */
  isValue?: true;
  formula: FormulaId;
  /** Where the declaration has its name. */
  origin: Origin;
}

/** `enforce` is `[C]` and `<<C>>`; `allow` is their dual, `<C>` and `[[C]]`: C cannot prevent. */
export type Modality = 'enforce' | 'allow';

/**
 * Uniform strategies give each agent one move for each of its views, with no memory. Under `ior` one has to win from the
 * state itself, and under `ir` also from every state that some member cannot tell from it.
 */
export type UniformReading = 'ir' | 'ior';

/** Which strategies a quantifier ranges over. At most one of the two is set. */
export interface Reading {
  /** This is absent for perfect information. If it is set, no fixpoint variable is free in the operands. */
  strategies?: UniformReading;
  /** The user has said that perfect information is meant, so a strategy that peeks is no surprise. */
  isPerfectMeant?: true;
}

/** Which moves the agents have, for an operator that looks at steps. */
export interface UnderProfile {
  /** This is present under `with`. It is what all the `with`s round the operator add up to. */
  profile?: Profile;
}

/** The steps that a bounded operator speaks of, where the present state is step 0. `last` may be infinite. */
export interface StepWindow {
  first: number;
  last: number;
}

export type Formula = FormulaShape & {
  origin: Origin;
  /** The text is on one line, has indexes filled in, and is cut short if long: `!lost[2]`. It is for display only. */
  text: string;
  /**
   * The whole formula as an expression: present exactly when it holds no modality, fixpoint or fixpoint variable. The
   * checker then evaluates this alone, and the operands serve to explain it.
   */
  condition?: ExpressionId;
};

export type Temporal = Extract<Formula, { kind: TemporalKind }>;
export type Quantified = Extract<Formula, PathQuantifier>;
export type Knowledge = Extract<Formula, { kind: 'knows' }>;

export type FormulaShape =
  | ({ kind: 'atom'; operands: [] } & AtomTraits)
  /**
   * A variable is bound by the innermost enclosing fixpoint of that name, under an even number of negations from there.
   */
  | { kind: 'variable'; name: string; operands: [] }
  | ((Exclude<Operator, TemporalOperator> | With | Measure | Calculation | Threshold) & { operands: FormulaId[] })
  | (TemporalOperator & { operands: FormulaId[]; definition?: Definition });

/** What explanations and views need to know of how an atom is written. */
export interface AtomTraits {
  /** It has operators of its own, as `n == 2` has. */
  isCompound?: boolean;
  /** It reads nothing but the indexes of a family, as `i != j` does. */
  isIndexTest?: boolean;
  /** It stands for the consequent of an antecedent that never holds. That was not lowered, so its value means nothing. */
  isSkipped?: boolean;
  /** What it compares, if it is a comparison or the name of one. */
  sides?: Side[];
}

export interface Side {
  text: string;
  expression: ExpressionId;
  /** What its values from 0 up are called, unless they are numbers. */
  valueNames?: string[];
}

export type Operator =
  | { kind: 'not' }
  /** These take any number of operands. */
  | { kind: 'and' | 'or' }
  | { kind: 'implies' | 'iff' }
  | TemporalOperator
  | PathQuantifier
  | PathOperator
  /** What one agent knows is `everyone` of just that agent. */
  | { kind: 'knows'; mode: KnowledgeMode; agents: Coalition }
  | { kind: 'mu' | 'nu'; name: string };

/** It has the value of its operand. The strategies that it names take effect through each `profile` inside it. */
export interface With {
  kind: 'with';
  follows: Profile;
}

/** It compares its operand, which is a number, with the bound on the right. */
export interface Threshold {
  kind: 'threshold';
  comparison: Comparison;
  bound: Ratio;
}

/** ATL: a quantifier and one temporal operator over state formulas. Under fairness, `<<C>> ψ` is `<<C>> (fair -> ψ)`. */
export interface TemporalOperator extends Reading, UnderProfile {
  kind: TemporalKind;
  window?: StepWindow;
  modality: Modality;
  coalition: Coalition;
}

/** ATL*: a quantifier over any other path formula, or over a state formula. No fixpoint variable is free in it. */
export interface PathQuantifier extends Reading, UnderProfile {
  kind: 'quantifier';
  modality: Modality;
  coalition: Coalition;
  /** What was written amounts to this quantifier only in models without these. Each comes with the words to refuse it. */
  rulesOut?: Partial<Record<Irregularity, string>>;
}

/**
 * With a `dead-end`, some reachable state has no grand move, or one without a next state. With `nondeterminism`, some
 * grand move has several next states.
 */
export type Irregularity = 'dead-end' | 'nondeterminism';

/**
 * A temporal operator in a path formula. Only connectives and other such operators lie between it and its
 * `PathQuantifier`.
 */
export interface PathOperator {
  kind: 'path';
  operator: TemporalKind;
  window?: StepWindow;
}

/**
 * A number in each state. Its operand is a path formula in which no fixpoint variable is free. Under `enforce` the
 * coalition works for that goal and the other agents against it, and under `allow` it is the other way round.
 */
export type Measure = { kind: 'measure'; modality: Modality; coalition: Coalition } & UnderProfile &
  (
    | { measure: 'probability' }
    /** The goal is `F φ` for a state formula φ. `cost` is an index into `Query.costs`. */
    | { measure: 'least'; cost: number }
    | { measure: 'expected'; cost: number; gathered?: Gathering }
  );

/**
 * Which costs of a play count, if not those up to φ, with infinity for a play that never gets there. With `total`, such a
 * play keeps what it has gathered. The other two pay no heed to φ: `within` adds up the first steps, and `at` takes the
 * cost in the state after so many, which must not read the moves.
 */
export type Gathering = { kind: 'total' } | { kind: 'within' | 'at'; steps: number };

/** A number in each state, made of others. No fixpoint variable is free in it. */
export type Calculation = { kind: 'calculation' } & (
  | { operator: 'amount'; amount: Amount }
  /** The operands are two numbers. */
  | { operator: AmountArithmetic }
  /** The operands are a state formula and two numbers. */
  | { operator: 'if' }
  /**
   * The operands are a number and a state formula. The result is the same in every state, and comes from the states in
   * which that formula holds. `first` takes the one with the lowest valuation, and `only` insists that there is just one.
   */
  | { operator: 'aggregate'; by: 'min' | 'max' | 'sum' | 'average' | 'first' | 'only' }
);

/**
 * What a language means by a temporal operator, if not what the logic does: a formula over its operands, without
 * negation. The checker solves this in its place, and explanations still speak of the formula as it is written.
 */
export type Definition =
  | { kind: 'operand'; position: number }
  /** A fair path starts here, or none does. */
  | { kind: 'fair' | 'unfair' }
  /** `somewhere` says that its part holds in some state of the model. */
  | { kind: 'and' | 'or' | 'somewhere'; parts: Definition[] }
  | (TemporalOperator & { paths: 'all' | 'fair'; parts: Definition[] });

/** The operands whose values may be shown. */
export function valuedOperands(formulas: readonly Formula[], id: FormulaId): FormulaId[] {
  const isSkipped = (formula: Formula): boolean => formula.kind === 'atom' && formula.isSkipped === true;
  return formulas[id].operands.filter((operand) => !isSkipped(formulas[operand]));
}

/** The formula inside the `with`s that it starts with, if any. */
export function underWith(formulas: readonly Formula[], id: FormulaId): FormulaId {
  return formulas[id].kind === 'with' ? underWith(formulas, formulas[id].operands[0]) : id;
}

/** Whether the formula is a measure or a calculation, perhaps under `with`, and so neither holds nor fails. */
export function isNumber(formulas: readonly Formula[], id: FormulaId): boolean {
  const { kind } = formulas[underWith(formulas, id)];
  return kind === 'measure' || kind === 'calculation';
}

/** The measure that a formula is, or that it compares with a bound. */
export function measureIn(formulas: readonly Formula[], id: FormulaId): FormulaId | undefined {
  const inner = underWith(formulas, id);
  const { kind, operands } = formulas[inner];
  return kind === 'measure' ? inner : kind === 'threshold' ? measureIn(formulas, operands[0]) : undefined;
}
