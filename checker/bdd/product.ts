import { threshold } from '../base/thresholds.js';
import { measure } from './inspect.js';
import type { BddManager } from './manager.js';
import { type Bdd, TRUE } from './node-table.js';

/** Neighbouring parts of a conjunction are joined while the result has no more nodes than this. */
const CLUSTER_SIZE = threshold('smallClusters', { usual: 2000, forced: 8 });
/** Quantifying variables out ahead of time may add this many nodes to twice those of the parts, and take this many steps. */
const HIDING_SIZE = threshold('littleHiding', { usual: 20_000, forced: 0 });
export const HIDING_STEPS = threshold('littleHiding', { usual: 400_000, forced: 60 });

interface Conjunct {
  f: Bdd;
  support: Set<number>;
  size: number;
}

function partOf(bdd: BddManager, f: Bdd): Conjunct {
  return { f, ...measure(bdd, f) };
}

/** A conjunction that is kept in parts, since the whole may be far larger than they are. */
export class Conjunction {
  private constructor(
    private readonly bdd: BddManager,
    private readonly parts: Conjunct[],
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
   * Quantifies out each group of variables now, where that is affordable, so that no later product has to. A group that
   * was not affordable stays, so callers must still pass every group to `product`.
   */
  hiding(groups: readonly (readonly number[])[]): Conjunction {
    const { bdd } = this;
    let { parts } = this;
    const lastStep = bdd.steps + HIDING_STEPS.value;
    for (const group of groups) {
      const involved = parts.filter(({ support }) => group.some((variable) => support.has(variable)));
      if (involved.length === 0) continue;
      const [last, ...rest] = involved.toSorted((a, b) => b.size - a.size).map(({ f }) => f);
      const hidden = bdd.attempt(lastStep - bdd.steps, () => bdd.andExists(bdd.all(rest), last, bdd.cube(group)));
      const part = hidden === undefined ? undefined : partOf(bdd, hidden);
      if (!part || part.size > HIDING_SIZE.value + 2 * involved.reduce((total, { size }) => total + size, 0)) break;
      parts = [...parts.filter((each) => !involved.includes(each)), part];
    }
    return new Conjunction(bdd, parts);
  }

  /** Plans `exists(variables, f & this)` for an `f` over the `given` variables, with each variable quantified as soon as no later part mentions it. */
  product(variables: readonly number[], given: readonly number[] = []): Product {
    const { bdd } = this;
    const clusterSize = CLUSTER_SIZE.value;
    const depth = ({ support }: Conjunct): number => Math.max(...[...support].map((variable) => bdd.levelOf[variable]));
    const depths = new Map(this.parts.map((part) => [part, depth(part)]));
    const joint: Conjunct[] = [];
    for (const part of this.parts.toSorted((a, b) => (depths.get(b) as number) - (depths.get(a) as number))) {
      const last = joint.at(-1);
      const fits = last && last.size + part.size <= clusterSize;
      const joined = fits ? bdd.attempt(20 * clusterSize, () => bdd.and(last.f, part.f)) : undefined;
      const cluster = joined === undefined ? undefined : partOf(bdd, joined);
      // Parts that are independent, but interleaved, multiply each other's size and save nothing.
      const multiplies =
        last &&
        cluster &&
        cluster.support.size === last.support.size + part.support.size &&
        cluster.size > 2 * (last.size + part.size);
      if (cluster && cluster.size <= clusterSize && !multiplies) joint[joint.length - 1] = cluster;
      else joint.push(part);
    }
    const clusters = scheduled(joint, new Set(variables), new Set(given));
    const due: number[][] = [[], ...clusters.map(() => [])];
    for (const variable of variables)
      due[1 + clusters.findLastIndex(({ support }) => support.has(variable))].push(variable);
    return new Product(
      bdd,
      [TRUE, ...clusters.map(({ f }) => f)],
      due.map((each) => bdd.cube(each)),
    );
  }
}

/**
 * Orders the parts greedily. The next is the one that brings in the fewest variables, less those that can be quantified
 * after it.
 */
function scheduled(parts: Conjunct[], quantified: Set<number>, present: Set<number>): Conjunct[] {
  const mentions = new Map<number, number>();
  const count = ({ support }: Conjunct, change: number): void => {
    for (const variable of support) mentions.set(variable, (mentions.get(variable) ?? 0) + change);
  };
  const growth = ({ support }: Conjunct): number =>
    [...support].reduce(
      (sum, variable) =>
        sum + Number(!present.has(variable)) - Number(quantified.has(variable) && mentions.get(variable) === 1),
      0,
    );
  for (const part of parts) count(part, 1);
  const waiting = [...parts];
  return parts.map(() => {
    const growths = waiting.map(growth);
    const [next] = waiting.splice(growths.indexOf(Math.min(...growths)), 1);
    count(next, -1);
    for (const variable of next.support) present.add(variable);
    return next;
  });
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
    const { bdd, clusters, cubes } = this;
    return bdd.fold(clusters.keys(), f, (soFar, index) => bdd.andExists(soFar, clusters[index], cubes[index]));
  }
}
