import type { Property, Query } from '../../../checker/model/formula.js';
import { type Origins, partOf } from '../../common/origins.js';
import { type Problems, SourceError } from '../../common/problems.js';
import * as ast from '../../generated/ast.js';
import type { Strategies } from '../../source.js';
import type { CheckFindings } from '../check/findings.js';
import { isNumeric } from '../measures.js';
import { Allowance } from './allowance.js';
import { CostLowering } from './costs.js';
import { GLOBAL, indexesOf, memberName, membersOf } from './environment.js';
import { ExpressionLowering } from './expressions.js';
import { FormulaLowering } from './formulas.js';
import type { AmcLayout } from './layout.js';
import { StrategyLowering } from './strategies.js';

/** Gathers properties into a query. One with an error is left out, and so is a family that is too large. */
export class QueryLowering {
  private readonly asked: Query;
  private readonly strategies: StrategyLowering;
  private readonly costs: CostLowering;
  private readonly expressions: ExpressionLowering;
  private readonly formulas: FormulaLowering;
  private readonly allowance: Allowance;

  constructor(
    private readonly layout: AmcLayout,
    private readonly findings: CheckFindings,
    origins: Origins,
    private readonly problems: Problems,
    reading: Strategies | undefined,
  ) {
    this.expressions = new ExpressionLowering(layout, origins);
    this.strategies = new StrategyLowering(this.expressions, layout);
    this.costs = new CostLowering(this.expressions);
    this.formulas = new FormulaLowering(this.expressions, findings, {
      layout,
      reading,
      strategies: this.strategies,
      costs: this.costs,
    });
    this.allowance = new Allowance(this.expressions, layout.limits['expression-size']);
    this.asked = {
      expressions: this.expressions.builder.expressions,
      formulas: this.formulas.formulas,
      properties: [],
    };
  }

  get query(): Query {
    const [strategies, costs] = [this.strategies.declared.members, this.costs.declared.members];
    return { ...this.asked, ...(strategies.length > 0 && { strategies }), ...(costs.length > 0 && { costs }) };
  }

  /** Adds the strategies and the costs, whether or not a property uses them. */
  addDeclared({ declarations }: ast.AmcFile): void {
    const attempt = (lower: () => unknown): boolean => this.problems.attempt(() => this.allowance.within(lower));
    for (const node of declarations.filter((each) => !this.findings.broken.has(each))) {
      if (ast.isStrategy(node)) attempt(() => this.strategies.declared.indexesOf(node));
      if (ast.isCost(node)) attempt(() => this.costs.declared.indexesOf(node));
    }
  }

  /** An error in a fairness constraint concerns every property, and so is not caught. */
  addFairness(nodes: readonly ast.Fairness[]): void {
    const { expressions, formulas } = this;
    const fairness = nodes.flatMap((node) =>
      this.findings.fairnessOnMoves.has(node)
        ? this.layout.variables.flatMap(({ declaration, environment }, variable) =>
            declaration === node ? [formulas.recorded(variable, node.value, environment)] : [],
          )
        : membersOf(expressions.unroll(node.binders, GLOBAL, (environment) => formulas.lower(node.value, environment))),
    );
    if (fairness.length > 0) this.asked.fairness = fairness;
    formulas.isUnderFairness = fairness.length > 0;
  }

  /** Gives the indexes in the query of the property's members that have no error, and whether those are all of them. */
  addProperty(node: ast.Property): { members: number[]; isWhole: boolean } {
    const { name: family, binders, kind, value } = node;
    const origin = this.expressions.origins.of(partOf(node));
    let size: number | undefined;
    const members = this.add(() => {
      const environments = membersOf(this.expressions.unroll(binders, GLOBAL, (environment) => environment));
      size = environments.length;
      return environments.flatMap((environment) =>
        this.unlessFaulty(() => ({
          name: memberName(family, binders, environment),
          family,
          ...(binders.length > 0 && { indexes: indexesOf(binders, environment) }),
          isAssertion: kind === 'assert',
          ...(kind === 'value' && { isValue: true }),
          formula: this.formulas.lower(value, environment),
          origin,
        })),
      );
    });
    return { members, isWhole: members.length === size };
  }

  addFormula(node: ast.Expression, name: string): void {
    const origin = this.expressions.origins.of(node);
    this.add(() => [
      {
        name,
        family: name,
        isAssertion: false,
        ...(isNumeric(node) && { isValue: true }),
        formula: this.formulas.lower(node, GLOBAL),
        origin,
      },
    ]);
  }

  /** Drops a member with an error. A limit is on all members together, so it is not caught. */
  private unlessFaulty(lower: () => Property): Property[] {
    const { formulas } = this.asked;
    const formulaCount = formulas.length;
    try {
      return [lower()];
    } catch (thrown) {
      if (!(thrown instanceof SourceError) || thrown.code === 'limit') throw thrown;
      this.problems.error(thrown.code, thrown.message, thrown.span, thrown.repair);
      formulas.length = formulaCount;
      return [];
    }
  }

  private add(lower: () => Property[]): number[] {
    const { formulas, properties } = this.asked;
    const formulaCount = formulas.length;
    let members: Property[] = [];
    if (!this.problems.attempt(() => (members = this.allowance.within(lower)))) formulas.length = formulaCount;
    return members.map((member) => properties.push(member) - 1);
  }
}
