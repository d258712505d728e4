import { equalIntegers, hashIntegers } from '../collections/hash.js';
import { IntList } from '../collections/int-list.js';
import type { Layout } from './layout.js';

/** Up to this many possible states, a packed state indexes the table directly. Pages never touched cost nothing. */
const MAX_DIRECT_RANGE = 2 ** 24;

/** Numbers packed states from 0 in the order first seen. */
export class StateStore {
  /** State `s` is the `layout.width` words from `s * layout.width`. */
  readonly words = new IntList();
  size = 0;
  private readonly width: number;
  private readonly isDirect: boolean;
  /** Holds state numbers plus one. */
  private table: Int32Array;

  constructor(readonly layout: Layout) {
    this.width = layout.width;
    this.isDirect = layout.range <= MAX_DIRECT_RANGE;
    this.table = new Int32Array(this.isDirect ? layout.range : 1024);
  }

  valuation(state: number): number[] {
    return this.layout.unpack(this.words.data, state * this.width);
  }

  /** The number of the state packed at `packed[at]`, which is added if new. */
  intern(packed: Int32Array, at: number): number {
    const bucket = this.isDirect ? packed[at] : this.bucketFor(packed, at);
    const known = this.table[bucket];
    return known !== 0 ? known - 1 : this.add(packed, at, bucket);
  }

  find(valuation: readonly number[]): number | undefined {
    const packed = new Int32Array(this.width);
    this.layout.pack(valuation, packed);
    const known = this.table[this.isDirect ? packed[0] : this.bucketFor(packed, 0)];
    return known ? known - 1 : undefined;
  }

  /** Appends to `numbers` those of the first `count` states in `packed`. */
  internAll(packed: Int32Array, count: number, numbers: IntList): void {
    numbers.reserve(count);
    const { data, length } = numbers;
    if (this.isDirect) {
      const { table } = this;
      for (let index = 0; index < count; index++) {
        const known = table[packed[index]];
        data[length + index] = known !== 0 ? known - 1 : this.add(packed, index, packed[index]);
      }
    } else {
      for (let index = 0; index < count; index++) data[length + index] = this.intern(packed, index * this.width);
    }
    numbers.length += count;
  }

  private add(packed: Int32Array, at: number, bucket: number): number {
    this.words.append(packed, at, at + this.width);
    this.table[bucket] = ++this.size;
    if (!this.isDirect && this.size * 2 > this.table.length) this.rehash();
    return this.size - 1;
  }

  private bucketFor(packed: Int32Array, at: number): number {
    const { table, width } = this;
    const mask = table.length - 1;
    let bucket = hashIntegers(packed, at, at + width) & mask;
    while (table[bucket] !== 0 && !equalIntegers(this.words.data, (table[bucket] - 1) * width, packed, at, width)) {
      bucket = (bucket + 1) & mask;
    }
    return bucket;
  }

  private rehash(): void {
    this.table = new Int32Array(this.table.length * 2);
    for (let state = 0; state < this.size; state++) {
      this.table[this.bucketFor(this.words.data, state * this.width)] = state + 1;
    }
  }
}
