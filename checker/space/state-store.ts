import { type BitSet, fullSet } from '../base/collections/bit-set.js';
import { equalIntegers, hashIntegers } from '../base/collections/hash.js';
import type { IntList } from '../base/collections/int-list.js';
import { threshold } from '../base/thresholds.js';
import type { StateLayout } from '../compile/layout.js';
import { States } from './states.js';

/** Up to this many possible states, a packed state indexes the table directly. Pages never touched cost nothing. */
const MAX_DIRECT_RANGE = threshold('hashed', { usual: 2 ** 24, forced: 0 });
const FIRST_BUCKETS = threshold('hashed', { usual: 1024, forced: 4 });

/** Numbers packed states from 0 in the order first seen. */
export class StateStore extends States {
  private readonly width: number;
  private readonly isDirect: boolean;
  /** The table holds state numbers plus one, so that 0 is an empty bucket. */
  private table: Int32Array;
  private all = { count: 0, members: fullSet(0) };

  constructor(layout: StateLayout) {
    super(layout);
    this.width = layout.width;
    this.isDirect = layout.range <= MAX_DIRECT_RANGE.value;
    this.table = new Int32Array(this.isDirect ? layout.range : FIRST_BUCKETS.value);
  }

  get bound(): number {
    return this.count;
  }

  members(): BitSet {
    if (this.all.count !== this.count) this.all = { count: this.count, members: fullSet(this.count) };
    return this.all.members;
  }

  /** The number of the state packed at `packed[at]`, which is added if new. */
  intern(packed: Int32Array, at: number): number {
    const bucket = this.isDirect ? packed[at] : this.bucketFor(packed, at);
    const known = this.table[bucket];
    return known !== 0 ? known - 1 : this.add(packed, at, bucket);
  }

  /** Packs a valuation and interns it. It allocates, so the exploring loop uses `intern`. */
  numberOf(valuation: readonly number[]): number {
    return this.intern(this.pack(valuation), 0);
  }

  /** Numbers the first `count` states in `packed`, and appends how far each number lies from `state`. */
  appendOffsets(state: number, packed: Int32Array, count: number, offsets: IntList): void {
    offsets.reserve(count);
    const { data, length } = offsets;
    for (let index = 0; index < count; index++) data[length + index] = this.intern(packed, index * this.width) - state;
    offsets.length += count;
  }

  protected findPacked(packed: Int32Array): number | undefined {
    const known = this.table[this.isDirect ? packed[0] : this.bucketFor(packed, 0)];
    return known ? known - 1 : undefined;
  }

  private add(packed: Int32Array, at: number, bucket: number): number {
    this.words.append(packed, at, at + this.width);
    this.table[bucket] = ++this.count;
    if (!this.isDirect && this.count * 2 > this.table.length) this.rehash();
    return this.count - 1;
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
    for (let state = 0; state < this.count; state++) {
      this.table[this.bucketFor(this.words.data, state * this.width)] = state + 1;
    }
  }
}
