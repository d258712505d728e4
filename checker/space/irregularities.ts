import type { Budget } from '../base/budget.js';
import type { Problem } from '../base/problem.js';
import type { Finding } from '../model/faults.js';
import type { Irregularity } from '../model/formula.js';
import { errorInState } from './paths.js';
import type { StateSpace } from './state-space.js';

/** The finding, in a state of a complete space that has the irregularity, if there is one. */
export function errorOfIrregularity(
  space: StateSpace,
  irregularity: Irregularity,
  finding: Finding,
  budget: Budget,
): Problem | undefined {
  const { shapes, shapeOf } = space;
  const branches = (shape: number): boolean =>
    shapes.firstSlots(shape)?.some((first, outcome, all) => all[outcome + 1] > first + 1) ?? false;
  const seen = new Set<number>();
  const state = space.allStates().find((each) => {
    const shape = shapeOf.data[each];
    budget.tick(20);
    if (seen.has(shape)) return false;
    seen.add(shape);
    return irregularity === 'dead-end' ? shapes.hasDeadEnd(shape) : branches(shape);
  });
  return state === undefined ? undefined : errorInState(space, state, finding);
}
