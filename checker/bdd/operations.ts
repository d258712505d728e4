// The recursive algorithms (Bryant 1986; Brace, Rudell and Bryant 1990), with their cache.
import { type Bdd, FALSE, hashOfThree, HIGH, LOW, MAX_VARIABLES, NodeTable, TRUE } from './node-table.js';

/** These codes are the third key of a cache entry, unless that key is the cube of a relational product. */
const AND = -1;
const XOR = -2;
const SHIFT_DOWN = -4;
const SHIFT_UP = -5;
const OVERLAP = -3;
const RESTRICT = -6;
const FIRST_CACHE_ENTRIES = 1 << 8;

/**
 * Garbage may be collected whenever a node is made, so a result that waits for another lies on the `pending` stack.
 * Nearly all the time goes here, which is why nodes are read in place: `f >> 1 << 2` is where that of `f` starts.
 */
export abstract class Operations extends NodeTable {
  /** The number of results worked out so far, which is the measure of work. */
  steps = 0;
  protected stepsToPause = 1;
  protected readonly pending = new Int32Array(4 * MAX_VARIABLES);
  protected depth = 0;
  /** Each entry has three keys and a result. A new entry overwrites an old one. No second key is 0. */
  private cache = new Int32Array(4 * FIRST_CACHE_ENTRIES);

  protected get cacheEntries(): number {
    return this.cache.length >> 2;
  }

  /** Must count the steps and set `stepsToPause` again. It may throw. */
  protected abstract pause(): void;

  protected conjoin(f: Bdd, g: Bdd): Bdd {
    if (f > g) {
      const other = f;
      f = g;
      g = other;
    }
    if (f === TRUE || f === g) return g;
    if (f === FALSE || (f ^ 1) === g) return FALSE;
    const { cache, nodes } = this;
    const hash = hashOfThree(f, g, AND) << 2;
    const at = hash & (cache.length - 1);
    if (cache[at] === f && cache[at + 1] === g && cache[at + 2] === AND) return cache[at + 3];
    const fAt = (f >> 1) << 2;
    const gAt = (g >> 1) << 2;
    const level = Math.min(nodes[fAt], nodes[gAt]);
    const splitsF = nodes[fAt] === level;
    const splitsG = nodes[gAt] === level;
    const low = this.conjoin(splitsF ? nodes[fAt + LOW] ^ (f & 1) : f, splitsG ? nodes[gAt + LOW] ^ (g & 1) : g);
    this.pending[this.depth++] = low;
    const high = this.conjoin(splitsF ? nodes[fAt + HIGH] ^ (f & 1) : f, splitsG ? nodes[gAt + HIGH] ^ (g & 1) : g);
    this.depth--;
    return this.remember(hash, f, g, AND, this.node(level, low, high));
  }

  /** `TRUE` if the conjunction is satisfiable, and else `FALSE`. It makes no node. */
  protected overlap(f: Bdd, g: Bdd): Bdd {
    if (f === FALSE || g === FALSE || (f ^ 1) === g) return FALSE;
    if (f === TRUE || g === TRUE || f === g) return TRUE;
    const { cache } = this;
    const hash = hashOfThree(f, g, OVERLAP) << 2;
    const at = hash & (cache.length - 1);
    if (cache[at] === f && cache[at + 1] === g && cache[at + 2] === OVERLAP) return cache[at + 3];
    const level = Math.min(this.level(f), this.level(g));
    const low = this.overlap(this.lowAt(f, level), this.lowAt(g, level));
    const result = low === TRUE ? TRUE : this.overlap(this.highAt(f, level), this.highAt(g, level));
    return this.remember(hash, f, g, OVERLAP, result);
  }

  protected differ(first: Bdd, second: Bdd): Bdd {
    const sign = (first ^ second) & 1;
    const f = Math.min(first, second) & ~1;
    const g = Math.max(first, second) & ~1;
    if (f === g) return FALSE ^ sign;
    if (f === TRUE) return g ^ 1 ^ sign;
    const { cache } = this;
    const hash = hashOfThree(f, g, XOR) << 2;
    const at = hash & (cache.length - 1);
    if (cache[at] === f && cache[at + 1] === g && cache[at + 2] === XOR) return cache[at + 3] ^ sign;
    const level = Math.min(this.level(f), this.level(g));
    const low = this.differ(this.lowAt(f, level), this.lowAt(g, level));
    this.pending[this.depth++] = low;
    const high = this.differ(this.highAt(f, level), this.highAt(g, level));
    this.depth--;
    return this.remember(hash, f, g, XOR, this.node(level, low, high)) ^ sign;
  }

