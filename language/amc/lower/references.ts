import type { ExpressionId } from '../../../checker/model/expression.js';
import { refuse } from '../../common/problems.js';
import type * as ast from '../../generated/ast.js';
import { builtInOf } from '../built-ins.js';
import { resolve } from '../names.js';
import {
  type AgentInstance,
  bind,
  type Environment,
  type Family,
  GLOBAL,
  membersOf,
  outsideFamily,
  valueOf,
} from './environment.js';
import type { Lowering } from './lowering.js';
import { Memo } from './memo.js';
import { moveArgument, movePlayed } from './moves.js';

/** Lowers the uses of names. */
export class ReferenceLowering {
  private readonly values: Memo<ExpressionId>;
  private readonly families = new Map<ast.Definition, Map<AgentInstance | undefined, Family<Environment>>>();
  /**
   * The selections from arrays, by their indexes. Each variant of a move would otherwise go through a whole array again
   * for the same `cell[x]`.
   */
  private readonly selections = new Map<ast.Reference, Map<string, ExpressionId>>();

  constructor(private readonly lowering: Lowering) {
    this.values = new Memo(() => lowering.depth);
  }

  lower(node: ast.Reference, environment: Environment): ExpressionId {
    const { builder, layout, origins } = this.lowering;
    const lowerArguments = (): ExpressionId[] => node.arguments.map((each) => this.lowering.lower(each, environment));
    const builtIn = builtInOf(node);
    if (builtIn === 'abs') return builder.abs(lowerArguments()[0], origins.of(node));
    if (builtIn)
      return lowerArguments().reduce((left, right) => builder.arithmetic(builtIn, left, right, origins.of(node)));

    const declared = resolve(node)!;
    switch (declared.$type) {
      case 'Constant': {
        if (declared.binders.length > 0)
          return this.pickOnce(layout.tableOf(declared), node, environment, undefined, (value) =>
            builder.constant(value),
          );
        const given = layout.overrides.get(declared);
        if (typeof given === 'number') return builder.constant(given);
        return this.values.get(declared, '', () => this.lowering.lower(declared.value, GLOBAL));
      }
      case 'EnumValue':
        return builder.constant(declared.$containerIndex!);
      case 'State':
        return this.lowering.isInState(layout.states.get(declared)!);
      case 'Parameter':
        return valueOf(declared, environment);
      case 'Variable':
        return this.atVariable(node, environment, (index) => this.lowering.variable(index));
      case 'Definition':
        return this.inAgent(node, environment, (agent) =>
          this.pick(this.familyOf(declared, agent), node, environment, (inner) =>
            this.call(declared, inner, lowerArguments(), node),
          ),
        );
      case 'Move':
        return this.inAgent(node, environment, (agent) =>
          movePlayed(this.lowering, agent!, declared, lowerArguments(), node),
        );
      case 'Binder':
      case 'Reference':
        if (!node.owner) return builder.constant(valueOf(declared, environment));
        return this.inAgent(node.owner, environment, (agent) =>
          moveArgument(this.lowering, agent!, declared as ast.Binder, node),
        );
      case 'Agent':
      case 'Cost':
      case 'Enumeration':
      case 'Fixpoint':
      case 'NamedCoalition':
      case 'Strategy':
        throw new Error(`The type checker let a ${declared.$type} stand for a value.`);
    }
  }

  /** The index in `System.variables` of the variable that an effect writes. */
  target(node: ast.Reference, environment: Environment): ExpressionId {
    return this.atVariable(node, environment, (index) => this.lowering.builder.constant(index));
  }

  /** What the names in the body of a `let` stand for, at a use whose indexes have to be constant. */
  enter(definition: ast.Definition, node: ast.Reference, environment: Environment): Environment {
    const { owner } = node;
    const [agent] = owner
      ? this.members(this.lowering.layout.agentsOf(resolve(owner) as ast.Agent), owner, environment)
      : [environment.agent];
    const [member] = this.members(this.familyOf(definition, agent), node, environment);
    return definition.parameters.reduce((outer, parameter, at) => {
      const value = this.lowering.lower(node.arguments[at], environment);
      return bind(outer, parameter, this.withinRange(value, parameter, outer, node.arguments[at]));
    }, member);
  }

  /** The member at the reference's constant indexes, or all members if it has none. */
  members<Member>(whole: Family<Member>, { indexes, target }: ast.Reference, environment: Environment): Member[] {
    return membersOf(
      indexes.reduce((family, index) => {
        if ('member' in family) return family;
        const value = this.lowering.constant(index, environment);
        const child = family.children[value - family.low];
        return child ?? refuse('out-of-range', `${outsideFamily(target.$refText, value, family)}.`, index);
      }, whole),
    );
  }

