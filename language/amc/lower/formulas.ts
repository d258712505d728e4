import type { Formula, FormulaId, FormulaShape } from '../../../checker/model/formula.js';
import { KNOWS, KNOWLEDGE_BY_SPELLING } from '../../../checker/operators/knowledge.js';
import { type TemporalSpelling, temporalSpelt } from '../../../checker/operators/temporal.js';
import { FormulaBuilder, LONGEST_TEXT, type Operand, type Written } from '../../common/formula-builder.js';
import { textOf } from '../../common/origins.js';
import { enforceLimit, refuse } from '../../common/problems.js';
import { readingOf } from '../../common/subscripts.js';
import type * as ast from '../../generated/ast.js';
import type { Strategies } from '../../source.js';
import { builtInOf } from '../built-ins.js';
import type { CheckFindings } from '../check/findings.js';
import { isPathQuantifier, leadingOperator, modalityOf } from '../modalities.js';
import { resolve } from '../names.js';
import { canonical } from '../vocabulary.js';
import type { Environment } from './environment.js';
import type { ExpressionLowering } from './expressions.js';
import { indexValue, isIndexTest } from './index-values.js';
import { SideLowering } from './sides.js';

/** Lowers well-typed formulas, with their families and quantifiers unrolled. */
export class FormulaLowering {
  readonly formulas: Formula[];
  private readonly builder: FormulaBuilder;
  private readonly sides: SideLowering;
  /** How many calls of `lower` are under way, and how many of them were when the outermost `let` was entered. */
  private depth = 0;
  private depthOfLet: number | undefined;

  constructor(
    private readonly expressions: ExpressionLowering,
    private readonly findings: CheckFindings,
    private readonly strategies: Strategies | undefined,
  ) {
    this.builder = new FormulaBuilder(expressions.builder, expressions.origins, expressions.layout.limits, true);
    this.formulas = this.builder.formulas;
    this.sides = new SideLowering(expressions, findings.comparedTypes);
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
        return this.path(node.operator, [node.operand], environment, written());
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
      case 'Arithmetic':
      case 'Binder':
      case 'Comparison':
      case 'Conditional':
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
    const strategies = isStep && this.strategies !== 'perfect' ? undefined : this.strategies;
    const reading = readingOf(node.subscript, strategies, coalition.length);
    const [quantifier, operator] = [{ modality: modalityOf(node), coalition, ...reading }, leadingOperator(node)];
    if (isStep) return { kind: 'next', ...quantifier, operands: [this.lower(node.operand, environment)] };
    if (!operator) return this.builder.quantify(quantifier, this.lower(node.operand, environment));
    const text = `${operator} ${textOf(node.operand, node.operand, LONGEST_TEXT, written.substitute)}`;
    return this.builder.quantify(quantifier, this.path(operator, [node.operand], environment, { ...written, text }));
  }

  private path(
    operator: TemporalSpelling,
    parts: ast.Expression[],
    environment: Environment,
    written: Written,
  ): FormulaId {
    const operands = (): FormulaId[] => parts.map((part) => this.lower(part, environment));
    return this.builder.modal(
      () => ({ kind: 'path', operator: temporalSpelt(operator), operands: operands() }),
      written,
    );
  }
}
