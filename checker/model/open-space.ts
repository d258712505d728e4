import type { System } from './model.js';
import type { StateSpace } from './state-space.js';
import { TableSpace } from './table-space.js';
import { VariableSpace } from './variable-space.js';

/** A state space in which nothing is explored yet. */
export function openSpace(system: System): StateSpace {
  const { dynamics } = system;
  return dynamics.kind === 'table' ? new TableSpace(system, dynamics) : new VariableSpace(system, dynamics);
}
