import { type Bdd, FALSE, hashOfThree, NodeTable, TRUE } from './node-table.js';
import type { Thresholds } from './thresholds.js';

/** The operations recurse once for each level. */
export const MAX_LEVELS = 3000;

/** The third key of a cache entry, unless that is the cube of `andExists`. */
const [AND, XOR, EXISTS, SHIFT] = [-1, -2, -3, -4];
const MISSING = -1;
const MAX_CACHE_ENTRIES = 1 << 21;

class TooMuchWork extends Error {}

/** Whatever these throw passes through the operation, and leaves the manager sound. */
export interface Supervisor {
  tick(steps: number): void;
  admitBytes(bytes: number): void;
}

export function not(f: Bdd): Bdd {
  return f ^ 1;
}

/** Reduced ordered binary decision diagrams with negated edges. Variables go by their level, from 0 at the top. */
export class BddManager extends NodeTable {
  /** Each gives diagrams that must survive a collection. */
  readonly holders = new Set<() => Iterable<Bdd>>();
  /** Results worked out so far, which is the measure of work. */
  steps = 0;
  /** Three keys and a result in each entry. A new entry overwrites an old one. */
  private cache = new Int32Array(4 << 12);
  private lastStep = Infinity;
  private stepsAtLastGrowth = 0;
  private stepsToPause: number;
  private nodesToCollect: number;

  constructor(
    private readonly supervisor: Supervisor,
    readonly thresholds: Thresholds,
  ) {
    super((bytes) => supervisor.admitBytes(bytes));
    this.nodesToCollect = thresholds.nodesToCollect(0);
    this.stepsToPause = thresholds.stepsPerTick;
  }

  variable(level: number): Bdd {
    return this.node(level, FALSE, TRUE);
  }

  /** The conjunction of the variables, which is how a set of them is given. */
  cube(levels: Iterable<number>): Bdd {
    return [...levels].sort((a, b) => b - a).reduce((below, level) => this.node(level, FALSE, below), TRUE);
  }

  and(f: Bdd, g: Bdd): Bdd {
    if (f > g) return this.and(g, f);
    if (f === TRUE || f === g) return g;
    if (f === FALSE || f === not(g)) return FALSE;
    const known = this.recall(f, g, AND);
    if (known !== MISSING) return known;
    const level = Math.min(this.level(f), this.level(g));
    const low = this.and(this.lowAt(f, level), this.lowAt(g, level));
    const high = this.and(this.highAt(f, level), this.highAt(g, level));
    return this.remember(f, g, AND, this.node(level, low, high));
  }

  or(f: Bdd, g: Bdd): Bdd {
    return not(this.and(not(f), not(g)));
  }

  xor(first: Bdd, second: Bdd): Bdd {
    const sign = (first ^ second) & 1;
    const f = Math.min(first, second) & ~1;
    const g = Math.max(first, second) & ~1;
    if (f === g) return FALSE ^ sign;
    if (f === TRUE) return not(g) ^ sign;
    const known = this.recall(f, g, XOR);
    if (known !== MISSING) return known ^ sign;
    const level = Math.min(this.level(f), this.level(g));
    const low = this.xor(this.lowAt(f, level), this.lowAt(g, level));
    const high = this.xor(this.highAt(f, level), this.highAt(g, level));
    return this.remember(f, g, XOR, this.node(level, low, high)) ^ sign;
  }

  ifThenElse(condition: Bdd, then: Bdd, otherwise: Bdd): Bdd {
    return then === otherwise ? then : this.or(this.and(condition, then), this.and(not(condition), otherwise));
  }

  /** Pairs neighbours first, which keeps the intermediate results small. */
  all(parts: readonly Bdd[]): Bdd {
    if (parts.length <= 1) return parts[0] ?? TRUE;
    const half = parts.length >> 1;
    return this.and(this.all(parts.slice(0, half)), this.all(parts.slice(half)));
  }

  any(parts: readonly Bdd[]): Bdd {
    return not(this.all(parts.map(not)));
  }

