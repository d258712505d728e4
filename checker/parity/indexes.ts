// Views of a game that solvers need beside its successors.
import type { ParityGame } from './game.js';

/** These arrays are laid out like the successors of a `ParityGame`. An edge that repeats there repeats here. */
export interface Predecessors {
  firstPredecessor: Int32Array;
  predecessors: Int32Array;
}

export function reverseEdges(graph: Pick<ParityGame, 'firstSuccessor' | 'successors'>): Predecessors {
  const { firstSuccessor, successors } = graph;
  const size = firstSuccessor.length - 1;
  const edges = firstSuccessor[size];
  const firstPredecessor = new Int32Array(size + 1);
  for (let edge = 0; edge < edges; edge++) firstPredecessor[successors[edge]]++;
  for (let node = 0; node < size; node++) firstPredecessor[node + 1] += firstPredecessor[node];
  const predecessors = new Int32Array(edges);
  for (let node = size - 1; node >= 0; node--) {
    for (let edge = firstSuccessor[node]; edge < firstSuccessor[node + 1]; edge++) {
      predecessors[--firstPredecessor[successors[edge]]] = node;
    }
  }
  return { firstPredecessor, predecessors };
}

/** Lists the numbers `0..size - 1`. */
export function allNodes(size: number): Int32Array {
  const nodes = new Int32Array(size);
  for (let node = 0; node < size; node++) nodes[node] = node;
  return nodes;
}

const DIGIT_BITS = 8;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The indexes of `keys`, none of which is negative, by ascending key. A stable radix sort: one pass for small keys. */
export function sortedIndexes(keys: Int32Array): Int32Array {
  const size = keys.length;
  let usedBits = 0;
  for (let i = 0; i < size; i++) usedBits |= keys[i];
  let sorted = allNodes(size);
  let spare: Int32Array = new Int32Array(size);
  for (let shift = 0; shift < 32 && usedBits >>> shift !== 0; shift += DIGIT_BITS) {
    const next = new Int32Array(DIGIT_MASK + 2);
    for (let i = 0; i < size; i++) next[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 0; digit < DIGIT_MASK; digit++) next[digit + 1] += next[digit];
    for (let i = 0; i < size; i++) spare[next[(keys[sorted[i]] >>> shift) & DIGIT_MASK]++] = sorted[i];
    [sorted, spare] = [spare, sorted];
  }
  return sorted;
}
