import { threshold } from '../../base/thresholds.js';
import type { Graph, Ticker } from './graph.js';
import { groupByTarget, type Reversal } from './reversal.js';

/** The states are swept this many times over, before their predecessors are looked up. */
const SWEEPS = threshold('worklist', { usual: 8, forced: 0 });

const ABSENT = 0;
const IDLE = 1;
const QUEUED = 2;

/** Spreads a decision backwards through a graph. Most settle in a few sweeps, and never pay for the predecessors. */
export class Spread {
  private reversal: Reversal | undefined;
  private marks = new Uint8Array(0);
  private queue = new Int32Array(0);

  constructor(
    private readonly graph: Graph,
    private readonly ticker: Ticker,
  ) {}

  /**
   * Calls `decide` on `states[0..count]` until it decides no more of them. Its answer may change only when a successor
   * is decided. The undecided states move to the front, in their order, and their number is returned.
   */
  run(states: Int32Array, count: number, decide: (state: number) => boolean): number {
    const { firstEdge } = this.graph;
    for (let visits = SWEEPS.value * count; visits > 0; visits -= count) {
      const before = count;
      count = 0;
      for (let at = 0; at < before; at++) {
        const state = states[at];
        if (!decide(state)) states[count++] = state;
        this.ticker.tick(10 + 3 * (firstEdge[state + 1] - firstEdge[state]));
      }
      if (count === before || count === 0) return count;
    }
    return count === 0 ? 0 : this.followPredecessors(states, count, decide);
  }

  private followPredecessors(states: Int32Array, count: number, decide: (state: number) => boolean): number {
    const { size, firstEdge, targets } = this.graph;
    if (!this.reversal) {
      this.reversal = groupByTarget(firstEdge, size, targets, size, this.ticker);
      this.marks = new Uint8Array(size);
      this.queue = new Int32Array(size);
    }
    const { reversal, marks, queue } = this;
    for (let at = 0; at < count; at++) marks[(queue[at] = states[at])] = QUEUED;
    for (let head = 0, queued = count; queued > 0; head = (head + 1) % count) {
      const state = queue[head];
      queued--;
      this.ticker.tick(30 + 10 * (firstEdge[state + 1] - firstEdge[state]));
      marks[state] = decide(state) ? ABSENT : IDLE;
      if (marks[state] === IDLE) continue;
      for (let at = reversal.first[state]; at < reversal.first[state + 1]; at++) {
        const source = reversal.sources[at];
        if (marks[source] !== IDLE) continue;
        marks[source] = QUEUED;
        queue[(head + ++queued) % count] = source;
      }
    }
    let left = 0;
    for (let at = 0; at < count; at++) {
      const state = states[at];
      if (marks[state] === IDLE) states[left++] = state;
      marks[state] = ABSENT;
    }
    return left;
  }
}
