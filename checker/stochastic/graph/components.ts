// Strongly connected components, after Pearce, "A space-efficient algorithm for finding strongly connected components"
// (2016), without recursion.
import { IntList } from '../../base/collections/int-list.js';
import type { Graph, Ticker } from './graph.js';

/**
 * Component `c` has `states[first[c]..first[c + 1]]`, the end excluded, and comes after those that it leads to. Inside
 * it, most edges lead to earlier states too.
 */
export interface Components {
  readonly count: number;
  readonly first: Int32Array;
  readonly states: Int32Array;
}

const UNVISITED = 0;
const OUTSIDE = 0x7fffffff;

/** Gathers the components of one set of states after another. */
export class ComponentSearch {
  /** For a visited state, the earliest visit that it is known to lead back to. */
  private readonly lowest: Int32Array;
  /** For each state on the path: itself, its next edge, and the number of its visit. */
  private readonly path: Int32Array;
  /** The states that the search has left, and whose component is not complete. */
  private readonly waiting: Int32Array;
  private readonly states: Int32Array;
  private readonly first = new IntList();
  private length = 0;

  constructor(
    private readonly graph: Graph,
    private readonly ticker: Ticker,
  ) {
    this.lowest = new Int32Array(graph.size).fill(OUTSIDE);
    this.path = new Int32Array(3 * graph.size);
    this.waiting = new Int32Array(graph.size);
    this.states = new Int32Array(graph.size);
    this.first.push(0);
  }

  get components(): Components {
    return { count: this.first.length - 1, first: this.first.view(), states: this.states.subarray(0, this.length) };
  }

  /** Adds the components of the graph on `members[0..count]`. */
  split(members: Int32Array, count = members.length): this {
    for (let at = 0; at < count; at++) this.lowest[members[at]] = UNVISITED;
    for (let at = 0; at < count; at++) if (this.lowest[members[at]] === UNVISITED) this.searchFrom(members[at]);
    return this;
  }

  /** Adds `members[from..to]`, which is known to be a component. */
  add(members: Int32Array, from: number, to: number): void {
    for (let at = from; at < to; at++) this.states[this.length++] = members[at];
    this.first.push(this.length);
  }

  private searchFrom(root: number): void {
    const { lowest, path, waiting } = this;
    const { firstEdge, targets } = this.graph;
    let visits = 0;
    let waitingCount = 0;
    path[0] = root;
    path[1] = firstEdge[root];
    path[2] = lowest[root] = ++visits;
    for (let top = 0; top >= 0;) {
      const state = path[top];
      const end = firstEdge[state + 1];
      let edge = path[top + 1];
      let low = lowest[state];
      for (; edge < end; edge++) {
        const reached = lowest[targets[edge]];
        if (reached === UNVISITED) break;
        if (reached < low) low = reached;
      }
      lowest[state] = low;
      if (edge < end) {
        const next = targets[edge];
        path[top + 1] = edge;
        top += 3;
        path[top] = next;
        path[top + 1] = firstEdge[next];
        path[top + 2] = lowest[next] = ++visits;
        continue;
      }
      waiting[waitingCount++] = state;
      if (low === path[top + 2]) {
        const to = waitingCount;
        while (waitingCount > 0 && lowest[waiting[waitingCount - 1]] >= low) lowest[waiting[--waitingCount]] = OUTSIDE;
        this.add(waiting, waitingCount, to);
      }
      top -= 3;
      this.ticker.tick(20 + 8 * (end - firstEdge[state]));
    }
  }
}
