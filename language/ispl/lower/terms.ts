import type { ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Coalition } from '../../../checker/model/system.js';
import type * as ast from '../generated/ast.js';
import { IsplExpressionLowering } from './expressions.js';
import type { IsplLayout } from './layout.js';

/** What formulas are written in: propositions, red states and groups. All are checked, used or not. */
export class FormulaTerms {
  readonly builder: ExpressionBuilder;
  private readonly conditions = new Map<ast.Proposition | ast.Agent | undefined, ExpressionId>();
  private readonly coalitions = new Map<ast.Group, Coalition>();

  constructor(readonly layout: IsplLayout) {
    const { file } = layout;
    const lowering = new IsplExpressionLowering(layout);
    this.builder = lowering.builder;
    for (const agent of file.agents) {
      const { red } = agent;
      if (red) layout.attempt(() => this.conditions.set(agent, lowering.condition(red.expression, { file, agent })));
    }
    for (const proposition of file.propositions)
      layout.attempt(() => this.conditions.set(proposition, lowering.condition(proposition.condition, { file })));
    for (const group of file.groups) layout.attempt(() => this.coalitions.set(group, this.membersOf(group)));
  }

  proposition(declared: ast.Proposition): ExpressionId {
    return this.conditions.get(declared)!;
  }

  colour(agent: ast.Agent | undefined, isRed: boolean): ExpressionId {
    const red = this.conditions.get(agent) ?? this.builder.constant(false);
    return isRed ? red : this.builder.not(red);
  }

  coalition(node: ast.Quantified | ast.GroupKnowledge): Coalition {
    if (!node.group) return [];
    const { layout } = this;
    const group = layout.resolve(node, 'group', { file: layout.file }, () => 'The section `Groups` has no group');
    return this.coalitions.get(group as ast.Group)!;
  }

  /** An undeclared Environment comes after the other agents. */
  private membersOf({ members }: ast.Group): Coalition {
    const { layout } = this;
    const agents = members.map((member) => layout.agent(member, 'target'));
    const indexes = agents.map((agent) => (agent ? layout.indexOf(agent) : layout.file.agents.length));
    return [...new Set(indexes)].sort((a, b) => a - b);
  }
}
