import { host } from './host.js';
import type { AdjustableLimit } from './hosts/interface.js';
import type { Limits, Monitor, Progress } from './options.js';
import { EngineLimitation, error, outOfMemory, Refusal } from './problem.js';
import { threshold } from './thresholds.js';

const MEGABYTE = 2 ** 20;
const DEFAULT_MAX_STATES = 100_000_000;
const DEFAULT_MAX_CONFLICTS = 2_000_000;
/** The budget looks at the clock after this many units of work. A unit is roughly a nanosecond. */
const WORK_BETWEEN_POLLS = threshold('shortTurns', { usual: 100_000, forced: 500 });
const MILLISECONDS_BETWEEN_REPORTS = 50;
/** V8 ends the process when a heap is full, and crawls well before that. */
const USABLE_SHARE_OF_HEAP = 0.8;
/** The heap is looked at this often, because the rest of a small one fills in a moment. */
const MILLISECONDS_BETWEEN_LOOKS_AT_HEAP = 5;

export class Cancellation extends Error {}

/** A supervisor throws this to stop the work. What has been worked out is sound, so the work may be taken up again. */
export class Suspension extends Error {}

/** A supervisor is called at each poll of the budget. It may throw, or do other work before it returns. */
export type Supervisor = () => void;

export function defaultMegabytes(): number {
  return Math.floor(host.defaultMemory() / MEGABYTE);
}

function limitReached(what: string, limit: AdjustableLimit): Refusal {
  return new Refusal(error('limit', `${what} ${host.limitAdvice(limit)}`));
}

/** Refuses if the heap, with that many bytes more, would be too full. */
export function admitToHeap(moreBytes: number): void {
  const heap = host.heap(moreBytes);
  if (!heap || heap.used + moreBytes <= USABLE_SHARE_OF_HEAP * heap.limit) return;
  const megabytes = Math.round(heap.limit / MEGABYTE);
  const advice = host.heapAdvice(Math.max(2 * megabytes, Math.round((3 * moreBytes) / MEGABYTE)));
  throw new Refusal(outOfMemory(`The check needs more memory than the heap of ${megabytes} MB. ${advice}`));
}

/**
 * Enforces limits and cancellation, and reports progress. Long work calls `tick` with its units of work, each roughly a
 * nanosecond. Any call may throw, so callers make one only where being interrupted is safe.
 */
export class Budget {
  readonly maxStates: number;
  readonly maxConflicts: number;
  /** Whoever is working keeps this up to date. */
  readonly progress: Progress = { phase: 'explore', done: 0, total: 0 };
  private readonly maxMegabytes: number;
  private readonly started = host.now();
  private lastReport = this.started;
  private lastLookAtHeap = this.started;
  private workUntilPoll = WORK_BETWEEN_POLLS.value;
  private workAtLastPoll = 0;
  private supervisor: Supervisor | undefined;
  private unbrokenDepth = 0;

  constructor(
    private readonly limits: Limits = {},
    private readonly monitor: Monitor = {},
  ) {
    this.maxStates = limits.maxStates ?? DEFAULT_MAX_STATES;
    this.maxConflicts = limits.maxConflicts ?? DEFAULT_MAX_CONFLICTS;
    this.maxMegabytes = limits.maxMegabytes ?? defaultMegabytes();
  }

  /** All the units of work that have been ticked. Unlike time, they are the same in every run. */
  get work(): number {
    return this.workAtLastPoll + WORK_BETWEEN_POLLS.value - this.workUntilPoll;
  }

  /** Whether the work at hand would have to start again after a `Suspension`. */
  get isUnbroken(): boolean {
    return this.unbrokenDepth > 0;
  }

  tick(work: number): void {
    this.workUntilPoll -= work;
    if (this.workUntilPoll < 0) this.poll();
  }

  poll(): void {
    this.workAtLastPoll = this.work;
    this.workUntilPoll = WORK_BETWEEN_POLLS.value;
    if (this.monitor.isCancelled?.()) throw new Cancellation();
    const now = host.now();
    const { timeoutSeconds = Infinity, startedAt = this.started } = this.limits;
    if (now - startedAt > timeoutSeconds * 1000) {
      throw limitReached(`The time limit of ${timeoutSeconds} s was reached.`, 'timeout');
    }
    this.supervisor?.();
    if (now - this.lastLookAtHeap >= MILLISECONDS_BETWEEN_LOOKS_AT_HEAP) {
      this.lastLookAtHeap = now;
      admitToHeap(0);
    }
    if (now - this.lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
    this.lastReport = now;
    this.refuseBeyondMemory(0);
    this.monitor.progress?.({ ...this.progress });
  }

  /** Does the work under this supervisor, or under none, in place of the present one. */
  supervised<Result>(supervisor: Supervisor | undefined, work: () => Result): Result {
    const outer = this.supervisor;
    this.supervisor = supervisor;
    try {
      return work();
    } finally {
      this.supervisor = outer;
    }
  }

  /** Marks work that cannot be taken up where it stopped, so that no supervisor suspends it merely to take turns. */
  unbroken<Result>(work: () => Result): Result {
    this.unbrokenDepth++;
    try {
      return work();
    } finally {
      this.unbrokenDepth--;
    }
  }

  /** States that are not enumerated count only against a limit that the user has set. */
  admitImplicitStates(count: bigint): void {
    if (this.limits.maxStates !== undefined) this.admitStates(Number(count));
  }

  admitListing(count: number): void {
    if (count <= this.maxStates) return;
    throw limitReached(`There are more states to list than the limit of ${this.maxStates}.`, 'maxStates');
  }

  admitStates(count: number): void {
    if (count <= this.maxStates) return;
    const what = `The model has more states than the limit of ${this.maxStates}.`;
    if (this.limits.maxStates !== undefined) throw limitReached(what, 'maxStates');
    throw new EngineLimitation(error('limit', what), host.limitAdvice('maxStates'));
  }

  /** Refuses if that much more memory would pass the limit. Call it before taking much memory at once. */
  admitBytes(bytes: number): void {
    if (bytes > 16 * MEGABYTE) this.refuseBeyondMemory(bytes);
  }

  private refuseBeyondMemory(moreBytes: number): void {
    if (host.usedMemory() + moreBytes <= this.maxMegabytes * MEGABYTE) return;
    const what = `The check needs more memory than the limit of ${this.maxMegabytes} MB.`;
    throw new Refusal(outOfMemory(`${what} ${host.limitAdvice('maxMemory')}`));
  }
}
