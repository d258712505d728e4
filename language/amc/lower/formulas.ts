import type { Comparison } from '../../../checker/model/expression-builder.js';
import type { Formula, FormulaId, FormulaShape, StepWindow, UnderProfile } from '../../../checker/model/formula.js';
import type { Profile } from '../../../checker/model/written-strategy.js';
import { KNOWS, KNOWLEDGE_BY_SPELLING } from '../../../checker/operators/knowledge.js';
import { type TemporalSpelling, temporalSpelt } from '../../../checker/operators/temporal.js';
import { FormulaBuilder, LONGEST_TEXT, type Operand, type Written } from '../../common/formula-builder.js';
import { partOf, textOf } from '../../common/origins.js';
import { enforceLimit, refuse } from '../../common/problems.js';
import { readingOf } from '../../common/subscripts.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import type { Strategies } from '../../source.js';
import { builtInOf } from '../built-ins.js';
import type { CheckFindings } from '../check/findings.js';
import { thresholdOf, type ThresholdSides, withoutBrackets } from '../measures.js';
import { isPathQuantifier, leadingOperator, modalityOf } from '../modalities.js';
import { resolve } from '../names.js';
import { canonical } from '../vocabulary.js';
import { AmountLowering } from './amounts.js';
import type { CostLowering } from './costs.js';
import type { Environment } from './environment.js';
import type { ExpressionLowering } from './expressions.js';
import { indexValue, isIndexTest } from './index-values.js';
import type { AmcLayout } from './layout.js';
import { SideLowering } from './sides.js';
import type { StrategyLowering } from './strategies.js';

/** What formulas refer to, besides expressions. */
export interface FormulaSetting {
  layout: AmcLayout;
  /** How a quantifier without a subscript is read. */
  reading: Strategies | undefined;
  strategies: StrategyLowering;
  costs: CostLowering;
}

const MIRRORED: Record<Comparison, Comparison> = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** Lowers well-typed formulas, with their families and quantifiers unrolled. */
export class FormulaLowering {
  readonly formulas: Formula[];
  isUnderFairness = false;
  /** What the `with`s round the formula at hand add up to. */
  private profile: Profile = [];
  private readonly builder: FormulaBuilder;
  private readonly sides: SideLowering;
  private readonly amounts: AmountLowering;
  /** How many calls of `lower` are under way, and how many of them were when the outermost `let` was entered. */
  private depth = 0;
  private depthOfLet: number | undefined;

  constructor(
    private readonly expressions: ExpressionLowering,
    private readonly findings: CheckFindings,
    private readonly setting: FormulaSetting,
  ) {
    this.builder = new FormulaBuilder(expressions.builder, expressions.origins, expressions.layout.limits, true);
    this.formulas = this.builder.formulas;
    this.sides = new SideLowering(expressions, findings.comparedTypes);
    this.amounts = new AmountLowering(expressions);
  }

  lower(node: ast.Expression, environment: Environment): FormulaId {
    this.depth++;
    try {
      return this.translate(node, environment);
    } finally {
      this.depth--;
    }
  }

  /** Lowers a fairness constraint on moves to the variable that says whether the last step met it. */
  recorded(variable: number, node: ast.Expression, environment: Environment): FormulaId {
    const condition = this.expressions.variable(variable);
    const substitute: Written['substitute'] = (piece) => indexValue(piece, environment, this.expressions.builder);
    return this.builder.atom(condition, { first: node, substitute }, { isCompound: node.$type !== 'Reference' });
  }

