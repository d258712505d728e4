import { ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import type { Cost } from '../../../checker/model/formula.js';
import { partOf } from '../../common/origins.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import { isStepCost, STEPS } from '../built-ins.js';
import { resolve } from '../names.js';
import { DeclaredFamilies } from './declared-families.js';
import { type Environment, GLOBAL, memberName } from './environment.js';
import { ExpressionLowering } from './expressions.js';

/** Lowers each cost into a graph of its own, since the query's may not read moves. */
export class CostLowering {
  readonly declared = new DeclaredFamilies<ast.Cost, Cost>((node) =>
    this.query.unroll(node.binders, GLOBAL, (environment) => this.cost(node, environment)),
  );
  private steps: number | undefined;

  constructor(private readonly query: ExpressionLowering) {}

  /** The index in `Query.costs` of the cost that a measure names. */
  indexOf(node: ast.Reference, environment: Environment): number {
    if (isStepCost(node)) return (this.steps ??= this.declared.members.push(this.stepCost(node)) - 1);
    return this.query.references.members(this.declared.indexesOf(resolve(node) as ast.Cost), node, environment)[0];
  }

  private cost(node: ast.Cost, environment: Environment): Cost {
    const { layout, origins, size } = this.query;
    const lowering = new ExpressionLowering(layout, origins);
    const { builder } = lowering;
    lowering.size = size;
    const name = memberName(node.name, node.binders, environment);
    const value = lowering.lower(node.value, environment);
    this.query.size = lowering.size;
    const fault = builder.fail({ message: `The cost ${quote(name)} is negative`, origin: origins.of(node.value) });
    const expression = builder.conditional(builder.compare('<', value, builder.constant(0)), fault, value);
    lowering.refuseCertainFault(value);
    return {
      name,
      origin: origins.of(partOf(node)),
      expressions: builder.expressions,
      amount: { operator: 'integer', expression },
    };
  }

  private stepCost(use: ast.Reference): Cost {
    const builder = new ExpressionBuilder();
    const amount = { operator: 'integer', expression: builder.constant(1) } as const;
    return { name: STEPS, origin: this.query.origins.of(use), expressions: builder.expressions, amount };
  }
}
