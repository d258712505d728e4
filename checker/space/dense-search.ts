import type { Budget } from '../base/budget.js';
import type { BitSet } from '../base/collections/bit-set.js';
import { IntList } from '../base/collections/int-list.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { threshold } from '../base/thresholds.js';
import { FAULTY } from './guards.js';
import type { Stepper } from './stepper.js';

/** What the threads of a search share. States go by their packed value. */
export interface SearchBoard {
  found: BitSet;
  /** Every state found, in the order of finding. */
  queue: Int32Array;
  /**
   * For each state, `list * threads + thread + 1`: the number of its list of offsets in the thread that expanded it.
   */
  listOf: Int32Array;
  threads: number;
  counters: Int32Array;
}

/** What one thread has found out. */
export interface ThreadFindings {
  /**
   * List `id` is `offsets[starts[id]..starts[id + 1]]`. Its last two entries are no offsets, but the thread's own ids
   * of the admissible moves and of the shape.
   */
  offsets: Int32Array;
  starts: Int32Array;
  /** For each list, a state that has it. */
  witnesses: Int32Array;
}

/** Threads that can share a search. */
export interface SearchTeam {
  /** The number of threads, the calling one included. */
  readonly size: number;
  /** Gives the findings of the helpers that took part, by thread, or nothing if the search was not completed. */
  search(
    board: SearchBoard,
    budget: Budget,
    ownShare: (idle: () => void) => boolean,
  ): (ThreadFindings | undefined)[] | undefined;
}

export const [LOCK, HEAD, TAIL, BUSY, STOPPED] = [0, 1, 2, 3, 4];
export const COUNTERS = 5;
const BATCH = threshold('smallBatches', { usual: 256, forced: 2 });

/** One thread's share of a breadth-first search. Threads take batches from one queue, and add to it. */
export class DenseSearch {
  /** This is set if the search has met a state whose step is an error. */
  faultyState: number | undefined;
  private readonly lists = new SequenceTable();
  private readonly witnesses = new IntList();
  private readonly fresh = new IntList();
  private readonly packed = new Int32Array(1);
  /** The part of the queue that this thread has taken, and how far it has got. */
  private readonly batch = { from: 0, next: 0, to: 0 };

  constructor(
    private readonly stepper: Stepper,
    readonly board: SearchBoard,
    private readonly thread: number,
  ) {}

  get findings(): ThreadFindings {
    return { offsets: this.lists.items.view(), starts: this.lists.starts.view(), witnesses: this.witnesses.view() };
  }

  /**
   * Returns whether all states were expanded. If one thread stops short, all do, but a search on one thread can be run
   * again to go on. `idle` waits a moment for other threads.
   */
  run(budget: Budget, idle: () => void): boolean {
    const { batch, board } = this;
    const { counters, queue } = board;
    try {
      while (board.threads === 1 || Atomics.load(counters, STOPPED) === 0) {
        for (; batch.next < batch.to; batch.next++) if (!this.expand(queue[batch.next], budget)) return false;
        while (Atomics.compareExchange(counters, LOCK, 0, 1) !== 0);
        queue.set(this.fresh.view(), counters[TAIL]);
        const found = (counters[TAIL] += this.fresh.length);
        counters[BUSY] -= batch.to - batch.from;
        batch.from = batch.next = counters[HEAD];
        batch.to = counters[HEAD] = Math.min(found, batch.from + BATCH.value);
        const busy = (counters[BUSY] += batch.to - batch.from);
        Atomics.store(counters, LOCK, 0);

        this.fresh.length = 0;
        budget.progress.done = batch.from;
        budget.progress.total = found;
        budget.admitStates(found);
        if (busy === 0) break;
        if (batch.from === batch.to) idle();
      }
      return Atomics.load(counters, BUSY) === 0 && Atomics.load(counters, HEAD) === Atomics.load(counters, TAIL);
    } finally {
      Atomics.store(counters, STOPPED, 1);
    }
  }

  private expand(state: number, budget: Budget): boolean {
    const { stepper, packed, lists } = this;
    const { found, listOf, threads } = this.board;
    packed[0] = state;
    const shape = stepper.step(packed, 0, budget);
    if (shape === FAULTY) {
      this.faultyState = state;
      return false;
    }
    const list = stepper.successors.data;
    const count = stepper.shapes.slotCount(shape);
    for (let slot = 0; slot < count; slot++) {
      const target = list[slot];
      const bit = 1 << target;
      list[slot] = target - state;
      if ((found[target >>> 5] & bit) === 0 && (Atomics.or(found, target >>> 5, bit) & bit) === 0)
        this.fresh.push(target);
    }
    list[count] = stepper.lastAdmissibleId;
    list[count + 1] = shape;
    const id = lists.intern(list, 0, count + 2);
    if (id === this.witnesses.length) this.witnesses.push(state);
    listOf[state] = id * threads + this.thread + 1;
    return true;
  }
}
