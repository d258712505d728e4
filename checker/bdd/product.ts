import { measure } from './inspect.js';
import type { BddManager } from './manager.js';
import { type Bdd, FALSE, TRUE } from './node-table.js';

/** Neighbouring parts are joined while the result has no more nodes than this. */
const MAX_CLUSTER = 2000;
/** The most nodes, and steps of work, to spend on quantifying a group of variables out ahead of time. */
const MAX_HIDING_SIZE = 400_000;
const MAX_HIDING_STEPS = 3_000_000;

interface Part {
  f: Bdd;
  support: Set<number>;
  size: number;
}

function partOf(bdd: BddManager, f: Bdd): Part {
  return { f, ...measure(bdd, f) };
}

/** A conjunction that is kept in parts, since the whole may be far larger than they are. */
export class Conjunction {
  private constructor(
    private readonly bdd: BddManager,
    private readonly parts: Part[],
  ) {}

  static of(bdd: BddManager, parts: readonly Bdd[]): Conjunction {
    return new Conjunction(
      bdd,
      parts.filter((f) => f !== TRUE).map((f) => partOf(bdd, f)),
    );
  }

  get roots(): Bdd[] {
    return this.parts.map(({ f }) => f);
  }

  /**
   * Quantifies out each group of levels now, where that is affordable, so that no later product has to. The groups that
   * are not must still be among the levels of `product`.
   */
  hiding(groups: readonly (readonly number[])[]): Conjunction {
    const { bdd } = this;
    let { parts } = this;
    const tooLarge = new Set<string>();
    for (const group of groups) {
      const involved = parts.filter(({ support }) => group.some((level) => support.has(level)));
      // Groups that occur in the same large parts would fail alike.
      const large = involved
        .filter(({ size }) => size > 100)
        .map(({ f }) => f)
        .join();
      if (involved.length === 0 || tooLarge.has(large)) continue;
      const [last, ...rest] = involved.toSorted((a, b) => b.size - a.size).map(({ f }) => f);
      const hidden = bdd.within(MAX_HIDING_STEPS, () => bdd.andExists(bdd.all(rest), last, bdd.cube(group)));
      const part = hidden === undefined ? undefined : partOf(bdd, hidden);
      if (part && part.size <= MAX_HIDING_SIZE) parts = [...parts.filter((each) => !involved.includes(each)), part];
      else tooLarge.add(large);
    }
    return new Conjunction(bdd, parts);
  }

  /** Plans `exists(levels, f & this)` for any `f`, with each level quantified as soon as no later part mentions it. */
  product(levels: readonly number[]): Product {
    const { bdd } = this;
    const depth = ({ support }: Part): number => Math.max(...support);
    const clusters: Part[] = [];
    for (const part of this.parts.toSorted((a, b) => depth(b) - depth(a))) {
      const last = clusters.at(-1);
      const fits = last && last.size + part.size <= MAX_CLUSTER;
      const joined = fits ? bdd.within(20 * MAX_CLUSTER, () => bdd.and(last.f, part.f)) : undefined;
      const cluster = joined === undefined ? undefined : partOf(bdd, joined);
      if (cluster && cluster.size <= MAX_CLUSTER) clusters[clusters.length - 1] = cluster;
      else clusters.push(part);
    }
    const due: number[][] = [[], ...clusters.map(() => [])];
    for (const level of levels) due[1 + clusters.findLastIndex(({ support }) => support.has(level))].push(level);
    return new Product(
      bdd,
      [TRUE, ...clusters.map(({ f }) => f)],
      due.map((each) => bdd.cube(each)),
    );
  }
}

export class Product {
  constructor(
    private readonly bdd: BddManager,
    private readonly clusters: Bdd[],
    private readonly cubes: Bdd[],
  ) {}

  get roots(): Bdd[] {
    return [...this.clusters, ...this.cubes];
  }

  of(f: Bdd): Bdd {
    for (let index = 0; index < this.clusters.length && f !== FALSE; index++) {
      f = this.bdd.andExists(f, this.clusters[index], this.cubes[index]);
    }
    return f;
  }
}
