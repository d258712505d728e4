import { IntList } from '../base/collections/int-list.js';
import { threshold } from '../base/thresholds.js';
import { type Bdd, FALSE, TRUE } from './node-table.js';
import { Operations } from './operations.js';
import { ReorderingSchedule } from './reordering-schedule.js';
import { type Bundle, sift } from './sifting.js';

/** The supervisor is called once in this many steps. */
const STEPS_PER_TICK = threshold('smallBatches', { usual: 1024, forced: 8 });
/** Garbage is collected from this many nodes on, once they are this many times the live ones. */
const NODES_TO_COLLECT = threshold('collected', { usual: 1 << 19, forced: 0 });
const GARBAGE_FACTOR = threshold('collected', { usual: 1.5, forced: 0 });
/** This many nodes may be made between two looks at the table, if it does not fill up before. */
const LOOKS_APART = {
  toCollect: threshold('collected', { usual: Infinity, forced: 4 }),
  toReorder: threshold('reordered', { usual: Infinity, forced: 4 }),
};
const MAX_CACHE_ENTRIES = 1 << 22;
/** Sifting looks at about this many nodes in the time of one step. */
const LOOKS_PER_STEP = 3;

type Operation = 'variable' | 'and' | 'meets' | 'xor' | 'andExists' | 'shift' | 'restrict';

class TooMuchWork extends Error {}
/** The operation under way throws this to start again, because what it has worked out was for the old order. */
class Reordered extends Error {}

/** Whatever these methods throw passes through the operation, and leaves the manager sound. */
export interface BddSupervisor {
  tick(steps: number): void;
  admitBytes(bytes: number): void;
}

export function not(f: Bdd): Bdd {
  return f ^ 1;
}

/**
 * Reduced ordered binary decision diagrams with negated edges. Any operation may collect garbage and reorder the
 * variables. A diagram survives both while it has a holder or is *temporary*, as each result is at first.
 */
export class BddManager extends Operations {
  /**
   * The roots for garbage collection. Each holder gives diagrams that are still needed, and may be called in any
   * operation.
   */
  readonly holders = new Set<() => Iterable<Bdd>>();
  /** The groups of variables that sifting moves as wholes. The order changes only once these are given. */
  bundles: readonly Bundle[] = [];
  collections = 0;
  reorderings = 0;
  private readonly temporaries = new IntList();
  private readonly schedule = new ReorderingSchedule();
  private lastStep = Infinity;
  private stepsAtLastGrowth = 0;
  /** How often room was made during the present operation. */
  private interruptions = 0;

  constructor(private readonly supervisor: BddSupervisor) {
    super();
    this.stepsToPause = STEPS_PER_TICK.value;
  }

  variable(variable: number): Bdd {
    return this.apply('variable', TRUE, TRUE, variable);
  }

  /** The conjunction of the variables, which is how a set of them is given. */
  cube(variables: Iterable<number>): Bdd {
    const lowestFirst = [...variables].sort((a, b) => this.levelOf[b] - this.levelOf[a]);
    return this.fold(lowestFirst, TRUE, (below, variable) => this.and(below, this.variable(variable)));
  }

  and(f: Bdd, g: Bdd): Bdd {
    return f === TRUE ? g : g === TRUE ? f : f === FALSE || g === FALSE ? FALSE : this.apply('and', f, g, TRUE);
  }

  or(f: Bdd, g: Bdd): Bdd {
    return not(this.and(not(f), not(g)));
  }

  /** Whether some assignment satisfies both. */
  meets(f: Bdd, g: Bdd): boolean {
    return this.apply('meets', f, g, TRUE) === TRUE;
  }

  xor(f: Bdd, g: Bdd): Bdd {
    return f <= FALSE || g <= FALSE ? not(f ^ g) : this.apply('xor', f, g, TRUE);
  }

  ifThenElse(condition: Bdd, then: Bdd, otherwise: Bdd): Bdd {
    return then === otherwise ? then : this.or(this.and(condition, then), this.and(not(condition), otherwise));
  }

  /** Conjoins the parts. It pairs neighbours first, which keeps the intermediate results small. */
  all(parts: readonly Bdd[], from = 0, to = parts.length): Bdd {
    if (to - from <= 1) return to > from ? parts[from] : TRUE;
    const middle = (from + to) >> 1;
    return this.scoped(() => this.and(this.all(parts, from, middle), this.all(parts, middle, to)));
  }

  any(parts: readonly Bdd[]): Bdd {
    return not(this.all(parts.map(not)));
  }

  exists(f: Bdd, cube: Bdd): Bdd {
    return this.andExists(f, TRUE, cube);
  }

  /** The relational product: `exists(and(f, g), cube)`, without building the conjunction. */
  andExists(f: Bdd, g: Bdd, cube: Bdd): Bdd {
    return this.apply('andExists', f, g, cube);
  }

  /** Gives a function that agrees with `f` where `care` holds, and is often smaller. */
  restrict(f: Bdd, care: Bdd): Bdd {
    return this.apply('restrict', f, care, TRUE);
  }

  /** Renames each variable to the one after it in its bundle, or before it. */
  shift(f: Bdd, distance: 1 | -1): Bdd {
    return this.apply('shift', f, TRUE, distance);
  }

  /** Does the work, and lets every diagram that it makes be collected but its result. */
  scoped(work: () => Bdd): Bdd {
    const { length } = this.temporaries;
    return this.keepSince(length, work());
  }

  /**
   * Does the work, and lets every diagram that it makes be collected. So `work` must give holders what it wants to
   * keep.
   */
  withoutTemporaries(work: () => void): void {
    const { length } = this.temporaries;
    work();
    this.keepSince(length, TRUE);
  }

