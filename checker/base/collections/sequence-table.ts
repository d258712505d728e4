import { equalIntegers, hashIntegers } from './hash.js';
import { IntList } from './int-list.js';

const FIRST_BUCKETS = 32;

/** Numbers sequences of integers from 0 in the order first seen, and stores each once. */
export class SequenceTable {
  /** Sequence `id` is `items[starts[id]..starts[id + 1]]`. */
  readonly items = new IntList();
  readonly starts = new IntList();
  private readonly hashes = new IntList();
  /** A hash table with open addressing. It holds ids plus one, so that 0 is an empty bucket. */
  private buckets = new Int32Array(FIRST_BUCKETS);

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.hashes.length;
  }

  get(id: number): Int32Array {
    return this.items.data.subarray(this.starts.data[id], this.starts.data[id + 1]);
  }

  intern(values: Int32Array, from = 0, to = values.length): number {
    const hash = hashIntegers(values, from, to);
    const mask = this.buckets.length - 1;
    let bucket = hash & mask;
    for (; this.buckets[bucket] !== 0; bucket = (bucket + 1) & mask) {
      const id = this.buckets[bucket] - 1;
      if (this.hashes.data[id] !== hash) continue;
      const start = this.starts.data[id];
      const sameLength = this.starts.data[id + 1] - start === to - from;
      if (sameLength && equalIntegers(this.items.data, start, values, from, to - from)) return id;
    }
    this.items.append(values, from, to);
    this.starts.push(this.items.length);
    this.hashes.push(hash);
    this.buckets[bucket] = this.size;
    if (this.size * 2 > mask) this.rehash();
    return this.size - 1;
  }

  clear(): void {
    this.items.length = this.hashes.length = 0;
    this.starts.length = 1;
    if (this.buckets.length === FIRST_BUCKETS) this.buckets.fill(0);
    else this.buckets = new Int32Array(FIRST_BUCKETS);
  }

  private rehash(): void {
    const buckets = new Int32Array(this.buckets.length * 4);
    const mask = buckets.length - 1;
    for (let id = 0; id < this.size; id++) {
      let bucket = this.hashes.data[id] & mask;
      while (buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
      buckets[bucket] = id + 1;
    }
    this.buckets = buckets;
  }
}
