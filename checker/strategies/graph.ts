// The searches that verifiers need, on a graph in flat arrays. No solver uses them.
import { IntList } from '../base/collections/int-list.js';

/** The successors of node `n` are `successors[first[n]..first[n + 1]]`. */
export interface Graph {
  first: Int32Array;
  successors: Int32Array;
}

const UNVISITED = -1;
/** The place of a node that is outside the search, or whose component is known. */
const CLOSED = 0x7fffffff;

/** Tarjan's algorithm, with a stack of its own. */
export class ComponentSearch {
  private readonly place: Int32Array;
  private readonly lowest: Int32Array;
  private readonly nextEdge: Int32Array;

  constructor(private readonly graph: Graph) {
    const size = graph.first.length - 1;
    this.place = new Int32Array(size).fill(CLOSED);
    this.lowest = new Int32Array(size);
    this.nextEdge = new Int32Array(size);
  }

  /** The strongly connected components among the `members` that have a cycle. Each comes after all that it leads to. */
  cyclicComponents(members: Int32Array): Int32Array[] {
    const { place, lowest, nextEdge } = this;
    const { first, successors } = this.graph;
    const [components, open, path] = [[] as Int32Array[], new IntList(), new IntList()];
    const enter = (node: number): void => {
      place[node] = lowest[node] = open.length;
      nextEdge[node] = first[node];
      open.push(node);
      path.push(node);
    };
    for (const node of members) place[node] = UNVISITED;
    for (const start of members) {
      if (place[start] === UNVISITED) enter(start);
      while (path.length > 0) {
        const node = path.data[path.length - 1];
        if (nextEdge[node] < first[node + 1]) {
          const next = successors[nextEdge[node]++];
          if (place[next] === UNVISITED) enter(next);
          else lowest[node] = Math.min(lowest[node], place[next]);
          continue;
        }
        if (--path.length > 0) {
          const parent = path.data[path.length - 1];
          lowest[parent] = Math.min(lowest[parent], lowest[node]);
        }
        const from = place[node];
        if (lowest[node] < from) continue;
        if (open.length - from > 1 || this.hasLoop(node)) components.push(open.data.slice(from, open.length));
        while (open.length > from) place[open.data[--open.length]] = CLOSED;
      }
    }
    return components;
  }

  private hasLoop(node: number): boolean {
    const { first, successors } = this.graph;
    for (let edge = first[node]; edge < first[node + 1]; edge++) if (successors[edge] === node) return true;
    return false;
  }
}

/** Marks, in place, every node that can reach a marked one. */
export function markPredecessors({ first, successors }: Graph, isMarked: Uint8Array): void {
  const firstSource = new Int32Array(isMarked.length + 1);
  for (const target of successors) firstSource[target]++;
  for (let node = 1; node < firstSource.length; node++) firstSource[node] += firstSource[node - 1];
  const [sources, queue] = [new Int32Array(successors.length), new IntList()];
  for (let node = 0; node < isMarked.length; node++) {
    for (let edge = first[node]; edge < first[node + 1]; edge++) sources[--firstSource[successors[edge]]] = node;
    if (isMarked[node]) queue.push(node);
  }
  for (let head = 0; head < queue.length; head++) {
    for (let edge = firstSource[queue.data[head]]; edge < firstSource[queue.data[head] + 1]; edge++) {
      if (!isMarked[sources[edge]]) queue.push(sources[edge]);
      isMarked[sources[edge]] = 1;
    }
  }
}

/** A shortest path from one of the sources to a goal, both included, through nodes that are `allowed`. */
export function shortestWay(
  { first, successors }: Graph,
  sources: Iterable<number>,
  isGoal: (node: number) => boolean,
  isAllowed: (node: number) => boolean = () => true,
): number[] | undefined {
  const parents = new Map<number, number | undefined>();
  for (const source of sources) if (isAllowed(source)) parents.set(source, undefined);
  for (const node of parents.keys()) {
    if (isGoal(node)) {
      const path = [];
      for (let at: number | undefined = node; at !== undefined; at = parents.get(at)) path.push(at);
      return path.reverse();
    }
    for (const next of successors.subarray(first[node], first[node + 1]))
      if (!parents.has(next) && isAllowed(next)) parents.set(next, node);
  }
  return undefined;
}
