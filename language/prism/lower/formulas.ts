// Lowers properties whose names and types have been checked. Whatever needs no checker stays an expression.
import Fraction from 'fraction.js';
import { AstUtils } from 'langium';
import type { Amount, AmountArithmetic, Ratio } from '../../../checker/model/amount.js';
import type { Comparison } from '../../../checker/model/expression-builder.js';
import type { Calculation, FormulaId, FormulaShape, Side } from '../../../checker/model/formula.js';
import { negation, quoted } from '../../../checker/logic/notation.js';
import { temporalSpelt } from '../../../checker/operators/temporal.js';
import { asRatio } from '../../common/decimals.js';
import { FormulaBuilder, LONGEST_TEXT, type Operand, type Written } from '../../common/formula-builder.js';
import { textOf } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import { FILTERS, type PropertyChecker } from '../check/properties.js';
import { isNumeric } from '../check/types.js';
import * as ast from '../generated/ast.js';
import { exactly, ONE, ZERO } from './amounts.js';
import { comparisonOf, type ExpressionLowering, OPERATORS } from './expressions.js';
import { boundOf, gatheringOf, questionText, rewardsOf, sidesOf, windowOf } from './measures.js';
import type { Costs } from './rewards.js';
import type { LoweredSystem } from './system.js';

type FilterKind = NonNullable<ReturnType<typeof FILTERS.get>>;

const NOUGHT: Ratio = { numerator: 0n, denominator: 1n };

export class FormulaLowering {
  readonly builder: FormulaBuilder;

  constructor(
    private readonly expressions: ExpressionLowering,
    private readonly checker: PropertyChecker,
    private readonly model: LoweredSystem,
    private readonly costs: Costs,
  ) {
    const { origins, limits } = expressions.setting;
    this.builder = new FormulaBuilder(expressions.graph, origins, limits);
  }

  isNumber(node: ast.Expression): boolean {
    return isNumeric(this.checker.expressions.typeOf(node, { purpose: 'property' }));
  }

  /** For a condition or a path formula. */
  formula(node: ast.Expression): FormulaId {
    const { builder } = this;
    const written = { first: node };
    const named = this.propertyNamedBy(node);
    if (named) return this.formula(named);
    if (node.$type === 'Group') return this.formula(node.inner);
    if (node.$type === 'Not') return builder.not(this.formula(node.operand), written);
    if (node.$type === 'Chain' && !this.isNumber(node.operands[0])) return this.connective(node);
    if (this.isPlain(node)) {
      const isCompound = node.$type === 'Chain' || node.$type === 'Conditional';
      return builder.atom(this.expressions.integer(node), written, { isCompound, sides: this.sidesOf(node) });
    }
    if (node.$type === 'Chain') return this.comparison(node);
    if (node.$type === 'Conditional') return this.cases(node.operands);
    if (node.$type === 'Temporal') return builder.modal(() => this.temporal(node), written);
    if (node.$type === 'Quantifier') {
      const modality = node.operator === 'A' ? 'enforce' : 'allow';
      return builder.modal(() => builder.quantify({ modality, coalition: [] }, this.formula(node.path)), written);
    }
    return this.operator(node as ast.Measure | ast.Strategic | ast.Filter);
  }

  number(node: ast.Expression): FormulaId {
    const written = { first: node };
    const named = this.propertyNamedBy(node);
    if (named) return this.number(named);
    if (this.isPlain(node)) return this.amount(this.expressions.amount(node), written);
    if (node.$type === 'Group') return this.number(node.inner);
    if (node.$type === 'Minus') {
      const operands = (): FormulaId[] => [this.amount(ZERO, { ...written, text: '0' }), this.number(node.operand)];
      return this.calculation({ operator: 'subtract' }, operands, written);
    }
    if (node.$type === 'Conditional') return this.numberCases(node.operands);
    if (node.$type !== 'Chain' && node.$type !== 'Call')
      return this.operator(node as ast.Measure | ast.Strategic | ast.Filter);
    const [first, ...rest] = node.operands;
    if (node.$type === 'Call') arithmeticOf(node, 0);
    return rest.reduce((left, last, at) => {
      const operator = arithmeticOf(node, at);
      return this.calculation(
        { operator },
        () => [left, this.number(last)],
        at + 1 < rest.length ? { first, last } : written,
      );
    }, this.number(first));
  }

  private propertyNamedBy(node: ast.Expression): ast.Expression | undefined {
    const named =
      node.$type === 'LabelName' ? this.expressions.setting.names.labels.get(node.target.$refText) : undefined;
    return named?.$type === 'Property' ? named.formula : undefined;
  }

