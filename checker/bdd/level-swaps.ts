import { IntList } from '../base/collections/int-list.js';
import { type Bdd, FREE, hashOfThree, HIGH, LOW, NEXT, type NodeTable } from './node-table.js';

const FEWEST_BUCKETS = 4;

/**
 * Exchanges neighbouring levels in place (Rudell 1993), so that every diagram keeps its number. Until `close`, nodes
 * name their variable in place of their level, each variable has buckets of its own, and references are counted. The
 * table's size is then always that of the roots.
 */
export class LevelSwaps {
  /** The number of nodes looked at so far. */
  work = 0;
  /** The number of nodes of each variable. */
  readonly counts: Int32Array;
  private readonly buckets: Int32Array[];
  private references: Int32Array;
  private readonly moving = new IntList();

  /** The table must hold no garbage. */
  constructor(
    private readonly table: NodeTable,
    variableCount: number,
    roots: Iterable<Bdd>,
  ) {
    const { nodes, variableAt } = table;
    this.counts = new Int32Array(variableCount);
    this.buckets = Array.from({ length: variableCount }, () => new Int32Array(FEWEST_BUCKETS));
    const references = (this.references = new Int32Array(table.capacity));
    for (const root of roots) references[root >> 1]++;
    for (let id = 1; id < table.firstUntouched; id++) {
      const at = id << 2;
      if (nodes[at] === FREE) continue;
      nodes[at] = variableAt[nodes[at]];
      references[nodes[at + LOW] >> 1]++;
      references[nodes[at + HIGH] >> 1]++;
      this.link(id);
    }
  }

  close(): void {
    const { nodes, levelOf, firstUntouched } = this.table;
    for (let at = 4; at < firstUntouched << 2; at += 4) if (nodes[at] !== FREE) nodes[at] = levelOf[nodes[at]];
    this.table.rehash();
  }

  /** Exchanges `level` with the one below it. */
  swap(level: number): void {
    const { levelOf, variableAt } = this.table;
    const upper = variableAt[level];
    const lower = variableAt[level + 1];
    variableAt[(levelOf[lower] = level)] = lower;
    variableAt[(levelOf[upper] = level + 1)] = upper;
    this.work++;
    if (this.counts[upper] === 0 || this.counts[lower] === 0) return;
    this.unlinkParents(upper, lower);
    const { table, moving } = this;
    while (table.size + 2 * moving.length >= table.capacity) this.grow();
    for (let index = 0; index < moving.length; index++) this.turnOver(moving.data[index], upper, lower);
    this.work += 8 * moving.length;
  }

  /** Puts the nodes of `upper` with a child of `lower` in `moving`. The others just sink a level as they are. */
  private unlinkParents(upper: number, lower: number): void {
    const { moving, counts } = this;
    const { nodes } = this.table;
    if (this.buckets[upper].length > 4 * Math.max(FEWEST_BUCKETS, counts[upper])) this.resize(upper);
    const buckets = this.buckets[upper];
    moving.length = 0;
    for (let bucket = 0; bucket < buckets.length; bucket++) {
      for (let id = buckets[bucket], before = 0; id !== 0; id = nodes[(id << 2) + NEXT]) {
        const at = id << 2;
        if (nodes[(nodes[at + LOW] >> 1) << 2] !== lower && nodes[nodes[at + HIGH] << 1] !== lower) {
          before = id;
          continue;
        }
        moving.push(id);
        if (before === 0) buckets[bucket] = nodes[at + NEXT];
        else nodes[(before << 2) + NEXT] = nodes[at + NEXT];
      }
    }
    this.work += counts[upper];
    counts[upper] -= moving.length;
  }

