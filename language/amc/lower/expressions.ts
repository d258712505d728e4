import type { Bounds } from '../../../checker/model/bounds.js';
import { type Comparison, ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import { cone, type ExpressionId, fitsInteger } from '../../../checker/model/expression.js';
import type { Origins, SyntaxPlace } from '../../common/origins.js';
import { enforceLimit, refuse, SourceError } from '../../common/problems.js';
import type * as ast from '../../generated/ast.js';
import { quoteText, typeOfDomain } from '../check/types.js';
import { canonical } from '../vocabulary.js';
import { bind, type Environment, type Family } from './environment.js';
import type { Lowering, AmcNumbering } from './lowering.js';
import { ReferenceLowering } from './references.js';

const ARITHMETIC = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'modulo' } as const;

export function arithmeticOf(symbol: string): (typeof ARITHMETIC)[keyof typeof ARITHMETIC] {
  return ARITHMETIC[canonical(symbol) as keyof typeof ARITHMETIC];
}

/** Lowers well-typed expressions into one graph. What a constant guard excludes is never looked at. */
export class ExpressionLowering implements Lowering {
  readonly builder = new ExpressionBuilder();
  /** How many calls of `lower` are under way. */
  depth = 0;
  /** How much of the `expression-size` limit is spent. */
  size = 0;
  readonly references: ReferenceLowering = new ReferenceLowering(this);

  constructor(
    readonly layout: AmcNumbering,
    readonly origins: Origins,
  ) {}

  lower(node: ast.Expression, environment: Environment): ExpressionId {
    this.spend(1, node);
    this.depth++;
    try {
      return this.translate(node, environment);
    } finally {
      this.depth--;
    }
  }

  spend(size: number, place: SyntaxPlace): void {
    enforceLimit('expression-size', (this.size += size), this.layout.limits, place);
  }

  variable(index: number): ExpressionId {
    return this.builder.variable(index, this.layout.variables[index]);
  }

  /** Gives the condition that a model with named states is in this one. */
  isInState(state: number): ExpressionId {
    return this.builder.compare('==', this.variable(0), this.builder.constant(state));
  }

  /** The value of an expression that has to have one here and now. */
  constant(node: ast.Expression, environment: Environment): number {
    const id = this.lower(node, environment);
    const value = this.builder.constantValue(id);
    if (value !== undefined) return value;
    this.refuseCertainFault(id);
    return refuse('type', `${quoteText(node)} must be constant here, but it is given a value that can change.`, node);
  }

  /** Reports the fault of an expression that reads nothing, and so fails wherever it is evaluated. */
  refuseCertainFault(id: ExpressionId): void {
    const { expressions } = this.builder;
    const { fallible, readsState, readsMoves } = expressions[id];
    if (!fallible || readsState || readsMoves) return;
    const { message, origin } = expressions[cone(expressions, [id]).find((part) => expressions[part].fault)!].fault!;
    throw new SourceError('out-of-range', `${message}.`, this.origins.spans[origin]);
  }

  range(domain: ast.Domain, environment: Environment): Bounds {
    if (domain.low && domain.high)
      return { low: this.constant(domain.low, environment), high: this.constant(domain.high, environment) };
    const type = typeOfDomain(domain);
    return { low: 0, high: typeof type === 'object' ? type.values.length - 1 : 1 };
  }

  /** Makes a member for each value of the binders, in order. */
  unroll<Member>(
    binders: readonly ast.Binder[],
    environment: Environment,
    make: (inner: Environment) => Member,
    limit: 'family-size' | 'agents' | 'moves' | 'expression-size' = 'family-size',
  ): Family<Member> {
    let count = 0;
    const grow = (level: number, inner: Environment): Family<Member> => {
      if (level === binders.length) return { member: make(inner) };
      const { domain } = binders[level];
      const { low, high } = this.range(domain, inner);
      const length = Math.max(0, high - low + 1);
      enforceLimit(limit, level === binders.length - 1 ? (count += length) : length, this.layout.limits, domain);
      this.spend(length, domain);
      return {
        low,
        high,
        children: Array.from({ length }, (_, at) => grow(level + 1, bind(inner, binders[level], low + at))),
      };
    };
    return grow(0, environment);
  }

  /** The environments in which a quantifier's body is evaluated. */
  instances(node: ast.Quantified, environment: Environment): Environment[] {
    const instances: Environment[] = [];
    this.unroll(node.binders, environment, (inner) => instances.push(inner), 'expression-size');
    return instances;
  }

