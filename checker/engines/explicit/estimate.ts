// What two solvers say together, of which one gives lower bounds and the other upper ones.
import { add, type BitSet, emptySet, has } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import type { NodeId } from '../../logic/nodes.js';
import type { Solver } from '../common/solver.js';

/** Where a formula certainly holds, and where it may. */
export interface TruthEstimate {
  lower: BitSet;
  upper: BitSet;
}

/**
 * A queue for a breadth-first search from the initial states. It takes the pairs of a state and a node on which the
 * lower and the upper solver differ.
 */
export class UndecidedPairs {
  private readonly queue = new IntList();
  /** For each node, the states that are decided or have been reached. */
  private readonly closed: BitSet[] = [];

  constructor(
    private readonly lower: Solver,
    private readonly upper: Solver,
    root: NodeId,
  ) {
    for (const state of lower.task.frame.space.initial.view()) this.reach(state, root);
  }

  reach(state: number, id: NodeId): void {
    const closed = (this.closed[id] ??= this.decidedStates(id));
    if (has(closed, state)) return;
    add(closed, state);
    this.queue.push(state);
    this.queue.push(id);
  }

  /** Visits the pairs, nearest first, until `isEnough`. `visit` may reach more pairs. */
  drain(visit: (state: number, id: NodeId) => void, isEnough = (): boolean => false): void {
    const { queue } = this;
    for (let head = 0; head < queue.length && !isEnough(); head += 2) visit(queue.data[head], queue.data[head + 1]);
  }

  private decidedStates(id: NodeId): BitSet {
    const [lower, upper] = [this.lower.values.get(id), this.upper.values.get(id)];
    if (!lower || !upper) return emptySet(this.lower.task.frame.space.bound);
    return lower.map((word, index) => word | ~upper[index]);
  }
}
