// Lowers expressions whose names and types have been checked.
import type { Amount, AmountArithmetic, Ratio } from '../../../checker/model/amount.js';
import type { Bounds } from '../../../checker/model/bounds.js';
import { evaluateAmount } from '../../../checker/model/evaluate-amount.js';
import { evaluate } from '../../../checker/model/evaluate.js';
import type { Comparison } from '../../../checker/model/expression-builder.js';
import {
  type ExpressionId,
  type Fault,
  fitsInteger,
  MAX_EXACT,
  MAX_INTEGER,
  MIN_INTEGER,
} from '../../../checker/model/expression.js';
import { LARGEST_EXPONENT } from '../../common/decimals.js';
import type { Origins } from '../../common/origins.js';
import { enforceLimit, refuse, SourceError } from '../../common/problems.js';
import type { TextLimits } from '../../limits.js';
import { declaredType } from '../check/types.js';
import { type GivenConstants, readNumber, refuseOpen } from '../constants.js';
import type * as ast from '../generated/ast.js';
import {
  type Meaning,
  type ModuleInstance,
  nameUsedBy,
  type PrismNames,
  renamed,
  type VariableInstance,
} from '../names.js';
import { bitsOf, exactly, knownValue, MOST_BITS, sizeOf } from './amounts.js';
import { Functions, type Value } from './functions.js';
import { Graph } from './graph.js';

/** What all the lowerings of one load share. */
export interface Setting {
  names: PrismNames;
  given: GivenConstants;
  origins: Origins;
  limits: TextLimits;
}

export const OPERATORS: Partial<Record<string, AmountArithmetic>> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
};

export function comparisonOf(operator: string): Comparison {
  return operator === '=' || operator === '<=>' ? '==' : (operator as Comparison);
}

/** What can be lowered only once the commands are. */
export type LateOperand = ast.NextValue | ast.LabelName;

export class ExpressionLowering {
  readonly graph = new Graph();
  readonly functions: Functions;
  /** The values of names, by module. */
  private readonly known = new Map<ModuleInstance | undefined, Map<Meaning, Value>>();
  private readonly indexes: Map<Meaning, number>;
  private size = 0;

  constructor(
    readonly setting: Setting,
    private readonly lowerLate?: (node: LateOperand, module: ModuleInstance | undefined) => ExpressionId,
  ) {
    this.functions = new Functions(this.graph, setting.origins);
    this.indexes = new Map(setting.names.variables.map((variable, index) => [variable, index]));
  }

  /** For an `int` or a `bool`. */
  integer(node: ast.Expression, module?: ModuleInstance): ExpressionId {
    return this.lower(node, module) as ExpressionId;
  }

  amount(node: ast.Expression, module?: ModuleInstance): Amount {
    return this.functions.amount(this.lower(node, module));
  }

  /** The value of an expression that reads only constants. */
  constant(node: ast.Expression, module?: ModuleInstance): Ratio {
    const amount = this.amount(node, module);
    if (amount.operator === 'ratio') return amount.value;
    const { message, origin } = evaluateAmount(amount, (id) => evaluate(this.graph.expressions, id, [])) as Fault;
    throw new SourceError('out-of-range', `${message}.`, this.setting.origins.spans[origin]);
  }

  constantInteger(node: ast.Expression, module?: ModuleInstance): number {
    const value = Number(this.constant(node, module).numerator);
    return fitsInteger(value) ? value : refuse('out-of-range', 'This number does not fit 32 signed bits.', node);
  }

  rangeOf({ declaration, module }: VariableInstance): Bounds {
    if (declaration.valueType === 'bool') return { low: 0, high: 1 };
    if (!declaration.low) return { low: MIN_INTEGER, high: MAX_INTEGER };
    const [low, high] = [declaration.low, declaration.high!].map((end) => this.constantInteger(end, module));
    return low <= high
      ? { low, high }
      : refuse('out-of-range', `The range ${low}..${high} is empty.`, declaration.high!);
  }

  indexOf(variable: VariableInstance): number {
    return this.indexes.get(variable)!;
  }

  variable(variable: VariableInstance): ExpressionId {
    return this.valueOf(variable, undefined) as ExpressionId;
  }