  /** Whether a condition is never other than `value`, though it may fail. */
  isAlways(value: boolean, id: ExpressionId): boolean {
    const { low, high } = this.builder.expressions[id];
    return value ? low === 1 : high === 0;
  }

  private translate(node: ast.Expression, environment: Environment): ExpressionId {
    const { builder } = this;
    const lower = (operand: ast.Expression): ExpressionId => this.lower(operand, environment);
    switch (node.$type) {
      case 'Numeral':
        return this.numeral(node.value, node);
      case 'Truth':
        return builder.constant(node.value);
      case 'Group':
        return lower(node.inner);
      case 'Reference':
        return this.references.lower(node, environment);
      case 'Not':
        return builder.not(lower(node.operand));
      case 'Minus':
        if (node.operand.$type === 'Numeral') return this.numeral(0 - node.operand.value, node);
        return builder.arithmetic('subtract', builder.constant(0), lower(node.operand), this.origins.of(node));
      case 'Conjunction':
        return this.junction('and', node.operands, lower);
      case 'Disjunction':
        return this.junction('or', node.operands, lower);
      case 'Implication':
        return this.junction('or', node.operands, (each) =>
          each === node.operands.at(-1) ? lower(each) : builder.not(lower(each)),
        );
      case 'Equivalence':
        return node.operands.map(lower).reduce((left, right) => builder.compare('==', left, right));
      case 'Comparison':
        return builder.compare(
          canonical(node.operators[0]) as Comparison,
          lower(node.operands[0]),
          lower(node.operands[1]),
        );
      case 'Membership':
        return this.membership(node, lower);
      case 'Arithmetic':
        return node.operands.map(lower).reduce((left, right, at) => {
          const operator = arithmeticOf(node.operators[at - 1]);
          return builder.arithmetic(operator, left, right, this.origins.of(node.operands[0], node.operands[at]));
        });
      case 'Conditional':
        return this.conditional(node, lower);
      case 'Quantified':
        return this.quantified(node, environment);
      case 'Binder':
      case 'Decimal':
      case 'Fixpoint':
      case 'Measure':
      case 'Modal':
      case 'TableLiteral':
      case 'Temporal':
      case 'With':
        throw new Error(`The type checker let a ${node.$type} into an expression.`);
    }
  }

  private numeral(value: number, node: ast.Expression): ExpressionId {
    if (fitsInteger(value)) return this.builder.constant(value);
    return this.builder.fail({ message: 'This number does not fit 32 signed bits', origin: this.origins.of(node) });
  }

  private junction<Item>(
    operator: 'and' | 'or',
    items: readonly Item[],
    lower: (item: Item) => ExpressionId,
  ): ExpressionId {
    const operands: ExpressionId[] = [];
    for (const item of items) {
      operands.push(lower(item));
      if (this.isAlways(operator === 'or', operands.at(-1)!)) break;
    }
    return this.builder[operator](operands);
  }

  private membership(node: ast.Membership, lower: (operand: ast.Expression) => ExpressionId): ExpressionId {
    const element = lower(node.element);
    const test = ([comparison, other]: [Comparison, ast.Expression]): ExpressionId =>
      this.builder.compare(comparison, element, lower(other));
    if (!node.low || !node.high) return this.junction('or', node.options, (option) => test(['==', option]));
    return this.junction<[Comparison, ast.Expression]>(
      'and',
      [
        ['>=', node.low],
        ['<=', node.high],
      ],
      test,
    );
  }

  private conditional(node: ast.Conditional, lower: (operand: ast.Expression) => ExpressionId): ExpressionId {
    const cases: [ExpressionId, ExpressionId][] = [];
    let last = node.otherwise;
    for (const [at, test] of node.conditions.entries()) {
      const condition = lower(test);
      const known = this.builder.constantValue(condition);
      if (known === undefined) cases.push([condition, lower(node.branches[at])]);
      if (known !== 1) continue;
      last = node.branches[at];
      break;
    }
    return cases.reduceRight(
      (otherwise, [condition, then]) => this.builder.conditional(condition, then, otherwise),
      lower(last),
    );
  }

  private quantified(node: ast.Quantified, environment: Environment): ExpressionId {
    const instances = this.instances(node, environment);
    const body = (inner: Environment): ExpressionId => this.lower(node.body, inner);
    if (node.quantifier === 'forall') return this.junction('and', instances, body);
    if (node.quantifier === 'exists') return this.junction('or', instances, body);
    return this.builder.sum(instances.map(body), this.origins.of(node));
  }
}
