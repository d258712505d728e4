import Fraction from 'fraction.js';
import type { Amount, AmountArithmetic, Ratio } from '../../../checker/model/amount.js';
import { type ExpressionId, fitsInteger } from '../../../checker/model/expression.js';
import type { SyntaxPlace } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import type * as ast from '../../generated/ast.js';
import { hasTerm } from '../amount-terms.js';
import { builtInOf } from '../built-ins.js';
import { quoteText } from '../check/types.js';
import { asFraction, asRatio, LARGEST_EXPONENT, readDecimal } from '../../common/decimals.js';
import { resolve } from '../names.js';
import { type Environment, type Family, outsideFamily } from './environment.js';
import { evaluateTable } from './constant-tables.js';
import { arithmeticOf, type ExpressionLowering } from './expressions.js';
import { CALCULATIONS } from './signs.js';

const ZERO = exactly(new Fraction(0));

/** Lowers weights and bounds, in which `/` is exact. Constants are folded, and whole parts stay integer expressions. */
export class AmountLowering {
  private readonly tables = new Map<ast.Constant, Family<Amount>>();

  constructor(private readonly expressions: ExpressionLowering) {}

  lower(node: ast.Expression, environment: Environment): Amount {
    const { expressions } = this;
    if (!hasTerm(node, (term) => this.needsFractions(term))) return this.integer(expressions.lower(node, environment));
    expressions.spend(1, node);
    const lower = (term: ast.Expression): Amount => this.lower(term, environment);
    if (node.$type === 'Numeral' || node.$type === 'Decimal') {
      const value = readDecimal(node.$cstNode!.text);
      return value
        ? exactly(value)
        : refuse('out-of-range', `An exponent lies between -${LARGEST_EXPONENT} and ${LARGEST_EXPONENT}.`, node);
    }
    if (node.$type === 'Group') return lower(node.inner);
    if (node.$type === 'Minus') return this.calculate('subtract', ZERO, lower(node.operand), node);
    if (node.$type === 'Conditional') return this.conditional(node, 0, environment);
    if (node.$type === 'Quantified') {
      const terms = expressions.instances(node, environment).map((inner) => this.lower(node.body, inner));
      return terms.reduce((total, term) => this.calculate('add', total, term, node), ZERO);
    }
    if (node.$type === 'Reference') return this.reference(node, environment);
    const { operands, operators } = node as ast.Arithmetic;
    return operands.map(lower).reduce((left, right, at) => {
      return this.calculate(
        arithmeticOf(operators[at - 1]) as AmountArithmetic,
        left,
        right,
        operands[0],
        operands[at],
      );
    });
  }

  /** The value of an amount that has to have one here and now. */
  constant(node: ast.Expression, environment: Environment): Ratio {
    const amount = this.lower(node, environment);
    if (amount.operator === 'ratio') return amount.value;
    this.refuseCertainFault(amount, node);
    return refuse('type', `${quoteText(node)} must be constant here, but it is given a value that can change.`, node);
  }

  private refuseCertainFault(amount: Amount, place: SyntaxPlace): void {
    if (amount.operator === 'ratio') return;
    if (amount.operator === 'integer') return this.expressions.refuseCertainFault(amount.expression);
    if (amount.operator === 'if') return this.expressions.refuseCertainFault(amount.condition);
    for (const operand of amount.operands) this.refuseCertainFault(operand, place);
    // Any other calculation on two numbers has been folded.
    if (amount.operands.every(({ operator }) => operator === 'ratio'))
      refuse('out-of-range', 'This divides by zero.', place);
  }

  private needsFractions(term: ast.Expression): boolean {
    if (term.$type === 'Numeral') return !fitsInteger(term.value);
    if (term.$type === 'Reference') return !builtInOf(term) && this.expressions.layout.decimals.has(resolve(term));
    if (term.$type !== 'Arithmetic') return term.$type === 'Decimal';
    const operators = term.operators.map(arithmeticOf);
    return operators.includes('divide') && !operators.includes('modulo');
  }