  /** Applies `step` for each item, and lets every diagram that the steps make be collected but the latest result. */
  fold<Item>(items: Iterable<Item>, f: Bdd, step: (f: Bdd, item: Item) => Bdd): Bdd {
    const { length } = this.temporaries;
    for (const item of items) f = this.keepSince(length, step(f, item));
    return f;
  }

  /** Lets every diagram without a holder be collected. Call it only where none of those is still needed. */
  dropTemporaries(): void {
    this.temporaries.length = 0;
  }

  /** Does the work, but gives up and gives nothing once that has taken about `steps`. */
  within(steps: number, work: () => Bdd): Bdd | undefined {
    const [outer, { length }] = [this.lastStep, this.temporaries];
    this.lastStep = Math.min(outer, this.steps + steps);
    try {
      return this.scoped(work);
    } catch (thrown) {
      if (!(thrown instanceof TooMuchWork) || this.steps > outer) throw thrown;
      this.keepSince(length, TRUE);
      return undefined;
    } finally {
      this.lastStep = outer;
    }
  }

  /** This is `within` without reordering, for a result that may well be thrown away and should not shape the order. */
  attempt(steps: number, work: () => Bdd): Bdd | undefined {
    return this.inFixedOrder(() => this.within(steps, work));
  }

  /** Does the work without reordering, for callers that rely on the order in which solutions are listed. */
  inFixedOrder<Result>(work: () => Result): Result {
    const { bundles } = this;
    this.bundles = [];
    try {
      return work();
    } finally {
      this.bundles = bundles;
    }
  }

  protected makeRoom(low: Bdd, high: Bdd): void {
    const roots = [low, high, ...this.pending.subarray(0, this.depth), ...this.temporaries.view()];
    for (const holder of this.holders) for (const f of holder()) roots.push(f);
    const isLive = new Uint8Array(this.firstUntouched).fill(1, 0, 1);
    const live = roots.reduce((count, root) => count + this.mark(root, isLive), 1);
    if (this.bundles.length > 1 && this.schedule.isDue(live, this.steps, this.interruptions))
      this.reorder(roots, isLive);

    // Garbage holds the cached results, so it stays while there is little, or if it is all from one long operation.
    const leastToSweep = NODES_TO_COLLECT.value * (this.interruptions++ > 0 ? 8 : 1);
    const sweeps = this.size >= Math.max(leastToSweep, GARBAGE_FACTOR.value * live);
    const grows = 2 * (sweeps ? live : this.size) > this.capacity;
    if (grows) {
      this.supervisor.admitBytes(2.5 * this.nodes.byteLength);
      this.grow();
    }
    if (sweeps) {
      this.purgeCache(isLive);
      this.collections++;
    }
    if (sweeps || grows) this.rehash(sweeps ? isLive : undefined);
    this.planNextLook();
  }

  protected pause(): void {
    const stepsPerTick = STEPS_PER_TICK.value;
    const { cacheEntries } = this;
    this.steps += this.stepsToPause = stepsPerTick;
    // A cache that is larger than the table misses the processor's cache more often than it saves a step.
    const patience = cacheEntries < this.capacity ? 1 : 16;
    if (this.steps - this.stepsAtLastGrowth > patience * cacheEntries && cacheEntries < MAX_CACHE_ENTRIES) {
      this.growCache();
      this.stepsAtLastGrowth = this.steps;
    }
    this.supervisor.tick(stepsPerTick);
    if (this.steps > this.lastStep) throw new TooMuchWork();
  }

  private reorder(roots: Bdd[], isLive: Uint8Array): never {
    this.rehash(isLive);
    this.purgeCache();
    this.reorderings++;
    const before = this.size;
    let looks = 0;
    sift(this, this.bundles, roots, {
      allowance: this.schedule.allowance(this.steps) * LOOKS_PER_STEP,
      tick: (work) => {
        looks += work;
        this.supervisor.tick(work / LOOKS_PER_STEP);
      },
    });
    this.schedule.note(before, this.size, this.steps, looks / LOOKS_PER_STEP);
    this.interruptions++;
    this.planNextLook();
    throw new Reordered();
  }

  /** Plans the next call of `makeRoom`, which decides on both collecting and reordering. */
  private planNextLook(): void {
    const gap = Math.min(LOOKS_APART.toCollect.value, LOOKS_APART.toReorder.value);
    this.crowdedAt = Math.min(this.capacity, this.size + gap + (this.size >> 4));
  }

  private keepSince(length: number, f: Bdd): Bdd {
    const { temporaries } = this;
    temporaries.length = Math.min(length, temporaries.length);
    if (f > FALSE) temporaries.push(f);
    return f;
  }

  private apply(operation: Operation, f: Bdd, g: Bdd, third: number): Bdd {
    const { pending } = this;
    pending[0] = f;
    pending[1] = g;
    pending[2] = operation === 'andExists' ? third : TRUE;
    for (this.interruptions = 0; ;) {
      this.depth = 3;
      try {
        const result = this.run(operation, f, g, third);
        if (result > FALSE) this.temporaries.push(result);
        return result;
      } catch (thrown) {
        if (!(thrown instanceof Reordered)) throw thrown;
      }
    }
  }

  private run(operation: Operation, f: Bdd, g: Bdd, third: number): Bdd {
    switch (operation) {
      case 'variable':
        return this.node(this.levelOf[third], FALSE, TRUE);
      case 'and':
        return this.conjoin(f, g);
      case 'meets':
        return this.overlap(f, g);
      case 'xor':
        return this.differ(f, g);
      case 'andExists':
        return this.relationalProduct(f, g, third);
      case 'restrict':
        return this.restricted(f, g);
      case 'shift':
        return this.shifted(f, third);
    }
  }
}
