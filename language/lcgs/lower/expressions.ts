import type { Bounds } from '../../../checker/model/bounds.js';
import { ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import { type ExpressionId, fitsInteger } from '../../../checker/model/expression.js';
import type { Origins } from '../../common/origins.js';
import { enforceLimit, refuse, SourceError } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type { TextLimits } from '../../limits.js';
import type * as ast from '../generated/ast.js';
import { fullName, type Meaning, type PlayerScope, scopeOf } from '../names.js';
import { kindOf, type Resolver } from '../resolver.js';
import { Operators, type ChainLink } from './operators.js';

/** What each kind of expression may read besides constants, and how to say so. */
const PURPOSES = {
  constant: { reads: [], rule: 'only constants can be used here' },
  condition: { reads: ['Variable'], rule: 'a label or a guard reads only constants and variables' },
  update: { reads: ['Variable', 'Action'], rule: 'an update reads only constants, variables and actions' },
  query: { reads: ['Variable', 'Label'], rule: 'a query reads only labels, constants and variables' },
};

export interface LoweringContext extends PlayerScope {
  purpose: keyof typeof PURPOSES;
}

/** The layout, as expressions read it. It is still growing while the constants are lowered. */
export interface LcgsNumbering {
  readonly limits: TextLimits;
  readonly resolver: Resolver;
  readonly actions: readonly Meaning<ast.Action>[][];
  indexOf(meaning: Meaning): number;
  rangeOf(variable: Meaning): Bounds;
  valueOf(constant: ast.Constant, use: ast.Reference): number;
  attempt(meaning: Meaning, work: () => void): SourceError | undefined;
}

/** Checks expressions while it lowers them, since what a name means depends on the player. */
export class LcgsExpressionLowering {
  readonly builder = new ExpressionBuilder();
  readonly operators = new Operators(this.builder);
  /** How much of the `expression-size` limit is spent. */
  private size = 0;
  /** How many names of things that can change have been met. */
  private reads = 0;
  private readonly labels = new Map<Meaning, ExpressionId>();

  constructor(
    readonly layout: LcgsNumbering,
    readonly origins: Origins,
  ) {}

  condition(node: ast.Expression, context: LoweringContext): ExpressionId {
    return this.operators.truth(this.lower(node, context));
  }

  /** Lowers a part of the query again, without charging it to the limit a second time. */
  again(node: ast.Expression): ExpressionId {
    const { size } = this;
    this.size = 0;
    const id = this.lower(node, { purpose: 'query' });
    this.size = size;
    return id;
  }

  constant(node: ast.Expression, scope: PlayerScope): number {
    const id = this.lower(node, { ...scope, purpose: 'constant' });
    const value = this.builder.constantValue(id);
    if (value !== undefined) return value;
    const { expressions } = this.builder;
    let failing = expressions[id];
    while (failing.operator !== 'fail')
      failing = expressions[failing.operands.find((each) => expressions[each].fallible)!];
    throw new SourceError('out-of-range', `${failing.fault!.message}.`, this.origins.spans[failing.fault!.origin]);
  }

  label(meaning: Meaning<ast.Label>): ExpressionId {
    if (!this.labels.has(meaning)) {
      const context: LoweringContext = { ...scopeOf(meaning.owner), purpose: 'condition' };
      this.labels.set(meaning, this.condition(meaning.declaration.value, context));
    }
    return this.labels.get(meaning)!;
  }

  lower(node: ast.Expression, context: LoweringContext): ExpressionId {
    const { builder, operators, origins } = this;
    enforceLimit('expression-size', ++this.size, this.layout.limits, node);
    switch (node.$type) {
      case 'Numeral':
        if (!fitsInteger(node.value)) refuse('out-of-range', 'This number does not fit 32 signed bits.', node);
        return builder.constant(node.value);
      case 'Truth':
        return builder.constant(node.value);
      case 'Group':
        return this.lower(node.inner, context);
      case 'Not':
        return builder.not(this.condition(node.operand, context));
      case 'Minus':
        return builder.arithmetic('subtract', builder.constant(0), this.lower(node.operand, context), origins.of(node));
      case 'Chain':
      case 'Extremum':
        return operators.chain(
          node.operands.map((operand, at) => ({
            operator: operatorBefore(node, at),
            id: this.lower(operand, context),
          })),
          origins.of(node),
        );
      case 'Conditional':
        return this.conditional(node, context);
      case 'Reference':
        return this.reference(node, context);
      case 'Modal':
        return refuse(
          'type',
          context.purpose === 'query'
            ? 'A formula with a coalition is no number. Combine it with `!`, `&&`, `||`, `^` or `->`.'
            : 'A coalition belongs in a query, not in the model.',
          node,
        );
    }
  }

  /** A branch that constants rule out is not looked at, so it may use a name that this player does not relabel. */
  private conditional({ operands }: ast.Conditional, context: LoweringContext): ExpressionId {
    const cases: [ExpressionId, ExpressionId][] = [];
    let last = operands.at(-1)!;
    for (let at = 0; at + 1 < operands.length; at += 2) {
      const readsBefore = this.reads;
      const condition = this.condition(operands[at], context);
      const known = this.reads === readsBefore ? this.builder.constantValue(condition) : undefined;
      if (known === undefined) cases.push([condition, this.lower(operands[at + 1], context)]);
      if (known === 1) {
        last = operands[at + 1];
        break;
      }
    }
    return cases.reduceRight(
      (otherwise, [condition, then]) => this.builder.conditional(condition, then, otherwise),
      this.lower(last, context),
    );
  }

  private reference(node: ast.Reference, context: LoweringContext): ExpressionId {
    const { builder, layout } = this;
    const relabelling = node.owner ? undefined : context.relabellings?.get(node.target.$refText);
    if (relabelling) return this.lower(relabelling.value, { ...context, relabellings: undefined });

    const meaning = layout.resolver.meaningOf(node, context);
    const { declaration, owner } = meaning;
    if (declaration.$type === 'Constant') return builder.constant(layout.valueOf(declaration, node));
    const { reads, rule } = PURPOSES[context.purpose];
    if (!(reads as string[]).includes(declaration.$type)) {
      refuse('type', `${quote(fullName(meaning))} is ${kindOf(meaning)}, but ${rule}.`, node);
    }
    this.reads++;
    if (declaration.$type === 'Label') return this.label(meaning as Meaning<ast.Label>);
    if (declaration.$type === 'Variable') return builder.variable(layout.indexOf(meaning), layout.rangeOf(meaning));
    const move = builder.move(owner!.index, layout.actions[owner!.index].length);
    return builder.compare('==', move, builder.constant(layout.indexOf(meaning)));
  }
}

/** The first operand takes the chain's own operator, but is never subtracted. */
function operatorBefore(node: ast.Chain | ast.Extremum, index: number): ChainLink['operator'] {
  if (node.$type === 'Extremum') return node.operator;
  if (index > 0) return node.operators[index - 1];
  return node.operators[0] === '-' ? '+' : node.operators[0];
}
