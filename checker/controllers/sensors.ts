// Where a controller's inputs come from: the model's variables, or what one agent observes.
import { error, Refusal } from '../base/problem.js';
import { evaluate, isFault } from '../model/evaluate.js';
import type { ExpressionId } from '../model/expression.js';
import type { NamedState, System, Variable } from '../model/system.js';
import type { Input, Value } from './controller.js';

export interface Sensor {
  input: Input;
  source: { variable: number } | { observation: ExpressionId };
  /** For an enum, the name of each number that the source can have. */
  names?: string[];
  /** In a model of named states, the states that each such number stands for. */
  states?: string[][];
}

export function sensorsOfAll(system: System): Sensor[] {
  return system.variables.map((_, variable) => variableSensor(system, variable));
}

export function sensorsOf(system: System, agent: number): Sensor[] {
  const { observes = [], observedAs } = system.agents[agent];
  return observes.flatMap((observation): Sensor[] => {
    const { operator, value, low, high } = system.expressions[observation];
    if (operator === 'variable') return [variableSensor(system, value)];
    const named = observedAs?.[observation];
    if (named) return [{ ...typed({ ...named, low, high }), source: { observation } }];
    const { dynamics } = system;
    return operator !== 'constant' && dynamics.kind === 'table'
      ? [viewSensor(system, dynamics.states, observation)]
      : [];
  });
}

export function numberIn(system: System, { input, source }: Sensor, valuation: readonly number[]): number {
  if ('variable' in source) return valuation[source.variable];
  const number = evaluate(system.expressions, source.observation, valuation);
  if (!isFault(number)) return number;
  const message = `A controller cannot be given ${input.name}, since play reaches a state in which it has no value.`;
  throw new Refusal(error('unsupported', message, number.origin));
}

export function valueFor({ input, names }: Sensor, number: number): Value {
  return input.type === 'bool' ? number === 1 : (names?.[number] ?? number);
}

function variableSensor({ variables, dynamics }: System, variable: number): Sensor {
  const { input, names } = typed(variables[variable]);
  if (variables[variable].isBookkeeping) input.recordsFairness = true;
  const states = dynamics.kind === 'table' && variable === 0 ? names?.map((name) => [name]) : undefined;
  return { input, names, states, source: { variable } };
}

function typed(source: Pick<Variable, 'name' | 'low' | 'high' | 'valueNames'>): Pick<Sensor, 'input' | 'names'> {
  const { name, low, high, valueNames: names } = source;
  if (!names) return { input: { name, type: 'int', low, high } };
  if (names.join() === 'false,true') return { input: { name, type: 'bool' } };
  return { input: { name, type: 'enum', values: names }, names };
}

/** An agent that confuses named states sees which of its sets the state is in. The value is that set: `s1 | s2`. */
function viewSensor(system: System, all: readonly NamedState[], observation: ExpressionId): Sensor {
  const states = all.map((): string[] => []);
  all.forEach(({ name }, state) => states[evaluate(system.expressions, observation, [state]) as number].push(name));
  const names = states.map((set) => set.join(' | '));
  const values = names.filter((name) => name !== '');
  return { input: { name: 'view', type: 'enum', values }, names, states, source: { observation } };
}