  private translate(node: ast.Expression, environment: Environment): FormulaId {
    const { builder } = this;
    const written = (first: ast.Expression = node, last = first): Written => ({
      first,
      last,
      substitute: (piece) => indexValue(piece, environment, this.expressions.builder),
    });
    const later =
      (operand: ast.Expression, inner = environment): Operand =>
      () =>
        this.lower(operand, inner);
    switch (node.$type) {
      case 'Group':
        if (node.until) return this.path(node.until, [node.inner, node.right!], environment, written());
        return this.lower(node.inner, environment);
      case 'Temporal':
        return this.path(node.operator, [node.operand], environment, written(), node.deadline);
      case 'Not':
        return builder.not(this.lower(node.operand, environment), written());
      case 'Conjunction':
      case 'Disjunction': {
        const operands = node.operands.map((operand) => later(operand));
        return builder.junction(node.$type === 'Conjunction' ? 'and' : 'or', operands, written());
      }
      case 'Quantified': {
        const operands = this.expressions.instances(node, environment).map((inner) => later(node.body, inner));
        return builder.junction(node.quantifier === 'forall' ? 'and' : 'or', operands, written());
      }
      case 'Implication': {
        const operands = node.operands.map((operand) => later(operand));
        return builder.implication(operands, (position) => written(node.operands[position], node.operands.at(-1)));
      }
      case 'Equivalence': {
        const [first, ...rest] = node.operands;
        return rest.reduce(
          (left, last) => builder.equivalence(left, this.lower(last, environment), written(first, last)),
          this.lower(first, environment),
        );
      }
      case 'Modal':
        return builder.modal(() => this.modal(node, environment, written()), written());
      case 'Fixpoint': {
        const [kind, name] = [node.least ? 'mu' : 'nu', node.name] as const;
        return builder.modal(() => ({ kind, name, operands: [this.lower(node.body, environment)] }), written());
      }
      case 'With':
        return this.following(node, environment, written());
      case 'Measure':
        return builder.modal(() => this.measure(node, environment, written()), written());
      case 'Comparison': {
        const sides = thresholdOf(node);
        if (!sides) return this.atom(node, environment, written());
        return builder.modal(() => this.threshold(node, sides, environment), written());
      }
      case 'Arithmetic':
      case 'Binder':
      case 'Conditional':
      case 'Decimal':
      case 'Membership':
      case 'Minus':
      case 'Numeral':
      case 'Reference':
      case 'TableLiteral':
      case 'Truth':
        return this.atom(node, environment, written());
    }
  }

  private atom(node: ast.Expression, environment: Environment, written: Written): FormulaId {
    const { builder, expressions } = this;
    const binder = node.$type === 'Reference' ? resolve(node) : undefined;
    if (binder?.$type === 'Fixpoint') return builder.variable(binder.name, written);
    if (
      binder?.$type === 'Definition' &&
      this.findings.signatures.get(binder)?.isFormula &&
      !builtInOf(node as ast.Reference)
    )
      return this.expand(binder, node as ast.Reference, environment);
    const condition = expressions.lower(node, environment);
    if (!builder.isGuarded) expressions.refuseCertainFault(condition);
    return builder.atom(condition, written, {
      isCompound: node.$type !== 'Reference' && node.$type !== 'Truth',
      isIndexTest: expressions.builder.constantValue(condition) !== undefined && isIndexTest(node),
      sides: this.sides.of(node, environment),
    });
  }

  /** The parser limits how deep one formula is, but not a chain of `let`s. */
  private expand(definition: ast.Definition, node: ast.Reference, environment: Environment): FormulaId {
    const { expressions, depthOfLet } = this;
    enforceLimit('nesting', this.depth - (this.depthOfLet ??= this.depth), expressions.layout.limits, node);
    try {
      return this.lower(definition.value, expressions.references.enter(definition, node, environment));
    } finally {
      this.depthOfLet = depthOfLet;
    }
  }

  private modal(node: ast.Modal, environment: Environment, written: Written): FormulaShape {
    const opener = canonical(node.opener);
    const coalition = this.expressions.layout.coalition(node.members, environment, this.expressions);
    this.expressions.spend(coalition.length, node);
    if (opener === KNOWS && coalition.length !== 1) {
      const message =
        '`K` takes one agent. For a group, write `GK` (each knows), `GCK` (common) or `DK` (distributed).';
      refuse('type', message, node);
    }
    const mode = KNOWLEDGE_BY_SPELLING.get(opener);
    if (mode) return { kind: 'knows', mode, agents: coalition, operands: [this.lower(node.operand, environment)] };
    // Fixpoints are built from `[C]` and `<C>`, so no option takes perfect information from them.
    const isStep = !isPathQuantifier(node);
    const strategies = isStep && this.setting.reading !== 'perfect' ? undefined : this.setting.reading;
    const reading = readingOf(node.subscript, strategies, coalition.length);
    const quantifier = { modality: modalityOf(node), coalition, ...reading, ...this.underProfile };
    if (isStep) return { kind: 'next', ...quantifier, operands: [this.lower(node.operand, environment)] };
    return this.builder.quantify(quantifier, this.goal(node, environment, written));
  }