  /** Rewrites a node of `upper` so that it tests `lower` first. */
  private turnOver(id: number, upper: number, lower: number): void {
    const { nodes } = this.table;
    const at = id << 2;
    const low = nodes[at + LOW];
    const high = nodes[at + HIGH];
    const lowAt = (low >> 1) << 2;
    const highAt = high << 1;
    const splitsLow = nodes[lowAt] === lower;
    const splitsHigh = nodes[highAt] === lower;
    nodes[at] = lower;
    nodes[at + LOW] = this.refer(
      upper,
      splitsLow ? nodes[lowAt + LOW] ^ (low & 1) : low,
      splitsHigh ? nodes[highAt + LOW] : high,
    );
    nodes[at + HIGH] = this.refer(
      upper,
      splitsLow ? nodes[lowAt + HIGH] ^ (low & 1) : low,
      splitsHigh ? nodes[highAt + HIGH] : high,
    );
    this.link(id);
    this.release(low >> 1);
    this.release(high >> 1);
  }

  /** Finds or makes a node, and counts a reference to it. */
  private refer(variable: number, low: Bdd, high: Bdd): Bdd {
    const { references, table } = this;
    if (low === high) {
      references[low >> 1]++;
      return low;
    }
    const { nodes } = table;
    const sign = high & 1;
    low ^= sign;
    high ^= sign;
    const buckets = this.buckets[variable];
    let id = buckets[hashOfThree(0, low, high) & (buckets.length - 1)];
    while (id !== 0 && (nodes[(id << 2) + LOW] !== low || nodes[(id << 2) + HIGH] !== high))
      id = nodes[(id << 2) + NEXT];
    if (id === 0) {
      id = table.allocate();
      nodes[id << 2] = variable;
      nodes[(id << 2) + LOW] = low;
      nodes[(id << 2) + HIGH] = high;
      references[low >> 1]++;
      references[high >> 1]++;
      this.link(id);
    }
    references[id]++;
    return (id << 1) | sign;
  }

  /** Drops a reference. The children of a node that dies have just been given other parents, so they live on. */
  private release(id: number): void {
    const { references, table } = this;
    if (--references[id] !== 0 || id === 0) return;
    const { nodes } = table;
    const at = id << 2;
    const buckets = this.buckets[nodes[at]];
    const bucket = hashOfThree(0, nodes[at + LOW], nodes[at + HIGH]) & (buckets.length - 1);
    let before = buckets[bucket];
    if (before === id) buckets[bucket] = nodes[at + NEXT];
    else {
      while (nodes[(before << 2) + NEXT] !== id) before = nodes[(before << 2) + NEXT];
      nodes[(before << 2) + NEXT] = nodes[at + NEXT];
    }
    references[nodes[at + LOW] >> 1]--;
    references[nodes[at + HIGH] >> 1]--;
    this.counts[nodes[at]]--;
    table.free(id);
  }

  private link(id: number): void {
    const variable = this.table.nodes[id << 2];
    if (++this.counts[variable] > this.buckets[variable].length) this.resize(variable);
    this.insert(id, this.buckets[variable]);
  }

  private insert(id: number, buckets: Int32Array): void {
    const { nodes } = this.table;
    const bucket = hashOfThree(0, nodes[(id << 2) + LOW], nodes[(id << 2) + HIGH]) & (buckets.length - 1);
    nodes[(id << 2) + NEXT] = buckets[bucket];
    buckets[bucket] = id;
  }

  private resize(variable: number): void {
    const { nodes } = this.table;
    const old = this.buckets[variable];
    const buckets = new Int32Array(Math.max(FEWEST_BUCKETS, 1 << (32 - Math.clz32(this.counts[variable]))));
    for (let bucket = 0; bucket < old.length; bucket++) {
      for (let id = old[bucket], next; id !== 0; id = next) {
        next = nodes[(id << 2) + NEXT];
        this.insert(id, buckets);
      }
    }
    this.buckets[variable] = buckets;
  }

  private grow(): void {
    this.table.grow();
    const references = new Int32Array(this.table.capacity);
    references.set(this.references);
    this.references = references;
  }
}
