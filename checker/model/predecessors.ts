import type { Budget } from '../budget.js';
import type { StateSpace } from './state-space.js';

/** The states with a step to `s` are `sources[first[s]..first[s + 1]]`, perhaps with repeats. */
export interface Predecessors {
  first: Int32Array;
  sources: Int32Array;
}

export function findPredecessors(space: StateSpace, budget: Budget): Predecessors {
  const { size, shapes } = space;
  const targets = space.targets.view();
  budget.admitBytes(targets.byteLength);
  // Counting leaves each state's entry at the end of its range, and filling backwards brings it to the start.
  const first = new Int32Array(size + 1);
  for (let edge = 0; edge < targets.length; edge++) first[targets[edge]]++;
  for (let state = 1; state <= size; state++) first[state] += first[state - 1];
  const sources = new Int32Array(targets.length);
  for (let state = 0; state < size; state++) {
    if (!space.isExpanded(state)) continue;
    const from = space.firstTarget.data[state];
    const to = from + shapes.slotCount(space.shapeOf.data[state]);
    for (let edge = from; edge < to; edge++) sources[--first[targets[edge]]] = state;
    budget.tick(to - from + 1);
  }
  return { first, sources };
}
