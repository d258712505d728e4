// Maximal end components (de Alfaro, "Formal verification of probabilistic systems", 1997): the largest sets of states
// in which one who chooses the cells can stay for ever, and visit each state again and again.
import { ComponentSearch } from './components.js';
import { type CellGraph, graphOf, graphOfMarked, statesWhere, type Ticker } from './graph.js';
import { Spread } from './spread.js';

export const NO_COMPONENT = -1;

/**
 * By state: one state that stands for its end component, or `NO_COMPONENT`. Only the cells marked in `isInner` are used,
 * and only those that stay inside a component remain marked.
 */
export function endComponents(graph: CellGraph, isInner: Uint8Array, ticker: Ticker): Int32Array {
  const { size, firstCell, firstTarget, targets } = graph;
  const componentOf = new Int32Array(size);
  const spread = new Spread(graphOf(graph), ticker);
  /** By component: whether it has lost a cell since it was found, and so may have come apart. */
  const isBroken = new Uint8Array(size + 1).fill(1);
  const dropsOut = (state: number): boolean => {
    const own = componentOf[state];
    let isLeft = false;
    for (let cell = firstCell[state]; cell < firstCell[state + 1]; cell++) {
      for (let edge = firstTarget[cell]; isInner[cell] && edge < firstTarget[cell + 1]; edge++) {
        if (componentOf[targets[edge]] === own) continue;
        isInner[cell] = 0;
        isBroken[own] = 1;
      }
      isLeft ||= isInner[cell] === 1;
    }
    if (!isLeft) componentOf[state] = NO_COMPONENT;
    return !isLeft;
  };
  const suspects = statesWhere(size);
  for (let count = spread.run(suspects, size, dropsOut); count > 0;) {
    const found = new ComponentSearch(graphOfMarked(graph, isInner), ticker).split(suspects, count).components;
    for (let component = 0; component < found.count; component++) {
      const leader = found.states[found.first[component]];
      isBroken[leader] = 0;
      for (let at = found.first[component]; at < found.first[component + 1]; at++)
        componentOf[found.states[at]] = leader;
    }
    suspects.set(found.states);
    const left = spread.run(suspects, count, dropsOut);
    count = 0;
    for (let at = 0; at < left; at++) if (isBroken[componentOf[suspects[at]]]) suspects[count++] = suspects[at];
    ticker.tick(firstTarget[firstCell[size]] + 5 * size);
  }
  return componentOf;
}
