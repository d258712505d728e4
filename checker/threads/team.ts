import type { Budget } from '../base/budget.js';
import { host } from '../base/host.js';
import type { WorkerLine } from '../base/hosts/interface.js';
import { whatIsForced } from '../base/thresholds.js';
import type { ThreadFindings, SearchBoard, SearchTeam } from '../space/dense-search.js';
import type { System } from '../model/system.js';
import type { StateSpace } from '../space/state-space.js';
import { type Batch, type HelperSetup, IS_OVER, type HelperJob, NEXT_UNIT, type HelperReply } from './messages.js';
import { shareSpace } from './space-copy.js';

/** A synchronous thread cannot hear that a helper has died. After this long without a sign of life, it assumes so. */
const PATIENCE_MILLISECONDS = 10_000;

/** Gives a team for work that is estimated to take so long on one thread, unless it would not pay. */
export type TeamSource = (nanoseconds: number) => Team | undefined;

class HelpersSilent extends Error {}

function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

/** The checking thread and its helpers. Helpers only ever save it work, so the answer is the same without them. */
export class Team implements SearchTeam {
  private helpers: WorkerLine[] = [];
  private readonly heartbeat = sharedIntegers(1);
  private lastHeartbeat = { count: 0, time: 0 };
  private jobs = 0;

  /** `size` counts the checking thread. The helpers start with the first job. */
  constructor(
    private readonly system: System,
    private readonly script: string | URL,
    readonly size: number,
  ) {}

  search(
    board: SearchBoard,
    budget: Budget,
    ownShare: (idle: () => void) => boolean,
  ): (ThreadFindings | undefined)[] | undefined {
    const { id, control } = this.post({ kind: 'search', board });
    try {
      if (!ownShare(() => this.wait(budget))) return undefined;
      // Each helper counts itself in before it starts. One that is not in yet will find the search stopped.
      const findings = new Map<number, ThreadFindings | undefined>();
      for (;;) {
        for (const reply of this.replies(id)) if ('thread' in reply) findings.set(reply.thread, reply.findings);
        if (findings.size >= Atomics.load(control, NEXT_UNIT)) break;
        this.wait(budget);
      }
      if ([...findings.values()].includes(undefined)) return undefined;
      return this.helpers.map((_, index) => findings.get(index + 1));
    } catch (thrown) {
      if (thrown instanceof HelpersSilent) return undefined;
      throw thrown;
    } finally {
      Atomics.store(control, IS_OVER, 1);
    }
  }

  /** Yields each unit's result in order. An exception of `work` is thrown when its unit's turn comes. */
  *results(
    batch: Batch,
    units: number,
    space: StateSpace,
    budget: Budget,
    work: (unit: number) => Int32Array,
  ): Generator<Int32Array> {
    const { id, control } = this.post({ kind: 'batch', batch, units, space: shareSpace(space) });
    /** A unit without a result is done again when its turn comes. */
    const done = new Map<number, Int32Array | undefined>();
    try {
      for (let unit = 0; unit < units; unit++) {
        while (!done.has(unit)) {
          for (const reply of this.replies(id)) if ('unit' in reply) done.set(reply.unit, reply.result);
          if (done.has(unit)) break;
          const claimed = Atomics.add(control, NEXT_UNIT, 1);
          if (claimed === unit) done.set(unit, undefined);
          else if (claimed < units)
            done.set(
              claimed,
              orNothing(() => work(claimed)),
            );
          else if (!this.isAlive(budget)) done.set(unit, undefined);
        }
        yield done.get(unit) ?? work(unit);
        done.delete(unit);
      }
    } finally {
      Atomics.store(control, IS_OVER, 1);
    }
  }

  dismiss(): void {
    for (const helper of this.helpers) helper.stop();
    this.helpers = [];
  }

  private post(
    work: { kind: 'search'; board: SearchBoard } | Omit<Extract<HelperJob, { kind: 'batch' }>, 'id' | 'control'>,
  ): HelperJob {
    for (let thread = this.helpers.length + 1; host.startWorker && thread < this.size; thread++) {
      const setup: HelperSetup = {
        role: 'helper',
        system: this.system,
        thread,
        heartbeat: this.heartbeat,
        forced: whatIsForced(),
      };
      this.helpers.push(host.startWorker(this.script, setup));
    }
    const job = { ...work, id: this.jobs++, control: sharedIntegers(2) };
    for (const helper of this.helpers) helper.post(job);
    this.lastHeartbeat = { count: -1, time: 0 };
    return job;
  }

  private *replies(job: number): Generator<HelperReply> {
    for (const helper of this.helpers) {
      for (let reply; (reply = helper.receive() as HelperReply | undefined);) if (reply.job === job) yield reply;
    }
  }

  private wait(budget: Budget): void {
    if (!this.isAlive(budget)) throw new HelpersSilent();
  }

  /** Waits a moment, and says whether the helpers have lately shown a sign of life. */
  private isAlive(budget: Budget): boolean {
    const count = Atomics.load(this.heartbeat, 0);
    if (count !== this.lastHeartbeat.count) this.lastHeartbeat = { count, time: host.now() };
    Atomics.wait(this.heartbeat, 0, count, 0.5);
    budget.poll();
    return host.now() - this.lastHeartbeat.time < PATIENCE_MILLISECONDS;
  }
}

/**
 * Swallows any exception of work that is done ahead of its turn. A limit or a cancellation strikes again at the next
 * poll.
 */
export function orNothing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
