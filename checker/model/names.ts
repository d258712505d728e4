// States and moves in the user's own names.
import type { Assignment, ListedState } from '../base/result.js';
import { NO_MOVE } from './admissible-moves.js';
import type { Coalition, System, Variable } from './system.js';

export function valueName({ low, valueNames }: Variable, value: number): string {
  return valueNames?.[value - low] ?? `${value}`;
}

export function stateName({ dynamics, variables }: System, valuation: readonly number[]): string {
  if (dynamics.kind === 'table') {
    const met = variables.filter((_, index) => index > 0 && valuation[index] === 1);
    return [dynamics.states[valuation[0]], ...met].map(({ name }) => name).join(' & ');
  }
  const parts = variables.map((variable, index) => `${variable.name} = ${valueName(variable, valuation[index])}`);
  return parts.join(', ') || '(the only state)';
}

/** A named state has no assignments. */
function assignmentsOf({ dynamics, variables }: System, valuation: readonly number[]): Assignment[] | undefined {
  if (dynamics.kind === 'table') return undefined;
  return variables.map((variable, index) => [variable.name, valueName(variable, valuation[index])]);
}

export function listedState(
  system: System,
  valuation: readonly number[],
  initial: boolean,
  withAssignments = false,
): ListedState {
  const state = { name: stateName(system, valuation), initial };
  const assignments = withAssignments && assignmentsOf(system, valuation);
  return assignments ? { ...state, assignments } : state;
}

export function moveName({ agents }: System, agent: number, move: number): string {
  return move === NO_MOVE ? '_' : agents[agent].moves[move].name;
}

/** Names a grand move as a row of a table does: `(heads, tails)`. */
export function grandMoveName(system: System, moves: ArrayLike<number>): string {
  return `(${Array.from(moves, (move, agent) => moveName(system, agent, move)).join(', ')})`;
}

export function coalitionName({ agents }: System, coalition: Coalition): string {
  return `{${coalition.map((agent) => agents[agent].name).join(', ')}}`;
}