  lower(node: ast.Expression, module?: ModuleInstance): Value {
    const { limits } = this.setting;
    enforceLimit('expression-size', ++this.size, limits, node);
    const value = this.lowerByKind(node, module);
    if (typeof value === 'number') return value;
    enforceLimit('expression-size', sizeOf(value), limits, node);
    const known = knownValue(value);
    return known && bitsOf(known) > MOST_BITS
      ? refuse('out-of-range', 'This fraction has too many digits.', node)
      : value;
  }

  private lowerByKind(node: ast.Expression, module: ModuleInstance | undefined): Value {
    const { graph, functions } = this;
    const { names, origins } = this.setting;
    switch (node.$type) {
      case 'Numeral':
        return this.numeral(node);
      case 'Truth':
        return graph.constant(node.value);
      case 'Group':
        return this.lower(node.inner, module);
      case 'Not':
        return graph.not(this.integer(node.operand, module));
      case 'Minus':
        return functions.calculate('subtract', graph.constant(0), this.lower(node.operand, module), origins.of(node));
      case 'Chain':
        return this.chain(node, module);
      case 'Conditional': {
        const values = node.operands.map((operand) => this.lower(operand, module));
        let result = values.at(-1)!;
        for (let at = values.length - 3; at >= 0; at -= 2)
          result = functions.choose(values[at] as ExpressionId, values[at + 1], result);
        return result;
      }
      case 'Call': {
        const operands = node.operands.map((operand) => this.lower(operand, module));
        return functions.call(renamed(node.callee, module), operands, origins.of(node));
      }
      case 'Reference': {
        const meaning = names.meaningOf(nameUsedBy(node), module)!;
        return this.valueOf(meaning, meaning.kind === 'formula' ? module : undefined);
      }
      case 'NextValue':
      case 'LabelName':
        return this.lowerLate!(node, module);
      case 'Temporal':
      case 'Measure':
      case 'Quantifier':
      case 'Strategic':
      case 'Filter':
        throw new Error(`A ${node.$type} is lowered to a formula, not to an expression.`);
    }
  }

  private numeral(node: ast.Numeral): Value {
    if (/^\d+$/.test(node.digits)) {
      const value = Number(node.digits);
      return value < MAX_EXACT
        ? this.graph.constant(value)
        : refuse('out-of-range', 'This integer is too large.', node);
    }
    const message = `An exponent lies between -${LARGEST_EXPONENT} and ${LARGEST_EXPONENT}.`;
    return exactly(readNumber(node.digits) ?? refuse('out-of-range', message, node));
  }

  private chain(node: ast.Chain, module: ModuleInstance | undefined): Value {
    const { graph, functions } = this;
    const { operators } = node;
    const values = node.operands.map((operand) => this.lower(operand, module));
    const conditions = values as ExpressionId[];
    if (operators[0] === '&') return graph.and(conditions);
    if (operators[0] === '|') return graph.or(conditions);
    if (operators[0] === '=>')
      return graph.or(conditions.map((each, at) => (at < operators.length ? graph.not(each) : each)));
    const origin = this.setting.origins.of(node);
    if (operators[0] === '^') return values.reduceRight((exponent, base) => functions.power(base, exponent, origin));
    return values.reduce((left, right, at) => {
      const arithmetic = OPERATORS[operators[at - 1]];
      return arithmetic
        ? functions.calculate(arithmetic, left, right, origin)
        : functions.compare(comparisonOf(operators[at - 1]), left, right, origin);
    });
  }

  private valueOf(meaning: Meaning, module: ModuleInstance | undefined): Value {
    if (!this.known.has(module)) this.known.set(module, new Map());
    const known = this.known.get(module)!;
    if (!known.has(meaning)) known.set(meaning, this.define(meaning, module));
    return known.get(meaning)!;
  }

  private define(meaning: Meaning, module: ModuleInstance | undefined): Value {
    if (meaning.kind === 'variable') return this.graph.variable(this.indexOf(meaning), this.rangeOf(meaning));
    if (meaning.kind === 'formula') return this.lower(meaning.declaration.value, module);
    const { declaration } = meaning;
    const [given, isDouble] = [this.setting.given.get(declaration), declaredType(declaration) === 'double'];
    if (given) return isDouble ? exactly(given) : this.graph.constant(given.valueOf());
    if (!declaration.value) refuseOpen(declaration, this.setting.names, this.setting.given);
    return isDouble ? this.amount(declaration.value) : this.lower(declaration.value);
  }
}
