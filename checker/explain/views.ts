// What an agent sees of a state, in the model's own names.
import type { Assignment } from '../base/result.js';
import { evaluate, isFault } from '../model/evaluate.js';
import type { ExpressionId } from '../model/expression.js';
import { valueName } from '../model/names.js';
import type { Coalition, System } from '../model/system.js';
import type { Explainer } from './explainer.js';
import type { View } from './questions.js';

export function viewOf(explainer: Explainer, agent: number, state: number): View {
  return viewOfPool(explainer, [agent], state);
}

/** What some agents see together. */
export function viewOfPool(explainer: Explainer, agents: Coalition, state: number): View {
  const { system, states } = explainer.space;
  const { dynamics } = system;
  if (dynamics.kind === 'table') {
    // Fairness on moves makes copies of a state, which no agent can tell apart.
    const declared = new Set(explainer.model.alike(agents, state).map((each) => states.valuation(each)[0]));
    return { states: Array.from(declared, (each) => dynamics.states[each].name) };
  }
  const values = agents.flatMap((agent) =>
    observationsOf(system, agent).map((id) => observedValue(explainer, agent, id, state)),
  );
  explainer.budget.tick(1000 * (1 + values.length));
  return { values };
}

/** A variable with just one value has become a constant, which has no name and tells nothing. */
export function observationsOf({ agents, expressions }: System, agent: number): ExpressionId[] {
  const { observes = [], observedAs } = agents[agent];
  return observes.filter((id) => expressions[id].operator !== 'constant' || observedAs?.[id]);
}

export function observedValue({ space }: Explainer, agent: number, observed: ExpressionId, state: number): Assignment {
  const { system } = space;
  const valuation = space.states.valuation(state);
  const { operator, value: index } = system.expressions[observed];
  if (operator === 'variable')
    return [system.variables[index].name, valueName(system.variables[index], valuation[index])];
  const { name, valueNames } = system.agents[agent].observedAs?.[observed] ?? { name: 'a value' };
  const value = evaluate(system.expressions, observed, valuation);
  return [name, isFault(value) ? 'undefined' : (valueNames?.[value] ?? `${value}`)];
}
