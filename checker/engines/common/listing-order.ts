// Each engine lists states in an order of its own. Under `auto` the winner of a race is a matter of chance, so both sides
// list them by packed value instead.
import type { CheckOptions } from '../../base/options.js';
import { threshold } from '../../base/thresholds.js';
import type { System } from '../../model/system.js';

/** A model is tiny if its states times its grand moves are no more than this. */
const MAX_STEPS_OF_TINY_MODEL = threshold('race', { usual: 2 ** 22, forced: 0 });

/**
 * Whether enumerating a model is sure to be quick. Such a model is always listed and explained on enumerated states.
 */
export function isTiny({ agents, dynamics }: System, states: number): boolean {
  const steps = agents.reduce((count, { moves }) => count * Math.max(1, moves.length), states);
  return dynamics.kind === 'table' || steps <= MAX_STEPS_OF_TINY_MODEL.value;
}

export function listsStates({ listHolding, listFailing }: CheckOptions): boolean {
  return Boolean(listHolding || listFailing);
}

/** `states` is the number of all states, unless the options ask for the initial ones only. */
export function listsByPackedValue(system: System, states: number, options: CheckOptions): boolean {
  const { engine = 'auto', initialOnly } = options;
  return engine === 'auto' && system.dynamics.kind !== 'table' && (initialOnly === true || !isTiny(system, states));
}
