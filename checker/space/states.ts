import { type BitSet, has, listMembers } from '../base/collections/bit-set.js';
import { IntList } from '../base/collections/int-list.js';
import type { StateLayout } from '../compile/layout.js';

/** The states found so far. Each has a number below `bound`, though not each such number need be a state. */
export abstract class States {
  /** State `s` is packed in the `layout.width` words from `s * layout.width`. */
  readonly words = new IntList();
  count = 0;

  constructor(readonly layout: StateLayout) {}

  abstract get bound(): number;

  /** Gives the set of all states found. Callers must not change it. */
  abstract members(): BitSet;

  valuation(state: number): number[] {
    return this.layout.unpack(this.words.data, state * this.layout.width);
  }

  find(valuation: readonly number[]): number | undefined {
    return this.findPacked(this.pack(valuation));
  }

  /** The `count` members of a set that have the lowest packed values, in that order. */
  lowest(set: BitSet, count: number): Int32Array {
    const [words, { width }] = [this.words.data, this.layout];
    const compare = (a: number, b: number): number => {
      let word = width - 1;
      while (word > 0 && words[a * width + word] === words[b * width + word]) word--;
      return (words[a * width + word] >>> 0) - (words[b * width + word] >>> 0);
    };
    // A full list is cut back to its lowest, and the highest of those then keeps most others out.
    const kept: number[] = [];
    let bar: number | undefined;
    for (const state of count > 0 ? listMembers(set) : []) {
      if ((bar !== undefined && compare(state, bar) > 0) || kept.push(state) < 2 * count) continue;
      kept.sort(compare).length = count;
      bar = kept[count - 1];
    }
    return Int32Array.from(kept.sort(compare).slice(0, count));
  }

  protected pack(valuation: readonly number[]): Int32Array {
    const packed = new Int32Array(this.layout.width);
    this.layout.pack(valuation, packed);
    return packed;
  }

  protected abstract findPacked(packed: Int32Array): number | undefined;
}

/** States that are numbered by their packed value. */
export class PackedStates extends States {
  constructor(
    layout: StateLayout,
    private readonly found: BitSet,
  ) {
    super(layout);
  }

  get bound(): number {
    return this.words.length / this.layout.width;
  }

  members(): BitSet {
    return this.found;
  }

  override lowest(set: BitSet, count: number): Int32Array {
    return listMembers(set, count);
  }

  protected findPacked([state]: Int32Array): number | undefined {
    return has(this.found, state) ? state : undefined;
  }
}