  /** The conjunction with the variables of `cube` quantified out, without building the conjunction. */
  protected relationalProduct(f: Bdd, g: Bdd, cube: Bdd): Bdd {
    if (f > g) {
      const other = f;
      f = g;
      g = other;
    }
    if (f === FALSE || g === FALSE || (f ^ 1) === g) return FALSE;
    if (g === TRUE) return TRUE;
    if (f === g) f = TRUE;
    const { cache, nodes } = this;
    const fAt = (f >> 1) << 2;
    const gAt = (g >> 1) << 2;
    const level = Math.min(nodes[fAt], nodes[gAt]);
    while (nodes[cube << 1] < level) cube = nodes[(cube << 1) + HIGH];
    if (cube === TRUE) return this.conjoin(f, g);
    const hash = hashOfThree(f, g, cube) << 2;
    const at = hash & (cache.length - 1);
    if (cache[at] === f && cache[at + 1] === g && cache[at + 2] === cube) return cache[at + 3];
    const splitsF = nodes[fAt] === level;
    const splitsG = nodes[gAt] === level;
    const isBound = nodes[cube << 1] === level;
    const f1 = splitsF ? nodes[fAt + HIGH] ^ (f & 1) : f;
    const g1 = splitsG ? nodes[gAt + HIGH] ^ (g & 1) : g;
    const low = this.relationalProduct(
      splitsF ? nodes[fAt + LOW] ^ (f & 1) : f,
      splitsG ? nodes[gAt + LOW] ^ (g & 1) : g,
      cube,
    );
    // The high branch could then add nothing to the disjunction.
    if (isBound && (low === TRUE || low === f1 || low === g1)) return this.remember(hash, f, g, cube, low);
    const { depth, pending } = this;
    pending[this.depth++] = low;
    const high = this.relationalProduct(f1, g1, cube);
    pending[this.depth++] = high;
    const result = isBound ? this.conjoin(low ^ 1, high ^ 1) ^ 1 : this.node(level, low, high);
    this.depth = depth;
    return this.remember(hash, f, g, cube, result);
  }

  /** Coudert and Madre's `restrict`: a function that agrees with `signed` where `care` holds, and is often smaller. */
  protected restricted(signed: Bdd, care: Bdd): Bdd {
    if (signed <= FALSE || care <= FALSE) return signed;
    if (signed >> 1 === care >> 1) return signed ^ care;
    const sign = signed & 1;
    const f = signed ^ sign;
    const { cache } = this;
    const hash = hashOfThree(f, care, RESTRICT) << 2;
    const at = hash & (cache.length - 1);
    if (cache[at] === f && cache[at + 1] === care && cache[at + 2] === RESTRICT) return cache[at + 3] ^ sign;
    const level = Math.min(this.level(f), this.level(care));
    const careLow = this.lowAt(care, level);
    const careHigh = this.highAt(care, level);
    const { depth, pending } = this;
    let result: Bdd;
    if (this.level(f) !== level) {
      const either = this.conjoin(careLow ^ 1, careHigh ^ 1) ^ 1;
      pending[this.depth++] = either;
      result = this.restricted(f, either);
    } else if (careLow === FALSE) result = this.restricted(this.high(f), careHigh);
    else if (careHigh === FALSE) result = this.restricted(this.low(f), careLow);
    else {
      const low = this.restricted(this.low(f), careLow);
      pending[this.depth++] = low;
      result = this.node(level, low, this.restricted(this.high(f), careHigh));
    }
    this.depth = depth;
    return this.remember(hash, f, care, RESTRICT, result) ^ sign;
  }

  /** Moves every variable of a diagram one level down, or with a negative `distance` one level up. */
  protected shifted(signed: Bdd, distance: number): Bdd {
    if (signed <= FALSE) return signed;
    const sign = signed & 1;
    const f = signed ^ sign;
    const { cache } = this;
    const operation = distance > 0 ? SHIFT_DOWN : SHIFT_UP;
    const hash = hashOfThree(f, f, operation) << 2;
    const at = hash & (cache.length - 1);
    if (cache[at + 1] === f && cache[at + 2] === operation) return cache[at + 3] ^ sign;
    const low = this.shifted(this.low(f), distance);
    this.pending[this.depth++] = low;
    const high = this.shifted(this.high(f), distance);
    this.depth--;
    return this.remember(hash, f, f, operation, this.node(this.level(f) + distance, low, high)) ^ sign;
  }

  protected growCache(): void {
    const old = this.cache;
    const cache = (this.cache = new Int32Array(old.length * 2));
    for (let from = 0; from < old.length; from += 4) {
      const at = (hashOfThree(old[from], old[from + 1], old[from + 2]) << 2) & (cache.length - 1);
      for (let part = 0; part < 4; part++) cache[at + part] = old[from + part];
    }
  }

  /** Forgets the results that mention a node which is not marked as live, or else all. */
  protected purgeCache(isLive?: Uint8Array): void {
    const { cache } = this;
    if (!isLive) return void cache.fill(0);
    for (let at = 0; at < cache.length; at += 4) {
      const third = Math.max(0, cache[at + 2]);
      if ((isLive[cache[at] >> 1] & isLive[cache[at + 1] >> 1] & isLive[third >> 1] & isLive[cache[at + 3] >> 1]) === 0)
        cache[at + 1] = 0;
    }
  }

  private lowAt(f: Bdd, level: number): Bdd {
    return this.level(f) === level ? this.low(f) : f;
  }

  private highAt(f: Bdd, level: number): Bdd {
    return this.level(f) === level ? this.high(f) : f;
  }

  private remember(hash: number, a: number, b: number, c: number, result: Bdd): Bdd {
    const { cache } = this;
    const at = hash & (cache.length - 1);
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    if (--this.stepsToPause === 0) this.pause();
    return result;
  }
}
