import type { Budget } from '../../base/budget.js';
import { type BitSet, emptySet, highestBit } from '../../base/collections/bit-set.js';
import type { Flow } from './flow.js';

/** The words of 32 states that have to be looked at again. Those that the others tend to wait for come first. */
export class Worklist {
  /** A bit set of ranks, a bit set of its words that are not zero, and so on up to a single word. */
  private readonly levels: BitSet[] = [];

  constructor(
    private readonly flow: Flow,
    private readonly budget: Budget,
  ) {
    for (let bits = flow.words; this.levels.length === 0 || bits > 1; bits = Math.ceil(bits / 32))
      this.levels.push(emptySet(bits));
  }

  addPredecessors(word: number): void {
    const { first, sources } = this.flow.predecessors(this.budget);
    for (let edge = first[word]; edge < first[word + 1]; edge++) this.add(this.flow.rank(sources[edge]));
    this.budget.tick(20 + 5 * (first[word + 1] - first[word]));
  }

  /** Takes one word at a time until none is left. `visit` may add more. */
  drain(visit: (word: number) => void): void {
    const { levels } = this;
    while (levels[levels.length - 1][0] !== 0) {
      let rank = 0;
      for (let level = levels.length - 1; level >= 0; level--) rank = (rank << 5) | highestBit(levels[level][rank]);
      for (let level = 0, bit = rank; level < levels.length; level++, bit >>>= 5) {
        if ((levels[level][bit >>> 5] ^= 1 << bit) !== 0) break;
      }
      visit(this.flow.rank(rank));
    }
  }

  private add(rank: number): void {
    const { levels } = this;
    for (let level = 0, bit = rank; level < levels.length; level++, bit >>>= 5) {
      const before = levels[level][bit >>> 5];
      levels[level][bit >>> 5] = before | (1 << bit);
      if (before !== 0) break;
    }
  }
}
