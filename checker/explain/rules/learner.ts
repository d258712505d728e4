// Learns one agent's decision list from examples, by covering them greedily, a rule at a time.
import {
  add,
  type BitSet,
  countBits,
  countMembers,
  emptySet,
  fullSet,
  without,
} from '../../base/collections/bit-set.js';
import { SequenceTable } from '../../base/collections/sequence-table.js';
import type { Effort } from './effort.js';
import { type Clause, passes, type Row, type Test } from './tests.js';

const MAX_TESTS = 8;
/** What one more test costs a rule, as a share of the examples that it covers. */
const COST_OF_A_TEST = 0.1;

export interface Example {
  row: Row;
  /** Any of them will do. */
  moves: readonly number[];
}

interface Candidate extends Clause {
  covered: BitSet;
  worth: number;
}

export class Learner {
  private readonly tests: { test: Test; passing: BitSet; appeal: number }[] = [];
  /** By move, the examples in which it will do. */
  private readonly served = new Map<number, BitSet>();

  /** `jitter` gives factors near 1, so that another attempt finds other rules. */
  constructor(
    private readonly examples: readonly Example[],
    tests: readonly Test[],
    private readonly jitter: () => number,
    private readonly effort: Effort,
  ) {
    examples.forEach(({ moves }, at) => {
      for (const move of moves) {
        if (!this.served.has(move)) this.served.set(move, emptySet(examples.length));
        add(this.served.get(move) as BitSet, at);
      }
    });
    const distinct = new SequenceTable();
    for (const test of tests) {
      const passing = emptySet(examples.length);
      for (let at = 0; at < examples.length; at++) if (passes(test, examples[at].row)) add(passing, at);
      if (distinct.intern(passing) === this.tests.length)
        this.tests.push({ test, passing, appeal: test.appeal * jitter() });
      effort.tick(500 + 10 * examples.length);
    }
  }

  /** Absent if it takes more than `most` rules, or if no test tells apart two examples that need different moves. */
  learn(most: number): Clause[] | undefined {
    const clauses: Clause[] = [];
    for (let left = fullSet(this.examples.length); countMembers(left) > 0;) {
      let best: Candidate | undefined;
      for (const [move, served] of this.served) best = better(best, this.grow(move, served, left));
      if (!best || clauses.length === most) return undefined;
      clauses.push({ tests: best.tests, move: best.move });
      left = without(left, best.covered);
    }
    return clauses;
  }

  /**
   * Rules that apply to each of some examples, and are right in all to which they apply. They can stand before a list
   * that is wrong in just those. Absent where `learn` would be.
   */
  cover(wanted: readonly number[], most: number): Clause[] | undefined {
    const [clauses, all] = [[] as Clause[], fullSet(this.examples.length)];
    let left = emptySet(this.examples.length);
    for (const example of wanted) add(left, example);
    while (countMembers(left) > 0) {
      let best: Candidate | undefined;
      for (const [move, served] of this.served) {
        if (countCommon(left, served) > 0)
          best = better(best, this.grow(move, served, without(all, without(served, left))));
      }
      if (!best || clauses.length >= most) return undefined;
      clauses.push({ tests: best.tests, move: best.move });
      left = without(left, best.covered);
    }
    return clauses;
  }

  /** Adds the test that gains the most information, until the move serves all that the rule covers. */
  private grow(move: number, served: BitSet, left: BitSet): Candidate | undefined {
    let [good, bad] = [both(left, served), without(left, served)];
    if (countMembers(bad) === 0) return { tests: [], move, covered: good, worth: Infinity };
    const [tests, jitter] = [[] as Test[], this.jitter()];
    let best: Candidate | undefined;
    while (tests.length < MAX_TESTS) {
      const [goodCount, badCount] = [countMembers(good), countMembers(bad)];
      const [purity, cost] = [Math.log(goodCount / (goodCount + badCount)), 1 + COST_OF_A_TEST * tests.length];
      let [next, nextGain] = [-1, -Infinity];
      for (let at = 0; at < this.tests.length; at++) {
        const { test, passing, appeal } = this.tests[at];
        const kept = countCommon(good, passing);
        const wrong = kept === 0 ? badCount : countCommon(bad, passing);
        if (wrong === badCount) continue;
        const worth = (jitter * appeal * kept) / cost;
        if (wrong === 0) {
          if (worth > (best?.worth ?? 0)) best = { tests: [...tests, test], move, covered: both(good, passing), worth };
          continue;
        }
        const gain = appeal * kept * (Math.log(kept / (kept + wrong)) - purity);
        if (gain > nextGain && worth > (best?.worth ?? 0)) [next, nextGain] = [at, gain];
      }
      this.effort.tick(1000 + this.tests.length * (15 + 3 * good.length));
      if (next < 0) break;
      const { test, passing } = this.tests[next];
      tests.push(test);
      [good, bad] = [both(good, passing), both(bad, passing)];
    }
    return best;
  }
}

function better(one: Candidate | undefined, other: Candidate | undefined): Candidate | undefined {
  return (other?.worth ?? 0) > (one?.worth ?? 0) ? other : one;
}

function both(one: BitSet, other: BitSet): BitSet {
  return one.map((word, at) => word & other[at]);
}

function countCommon(one: BitSet, other: BitSet): number {
  let count = 0;
  for (let at = 0; at < one.length; at++) count += countBits(one[at] & other[at]);
  return count;
}