  exists(f: Bdd, cube: Bdd): Bdd {
    if (f <= FALSE) return f;
    const level = this.level(f);
    while (this.level(cube) < level) cube = this.high(cube);
    if (cube === TRUE) return f;
    const known = this.recall(f, cube, EXISTS);
    if (known !== MISSING) return known;
    const low = this.exists(this.low(f), cube);
    const isBound = this.level(cube) === level;
    if (isBound && low === TRUE) return this.remember(f, cube, EXISTS, TRUE);
    const high = this.exists(this.high(f), cube);
    return this.remember(f, cube, EXISTS, isBound ? this.or(low, high) : this.node(level, low, high));
  }

  /** The relational product: `exists(and(f, g), cube)`, without building the conjunction. */
  andExists(f: Bdd, g: Bdd, cube: Bdd): Bdd {
    if (f > g) return this.andExists(g, f, cube);
    if (f === TRUE || f === g) return this.exists(g, cube);
    if (f === FALSE || f === not(g)) return FALSE;
    const level = Math.min(this.level(f), this.level(g));
    while (this.level(cube) < level) cube = this.high(cube);
    if (cube === TRUE) return this.and(f, g);
    const known = this.recall(f, g, cube);
    if (known !== MISSING) return known;
    const low = this.andExists(this.lowAt(f, level), this.lowAt(g, level), cube);
    const isBound = this.level(cube) === level;
    if (isBound && low === TRUE) return this.remember(f, g, cube, TRUE);
    const high = this.andExists(this.highAt(f, level), this.highAt(g, level), cube);
    return this.remember(f, g, cube, isBound ? this.or(low, high) : this.node(level, low, high));
  }

  /** Renames every variable to the one `distance` levels further down. */
  shift(f: Bdd, distance: number): Bdd {
    if (f <= FALSE) return f;
    const plain = f & ~1;
    const known = this.recall(plain, distance, SHIFT);
    if (known !== MISSING) return known ^ (f & 1);
    const shifted = this.node(
      this.level(f) + distance,
      this.shift(this.low(plain), distance),
      this.shift(this.high(plain), distance),
    );
    return this.remember(plain, distance, SHIFT, shifted) ^ (f & 1);
  }

  /** Gives up, and gives nothing, once the work has taken about `steps`. */
  within(steps: number, work: () => Bdd): Bdd | undefined {
    this.lastStep = this.steps + steps;
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof TooMuchWork) return undefined;
      throw thrown;
    } finally {
      this.lastStep = Infinity;
    }
  }

  /** Call only where every diagram that is still needed has a holder. Nothing is freed at any other time. */
  collectIfCrowded(): void {
    if (this.size < this.nodesToCollect) return;
    this.sweep(this.held());
    this.cache.fill(0);
    this.nodesToCollect = this.thresholds.nodesToCollect(this.size);
  }

  private *held(): Generator<Bdd> {
    for (const holder of this.holders) yield* holder();
  }

  private lowAt(f: Bdd, level: number): Bdd {
    return this.level(f) === level ? this.low(f) : f;
  }

  private highAt(f: Bdd, level: number): Bdd {
    return this.level(f) === level ? this.high(f) : f;
  }

  /** No first key is 0, so an empty entry matches nothing. */
  private recall(a: number, b: number, c: number): Bdd {
    const { cache } = this;
    const at = (hashOfThree(a, b, c) << 2) & (cache.length - 1);
    return cache[at] === a && cache[at + 1] === b && cache[at + 2] === c ? cache[at + 3] : MISSING;
  }

  private remember(a: number, b: number, c: number, result: Bdd): Bdd {
    const { cache } = this;
    const at = (hashOfThree(a, b, c) << 2) & (cache.length - 1);
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    this.steps++;
    if (--this.stepsToPause === 0) this.pause();
    return result;
  }

  private pause(): void {
    this.stepsToPause = this.thresholds.stepsPerTick;
    if (this.steps - this.stepsAtLastGrowth > this.cache.length && this.cache.length < 4 * MAX_CACHE_ENTRIES) {
      this.cache = new Int32Array(this.cache.length * 2);
      this.stepsAtLastGrowth = this.steps;
    }
    if (this.steps > this.lastStep) throw new TooMuchWork();
    this.supervisor.tick(this.thresholds.stepsPerTick);
  }
}