  private isPlain(node: ast.Expression): boolean {
    const needsChecker = (part: ast.Expression): boolean =>
      ['Temporal', 'Measure', 'Quantifier', 'Strategic', 'Filter'].includes(part.$type) ||
      this.propertyNamedBy(part) !== undefined;
    return !AstUtils.streamAst(node).filter(ast.isExpression).some(needsChecker);
  }

  private sidesOf(node: ast.Expression): Side[] | undefined {
    if (node.$type !== 'Chain') return undefined;
    const values = node.operands.map((side) => this.expressions.lower(side));
    if (!values.every((value) => typeof value === 'number')) return undefined;
    return node.operands.map((side, at) => ({ text: textOf(side, side, LONGEST_TEXT), expression: values[at] }));
  }

  private connective(node: ast.Chain): FormulaId {
    const { builder } = this;
    const { operands, operators } = node;
    const pending = operands.map((operand) => () => this.formula(operand));
    if (operators[0] === '&' || operators[0] === '|')
      return builder.junction(operators[0] === '&' ? 'and' : 'or', pending, { first: node });
    if (operators[0] === '=>')
      return builder.implication(pending, (at) => ({ first: operands[at], last: operands.at(-1) }));
    return this.equivalences(node, pending[0](), 1);
  }

  /** Goes on with a chain of `=`, `!=` or `<=>` from the operand at `from`. */
  private equivalences({ operands, operators }: ast.Chain, start: FormulaId, from: number): FormulaId {
    return operands.slice(from).reduce((left, last, at) => {
      const right = this.formula(last);
      const compared = operators[from + at - 1] === '!=' ? this.negated(right, last) : right;
      return this.builder.equivalence(left, compared, { first: operands[0], last });
    }, start);
  }

  private negated(operand: FormulaId, first: ast.Expression): FormulaId {
    return this.builder.not(operand, { first, text: negation(quoted(this.builder.formulas, operand)).text });
  }

  private comparison(node: ast.Chain): FormulaId {
    const [left, right] = node.operands;
    const [comparison, written] = [comparisonOf(node.operators[0]), { first: left, last: right }];
    const bound = this.isPlain(right) ? this.expressions.amount(right) : undefined;
    const difference = (): FormulaId =>
      this.calculation({ operator: 'subtract' }, () => [this.number(left), this.number(right)], written);
    const test =
      bound?.operator === 'ratio'
        ? this.threshold(() => this.number(left), comparison, bound.value, written)
        : this.threshold(difference, comparison, NOUGHT, written);
    return this.equivalences(node, test, 2);
  }

  private cases([condition, then, ...rest]: readonly ast.Expression[]): FormulaId {
    if (!then) return this.formula(condition);
    const { builder } = this;
    const written = { first: condition, last: rest.at(-1) };
    const holds = (): FormulaId => this.formula(condition);
    const halves = [
      (): FormulaId => builder.junction('and', [holds, () => this.formula(then)], { first: condition, last: then }),
      (): FormulaId =>
        builder.junction('and', [() => this.negated(holds(), condition), () => this.cases(rest)], written),
    ];
    return builder.junction('or', halves, written);
  }

  private numberCases([condition, then, ...rest]: readonly ast.Expression[]): FormulaId {
    if (!then) return this.number(condition);
    const operands = (): FormulaId[] => [this.formula(condition), this.number(then), this.numberCases(rest)];
    return this.calculation({ operator: 'if' }, operands, { first: condition, last: rest.at(-1) });
  }

  private temporal({ operator, bound, operands }: ast.Temporal): FormulaShape {
    const window = bound && windowOf(bound, this.expressions);
    return {
      kind: 'path',
      operator: temporalSpelt(operator),
      ...(window && { window }),
      operands: operands.map((each) => this.formula(each)),
    };
  }

  /** For an operator that gives a number or a truth value, whichever it is written for. */
  private operator(node: ast.Measure | ast.Strategic | ast.Filter): FormulaId {
    const written = { first: node };
    if (node.$type === 'Filter') {
      const isNumber = this.isNumber(node.operand);
      const operand = (): FormulaId => (isNumber ? this.number(node.operand) : this.formula(node.operand));
      return this.filter(FILTERS.get(node.operator)!, { operand, isNumber }, node.states, node);
    }
    const [measure, strategic] = node.$type === 'Measure' ? [node, undefined] : [node.measure!, node];
    const { startsIn, isAsked } = measure;
    const operand = (): FormulaId => this.question(measure, strategic, written);
    if (!startsIn) return operand();
    return this.filter(
      isAsked ? (startsIn.optima[0] ?? 'only') : 'forall',
      { operand, isNumber: isAsked },
      startsIn.states,
      node,
    );
  }

