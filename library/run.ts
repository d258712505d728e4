// Runs a task on the calling thread, or on a worker thread of its own.
import { Worker } from 'node:worker_threads';
import { error, Refusal } from '../checker/base/problem.js';
import { reportOf, toDiagnostic } from './report.js';
import { findScript } from './scripts.js';
import { type Job, perform, type Reports, type Task } from './tasks.js';
import type { Progress, Report } from './types.js';

export interface WorkerSetup {
  task: Task;
  job: Job;
}

export type WorkerMessage = { progress: Progress } | { report: Report };

const NO_SCRIPT = error(
  'unsupported',
  "The options 'signal' and 'background' need the file background.cjs. Copy it from the package's dist folder, and put it beside your bundle.",
);
const HEAP_IS_FULL = error(
  'limit',
  'The check needs more memory than the heap. Raise it with the environment variable NODE_OPTIONS=--max-old-space-size=MEGABYTES.',
);

/** `prepare` validates the options. Whatever it is refused for becomes a diagnostic of the report. */
export async function run<Name extends Task>(task: Name, prepare: () => Job): Promise<Reports[Name]> {
  try {
    const job = prepare();
    // A busy thread would never hear of an abort, so a signal needs a worker too.
    return await (job.options.background || job.options.signal ? inBackground(task, job) : perform(task, job));
  } catch (thrown) {
    if (thrown instanceof Refusal) return reportOf(thrown.problems.map(toDiagnostic));
    throw thrown;
  }
}

/** However the task ends, the worker and its own helpers have stopped by the time that the promise settles. */
async function inBackground<Name extends Task>(task: Name, job: Job): Promise<Reports[Name]> {
  const { signal, onProgress, ...options } = job.options;
  if (signal?.aborted) throw signal.reason;
  const script = findScript('background.cjs');
  if (!script) throw new Refusal(NO_SCRIPT);
  const workerData: WorkerSetup = { task, job: { source: job.source, options } };
  const worker = new Worker(script, { workerData, execArgv: [] });
  let abort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      worker.on('message', (message: WorkerMessage) => {
        if ('report' in message) return resolve(message.report);
        try {
          onProgress?.(message.progress);
        } catch (thrown) {
          reject(thrown);
        }
      });
      worker.on('error', (cause: NodeJS.ErrnoException) =>
        reject(cause.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new Refusal(HEAP_IS_FULL) : cause),
      );
      worker.on('exit', () => reject(new Error('The worker thread ended without an answer.')));
    });
  } finally {
    signal?.removeEventListener('abort', abort);
    await worker.removeAllListeners('message').terminate();
  }
}
