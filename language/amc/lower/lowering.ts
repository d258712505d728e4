// What the parts of expression lowering, which call each other, need of one another.
import type Fraction from 'fraction.js';
import type { Bounds } from '../../../checker/model/bounds.js';
import type { ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Coalition } from '../../../checker/model/system.js';
import type { Origins, SyntaxPlace } from '../../common/origins.js';
import type * as ast from '../../generated/ast.js';
import type { TextLimits } from '../../limits.js';
import type { CheckFindings } from '../check/findings.js';
import type { AgentInstance, Environment, Family, Instance } from './environment.js';

/** The layout, as expressions read it. It is still growing while the constants are lowered. */
export interface AmcNumbering {
  readonly limits: TextLimits;
  readonly overrides: ReadonlyMap<ast.Constant, number | Fraction>;
  readonly decimals: CheckFindings['decimals'];
  readonly states: ReadonlyMap<ast.State, number>;
  readonly agents: readonly AgentInstance[];
  readonly moves: ReadonlyMap<AgentInstance, Instance<ast.Move>[]>;
  readonly variables: readonly (Instance<ast.Variable | ast.State | ast.Fairness> & Bounds)[];
  readonly constants: Lowering;
  coalition(members: readonly ast.Member[], environment: Environment, constants?: Lowering): Coalition;
  tableOf(declaration: ast.Constant): Family<number>;
  agentsOf(declaration: ast.Agent): Family<AgentInstance>;
  variablesOf(declaration: ast.Variable, agent: AgentInstance | undefined): Family<number>;
}

/** `ExpressionLowering`, as the lowering of names and moves calls back into it. */
export interface Lowering {
  readonly builder: ExpressionBuilder;
  readonly layout: AmcNumbering;
  readonly origins: Origins;
  readonly depth: number;
  lower(node: ast.Expression, environment: Environment): ExpressionId;
  variable(index: number): ExpressionId;
  isInState(state: number): ExpressionId;
  constant(node: ast.Expression, environment: Environment): number;
  spend(size: number, place: SyntaxPlace): void;
  range(domain: ast.Domain, environment: Environment): Bounds;
  unroll<Member>(
    binders: readonly ast.Binder[],
    environment: Environment,
    make: (inner: Environment) => Member,
  ): Family<Member>;
}
