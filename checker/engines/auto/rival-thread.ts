import { host } from '../../base/host.js';
import type { WorkerLine } from '../../base/hosts/interface.js';
import { whatIsForced } from '../../base/thresholds.js';
import type { CheckRun } from '../common/check-run.js';
import type { Spaces } from '../spaces.js';
import {
  FIRST_PROPERTY,
  HEARTBEAT,
  IS_OVER,
  MILLISECONDS_ALLOWED,
  REPORTS,
  type RivalEnding,
  type RivalJob,
  type RivalReport,
  type RivalSetup,
} from './rival-messages.js';

/** A synchronous thread cannot hear that another has died. After this long without a sign of life, it assumes so. */
const PATIENCE_MILLISECONDS = 10_000;
const MILLISECONDS_ASLEEP = 5;
const FOR_EVER = 2 ** 31 - 1;

/** The checking thread's end of its rival. The thread starts with the first job, and stays until it is dismissed. */
export class RivalThread {
  /** How the present job has ended. It is unset while the job runs. */
  ending: RivalEnding | undefined;
  private line: WorkerLine | undefined;
  private job: RivalJob | undefined;
  private jobCount = 0;
  private reportsHeard = 0;
  private lastHeartbeat = { count: 0, time: 0 };

  constructor(private readonly spaces: Spaces) {}

  get isRunning(): boolean {
    return this.line !== undefined;
  }

  get hasJob(): boolean {
    return this.job !== undefined;
  }

  /** The size of what a new thread must be sent. */
  get expressionCount(): number {
    return this.spaces.system.expressions.length;
  }

  /** Whether a check with at most that many threads can have a rival. */
  canStart(threads = Infinity): boolean {
    return Math.min(threads, host.cores()) > 1 && Boolean(host.startWorker && this.spaces.setup.helperScript);
  }

  begin(run: CheckRun): void {
    const { query, options } = run;
    const setup: RivalSetup = { role: 'rival', system: this.spaces.system, forced: whatIsForced() };
    this.line ??= host.startWorker?.(this.spaces.setup.helperScript as string | URL, setup);
    const signals = new Int32Array(new SharedArrayBuffer(4 * (FIRST_PROPERTY + query.properties.length)));
    signals[MILLISECONDS_ALLOWED] = FOR_EVER;
    query.properties.forEach((_, property) => (signals[FIRST_PROPERTY + property] = Number(run.isDecided(property))));
    // The checking thread watches the clock, which another thread counts from another moment.
    const rivalOptions = { ...options, timeoutSeconds: undefined, startedAt: undefined };
    this.job = { id: this.jobCount++, query, options: rivalOptions, signals };
    [this.ending, this.reportsHeard, this.lastHeartbeat] = [undefined, 0, { count: 0, time: host.now() }];
    this.line?.post(this.job);
  }

  /** Enters what the rival has found in the run. With `showsProgress`, the rival's progress counts as the run's. */
  hear(run: CheckRun, showsProgress: boolean): void {
    const { job, line } = this;
    if (!job || Atomics.load(job.signals, REPORTS) === this.reportsHeard) return;
    for (let report; (report = line?.receive() as RivalReport | undefined);) {
      if (report.job !== job.id) continue;
      this.reportsHeard++;
      this.spaces.noteTally(report.tally);
      this.ending = report.ending;
      run.adopt(report.update);
      if (showsProgress) Object.assign(run.budget.progress, report.progress);
    }
  }

  /** Tells the rival of a property that needs no more work. */
  spare(property: number): void {
    if (this.job) Atomics.store(this.job.signals, FIRST_PROPERTY + property, 1);
  }

  /** Lets the rival work for so long in all, after which it sleeps. */
  allow(milliseconds: number): void {
    if (this.job) Atomics.store(this.job.signals, MILLISECONDS_ALLOWED, Math.min(FOR_EVER, milliseconds));
  }

  /** Sleeps until the next report, or for a moment. Returns false if the rival seems to have died. */
  await(): boolean {
    const { signals } = this.job as RivalJob;
    Atomics.wait(signals, REPORTS, this.reportsHeard, MILLISECONDS_ASLEEP);
    const count = Atomics.load(signals, HEARTBEAT);
    if (count !== this.lastHeartbeat.count) this.lastHeartbeat = { count, time: host.now() };
    return host.now() - this.lastHeartbeat.time < PATIENCE_MILLISECONDS;
  }

  endJob(): void {
    if (this.job) Atomics.store(this.job.signals, IS_OVER, 1);
    this.job = undefined;
  }

  /** Frees the thread and its diagrams. */
  dismiss(): void {
    this.endJob();
    this.line?.stop();
    this.line = undefined;
  }
}
