// What an agent sees of a state, in the model's own names.
import type { Assignment } from '../../base/result.js';
import { evaluate, isFault } from '../../model/evaluate.js';
import type { ExpressionId } from '../../model/expression.js';
import { valueName } from '../../model/names.js';
import type { Coalition, System } from '../../model/system.js';
import type { ExploredQuery } from '../models/explored-query.js';
import type { View } from '../questions.js';

export function viewOf(explored: ExploredQuery, agent: number, state: number): View {
  return viewOfPool(explored, [agent], state);
}

/** What some agents see together. */
export function viewOfPool(explored: ExploredQuery, agents: Coalition, state: number): View {
  const { system, states } = explored.space;
  const { dynamics } = system;
  if (dynamics.kind === 'table') {
    // Fairness on moves makes copies of a state, which no agent can tell apart.
    const declared = new Set(explored.model.alike(agents, state).map((each) => states.valuation(each)[0]));
    return { states: Array.from(declared, (each) => dynamics.states[each].name) };
  }
  const values = agents.flatMap((agent) =>
    observationsOf(system, agent).map((id) => observedValue(explored, agent, id, state)),
  );
  explored.budget.tick(1000 * (1 + values.length));
  return { values };
}

/** A variable with just one value has become a constant, which has no name and tells nothing. */
export function observationsOf({ agents, expressions }: System, agent: number): ExpressionId[] {
  const { observes = [], observedAs } = agents[agent];
  return observes.filter((id) => expressions[id].operator !== 'constant' || observedAs?.[id]);
}

export function observedValue(
  { space }: ExploredQuery,
  agent: number,
  observed: ExpressionId,
  state: number,
): Assignment {
  const { system } = space;
  const valuation = space.states.valuation(state);
  const { operator, value: index } = system.expressions[observed];
  if (operator === 'variable')
    return [system.variables[index].name, valueName(system.variables[index], valuation[index])];
  const { name, valueNames } = system.agents[agent].observedAs?.[observed] ?? { name: 'a value' };
  const value = evaluate(system.expressions, observed, valuation);
  return [name, isFault(value) ? 'undefined' : (valueNames?.[value] ?? `${value}`)];
}
