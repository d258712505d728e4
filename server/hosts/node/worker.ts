// The entry of a checker thread in Node.
import { join } from 'node:path';
import { parentPort, resourceLimits } from 'node:worker_threads';
import { host } from '../../../checker/base/host.js';
import { JobRunner } from '../../worker/jobs.js';
import { checkerHeapAdvice } from './heap.js';
import type { ThreadRequest } from './threads.js';

host.heapAdvice = (wanted) => checkerHeapAdvice(resourceLimits.maxOldGenerationSizeMb!, wanted);
/** One core is left to the editor and to hovers. */
const coresOfMachine = host.cores;
host.cores = () => Math.max(1, coresOfMachine() - 1);

const runner = new JobRunner((reply) => parentPort?.postMessage(reply), {
  helperScript: join(__dirname, 'helper.cjs'),
});
parentPort?.on('message', ({ job, cancelled }: ThreadRequest) =>
  runner.run(job, () => Atomics.load(cancelled, 0) !== 0),
);
