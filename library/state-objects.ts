// States and moves as the objects that programs give and get. What a program gives is checked here.
import type { Refusal } from '../checker/base/problem.js';
import { numberIn, type Sensor, valueFor } from '../checker/controllers/sensors.js';
import type { AdmissibleMoves } from '../checker/model/admissible-moves.js';
import { moveName, stateName, valueName } from '../checker/model/names.js';
import type { System, Variable } from '../checker/model/system.js';
import { didYouMean, listOf, quote, shorten } from '../language/common/wording.js';
import { wrongCall } from './report.js';
import type { State, Value } from './types.js';

const LONGEST_LIST = 200;

export function stateObject({ variables }: System, valuation: readonly number[]): State {
  return Object.fromEntries(variables.map((variable, index) => [variable.name, valueOf(variable, valuation[index])]));
}

/** What a controller with these sensors is given in a state. */
export function inputsIn(system: System, sensors: readonly Sensor[], valuation: readonly number[]): State {
  return Object.fromEntries(
    sensors.map((sensor) => [sensor.input.name, valueFor(sensor, numberIn(system, sensor, valuation))]),
  );
}

export function valuationOf({ variables }: System, state: unknown): number[] {
  const given = fieldsOf(state, 'A state', 'variable', variables);
  return variables.map((variable) => {
    const value = given.get(variable.name);
    // No step reads a record of fairness, so a state that a program makes up may lack it.
    if (value === undefined && variable.isBookkeeping) return 0;
    if (value === undefined) throw wrongCall(`The state has no value for ${quote(variable.name)}.`);
    const number = numberOf(variable, value);
    if (number !== undefined) return number;
    throw wrongCall(`${quote(variable.name)} must be ${domainOf(variable)}, not ${shown(value)}.`);
  });
}

export function agentOf({ agents }: System, name: unknown): number {
  const names = agents.map((agent) => agent.name);
  if (typeof name !== 'string') throw wrongCall(`An agent must be given by its name, not as ${shown(name)}.`);
  if (!names.includes(name)) throw noSuch('agent', name, names);
  return names.indexOf(name);
}

/** An agent that has only one admissible move need not be given it. */
export function grandMoveOf(
  system: System,
  valuation: readonly number[],
  admissible: AdmissibleMoves,
  moves: unknown,
): number[] {
  const given = fieldsOf(moves, 'The moves', 'agent', system.agents);
  return system.agents.map(({ name }, agent) => {
    const [move, options] = [given.get(name), admissible[agent]];
    const chosen =
      move === undefined && options.length === 1
        ? options[0]
        : options.find((option) => moveName(system, agent, option) === move);
    if (chosen !== undefined) return chosen;
    const what = move === undefined ? 'needs a move' : `cannot play ${shown(move)}`;
    const names = options.map((option) => moveName(system, agent, option)).join(', ') || 'none';
    const where = shorten(stateName(system, valuation), LONGEST_LIST);
    throw wrongCall(`${quote(name)} ${what} in state ${where}. Admissible there: ${shorten(names, LONGEST_LIST)}.`);
  });
}

/** Refuses anything but an object whose fields are named after some of `known`. */
function fieldsOf(object: unknown, subject: string, noun: string, known: { name: string }[]): Map<string, unknown> {
  if (Object.prototype.toString.call(object) !== '[object Object]')
    throw wrongCall(`${subject} must be a plain object with a field for each ${noun}, not ${shown(object)}.`);
  const fields = new Map(Object.entries(object as object));
  const names = new Set(known.map(({ name }) => name));
  for (const field of fields.keys()) if (!names.has(field)) throw noSuch(noun, field, [...names]);
  return fields;
}

function noSuch(noun: string, name: string, names: string[]): Refusal {
  const hint = didYouMean(name, names) || ` It has ${shorten(listOf(names, 'and') || 'none', LONGEST_LIST)}.`;
  return wrongCall(`The model has no ${noun} ${quote(name)}.${hint}`);
}

function isBoolean({ valueNames }: Variable): boolean {
  return valueNames?.length === 2 && valueNames[0] === 'false' && valueNames[1] === 'true';
}

function valueOf(variable: Variable, number: number): Value {
  if (isBoolean(variable)) return number === 1;
  return variable.valueNames ? valueName(variable, number) : number;
}

function numberOf(variable: Variable, value: unknown): number | undefined {
  const { low, high, valueNames } = variable;
  if (isBoolean(variable)) return typeof value === 'boolean' ? Number(value) : undefined;
  const number = valueNames ? low + valueNames.indexOf(value as string) : value;
  return typeof number === 'number' && Number.isInteger(number) && number >= low && number <= high ? number : undefined;
}

function domainOf(variable: Variable): string {
  const { low, high, valueNames } = variable;
  if (isBoolean(variable)) return 'true or false';
  return valueNames ? shorten(listOf(valueNames.map(shown), 'or'), LONGEST_LIST) : `a whole number in ${low}..${high}`;
}

/** Shows a wrong value so that its type is plain. */
function shown(value: unknown): string {
  if (typeof value === 'string') return `'${shorten(value, LONGEST_LIST)}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (Object(value) !== value) return String(value);
  return Array.isArray(value)
    ? 'an array'
    : `this ${Object.prototype.toString.call(value).slice('[object '.length, -1)}`;
}
