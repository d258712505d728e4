// The operators and built-in functions on numbers.
import Fraction from 'fraction.js';
import type { Origin } from '../../../checker/base/problem.js';
import type { Amount, AmountArithmetic } from '../../../checker/model/amount.js';
import type { Comparison } from '../../../checker/model/expression-builder.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import { readDecimal } from '../../common/decimals.js';
import type { Origins } from '../../common/origins.js';
import { SourceError } from '../../common/problems.js';
import { Amounts, bitsOf, exactly, knownValue, MOST_BITS, ONE, ZERO } from './amounts.js';
import type { Graph } from './graph.js';
import { MOST_ROWS } from './tables.js';

/** An `int` or a `bool` is an expression, and a `double` is an amount. */
export type Value = ExpressionId | Amount;

/** No integer but 0, 1 and -1 has a higher power that is exact. */
const HIGHEST_INTEGER_POWER = 53;
/** Up to this, a power of a changing number is written as a product. */
const LONGEST_PRODUCT = 8;
/** A double is right to this many digits, so rounding to them recovers a result such as `log(243, 3)` = 5. */
const DIGITS = 15;

export class Functions {
  readonly amounts: Amounts;

  constructor(
    private readonly graph: Graph,
    private readonly origins: Origins,
  ) {
    this.amounts = new Amounts(graph);
  }

  amount(value: Value): Amount {
    return typeof value === 'number' ? this.amounts.ofInteger(value) : value;
  }

  calculate(operator: AmountArithmetic, left: Value, right: Value, origin: Origin): Value {
    if (operator !== 'divide' && typeof left === 'number' && typeof right === 'number')
      return this.graph.arithmetic(operator, left, right, origin);
    return this.amounts.calculate(operator, this.amount(left), this.amount(right), origin);
  }

  compare(comparison: Comparison, left: Value, right: Value, origin: Origin): ExpressionId {
    if (typeof left === 'number' && typeof right === 'number') return this.graph.compare(comparison, left, right);
    return this.amounts.compare(comparison, this.amount(left), this.amount(right), origin);
  }

  choose(condition: ExpressionId, then: Value, otherwise: Value): Value {
    if (typeof then === 'number' && typeof otherwise === 'number')
      return this.graph.conditional(condition, then, otherwise);
    return this.amounts.choose(condition, this.amount(then), this.amount(otherwise));
  }

  /** The name and the operands have been checked. */
  call(name: string, operands: readonly Value[], origin: Origin): Value {
    const { graph, amounts } = this;
    const [first, second] = operands;
    if (name === 'min' || name === 'max')
      return operands.reduce((left, right) => this.calculate(name, left, right, origin));
    if (name === 'pow') return this.power(first, second, origin);
    if (name === 'log')
      return this.rounded('log', operands, ([a, b]) => Math.log(a.valueOf()) / Math.log(b.valueOf()), origin);
    if (name === 'mod') {
      const isPositive = graph.compare('>', second as ExpressionId, graph.constant(0));
      const remainder = graph.arithmetic('modulo', first as ExpressionId, second as ExpressionId, origin);
      return graph.conditional(isPositive, remainder, graph.fail({ message: 'This divisor is not positive', origin }));
    }
    if (typeof first === 'number') return first;
    if (name === 'floor') return amounts.floor(first, origin);
    if (name === 'round') return amounts.floor(amounts.calculate('add', first, exactly(0.5), origin), origin);
    const negated = amounts.floor(amounts.calculate('subtract', ZERO, first, origin), origin);
    return graph.arithmetic('subtract', graph.constant(0), negated, origin);
  }

  power(base: Value, exponent: Value, origin: Origin): Value {
    if (typeof base === 'number' && typeof exponent === 'number') return this.integerPower(base, exponent, origin);
    const factors = knownValue(this.amount(exponent))?.valueOf() ?? NaN;
    if (Number.isInteger(factors) && factors >= 0 && factors <= LONGEST_PRODUCT) {
      const copies = Array.from({ length: factors }, () => this.amount(base));
      return copies.reduce((product, each) => this.amounts.calculate('multiply', product, each, origin), ONE);
    }
    const calculate = ([a, b]: Fraction[]): Fraction | number =>
      b.d === 1n && Number(b.n) * bitsOf(a) <= MOST_BITS && !a.equals(0) ? a.pow(b) : a.valueOf() ** b.valueOf();
    return this.rounded('pow', [base, exponent], calculate, origin);
  }

  private integerPower(base: ExpressionId, exponent: ExpressionId, origin: Origin): ExpressionId {
    const { graph } = this;
    const powers = [graph.constant(1), base];
    while (powers.length <= Math.min(graph.expressions[exponent].high, HIGHEST_INTEGER_POWER))
      powers.push(graph.arithmetic('multiply', powers.at(-1)!, base, origin));
    const message = `The exponent of an integer must be from 0 to ${HIGHEST_INTEGER_POWER}, but it is {}`;
    return graph.select(exponent, 0, powers, { message, origin });
  }

  /** For a function whose result need not be a fraction. */
  private rounded(
    name: string,
    operands: readonly Value[],
    calculate: (values: Fraction[]) => Fraction | number,
    origin: Origin,
  ): Amount {
    const result = this.amounts.apply(
      operands.map((operand) => this.amount(operand)),
      (values) => {
        const value = calculate(values);
        if (value instanceof Fraction) return value;
        return readDecimal(value.toPrecision(DIGITS)) ?? { message: `This \`${name}\` has no value in range`, origin };
      },
    );
    if (result) return result;
    const message = `A \`${name}\` whose operands can have more than ${MOST_ROWS.toLocaleString('en')} values is not supported.`;
    throw new SourceError('unsupported', message, this.origins.spans[origin]);
  }
}