  /** The path formula after a quantifier. */
  private goal(node: ast.Modal, environment: Environment, written: Written): FormulaId {
    const { operand, deadline } = node;
    const operator = leadingOperator(node);
    if (!operator) return this.lower(operand, environment);
    const shown = (part: ast.Expression): string => textOf(part, part, LONGEST_TEXT, written.substitute);
    const text = `${operator}${deadline ? `<=${shown(deadline)}` : ''} ${shown(operand)}`;
    return this.path(operator, [operand], environment, { ...written, text }, deadline);
  }

  private get underProfile(): UnderProfile {
    return this.profile.length > 0 ? { profile: this.profile } : {};
  }

  private following(node: ast.With, environment: Environment, written: Written): FormulaId {
    const { strategies } = this.setting;
    const [outer, follows] = [this.profile, strategies.listedBy(node, environment)];
    this.profile = strategies.combine(outer, follows);
    try {
      return this.builder.following(follows, this.lower(node.body, environment), written);
    } finally {
      this.profile = outer;
    }
  }

  private threshold(node: ast.Comparison, sides: ThresholdSides, environment: Environment): FormulaShape {
    const operator = canonical(node.operators[0]) as Comparison;
    return {
      kind: 'threshold',
      comparison: sides.isMirrored ? MIRRORED[operator] : operator,
      bound: this.amounts.constant(sides.bound, environment),
      operands: [this.lower(sides.measure, environment)],
    };
  }

  private measure(node: ast.Measure, environment: Environment, written: Written): FormulaShape {
    const { builder, expressions } = this;
    const { layout, reading, costs } = this.setting;
    const [{ measure, cost }, quantifier] = [node, withoutBrackets(node.goal) as ast.Modal];
    const [word, place] = [quote(measure), partOf(node, 'measure')];
    const coalition = layout.coalition(quantifier.members, environment, expressions);
    expressions.spend(coalition.length, node);
    layout.requireMoves(`${word} counts on moves`, place);
    if (this.isUnderFairness)
      refuse(
        'unsupported',
        `${word} cannot be used in a model with \`fairness\`. To make an event happen sooner or later, draw it with a \`chance\`.`,
        place,
      );
    if (quantifier.subscript)
      refuse(
        'unsupported',
        `${word} is about strategies that see the whole state, so its quantifier takes no subscript.`,
        partOf(quantifier, 'subscript'),
      );
    if (readingOf(undefined, reading, coalition.length).strategies)
      refuse(
        'unsupported',
        `${word} is about strategies that see the whole state, but quantifiers are being read as ${quote(`_${reading}`)}.`,
        place,
      );

    const goal = this.goal(quantifier, environment, { ...written, first: quantifier, last: quantifier });
    builder.requireClosed(goal, `cannot stand inside ${word}`);
    const shape = {
      kind: 'measure' as const,
      modality: modalityOf(quantifier),
      coalition,
      ...this.underProfile,
      operands: [goal],
    };
    if (measure === 'probability') return { ...shape, measure };
    const path = this.formulas[goal];
    if (path.kind !== 'path' || path.operator !== temporalSpelt('F') || path.window || builder.isPath(path.operands[0]))
      refuse(
        'type',
        `${word} adds up a cost until a state is reached, so its goal is a plain \`F\` before a state formula.`,
        quantifier,
      );
    return { ...shape, measure, cost: costs.indexOf(cost!, environment) };
  }

  private window(deadline: ast.Expression, environment: Environment): StepWindow {
    const last = this.expressions.constant(deadline, environment);
    if (last < 0) refuse('out-of-range', `A number of steps cannot be negative, but this is ${last}.`, deadline);
    return { first: 0, last };
  }

  private path(
    operator: TemporalSpelling,
    parts: ast.Expression[],
    environment: Environment,
    written: Written,
    deadline?: ast.Expression,
  ): FormulaId {
    const bounded = deadline && { window: this.window(deadline, environment) };
    const operands = (): FormulaId[] => parts.map((part) => this.lower(part, environment));
    return this.builder.modal(
      () => ({ kind: 'path', operator: temporalSpelt(operator), ...bounded, operands: operands() }),
      written,
    );
  }
}
