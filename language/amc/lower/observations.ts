// What an agent sees of a state.
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Agent } from '../../../checker/model/system.js';
import { refuse } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import type { CheckFindings } from '../check/findings.js';
import { type Type, valueNames } from '../check/types.js';
import { observesFamily, resolve } from '../names.js';
import { type AgentInstance, type Environment, memberName, membersOf } from './environment.js';
import type { ExpressionLowering } from './expressions.js';
import { spacedText } from './texts.js';

export function declaresView({ declaration }: AgentInstance): boolean {
  return declaration.members.some((member) => ast.isObserves(member) || ast.isConfuses(member));
}

interface Observation {
  value: ExpressionId;
  name: string;
  type: Type | undefined;
}

export function lowerObservations(
  agent: AgentInstance,
  lowering: ExpressionLowering,
  findings: CheckFindings,
): Pick<Agent, 'observes' | 'observedAs'> {
  const { members } = agent.declaration;
  const declared = members.filter(ast.isObserves).flatMap(({ observed }) => observed);
  if (lowering.layout.states.size > 0 && declared.length === 0)
    return { observes: [classOfState(agent.declaration, lowering)] };
  const own = [...agent.variables.values()].flatMap(membersOf).map((index) => lowering.variable(index));
  const observations = declared.flatMap((node) => observe(node, agent.environment, lowering, findings));
  const named = observations
    .filter(({ value }) => lowering.builder.expressions[value].operator !== 'variable')
    .map(({ value, name, type }) => [value, { name, ...(type && type !== 'int' && { valueNames: valueNames(type) }) }]);
  return {
    observes: [...new Set([...own, ...observations.map(({ value }) => value)])],
    ...(named.length > 0 && { observedAs: Object.fromEntries(named) }),
  };
}

function observe(
  node: ast.Expression,
  environment: Environment,
  lowering: ExpressionLowering,
  findings: CheckFindings,
): Observation[] {
  const type = findings.observedTypes.get(node);
  if (node.$type !== 'Reference' || !observesFamily(node)) {
    const value = lowering.lower(node, environment);
    lowering.refuseCertainFault(value);
    const text = spacedText(node, environment.agent);
    return [{ value, type, name: node.$type === 'Reference' ? text.replace(' (', '(') : `(${text})` }];
  }
  const { layout, references } = lowering;
  const { owner } = node;
  const declared = resolve(node) as ast.Variable | ast.Definition;
  const owners = owner
    ? references.members(layout.agentsOf(resolve(owner) as ast.Agent), owner, environment)
    : [environment.agent];
  const observations = owners.flatMap((agent): Observation[] => {
    if (declared.$type === 'Variable')
      return references
        .members(layout.variablesOf(declared, agent), node, environment)
        .map((index) => ({ value: lowering.variable(index), type, name: declared.name }));
    const given = node.arguments.map((argument) => lowering.lower(argument, environment));
    const prefix = owner && agent ? `${agent.name}.` : '';
    const texts = node.arguments.map((argument) => spacedText(argument, environment.agent));
    const suffix = texts.length > 0 ? `(${texts.join(', ')})` : '';
    return references.members(references.familyOf(declared, agent), node, environment).map((member) => ({
      value: references.call(declared, member, given, node),
      type,
      name: prefix + memberName(declared.name, declared.binders, member) + suffix,
    }));
  });
  lowering.spend(observations.length, node);
  for (const { value } of observations) lowering.refuseCertainFault(value);
  return observations;
}

/** Named states look different unless the agent confuses them, and then all look like the first of their set. */
function classOfState({ members }: ast.Agent, lowering: ExpressionLowering): ExpressionId {
  const { builder, layout, origins } = lowering;
  const state = lowering.variable(0);
  const sets = members.filter(ast.isConfuses).flatMap((member) => member.sets);
  if (sets.length === 0) return state;
  const numberOf = (name: ast.StateName): number => layout.states.get(resolve(name) as ast.State)!;
  const classes = new Map<number, number>();
  for (const { states } of sets) {
    for (const name of states) {
      if (classes.has(numberOf(name))) {
        const message = `${quote(name.target.$refText)} is listed twice. Put all the states that look alike in one set.`;
        refuse('duplicate-name', message, name);
      }
      classes.set(numberOf(name), numberOf(states[0]));
    }
  }
  lowering.spend(layout.states.size, sets[0]);
  const options = [...layout.states.values()].map((number) => builder.constant(classes.get(number) ?? number));
  return builder.select(state, 0, options, { message: 'There is no such state', origin: origins.of(sets[0]) });
}
