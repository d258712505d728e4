import type { Ticker } from './graph.js';

/** The edges into state `s` come from `sources[first[s]..first[s + 1]]`, the end excluded. */
export interface Reversal {
  readonly first: Int32Array;
  readonly sources: Int32Array;
}

/** For each item, the one of `count` owners in whose range `first[owner]..first[owner + 1]` it lies. */
export function ownersOf(first: Int32Array, count: number): Int32Array {
  const owners = new Int32Array(first[count]);
  for (let owner = 0; owner < count; owner++) {
    for (let item = first[owner]; item < first[owner + 1]; item++) owners[item] = owner;
  }
  return owners;
}

/** Turns round the edges of `count` sources, which lead to `size` states. A source is listed once for each edge. */
export function groupByTarget(
  firstEdge: Int32Array,
  count: number,
  targets: Int32Array,
  size: number,
  ticker: Ticker,
): Reversal {
  const first = new Int32Array(size + 1);
  const sources = new Int32Array(firstEdge[count]);
  for (let edge = 0; edge < sources.length; edge++) first[targets[edge]]++;
  for (let state = 0; state < size; state++) first[state + 1] += first[state];
  for (let source = count - 1; source >= 0; source--) {
    for (let edge = firstEdge[source]; edge < firstEdge[source + 1]; edge++) sources[--first[targets[edge]]] = source;
    ticker.tick(10 * (firstEdge[source + 1] - firstEdge[source]));
  }
  return { first, sources };
}
