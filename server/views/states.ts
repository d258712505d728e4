// These functions name states in little room.
import type { ListedState } from '../../checker/base/result.js';
import { type ShownVariable, stateLabel } from '../../checker/base/state-tables.js';
import { abridge, remainder } from '../../checker/base/wording.js';
import { code } from './text.js';

const LONGEST_SHORT_VALUATION = 32;
const VARIABLES_LISTED = 4;

/** Whether the states' names are short enough for several to fit on a line. */
export function areShort(states: ListedState[]): boolean {
  return states.every(
    ({ name, assignments = [] }) => name.length <= LONGEST_SHORT_VALUATION || assignments.length <= 1,
  );
}

export function listStates(states: ListedState[], total: bigint): string {
  const items = states.map(({ name, initial }) => (initial ? `${code(name)} (initial)` : code(name)));
  return abridge(items, items.length, total);
}

/** A long valuation is given by what differs from `before`, or else by its first variables. `variables` group them. */
export function briefly(state: ListedState, before?: ListedState, variables?: ShownVariable[]): string {
  if (areShort([state])) return state.name;
  const { assignments = [] } = state;
  const changed = [...assignments.keys()].filter((at) => assignments[at][1] !== before?.assignments?.[at][1]);
  const declared = changed.filter((at) => !variables?.[at].isBookkeeping);
  const telling = declared.length > 0 ? declared : changed;
  if (telling.length === 0) return 'no change';
  const shown = telling.slice(0, VARIABLES_LISTED);
  const text = variables
    ? stateLabel(variables, state, shown)
    : shown.map((at) => assignments[at].join(' = ')).join(', ');
  return `${text} ${remainder(shown.length, telling.length)}`.trimEnd();
}
