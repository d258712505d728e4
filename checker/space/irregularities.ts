import type { Budget } from '../base/budget.js';
import type { Problem } from '../base/problem.js';
import type { StateProblem } from '../model/faults.js';
import type { Irregularity } from '../model/formula.js';
import { errorInState } from './paths.js';
import type { StateSpace } from './state-space.js';

/** Looks for a dead end or a nondeterministic step in a fully explored space, and reports one as an error. */
export function errorOfIrregularity(
  space: StateSpace,
  irregularity: Irregularity,
  finding: StateProblem,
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
