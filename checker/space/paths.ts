import { IntList } from '../base/collections/int-list.js';
import { error, type Problem } from '../base/problem.js';
import type { StateProblem } from '../model/faults.js';
import { grandMoveAt } from '../model/admissible-moves.js';
import type { System } from '../model/system.js';
import { stateName } from '../model/names.js';
import { playedRow } from '../model/played-moves.js';
import type { StateSpace } from './state-space.js';

const UNREACHED = -1;
/** A longer path is shown without its middle. */
const MAX_STEPS_SHOWN = 30;

/**
 * Gives each state its parent on a shortest explored path from an initial state. An initial state is its own parent.
 */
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

/** Gives the states from an initial one to `goal`, or none if `goal` cannot be reached. */
export function shortestPath(space: StateSpace, goal: number): number[] {
  const parents = parentsIn(space);
  if (parents[goal] === UNREACHED) return [];
  const path = [goal];
  for (let state = goal; parents[state] !== state; state = parents[state]) path.push(parents[state]);
  return path.reverse();
}

/** Gives the first grand move that leads to the state's successor in `slot`. */
export function grandMoveTo(space: StateSpace, state: number, slot: number): number[] {
  return grandMoveAt(space.admissibleIn(state), space.shapes.grandMoveTo(space.shapeOf.data[state], slot));
}

/** States in a row, and the grand move from each to the next. A step from a state with `forces` has no grand move. */
interface Path {
  length: number;
  valuation(index: number): number[];
  grandMove(index: number): number[] | undefined;
}

/** An error that says in which state it arises, and how to get there. */
export function errorInState(space: StateSpace, state: number, finding: StateProblem): Problem {
  const path = shortestPath(space, state);
  return errorOnPath(space.system, finding, space.states.valuation(state), {
    length: path.length,
    valuation: (index) => space.states.valuation(path[index]),
    grandMove: (index) =>
      space.given.has(path[index])
        ? undefined
        : grandMoveTo(space, path[index], space.successors(path[index]).indexOf(path[index + 1])),
  });
}

export function errorOnPath(
  system: System,
  { code, what, origin }: StateProblem,
  state: number[],
  path: Path,
): Problem {
  const name = (index: number): string => stateName(system, path.valuation(index));
  const lines = [`${what} in ${path.length === 1 ? 'the initial ' : ''}state ${stateName(system, state)}.`];
  if (path.length > 1)
    lines.push(`A shortest path, of ${path.length - 1} step${path.length > 2 ? 's' : ''}:`, `  ${name(0)}`);
  const half = MAX_STEPS_SHOWN / 2;
  for (let index = 1; index < path.length; index++) {
    if (index <= half || index >= path.length - half) {
      const moves = path.grandMove(index - 1);
      lines.push(`  ${moves ? `${playedRow(system, path.valuation(index - 1), moves)} ` : ''}→ ${name(index)}`);
    } else if (index === half + 1) lines.push('  …');
  }
  return error(code, lines.join('\n'), origin);
}
