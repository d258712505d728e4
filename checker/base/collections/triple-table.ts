import { mixed } from './hash.js';
import { IntList } from './int-list.js';

/** An entry is a triple, followed by the entry before it in its bucket. */
const [EARLIER, WIDTH] = [3, 4];
const NONE = -1;
const FIRST_BUCKETS = 32;
/** This many low bits of the first number are not scrambled. */
const NEIGHBOUR_BITS = 8;

/**
 * Numbers triples of integers from 0 in the order first seen. Triples that differ by a little in their first number get
 * neighbouring buckets. So a walk along the states of a product misses the cache far less than with a `SequenceTable`.
 */
export class TripleTable {
  size = 0;
  private readonly entries = new IntList();
  /** By bucket, its latest entry. */
  private buckets = new Int32Array(FIRST_BUCKETS).fill(NONE);

  get(id: number, part: 0 | 1 | 2): number {
    return this.entries.data[WIDTH * id + part];
  }

  intern(first: number, second: number, third: number): number {
    const { entries } = this;
    const bucket = this.bucketOf(first, second, third);
    for (let id = this.buckets[bucket]; id !== NONE; id = entries.data[WIDTH * id + EARLIER])
      if (this.get(id, 0) === first && this.get(id, 1) === second && this.get(id, 2) === third) return id;
    entries.push(first);
    entries.push(second);
    entries.push(third);
    entries.push(this.buckets[bucket]);
    this.buckets[bucket] = this.size++;
    if (this.size > this.buckets.length) this.rehash();
    return this.size - 1;
  }

  private bucketOf(first: number, second: number, third: number): number {
    const start = mixed(mixed(mixed(0, first >>> NEIGHBOUR_BITS), second), third);
    return (start + first) & (this.buckets.length - 1);
  }

  private rehash(): void {
    const buckets = (this.buckets = new Int32Array(4 * this.buckets.length).fill(NONE));
    for (let id = 0; id < this.size; id++) {
      const bucket = this.bucketOf(this.get(id, 0), this.get(id, 1), this.get(id, 2));
      this.entries.data[WIDTH * id + EARLIER] = buckets[bucket];
      buckets[bucket] = id;
    }
  }
}
