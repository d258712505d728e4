import type { JobAnswers, Job, JobReport } from './messages.js';
import type { CheckerWorker, StartWorker, WorkerListener } from './platform.js';

/** How long a cancelled job may take to stop before its thread, and all that it explored, is given up. */
const GRACE_MILLISECONDS = 2000;

/** The server's end of a checker thread. The thread starts on demand, and again after it has died. */
export class CheckerThread {
  private worker?: CheckerWorker;
  /** The listener of the job under way. */
  private listener?: WorkerListener;
  private queue: Promise<unknown> = Promise.resolve();
  private lastTermination?: Promise<unknown>;

  /** `maxMegabytes` gives the setting `amc.maxMemory` as it is now. */
  constructor(
    private readonly startWorker: StartWorker,
    private readonly maxMegabytes: () => number | undefined = () => undefined,
  ) {}

  /** Runs a job after those before it. Gives `undefined` if it was cancelled, and rejects if the thread dies. */
  run<J extends Job>(
    job: J,
    signal: AbortSignal,
    onReport?: (report: JobReport) => void,
  ): Promise<JobAnswers[J['kind']] | undefined> {
    const turn = this.queue.then(() => (signal.aborted ? undefined : this.send(job, signal, onReport)));
    this.queue = turn.then(ignore, ignore);
    return new Promise((resolve, reject) => {
      const giveUp = (): void => resolve(undefined);
      if (signal.aborted) giveUp();
      signal.addEventListener('abort', giveUp);
      void turn
        .then((answer) => resolve(answer as JobAnswers[J['kind']] | undefined), reject)
        .finally(() => signal.removeEventListener('abort', giveUp));
    });
  }

  /** Spares the first job the wait for a thread. */
  prepare(): void {
    this.worker ??= this.start();
  }

  /** Frees the thread's memory, after the jobs that wait and before any later one. */
  release(): void {
    this.queue = this.queue.then(() => this.stop());
  }

  /** Frees the thread's memory at once. */
  stop(): void {
    if (!this.worker) return;
    this.lastTermination = this.worker.terminate();
    this.worker = undefined;
    this.listener?.ended(new Error('its thread was stopped'));
  }

  private async send(job: Job, signal: AbortSignal, onReport?: (report: JobReport) => void): Promise<unknown> {
    if (!this.worker?.suits(this.maxMegabytes())) this.stop();
    // Until the old thread has ended, its memory would count against this job.
    await this.lastTermination;
    if (signal.aborted) return undefined;
    const askToStop = (this.worker ??= this.start()).post(job);
    let grace: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      askToStop();
      grace = setTimeout(() => this.stop(), GRACE_MILLISECONDS);
    };
    signal.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.listener = {
          replied: (reply) => (reply.kind === 'answer' ? resolve(reply.answer) : signal.aborted || onReport?.(reply)),
          ended: reject,
        };
      });
    } finally {
      this.listener = undefined;
      clearTimeout(grace);
      signal.removeEventListener('abort', cancel);
    }
  }

  /** The last words of a worker that has been replaced must not be taken for those of the next. */
  private start(): CheckerWorker {
    const listener: WorkerListener = {
      replied: (reply) => this.worker === worker && this.listener?.replied(reply),
      ended: (cause) => {
        if (this.worker !== worker) return;
        this.worker = undefined;
        this.listener?.ended(cause);
      },
    };
    const worker = this.startWorker(listener, this.maxMegabytes());
    return worker;
  }
}

function ignore(): void {}
