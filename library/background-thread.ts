// The entry of the worker thread that does one task for the library.
import { parentPort, workerData } from 'node:worker_threads';
import type { WorkerMessage, WorkerSetup } from './run.js';
import { perform } from './tasks.js';
import type { Progress } from './types.js';

const { task, job } = workerData as WorkerSetup;
const post = (message: WorkerMessage): void => parentPort?.postMessage(message);
const onProgress = (progress: Progress): void => post({ progress });

void perform(task, { ...job, options: { ...job.options, onProgress } }).then((report) => post({ report }));
