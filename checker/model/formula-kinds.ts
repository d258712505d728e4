// What passes over formulas need to know of each kind. They ask here, so that a new kind is classified once.
import { isTemporal, type TemporalKind } from '../operators/temporal.js';
import type { FormulaShape, PathQuantifier, TemporalOperator } from './formula.js';

type Kind = FormulaShape['kind'];

interface Traits {
  /**
   * Where its operands are asked: `here` in its own state or path, `later` along its path, `elsewhere` on paths or in
   * states that it picks itself, or `recursively`, which is here and wherever its variable stands.
   */
  asks: 'nothing' | 'here' | 'later' | 'elsewhere' | 'recursively';
  /** How its truth follows that of its operands, by position. The last entry serves all further ones. */
  polarities: readonly Polarity[];
}

/** Making a `positive` operand true can only make the formula true, and a `negative` one false. */
export type Polarity = 'positive' | 'negative' | 'mixed';

const QUANTIFIER = { asks: 'elsewhere', polarities: ['positive'] } as const;

const TRAITS = {
  atom: { asks: 'nothing', polarities: [] },
  variable: { asks: 'nothing', polarities: [] },
  not: { asks: 'here', polarities: ['negative'] },
  and: { asks: 'here', polarities: ['positive'] },
  or: { asks: 'here', polarities: ['positive'] },
  implies: { asks: 'here', polarities: ['negative', 'positive'] },
  iff: { asks: 'here', polarities: ['mixed'] },
  path: { asks: 'later', polarities: ['positive'] },
  quantifier: QUANTIFIER,
  knows: { asks: 'elsewhere', polarities: ['positive'] },
  with: { asks: 'here', polarities: ['positive'] },
  measure: { asks: 'elsewhere', polarities: ['mixed'] },
  calculation: { asks: 'elsewhere', polarities: ['mixed'] },
  threshold: { asks: 'elsewhere', polarities: ['mixed'] },
  mu: { asks: 'recursively', polarities: ['positive'] },
  nu: { asks: 'recursively', polarities: ['positive'] },
} as const satisfies Record<Exclude<Kind, TemporalOperator['kind']>, Traits>;

type KindThatAsks<Where> = {
  [Each in keyof typeof TRAITS]: (typeof TRAITS)[Each]['asks'] extends Where ? Each : never;
}[keyof typeof TRAITS];

function traitsOf(formula: FormulaShape): Traits {
  return isTemporal(formula) ? QUANTIFIER : TRAITS[formula.kind];
}

export function isConnective<Shape extends FormulaShape>(
  formula: Shape,
): formula is Extract<Shape, { kind: KindThatAsks<'here'> }> {
  return traitsOf(formula).asks === 'here';
}

/** Whether it is a fixpoint, which binds the variable of its `name`. */
export function isBinder<Shape extends FormulaShape>(
  formula: Shape,
): formula is Extract<Shape, { kind: KindThatAsks<'recursively'> }> {
  return traitsOf(formula).asks === 'recursively';
}

/** Whether its value in a state is decided by what its operands say of other states. */
export function looksElsewhere(formula: FormulaShape): boolean {
  return traitsOf(formula).asks === 'elsewhere';
}

/** Whether it holds of paths, and so has no value in a state. */
export function isPathFormula(formula: FormulaShape, hasPathOperand: boolean): boolean {
  const { asks } = traitsOf(formula);
  return asks === 'later' || (asks === 'here' && hasPathOperand);
}

export function polarityOf(formula: FormulaShape, position: number): Polarity {
  const { polarities } = traitsOf(formula);
  return polarities[Math.min(position, polarities.length - 1)];
}

/** Whether it says what a coalition can enforce or cannot prevent, over one temporal operator or any path formula. */
export function isQuantifier<Shape extends FormulaShape>(
  formula: Shape,
): formula is Extract<Shape, TemporalOperator | PathQuantifier> {
  return formula.kind === 'quantifier' || isTemporal(formula);
}

/** Whether it is a quantifier in which some agents have a strategy to choose. */
export function isCoalitional<Shape extends FormulaShape>(
  formula: Shape,
): formula is Extract<Shape, TemporalOperator | PathQuantifier> {
  return isQuantifier(formula) && formula.coalition.length > 0;
}

/** Whether the formula says that some agents can enforce a goal. Where it holds, they have a controller for that. */
export function isAbility<Shape extends FormulaShape>(
  formula: Shape,
): formula is Extract<Shape, { kind: TemporalKind | 'quantifier' }> {
  return isQuantifier(formula) && formula.modality === 'enforce' && formula.coalition.length > 0;
}
