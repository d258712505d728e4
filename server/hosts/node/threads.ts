// The server's end of a checker thread in Node.
import { Worker } from 'node:worker_threads';
import { outOfMemory, Refusal } from '../../../checker/base/problem.js';
import type { Job } from '../../worker/messages.js';
import type { StartWorker } from '../../worker/platform.js';
import { checkerHeapAdvice, heapMegabytes } from './heap.js';

/** With Node 24's larger default, one collection can overshoot a full heap so far that the whole process ends. */
const YOUNG_MEGABYTES = 48;

export interface ThreadRequest {
  job: Job;
  /** Shared memory. Its one element turns non-zero to cancel the job. */
  cancelled: Int32Array;
}

export function threadsRunning(script: string | URL): StartWorker {
  return ({ replied, ended }, maxMegabytes) => {
    const megabytes = heapMegabytes(maxMegabytes);
    const resourceLimits = { maxOldGenerationSizeMb: megabytes, maxYoungGenerationSizeMb: YOUNG_MEGABYTES };
    const worker = new Worker(script, { resourceLimits })
      .on('message', replied)
      .on('error', (cause) => ended(explained(cause, megabytes)))
      .on('exit', (code) => ended(new Error(`its thread ended with code ${code}`)));
    return {
      post(job) {
        const cancelled = new Int32Array(new SharedArrayBuffer(4));
        worker.postMessage({ job, cancelled } satisfies ThreadRequest);
        return () => Atomics.store(cancelled, 0, 1);
      },
      // A heap cannot be resized.
      suits: (wanted) => heapMegabytes(wanted) === megabytes,
      terminate: () => worker.terminate(),
    };
  };
}

function explained(cause: NodeJS.ErrnoException, megabytes: number): Error {
  if (cause.code !== 'ERR_WORKER_OUT_OF_MEMORY') return cause;
  return new Refusal(outOfMemory(`The checker ran out of memory. ${checkerHeapAdvice(megabytes)}`));
}
