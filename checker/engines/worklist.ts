import type { Budget } from '../budget.js';
import { type BitSet, emptySet, highestBit } from '../collections/bit-set.js';
import { findPredecessors, type Predecessors } from '../model/predecessors.js';
import type { StateSpace } from '../model/state-space.js';

/** Finding the predecessors takes about as long as this many sweeps over all states. */
const SWEEPS_TO_FIND_PREDECESSORS = 2;

interface Account {
  /** The edges that it is about. */
  edges: number;
  /** Looks at states that a worklist would have spared. */
  wasted: number;
  predecessors?: Predecessors;
}

const accounts = new WeakMap<StateSpace, Account>();

/** States to look at again. The highest come first, since their values tend to be what the lower ones wait for. */
export class Worklist {
  /** A bit set of states, a bit set of its words that are not zero, and so on up to a single word. */
  private readonly levels: BitSet[] = [];

  private constructor(
    size: number,
    private readonly predecessors: Predecessors,
    private readonly budget: Budget,
  ) {
    for (let bits = size; this.levels.length < 2 || bits > 1; bits = Math.ceil(bits / 32))
      this.levels.push(emptySet(bits));
  }

  /**
   * An empty worklist, if following up `changes` states beats another sweep over `openStates`. Predecessors take as
   * much memory as the frame, so they are found only once sweeps have wasted the time that finding them takes.
   */
  static ifCheaperThanSweep(
    space: StateSpace,
    changes: number,
    openStates: number,
    budget: Budget,
  ): Worklist | undefined {
    const edges = space.targets.length;
    const known = accounts.get(space);
    const account = known?.edges === edges ? known : { edges, wasted: 0 };
    accounts.set(space, account);

    const sweepCost = openStates + space.size / 32;
    const worklistCost = ((changes * edges) / space.size) * (0.03 + (0.25 * openStates) / space.size);
    if (worklistCost >= sweepCost) return undefined;
    account.wasted += sweepCost - worklistCost;
    if (account.wasted < SWEEPS_TO_FIND_PREDECESSORS * space.size) return undefined;
    account.predecessors ??= findPredecessors(space, budget);
    return new Worklist(space.size, account.predecessors, budget);
  }

  addPredecessors(word: number, states: number): void {
    const { first, sources } = this.predecessors;
    for (let rest = states; rest !== 0; rest &= rest - 1) {
      const state = (word << 5) | highestBit(rest & -rest);
      for (let edge = first[state]; edge < first[state + 1]; edge++) this.add(sources[edge]);
      this.budget.tick(first[state + 1] - first[state]);
    }
  }

  /** Takes a word of states at a time until none is left. `visit` may add more. */
  drain(visit: (word: number, states: number) => void): void {
    const { levels } = this;
    while (levels[levels.length - 1][0] !== 0) {
      let word = 0;
      for (let level = levels.length - 1; level > 0; level--) word = (word << 5) | highestBit(levels[level][word]);
      const states = levels[0][word];
      levels[0][word] = 0;
      for (let level = 1, bit = word; level < levels.length; level++, bit >>>= 5) {
        if ((levels[level][bit >>> 5] ^= 1 << bit) !== 0) break;
      }
      visit(word, states);
    }
  }

  private add(state: number): void {
    const { levels } = this;
    for (let level = 0, bit = state; level < levels.length; level++, bit >>>= 5) {
      const before = levels[level][bit >>> 5];
      levels[level][bit >>> 5] = before | (1 << bit);
      if (before !== 0) break;
    }
  }
}
