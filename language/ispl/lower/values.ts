import { EXACT_INTEGERS, ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import { refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../generated/ast.js';
import { counterpartOf, ownerOf, type Setting, tableOf, variablesOf } from '../names.js';
import { ENVIRONMENT } from '../vocabulary.js';
import { type Fraction, Fractions } from './fractions.js';
import type { IsplLayout } from './layout.js';
import { actionsOf } from './moves.js';

export type Value =
  | { type: 'boolean'; id: ExpressionId }
  | { type: 'number'; fraction: Fraction; variable?: ast.Variable }
  /** An enum's value or an action: `id` is an index into `names`. */
  | { type: 'enum' | 'action'; id: ExpressionId; names: readonly string[] };

export const TYPE_NAMES = { boolean: 'a boolean', number: 'a number', enum: 'an enum value', action: 'an action' };

/** Where an expression stands. */
export interface Site extends Setting {
  /** Whether actions can be read here, which is so only in the condition of an evolution line. */
  seesActions?: boolean;
}

/** Gives names their values, and refuses those that an agent cannot see. */
export class ValueLowering {
  readonly builder = new ExpressionBuilder(EXACT_INTEGERS);
  readonly fractions = new Fractions(this.builder);
  /** The agents whose action some condition asks for. */
  readonly watched = new Set<ast.Agent>();
  private readonly actionNames = new Map<ast.Agent, string[]>();

  constructor(readonly layout: IsplLayout) {}

  reference(node: ast.Reference, site: Site): Value {
    const { builder, layout } = this;
    const owner = node.agent ? layout.agent(node, 'agent') : site.agent;
    if (node.agent && !owner) refuse('unknown-name', 'This file declares no Environment.', node.agent.$refNode!);
    if (node.isAction) {
      if (!site.seesActions) refuse('type', 'Only the condition of an evolution line can ask for an action.', node);
      this.watched.add(owner!);
      const names = this.actions(owner!);
      return { type: 'action', id: builder.move(layout.indexOf(owner!), names.length), names };
    }

    const declared = layout.resolve(node, 'target', site, () => lackOf(node, site));
    if (declared.$type === 'Variable') {
      if (site.agent && owner !== site.agent) refuseHidden(node, declared, site.agent);
      return this.variable(declared);
    }
    const id = builder.constant(layout.indexOf(declared));
    if (declared.$type === 'Action') return { type: 'action', id, names: this.actions(declared.$container) };
    return {
      type: 'enum',
      id,
      names: layout.variables[layout.indexOf((declared as ast.EnumValue).$container)].valueNames!,
    };
  }

  variable(node: ast.Variable): Value {
    const id = this.read(node);
    if (node.isBoolean) return { type: 'boolean', id };
    const names = this.layout.variables[this.layout.indexOf(node)].valueNames;
    return names ? { type: 'enum', id, names } : { type: 'number', fraction: this.fractions.whole(id), variable: node };
  }

  read(node: ast.Variable): ExpressionId {
    const index = this.layout.indexOf(node);
    return this.builder.variable(index, this.layout.variables[index]);
  }

  /** The same value as an index into other names, if those include all of its own. */
  translate(
    id: ExpressionId,
    from: readonly string[],
    to: readonly string[],
    place: ast.Expression,
  ): ExpressionId | undefined {
    if (from === to || from.every((name, index) => name === to[index])) return id;
    const positions = new Map(to.map((name, index) => [name, index]));
    if (!from.every((name) => positions.has(name))) return undefined;
    const options = from.map((name) => this.builder.constant(positions.get(name)!));
    return this.builder.select(id, 0, options, {
      message: 'There is no value {}',
      origin: this.layout.origins.of(place),
    });
  }

  private actions(agent: ast.Agent): string[] {
    if (!this.actionNames.has(agent)) this.actionNames.set(agent, actionsOf(agent, true));
    return this.actionNames.get(agent)!;
  }
}

function refuseHidden(node: ast.Reference, variable: ast.Variable, viewer: ast.Agent): void {
  const what = `${quote(viewer.name)} cannot see ${quote(`${variable.$container.name}.${variable.name}`)}`;
  if (variable.$container.name !== ENVIRONMENT)
    refuse('unknown-name', `${what}: of another agent, it sees only the action.`, node);
  if (
    variable.$containerProperty !== 'observables' &&
    !viewer.observed.some(({ target }) => target.$refText === variable.name)
  )
    refuse('unknown-name', `${what}. List it in the agent's \`Lobsvars\`, or move it to \`Obsvars\`.`, node);
}

function lackOf(node: ast.Reference, site: Site): string {
  if (node.agent) return `${quote(node.agent.$refText)} has no variable`;
  const other = counterpartOf(node);
  const owner = other?.$type === 'Reference' ? ownerOf(other, site) : site.agent;
  if (other && owner && !other.target) return `${quote(owner.name)} has no action`;
  const variable = other?.target && variablesOf(owner).get(other.target.$refText);
  if (variable && tableOf(variable.values).size > 0) return `${quote(variable.name)} has no value`;
  return site.agent
    ? `${quote(site.agent.name)} has no variable`
    : 'A variable needs its agent here, as in `Agent.x`, but this is just';
}
