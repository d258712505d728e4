import type { Budget } from '../../base/budget.js';
import type { StochasticGame } from '../game.js';

/** Whoever is told of work. It may throw. */
export type Ticker = Pick<Budget, 'tick'>;

/** The edges of state `s` lead to `targets[firstEdge[s]..firstEdge[s + 1]]`, the end excluded. */
export interface Graph {
  readonly size: number;
  readonly firstEdge: Int32Array;
  readonly targets: Int32Array;
}

/** States with cells, and cells with targets. */
export type CellGraph = Pick<StochasticGame, 'size' | 'firstCell' | 'firstTarget' | 'targets'>;

/** The graph with the edges of all cells. It shares their targets. */
export function graphOf({ size, firstCell, firstTarget, targets }: CellGraph): Graph {
  const firstEdge = new Int32Array(size + 1);
  for (let state = 0; state <= size; state++) firstEdge[state] = firstTarget[firstCell[state]];
  return { size, firstEdge, targets };
}

export function successorsOf({ firstEdge, targets }: Graph, state: number): Int32Array {
  return targets.subarray(firstEdge[state], firstEdge[state + 1]);
}

/** The graph with the edges of the cells that are marked. */
export function graphOfMarked({ size, firstCell, firstTarget, targets }: CellGraph, isMarked: Uint8Array): Graph {
  const firstEdge = new Int32Array(size + 1);
  const kept = new Int32Array(firstTarget[firstCell[size]]);
  for (let state = 0, length = 0; state < size; state++) {
    for (let cell = firstCell[state]; cell < firstCell[state + 1]; cell++) {
      if (!isMarked[cell]) continue;
      for (let edge = firstTarget[cell]; edge < firstTarget[cell + 1]; edge++) kept[length++] = targets[edge];
    }
    firstEdge[state + 1] = length;
  }
  return { size, firstEdge, targets: kept };
}

/** The states below `size` that pass the test. A typed array's own `filter` would gather them on the heap. */
export function statesWhere(size: number, isWanted: (state: number) => boolean = () => true): Int32Array {
  const states = new Int32Array(size);
  let count = 0;
  for (let state = 0; state < size; state++) if (isWanted(state)) states[count++] = state;
  return states.subarray(0, count);
}
