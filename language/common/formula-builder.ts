// Every language lowers its formulas through this builder, so that a condition guards those after it in the same way in
// all.
import type { AstNode } from 'langium';
import type { ExpressionBuilder } from '../../checker/model/expression-builder.js';
import type { ExpressionId } from '../../checker/model/expression.js';
import type { AtomTraits, Formula, FormulaId, FormulaShape, PathQuantifier } from '../../checker/model/formula.js';
import type { Profile } from '../../checker/model/written-strategy.js';
import type { TextLimits } from '../limits.js';
import { type Origins, type Substitution, textOf } from './origins.js';
import { enforceLimit, refuse } from './problems.js';
import { quote, shorten } from './wording.js';
import { isBinder, isPathFormula } from '../../checker/model/formula-kinds.js';

export const LONGEST_TEXT = 120;

const NO_LONG_PATH =
  'may stand under one temporal operator that has a quantifier to itself, but not in a longer path formula';
const NO_UNFOLDING =
  'cannot stand under a quantifier that is read as `_ir` or `_ior`. For perfect information, give the quantifier the subscript `_IR`';

/** Where a formula is written. */
export interface Written {
  first: AstNode;
  last?: AstNode;
  /** This fills in the indexes of a family. */
  substitute?: Substitution;
  /** The text to show for a part that the operator implies, and that is not written. */
  text?: string;
}

/** An operand that is lowered only when the builder knows what guards it. */
export type Operand = () => FormulaId;

export type Quantifier = Omit<PathQuantifier, 'kind'>;

/** What the state alone says of a formula. For a plain condition, both are that condition. */
interface ConditionBounds {
  /** This holds wherever the formula does. */
  necessary: ExpressionId;
  /** This holds only where the formula does. */
  sufficient: ExpressionId;
  /** The formula itself without its guard, if it is a plain condition. */
  exact?: ExpressionId;
}

/** Keeps the structure of formulas. A condition that can fail is evaluated only where the operands before it leave the answer open. */
export class FormulaBuilder {
  readonly formulas: Formula[] = [];
  /** There is an estimate for each formula. */
  private readonly estimates: ConditionBounds[] = [];
  private readonly pathFormulas = new WeakSet<Formula>();
  private readonly placesOfVariables = new WeakMap<Formula, AstNode>();
  /** This holds wherever the value of the formula at hand matters, as far as the conditions before it tell. */
  private guard: ExpressionId;

  /** With `skipsNeedless`, an operand that matters nowhere is not lowered, so `i < N -> p[i + 1]` is no error. */
  constructor(
    private readonly expressions: ExpressionBuilder,
    private readonly origins: Origins,
    private readonly limits: TextLimits,
    private readonly skipsNeedless = false,
  ) {
    this.guard = expressions.constant(true);
  }

  get isGuarded(): boolean {
    return this.expressions.constantValue(this.guard) !== 1;
  }

  atom(condition: ExpressionId, written: Written, traits: AtomTraits = {}): FormulaId {
    return this.add({ kind: 'atom', operands: [], ...traits }, exactly(condition), written);
  }

  not(operand: FormulaId, written: Written): FormulaId {
    return this.add({ kind: 'not', operands: [operand] }, this.negate(this.estimates[operand]), written);
  }

  junction(kind: 'and' | 'or', pending: readonly Operand[], written: Written): FormulaId {
    const operands = this.inTurn(pending, kind === 'and').map(({ id }) => id);
    const parts = operands.map((id) => this.estimates[id]);
    const shape: FormulaShape = operands.length > 0 ? { kind, operands } : { kind: 'atom', operands: [] };
    return this.add(shape, this.combine(kind, parts), written);
  }

  /** `a -> b -> c`, grouped to the right. `writtenFrom` gives the text from an operand to the end. */
  implication(pending: readonly Operand[], writtenFrom: (position: number) => Written): FormulaId {
    const parts = this.inTurn(pending, true);
    const consequent =
      parts.length === pending.length
        ? parts.pop()!.id
        : this.atom(this.expressions.constant(false), writtenFrom(parts.length), { isSkipped: true, isCompound: true });
    return parts.reduceRight((right, { id: left, guard }, position) => {
      const estimate = this.combine('or', [this.negate(this.estimates[left]), this.estimates[right]]);
      return this.add({ kind: 'implies', operands: [left, right] }, estimate, writtenFrom(position), guard);
    }, consequent);
  }

  /** `left -> right`, for a language that groups to the left and so has lowered the antecedent already. */
  implies(left: FormulaId, right: Operand, written: Written): FormulaId {
    return this.implication([() => left, right], () => written);
  }

  equivalence(left: FormulaId, right: FormulaId, written: Written): FormulaId {
    const [a, b] = [this.estimates[left].exact, this.estimates[right].exact];
    const isPlain = a !== undefined && b !== undefined;
    const estimate = isPlain ? exactly(this.expressions.compare('==', a, b)) : this.unknown();
    return this.add({ kind: 'iff', operands: [left, right] }, estimate, written);
  }

  following(follows: Profile, operand: FormulaId, written: Written): FormulaId {
    return this.add({ kind: 'with', follows, operands: [operand] }, this.estimates[operand], written);
  }

  /**
   * Adds an operator that looks at other states. No guard says anything of those, so `shape` lowers its operands
   * afresh.
   */
  modal(shape: () => FormulaShape, written: Written): FormulaId {
    const { guard } = this;
    this.guard = this.expressions.constant(true);
    try {
      return this.add(shape(), this.unknown(), written);
    } finally {
      this.guard = guard;
    }
  }

