/** A boolean function: a node's number, doubled, plus one if it is negated. Equal functions are equal numbers. */
export type Bdd = number;
export const TRUE: Bdd = 0;
export const FALSE: Bdd = 1;

/** The level of the one terminal node, below all variables. */
const BOTTOM = 2 ** 30;

/** A node takes four integers: its level, its low and high edges, and the next node in its bucket or in the free list. */
const [LOW, HIGH, NEXT] = [1, 2, 3];
const FREE = -1;

/** Stores each node once. High edges are never negated, which makes the form canonical. */
export class NodeTable {
  /** Replaced when the table grows. */
  private nodes = new Int32Array(4 << 12);
  /** Nodes in use, or garbage that has not been swept. */
  size = 1;
  private buckets = new Int32Array(1 << 12);
  private firstUntouched = 1;
  private firstFree = 0;

  /** `admit` is told how many bytes the table is about to take, and may throw. */
  constructor(private readonly admit: (bytes: number) => void) {
    this.nodes[0] = BOTTOM;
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

  /** `high` where the variable at `level` is true, and else `low`. Both must lie below that level. */
  node(level: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const sign = high & 1;
    low ^= sign;
    high ^= sign;
    let { nodes } = this;
    for (let id = this.buckets[this.bucket(level, low, high)]; id !== 0; id = nodes[(id << 2) + NEXT]) {
      const at = id << 2;
      if (nodes[at + LOW] === low && nodes[at + HIGH] === high && nodes[at] === level) return (id << 1) | sign;
    }
    if (this.size === this.buckets.length) nodes = this.grow();
    const id = this.firstFree || this.firstUntouched++;
    if (this.firstFree !== 0) this.firstFree = nodes[(id << 2) + NEXT];
    nodes[id << 2] = level;
    nodes[(id << 2) + LOW] = low;
    nodes[(id << 2) + HIGH] = high;
    this.link(id);
    this.size++;
    return (id << 1) | sign;
  }

  /** Frees every node that none of `roots` needs. */
  sweep(roots: Iterable<Bdd>): void {
    const { nodes } = this;
    const isLive = new Uint8Array(this.firstUntouched);
    const mark = (f: Bdd): void => {
      for (let id = f >> 1; id !== 0 && isLive[id] === 0; id = nodes[(id << 2) + HIGH] >> 1) {
        isLive[id] = 1;
        mark(nodes[(id << 2) + LOW]);
      }
    };
    for (const root of roots) mark(root);
    this.buckets.fill(0);
    [this.size, this.firstFree] = [1, 0];
    for (let id = this.firstUntouched - 1; id > 0; id--) {
      if (isLive[id] === 1) {
        this.link(id);
        this.size++;
      } else {
        nodes[id << 2] = FREE;
        nodes[(id << 2) + NEXT] = this.firstFree;
        this.firstFree = id;
      }
    }
  }

  private bucket(level: number, low: Bdd, high: Bdd): number {
    return hashOfThree(level, low, high) & (this.buckets.length - 1);
  }

  private link(id: number): void {
    const { nodes, buckets } = this;
    const bucket = this.bucket(nodes[id << 2], nodes[(id << 2) + LOW], nodes[(id << 2) + HIGH]);
    nodes[(id << 2) + NEXT] = buckets[bucket];
    buckets[bucket] = id;
  }

  /** Only when no node is free. */
  private grow(): Int32Array<ArrayBuffer> {
    if (this.size >= 2 ** 28) throw new RangeError('Too many nodes');
    this.admit(2 * this.nodes.byteLength);
    const [nodes, buckets] = [new Int32Array(this.nodes.length * 2), new Int32Array(this.buckets.length * 2)];
    nodes.set(this.nodes);
    [this.nodes, this.buckets] = [nodes, buckets];
    for (let id = 1; id < this.firstUntouched; id++) this.link(id);
    return nodes;
  }
}

export function hashOfThree(a: number, b: number, c: number): number {
  const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return hash ^ (hash >>> 15);
}
