import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Offer, Profile, StrategyRule, WrittenStrategy } from '../../../checker/model/written-strategy.js';
import { LONGEST_TEXT } from '../../common/formula-builder.js';
import { partOf, textOf } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import { quoteText } from '../check/types.js';
import { resolve } from '../names.js';
import { DeclaredFamilies } from './declared-families.js';
import { bind, type Environment, GLOBAL, memberAt, memberName, membersOf, valueOf } from './environment.js';
import type { ExpressionLowering } from './expressions.js';
import { indexValue } from './index-values.js';
import type { AmcLayout } from './layout.js';
import { membersInSlices } from './slices.js';

/** Lowers written strategies into the query's graph, and works out which are followed where. */
export class StrategyLowering {
  readonly declared = new DeclaredFamilies<ast.Strategy, WrittenStrategy>((node) =>
    this.expressions.unroll(node.binders, GLOBAL, (indexes) => this.strategy(node, indexes)),
  );

  constructor(
    private readonly expressions: ExpressionLowering,
    private readonly layout: AmcLayout,
  ) {}

  /** The strategies that a `with` lists. */
  listedBy(node: ast.With, environment: Environment): Profile {
    const { members } = this.declared;
    this.layout.requireMoves('`with` restricts moves', node.strategies[0]);
    const constant = (bound: ast.Expression): number => this.expressions.constant(bound, environment);
    const byAgent = new Map<number, number>();
    for (const mention of node.strategies) {
      for (const index of membersInSlices(
        this.declared.indexesOf(resolve(mention) as ast.Strategy),
        mention,
        constant,
      )) {
        const { agent, name } = members[index];
        const rival = byAgent.get(agent) ?? index;
        if (rival !== index) {
          const message = `${quote(members[rival].name)} and ${quote(name)} are both for ${quote(this.layout.agents[agent].name)}, which can follow only one.`;
          refuse('type', message, mention);
        }
        byAgent.set(agent, index);
      }
    }
    this.expressions.spend(byAgent.size, node);
    return [...byAgent.values()].sort((a, b) => a - b);
  }

  /** An inner strategy replaces an outer one for the same agent. */
  combine(outer: Profile, inner: Profile): Profile {
    const byAgent = new Map([...outer, ...inner].map((index) => [this.declared.members[index].agent, index]));
    return [...byAgent.values()].sort((a, b) => a - b);
  }

  private strategy(node: ast.Strategy, indexes: Environment): WrittenStrategy {
    const [agent] = this.layout.coalition([node.agent], indexes, this.expressions);
    const environment = node.binders.reduce(
      (outer, binder) => bind(outer, binder, valueOf(binder, indexes)),
      this.layout.agents[agent].environment,
    );
    return {
      name: memberName(node.name, node.binders, indexes),
      agent,
      origin: this.expressions.origins.of(partOf(node)),
      rules: node.rules.map((rule) => this.rule(rule, environment)),
    };
  }

  private rule(node: ast.PlayRule, environment: Environment): StrategyRule {
    const { expressions } = this;
    const when = node.condition ? expressions.lower(node.condition, environment) : expressions.builder.constant(true);
    const offers = node.moves.map((offer) => ({
      moves: this.movesOf(offer, when, environment),
      ...this.written(offer, environment),
    }));
    return { when, offers, ...this.written(node, environment) };
  }

  private movesOf(node: ast.Mention, condition: ExpressionId, environment: Environment): Offer['moves'] {
    const { expressions } = this;
    const { builder } = expressions;
    const [agent, declaration] = [environment.agent!, resolve(node) as ast.Move];
    const family = agent.moves.get(declaration)!;
    if (node.arguments.length > 0 && expressions.isAlways(false, condition)) return [];

    const given = node.arguments.map((argument) => expressions.lower(argument, environment));
    const known = given.flatMap((id) => builder.constantValue(id) ?? []);
    if (known.length > 0 && known.length === given.length) {
      const move = memberAt(family, known);
      if (move !== undefined) return [{ move, when: builder.constant(true) }];
      // In a family, `pass(i + 1)` may well be a move for all members but the last.
      if ((node.$container.$container as ast.Strategy).binders.length > 0) return [];
      refuse(
        'inadmissible-move',
        `${quote(agent.name)} cannot play ${quoteText(node)}: an argument is outside its range.`,
        node,
      );
    }
    // An argument may have no value where the rule does not apply.
    const guards = given.some((id) => builder.expressions[id].fallible) ? [condition] : [];
    const variants = membersOf(family);
    expressions.spend(variants.length, node);
    return variants.flatMap((move) => {
      const own = this.layout.moves.get(agent)![move].environment;
      const matches = given.map((id, at) =>
        builder.compare('==', id, builder.constant(valueOf(declaration.binders[at], own))),
      );
      const when = builder.and([...guards, ...matches]);
      return builder.constantValue(when) === 0 ? [] : [{ move, when }];
    });
  }

  private written(node: ast.PlayRule | ast.Mention, environment: Environment): Pick<Offer, 'origin' | 'text'> {
    const { builder, origins } = this.expressions;
    const text = textOf(node, node, LONGEST_TEXT, (piece) => indexValue(piece, environment, builder));
    return { origin: origins.of(node), text };
  }
}