  private question(node: ast.Measure, strategic: ast.Strategic | undefined, written: Written): FormulaId {
    const { builder, expressions } = this;
    const sides = sidesOf(node, strategic, this.model.kind, expressions.setting.names);
    const gathered = node.gathering && gatheringOf(node.gathering, expressions);
    const cost = node.operator.startsWith('R') ? this.costs.of(rewardsOf(node, expressions), gathered) : undefined;
    const what = cost
      ? ({ measure: 'expected', cost: cost.index, ...(gathered && { gathered }) } as const)
      : ({ measure: 'probability' } as const);
    const surplus = cost?.surplus ?? new Fraction(0);
    const question = questionText(node, strategic, this.model.kind);
    const text = surplus.gt(0) ? `${question} + ${surplus.toFraction()}` : node.comparison && question;
    const value = (): FormulaId =>
      builder.modal(() => ({ kind: 'measure', ...what, ...sides, operands: [this.goal(node)] }), { ...written, text });
    if (node.comparison)
      return this.threshold(value, node.comparison, asRatio(surplus.add(boundOf(node, expressions))), written);
    if (surplus.equals(0)) return value();
    const excess = (): FormulaId => this.amount(exactly(surplus), { ...written, text: surplus.toFraction() });
    return this.calculation({ operator: 'subtract' }, () => [value(), excess()], written);
  }

  private goal({ gathering, path }: ast.Measure): FormulaId {
    if (!gathering) return this.formula(path!);
    const written = { first: gathering };
    const target = (): FormulaId => (gathering.goal ? this.formula(gathering.goal) : this.truth(false, written));
    return this.builder.modal(() => ({ kind: 'path', operator: 'eventually', operands: [target()] }), written);
  }

  private filter(
    kind: FilterKind,
    { operand, isNumber }: { operand: Operand; isNumber: boolean },
    states: ast.Expression | undefined,
    node: ast.Expression,
  ): FormulaId {
    const { builder } = this;
    const written = { first: node };
    const filtered = node.$type === 'Filter' ? node.operand : node;
    const operandText = textOf(filtered, filtered, LONGEST_TEXT);
    const among = (): FormulaId => (states ? this.formula(states) : this.truth(true, written));
    const joined = (symbol: '&' | '=>'): FormulaId => {
      if (!states) return operand();
      const text = `(${textOf(states, states, LONGEST_TEXT)}) ${symbol} (${operandText})`;
      const inner = { ...written, text };
      return symbol === '&'
        ? builder.junction('and', [among, operand], inner)
        : builder.implies(among(), operand, inner);
    };
    // Agents who see nothing know what holds in every state.
    const everywhere = (fact: Operand, text?: string): FormulaId =>
      builder.modal(() => ({ kind: 'knows', mode: 'distributed', agents: [], operands: [fact()] }), {
        ...written,
        text,
      });
    if (kind === 'forall') return everywhere(() => joined('=>'));
    if (kind === 'exists') {
      const nowhere = everywhere(() => this.negated(joined('&'), node), `!${textOf(node, node, LONGEST_TEXT)}`);
      return builder.not(nowhere, written);
    }
    const [one, zero] = [ONE, ZERO].map((amount, at) => () => this.amount(amount, { ...written, text: `${1 - at}` }));
    if (kind === 'count')
      return this.calculation({ operator: 'aggregate', by: 'sum' }, () => [one(), joined('&')], written);
    const aggregate = (number: Operand): FormulaId =>
      this.calculation({ operator: 'aggregate', by: kind }, () => [number(), among()], written);
    if (isNumber) return aggregate(operand);
    const indicator = (): FormulaId => this.calculation({ operator: 'if' }, () => [operand(), one(), zero()], written);
    return this.threshold(() => aggregate(indicator), '>', NOUGHT, written);
  }

  private truth(value: boolean, written: Written): FormulaId {
    return this.builder.atom(this.expressions.graph.constant(value), { ...written, text: `${value}` });
  }

  private amount(amount: Amount, written: Written): FormulaId {
    return this.calculation({ operator: 'amount', amount }, () => [], written);
  }

  private calculation(what: Operation, operands: () => FormulaId[], written: Written): FormulaId {
    return this.builder.modal(() => ({ kind: 'calculation', ...what, operands: operands() }), written);
  }

  private threshold(number: Operand, comparison: Comparison, bound: Ratio, written: Written): FormulaId {
    return this.builder.modal(() => ({ kind: 'threshold', comparison, bound, operands: [number()] }), written);
  }
}

type Operation<Each = Calculation> = Each extends unknown ? Omit<Each, 'kind'> : never;

/** The operator after the operand at `at`. */
function arithmeticOf(node: ast.Chain | ast.Call, at: number): AmountArithmetic {
  const name = node.$type === 'Call' ? node.callee : node.operators[at];
  const operator = name === 'min' || name === 'max' ? name : OPERATORS[name];
  return (
    operator ??
    refuse('unsupported', `${quote(name)} of the result of \`P\`, \`R\` or a filter is not supported.`, node)
  );
}