  private atVariable(
    node: ast.Reference,
    environment: Environment,
    lower: (index: number) => ExpressionId,
  ): ExpressionId {
    const declared = resolve(node) as ast.Variable;
    return this.inAgent(node, environment, (agent) => {
      const owner = declared.$container.$type === 'Agent' ? agent : undefined;
      return this.pickOnce(this.lowering.layout.variablesOf(declared, agent), node, environment, owner, lower);
    });
  }

  /** Lowers a name for the agent before its dot, or else for the agent that it is written in. */
  private inAgent(
    { owner }: ast.Reference,
    environment: Environment,
    lower: (agent?: AgentInstance) => ExpressionId,
  ): ExpressionId {
    if (!owner) return lower(environment.agent);
    return this.pick(this.lowering.layout.agentsOf(resolve(owner) as ast.Agent), owner, environment, lower);
  }

  /** The member at the reference's indexes. An index that can change selects among all the members. */
  private pick<Member>(
    whole: Family<Member>,
    node: ast.Reference,
    environment: Environment,
    lower: (member: Member) => ExpressionId,
    indexes = node.indexes.map((index) => this.lowering.lower(index, environment)),
  ): ExpressionId {
    const { builder, origins } = this.lowering;
    const descend = (family: Family<Member>, level: number): ExpressionId => {
      if ('member' in family) return lower(family.member);
      const known = builder.constantValue(indexes[level]);
      const child = known === undefined ? undefined : family.children[known - family.low];
      if (child) return descend(child, level + 1);

      const fault = {
        message: outsideFamily(node.target.$refText, known ?? '{}', family),
        origin: origins.of(node.indexes[level]),
      };
      if (known !== undefined) return builder.fail(fault);
      this.lowering.spend(family.children.length, node);
      return builder.select(
        indexes[level],
        family.low,
        family.children.map((each) => descend(each, level + 1)),
        fault,
      );
    };
    return descend(whole, 0);
  }

  /** This is `pick` with a cache, for a family whose members do not depend on the environment. */
  private pickOnce(
    whole: Family<number>,
    node: ast.Reference,
    environment: Environment,
    owner: AgentInstance | undefined,
    lower: (member: number) => ExpressionId,
  ): ExpressionId {
    const indexes = node.indexes.map((index) => this.lowering.lower(index, environment));
    const pick = (): ExpressionId => this.pick(whole, node, environment, lower, indexes);
    if (indexes.every((id) => this.lowering.builder.constantValue(id) !== undefined)) return pick();
    let known = this.selections.get(node);
    if (!known) this.selections.set(node, (known = new Map()));
    const key = `${owner?.index} ${indexes}`;
    if (!known.has(key)) known.set(key, pick());
    return known.get(key)!;
  }

  /** The environments of the members of a `let` or a label, which are the user's own if it belongs to an agent. */
  familyOf(definition: ast.Definition, user: AgentInstance | undefined): Family<Environment> {
    const agent = definition.$container.$type === 'Agent' ? user : undefined;
    let byAgent = this.families.get(definition);
    if (!byAgent) this.families.set(definition, (byAgent = new Map()));
    if (!byAgent.has(agent))
      byAgent.set(
        agent,
        this.lowering.unroll(definition.binders, agent?.environment ?? GLOBAL, (inner) => inner),
      );
    return byAgent.get(agent)!;
  }

  call(definition: ast.Definition, member: Environment, given: ExpressionId[], node: ast.Reference): ExpressionId {
    let inner = member;
    const values = given.map((argument, at) => {
      const value = this.withinRange(argument, definition.parameters[at], inner, node.arguments[at]);
      inner = bind(inner, definition.parameters[at], value);
      return value;
    });
    const indexes = definition.binders.map((binder) => valueOf(binder, member));
    const isLone = !member.agent && indexes.length === 0 && values.length === 1;
    const key = isLone ? values[0] : `${member.agent?.name} ${indexes} ${values}`;
    return this.values.get(definition, key, () => this.lowering.lower(definition.value, inner));
  }

  private withinRange(
    value: ExpressionId,
    { name, domain }: ast.Parameter,
    environment: Environment,
    argument: ast.Expression,
  ): ExpressionId {
    if (!domain.high) return value;
    const { builder, origins } = this.lowering;
    const { low, high } = this.lowering.range(domain, environment);
    const fits = builder.and([
      builder.compare('>=', value, builder.constant(low)),
      builder.compare('<=', value, builder.constant(high)),
    ]);
    const message = `This is outside the range of \`${name}\`, ${low}..${high}`;
    return builder.conditional(fits, value, builder.fail({ message, origin: origins.of(argument) }));
  }
}
