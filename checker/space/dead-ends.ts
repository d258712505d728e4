import { add, emptySet, has } from '../base/collections/bit-set.js';
import { IntList } from '../base/collections/int-list.js';
import type { Problem } from '../base/problem.js';
import type { StateProblem } from '../model/faults.js';
import type { System, UpdateDynamics } from '../model/system.js';
import { errorInState } from './paths.js';
import type { StateSpace } from './state-space.js';

/** The warnings are limited because each takes a search for its path. */
export const MAX_DEAD_END_WARNINGS = 20;

/** A cause of dead ends is an option's number among those of all choices or, counting down from -1, a stuck agent. */
export function describeDeadEnd(system: System, cause: number): StateProblem {
  if (cause < 0) {
    const { name, origin, movesOrigin } = system.agents[-1 - cause];
    return {
      code: 'dead-end',
      what: `'${name}' has no enabled action, so there is no step`,
      origin: movesOrigin ?? origin,
    };
  }
  const { choices = [] } = system.dynamics as UpdateDynamics;
  const { origin } = choices.flatMap(({ options }) => options)[cause];
  return {
    code: 'dead-end',
    what: "This gives no step when it is enabled, since a value is not in its variable's range",
    origin,
  };
}

/** Warns of each cause of dead ends once, with a nearest expanded state in which it strikes. */
export function deadEndWarnings(space: StateSpace): Problem[] {
  const { shapes } = space;
  const causesOf = Array.from({ length: shapes.size }, (_, shape) => [
    ...shapes.faults(shape),
    ...[...shapes.moveCounts(shape).entries()].flatMap(([agent, count]) => (count === 0 ? [-1 - agent] : [])),
  ]);
  const agentsFirst = (a: number, b: number): number => (a < 0 && b < 0 ? b - a : a - b);
  const wanted = [...new Set(causesOf.flat())].sort(agentsFirst).slice(0, MAX_DEAD_END_WARNINGS);
  const witnesses = new Map<number, number>();
  const [queue, seen] = [new IntList(), emptySet(space.bound)];
  const reach = (state: number): void => {
    if (has(seen, state)) return;
    add(seen, state);
    queue.push(state);
  };
  if (wanted.length > 0) space.initial.view().forEach(reach);
  for (let head = 0; head < queue.length && witnesses.size < wanted.length; head++) {
    const state = queue.data[head];
    if (!space.isExpanded(state)) continue;
    for (const cause of causesOf[space.shapeOf.data[state]])
      if (!witnesses.has(cause) && wanted.includes(cause)) witnesses.set(cause, state);
    space.successors(state).forEach(reach);
  }
  return [...witnesses]
    .sort(([a], [b]) => agentsFirst(a, b))
    .map(([cause, state]) => ({
      ...errorInState(space, state, describeDeadEnd(space.system, cause)),
      severity: 'warning',
    }));
}
