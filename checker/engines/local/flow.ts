import { host } from '../../base/host.js';
import type { Budget } from '../../base/budget.js';
import { highestBit } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import { Marks } from '../../base/collections/marks.js';
import type { StateSpace } from '../../space/state-space.js';

const WORDS_TO_SAMPLE = 512;

/** The other words with a step into word `w` are `sources[first[w]..first[w + 1]]`. A word stands for 32 states. */
interface WordPredecessors {
  first: Int32Array;
  sources: Int32Array;
}

const flows = new WeakMap<StateSpace, Flow>();

/**
 * The order in which values travel through a state space, from word to word of a bit set. They go against the steps.
 */
export class Flow {
  readonly words: number;
  private readonly expandedCount: number;
  private readonly stepsLeadUp: boolean;
  private found: WordPredecessors | undefined;

  private constructor(private readonly space: StateSpace) {
    const { members } = space;
    this.words = members.length;
    this.expandedCount = space.expandedCount;
    let drift = 0;
    for (let word = 0; word < this.words; word += Math.ceil(this.words / WORDS_TO_SAMPLE)) {
      if (members[word] === 0) continue;
      for (const target of space.successors((word << 5) | highestBit(members[word])))
        drift += Math.sign((target >>> 5) - word);
    }
    this.stepsLeadUp = drift >= 0;
    host.track?.('flow', this);
  }

  static of(space: StateSpace): Flow {
    const known = flows.get(space);
    const flow = known?.expandedCount === space.expandedCount ? known : new Flow(space);
    flows.set(space, flow);
    return flow;
  }

  /**
   * Gives a word's rank, or the word with a rank. High ranks are best looked at first, since most steps lead that way.
   */
  rank(word: number): number {
    return this.stepsLeadUp ? word : this.words - 1 - word;
  }

  /**
   * The predecessors are found when first needed. Keeping them by words, and not by states, saves most of their memory.
   */
  predecessors(budget: Budget): WordPredecessors {
    return (this.found ??= budget.unbroken(() => this.findPredecessors(budget)));
  }

  private findPredecessors(budget: Budget): WordPredecessors {
    const { space, words } = this;
    const [members, offsets] = [space.members, space.offsets.data];
    const [targets, seen] = [new IntList(), new Marks()];
    const firstTarget = new Int32Array(words + 1);
    for (let word = 0; word < words; firstTarget[++word] = targets.length) {
      seen.reset(words);
      seen.add(word);
      for (let rest = members[word]; rest !== 0; rest &= rest - 1) {
        const state = (word << 5) | highestBit(rest & -rest);
        const [from, count] = [space.firstOffset.data[state], space.slotCount(state)];
        for (let at = from; at < from + count; at++) {
          const target = (state + offsets[at]) >>> 5;
          if (seen.add(target)) targets.push(target);
        }
        budget.tick(5 * count + 20);
      }
    }

    // Counting leaves each word's entry at the end of its range, and filling backwards brings it to the start.
    const first = new Int32Array(words + 1);
    for (let edge = 0; edge < targets.length; edge++) first[targets.data[edge]]++;
    for (let word = 1; word <= words; word++) first[word] += first[word - 1];
    const sources = new Int32Array(targets.length);
    for (let word = 0; word < words; word++) {
      for (let edge = firstTarget[word]; edge < firstTarget[word + 1]; edge++)
        sources[--first[targets.data[edge]]] = word;
    }
    return { first, sources };
  }
}