  variable(name: string, written: Written): FormulaId {
    const id = this.add({ kind: 'variable', name, operands: [] }, this.unknown(), written);
    this.placesOfVariables.set(this.formulas[id], written.first);
    return id;
  }

  /**
   * Gives `modal` the shape of a quantifier over `path`, the latest formula. If that is one operator over state
   * formulas, the two merge into an ATL operator.
   */
  quantify(quantifier: Quantifier, path: FormulaId): FormulaShape {
    const formula = this.formulas[path];
    const { rulesOut, ...plain } = quantifier;
    const isOneOperator = formula.kind === 'path' && !formula.operands.some((operand) => this.isPath(operand));
    if (quantifier.strategies || !isOneOperator)
      this.requireClosed(path, quantifier.strategies ? NO_UNFOLDING : NO_LONG_PATH);
    // No other tool has fixpoints round its quantifiers, so under one there is no other meaning to keep clear of.
    if (!isOneOperator || (rulesOut && !this.freeVariableIn(formula, [])))
      return { kind: 'quantifier', ...quantifier, operands: [path] };
    this.formulas.pop();
    return {
      kind: formula.operator,
      ...plain,
      ...(formula.window && { window: formula.window }),
      operands: formula.operands,
    };
  }

  /** Refuses a fixpoint variable that is bound outside the formula. `rule` ends the sentence about it. */
  requireClosed(id: FormulaId, rule: string): void {
    const free = this.freeVariableIn(this.formulas[id], []);
    if (free) refuse('type', `The fixpoint variable ${quote(free.name)} ${rule}.`, this.placesOfVariables.get(free)!);
  }

  isPath(id: FormulaId): boolean {
    return this.pathFormulas.has(this.formulas[id]);
  }

  private freeVariableIn(
    formula: Formula,
    bound: readonly string[],
  ): Extract<Formula, { kind: 'variable' }> | undefined {
    if (formula.kind === 'quantifier' || formula.condition !== undefined) return undefined;
    if (formula.kind === 'variable') return bound.includes(formula.name) ? undefined : formula;
    const inner = isBinder(formula) ? [...bound, formula.name] : bound;
    for (const operand of formula.operands) {
      const free = this.freeVariableIn(this.formulas[operand], inner);
      if (free) return free;
    }
    return undefined;
  }

  /** Lowers operands, each of which matters only where all before it have the value `goOnIf`. */
  private inTurn(pending: readonly Operand[], goOnIf: boolean): { id: FormulaId; guard: ExpressionId }[] {
    const { expressions, guard: outer } = this;
    const parts = [];
    try {
      for (const lower of pending) {
        const id = lower();
        parts.push({ id, guard: this.guard });
        const { necessary, sufficient } = this.estimates[id];
        const goesOn = goOnIf ? necessary : expressions.not(sufficient);
        if (this.skipsNeedless && expressions.expressions[goesOn].high === 0) break;
        if (parts.length < pending.length) this.guard = expressions.and([this.guard, goesOn]);
      }
    } finally {
      this.guard = outer;
    }
    return parts;
  }

  private combine(kind: 'and' | 'or', parts: readonly ConditionBounds[]): ConditionBounds {
    const join = (side: keyof ConditionBounds): ExpressionId =>
      this.expressions[kind](parts.map((part) => part[side]!));
    if (parts.every(({ exact }) => exact !== undefined)) return exactly(join('exact'));
    return { necessary: join('necessary'), sufficient: join('sufficient') };
  }

  private negate({ necessary, sufficient, exact }: ConditionBounds): ConditionBounds {
    const { expressions } = this;
    return exact === undefined
      ? { necessary: expressions.not(sufficient), sufficient: expressions.not(necessary) }
      : exactly(expressions.not(exact));
  }

  private unknown(): ConditionBounds {
    return { necessary: this.expressions.constant(true), sufficient: this.expressions.constant(false) };
  }

  private add(shape: FormulaShape, estimate: ConditionBounds, written: Written, guard = this.guard): FormulaId {
    const { expressions } = this;
    const { first, last = first, substitute, text = textOf(first, last, LONGEST_TEXT, substitute) } = written;
    enforceLimit('formula-size', this.formulas.length + 1, this.limits, first);
    // Spreading the shape takes several times as long.
    const formula: Formula = Object.assign(
      { origin: this.origins.of(first, last), text: shorten(text, LONGEST_TEXT) },
      shape,
    );
    const id = this.formulas.push(formula) - 1;
    const hasPathOperand = shape.operands.some((operand) => this.isPath(operand));
    if (isPathFormula(shape, hasPathOperand)) this.pathFormulas.add(formula);
    const { exact } = estimate;
    this.estimates[id] = estimate;
    if (exact === undefined) return id;
    // Outside its guard a failure is no error, and hovers still want the value wherever there is one.
    const canFail = expressions.expressions[exact].fallible;
    formula.condition = canFail ? expressions.conditional(guard, exact, expressions.holds(exact)) : exact;
    this.estimates[id] = { necessary: formula.condition, sufficient: formula.condition, exact };
    return id;
  }
}

function exactly(condition: ExpressionId): ConditionBounds {
  return { necessary: condition, sufficient: condition, exact: condition };
}