  private integer(expression: ExpressionId): Amount {
    const known = this.expressions.builder.constantValue(expression);
    return known === undefined ? { operator: 'integer', expression } : exactly(new Fraction(known));
  }

  private calculate(operator: AmountArithmetic, left: Amount, right: Amount, first: SyntaxPlace, last = first): Amount {
    if (
      left.operator === 'ratio' &&
      right.operator === 'ratio' &&
      (operator !== 'divide' || right.value.numerator !== 0n)
    )
      return exactly(CALCULATIONS[operator](asFraction(left.value), asFraction(right.value)));
    return { operator, operands: [left, right], origin: this.expressions.origins.of(first, last) };
  }

  private conditional(node: ast.Conditional, at: number, environment: Environment): Amount {
    if (at === node.conditions.length) return this.lower(node.otherwise, environment);
    return this.choose(
      this.expressions.lower(node.conditions[at], environment),
      () => this.lower(node.branches[at], environment),
      () => this.conditional(node, at + 1, environment),
    );
  }

  private choose(condition: ExpressionId, then: () => Amount, otherwise: () => Amount): Amount {
    const known = this.expressions.builder.constantValue(condition);
    if (known !== undefined) return known ? then() : otherwise();
    return { operator: 'if', condition, operands: [then(), otherwise()] };
  }

  private reference(node: ast.Reference, environment: Environment): Amount {
    const { expressions } = this;
    const builtIn = builtInOf(node);
    if (builtIn) {
      const terms = node.arguments.map((each) => this.lower(each, environment));
      if (builtIn !== 'abs') return terms.reduce((left, right) => this.calculate(builtIn, left, right, node));
      // Lowering the term again charges for the copy.
      const negated = this.calculate('subtract', ZERO, this.lower(node.arguments[0], environment), node);
      return this.calculate('max', terms[0], negated, node);
    }
    const declared = resolve(node) as ast.Constant | ast.Definition;
    if (declared.$type === 'Definition')
      return this.lower(declared.value, expressions.references.enter(declared, node, environment));
    const indexes = node.indexes.map((index) => expressions.lower(index, environment));
    return this.pick(this.tableOf(declared), indexes, node);
  }

  private tableOf(node: ast.Constant): Family<Amount> {
    const given = this.expressions.layout.overrides.get(node);
    if (given !== undefined) return { member: exactly(new Fraction(given)) };
    const entry = (value: ast.Expression, environment: Environment): Amount => ({
      operator: 'ratio',
      value: this.constant(value, environment),
    });
    if (!this.tables.has(node)) this.tables.set(node, evaluateTable(node, this.expressions, entry));
    return this.tables.get(node)!;
  }

  /** The entry at the indexes. One that can change is looked up by bisection. */
  private pick(family: Family<Amount>, indexes: readonly ExpressionId[], node: ast.Reference, level = 0): Amount {
    if ('member' in family) return family.member;
    const { builder, origins } = this.expressions;
    const index = indexes[level];
    const message = outsideFamily(node.target.$refText, '{}', family);
    const positions = family.children.map((_, at) => builder.constant(at));
    const position = builder.select(index, family.low, positions, { message, origin: origins.of(node.indexes[level]) });
    if (builder.expressions[position].operator === 'fail' || positions.length === 0) return this.integer(position);
    this.expressions.spend(positions.length, node);
    const among = (from: number, to: number): Amount => {
      if (to - from === 1) return this.pick(family.children[from], indexes, node, level + 1);
      const middle = (from + to) >> 1;
      return this.choose(
        builder.compare('<', position, positions[middle]),
        () => among(from, middle),
        () => among(middle, to),
      );
    };
    // Even with one entry, the index has to be in range.
    return this.choose(
      builder.compare('>=', position, positions[0]),
      () => among(0, positions.length),
      () => ZERO,
    );
  }
}

function exactly(value: Fraction): Amount {
  return { operator: 'ratio', value: asRatio(value) };
}
