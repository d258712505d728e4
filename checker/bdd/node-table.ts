/** A boolean function: a node's number, doubled, plus one if it is negated. Equal functions are equal numbers. */
export type Bdd = number;
export const TRUE: Bdd = 0;
export const FALSE: Bdd = 1;

/** The number of variables is limited because the operations recurse once for each. */
export const MAX_VARIABLES = 3000;

/** A node takes four integers: its level, its low and high edges, and the next node in its bucket or in the free list. */
export const LOW = 1;
export const HIGH = 2;
export const NEXT = 3;
/** The level of a node that is not in use. */
export const FREE = -1;
const FIRST_CAPACITY = 1 << 10;

/** Stores each node once. High edges are never negated, which makes the form canonical. */
export abstract class NodeTable {
  /** This array is replaced when the table grows. Node 0 is the terminal, below all variables. */
  nodes = new Int32Array(4 * FIRST_CAPACITY);
  /** The number of nodes that are in use, or are garbage that has not been swept. */
  size = 1;
  /** All nodes from here on are free. */
  firstUntouched = 1;
  /** The order, with level 0 at the top. Each variable starts at the level of its own number. */
  readonly levelOf = Int32Array.from({ length: MAX_VARIABLES }, (_, variable) => variable);
  readonly variableAt = this.levelOf.slice();
  /** The size at which `makeRoom` is called. */
  protected crowdedAt = 0;
  private buckets = new Int32Array(FIRST_CAPACITY);
  private firstFree = 0;
  private newest = -1;

  constructor() {
    this.nodes[0] = MAX_VARIABLES;
  }

  get capacity(): number {
    return this.nodes.length >> 2;
  }

  level(f: Bdd): number {
    return this.nodes[(f >> 1) << 2];
  }

  low(f: Bdd): Bdd {
    return this.nodes[((f >> 1) << 2) + LOW] ^ (f & 1);
  }

  high(f: Bdd): Bdd {
    return this.nodes[((f >> 1) << 2) + HIGH] ^ (f & 1);
  }

  /** Takes a free node, which is in no bucket. There must be room for it. */
  allocate(): number {
    const id = this.firstFree;
    this.size++;
    if (id === 0) return this.firstUntouched++;
    this.firstFree = this.nodes[(id << 2) + NEXT];
    return id;
  }

  /** Puts a node on the free list. It must be in no bucket. */
  free(id: number): void {
    this.nodes[id << 2] = FREE;
    this.nodes[(id << 2) + NEXT] = this.firstFree;
    this.firstFree = id;
    this.size--;
  }

  /** Doubles the capacity. The buckets follow at the next `rehash`. */
  grow(): void {
    if (this.capacity >= 2 ** 28) throw new RangeError('Too many nodes');
    const nodes = new Int32Array(this.nodes.length * 2);
    nodes.set(this.nodes);
    this.nodes = nodes;
  }

  /** Rebuilds the buckets and the free list, and frees the nodes that are not marked as live. */
  rehash(isLive?: Uint8Array): void {
    const { nodes, capacity } = this;
    const buckets = (this.buckets = this.buckets.length === capacity ? this.buckets.fill(0) : new Int32Array(capacity));
    [this.size, this.firstFree, this.newest] = [this.firstUntouched, 0, -1];
    for (let id = this.firstUntouched - 1; id > 0; id--) {
      const at = id << 2;
      if (isLive ? isLive[id] === 0 : nodes[at] === FREE) {
        this.free(id);
      } else {
        const bucket = hashOfThree(nodes[at], nodes[at + LOW], nodes[at + HIGH]) & (capacity - 1);
        nodes[at + NEXT] = buckets[bucket];
        buckets[bucket] = id;
      }
    }
  }

  /** Marks the nodes of `f`, and counts those that were not marked yet. */
  protected mark(f: Bdd, isLive: Uint8Array): number {
    const { nodes } = this;
    let count = 0;
    for (let id = f >> 1; isLive[id] === 0; id = nodes[(id << 2) + HIGH] >> 1) {
      isLive[id] = 1;
      count += 1 + this.mark(nodes[(id << 2) + LOW], isLive);
    }
    return count;
  }

  /** Must leave room for a node, with `low` and `high` still in use, or else throw. */
  protected abstract makeRoom(low: Bdd, high: Bdd): void;

  /**
   * Gives the function that is `high` where the variable at `level` is true, and else `low`. Both must lie below that
   * level.
   */
  protected node(level: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    if (this.size >= this.crowdedAt) this.makeRoom(low, high);
    const { nodes, buckets, newest } = this;
    const sign = high & 1;
    low ^= sign;
    high ^= sign;
    const bucket = hashOfThree(level, low, high) & (buckets.length - 1);
    const first = buckets[bucket];
    // The newest node has no parent yet, which spares most searches that would find nothing.
    if (low >> 1 !== newest && high >> 1 !== newest) {
      for (let id = first; id !== 0; id = nodes[(id << 2) + NEXT]) {
        const at = id << 2;
        if (nodes[at + LOW] === low && nodes[at + HIGH] === high && nodes[at] === level) return (id << 1) | sign;
      }
    }
    const id = (buckets[bucket] = this.newest = this.allocate());
    const at = id << 2;
    nodes[at] = level;
    nodes[at + LOW] = low;
    nodes[at + HIGH] = high;
    nodes[at + NEXT] = first;
    return (id << 1) | sign;
  }
}

export function hashOfThree(a: number, b: number, c: number): number {
  const hash = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  return hash ^ (hash >>> 15);
}
