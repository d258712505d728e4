import { IntList } from '../collections/int-list.js';
import { error, type Origin, type Problem, type ProblemCode } from '../problem.js';
import { grandMoveAt } from './menu.js';
import { grandMoveName, stateName } from './names.js';
import type { StateSpace } from './state-space.js';

const UNREACHED = -1;
/** A longer path is shown without its middle. */
const MAX_STEPS_SHOWN = 30;

/** For each state, the one before it on a shortest explored path from an initial state, which is its own parent. */
function parentsIn(space: StateSpace): Int32Array {
  const parents = new Int32Array(space.bound).fill(UNREACHED);
  const queue = new IntList();
  const reach = (state: number, parent: number): void => {
    if (parents[state] !== UNREACHED) return;
    parents[state] = parent;
    queue.push(state);
  };
  for (const state of space.initial.view()) reach(state, state);
  for (let head = 0; head < queue.length; head++) {
    for (const successor of space.successors(queue.data[head])) reach(successor, queue.data[head]);
  }
  return parents;
}

export function unreachableStates(space: StateSpace): number[] {
  const parents = parentsIn(space);
  return [...space.allStates()].filter((state) => parents[state] === UNREACHED);
}

/** From an initial state to `goal`; empty if there is none. */
export function shortestPath(space: StateSpace, goal: number): number[] {
  const parents = parentsIn(space);
  if (parents[goal] === UNREACHED) return [];
  const path = [goal];
  for (let state = goal; parents[state] !== state; state = parents[state]) path.push(parents[state]);
  return path.reverse();
}

/** The first grand move that fills `slot`. */
export function grandMoveTo(space: StateSpace, state: number, slot: number): number[] {
  return grandMoveAt(space.menuOf(state), space.shapes.grandMoveTo(space.shapeOf.data[state], slot));
}

/** An error that says in which state it arises, and how to get there. `what` is a sentence without its full stop. */
export function errorInState(
  space: StateSpace,
  state: number,
  code: ProblemCode,
  what: string,
  origin: Origin,
): Problem {
  const name = (id: number): string => stateName(space.system, space.states.valuation(id));
  const path = shortestPath(space, state);
  const step = (to: number, index: number): string => {
    const from = path[index - 1];
    if (space.given.has(from)) return `  → ${name(to)}`;
    const moves = grandMoveTo(space, from, space.successors(from).indexOf(to));
    return `  ${grandMoveName(space.system, moves)} → ${name(to)}`;
  };

  const lines = [`${what} in ${path.length === 1 ? 'the initial ' : ''}state ${name(state)}.`];
  if (path.length > 1)
    lines.push(`A shortest path, of ${path.length - 1} step${path.length > 2 ? 's' : ''}:`, `  ${name(path[0])}`);
  const half = MAX_STEPS_SHOWN / 2;
  for (let index = 1; index < path.length; index++) {
    if (index <= half || index >= path.length - half) lines.push(step(path[index], index));
    else if (index === half + 1) lines.push('  …');
  }
  return error(code, lines.join('\n'), origin);
}
