// The server's end of a checker thread in a browser.
import { host } from '../../../checker/base/host.js';
import type { WebFiles } from '../../protocol.js';
import type { Job, JobReply } from '../../worker/messages.js';
import type { StartWorker } from '../../worker/platform.js';

declare class Worker {
  constructor(address: string, options: { name: string });
  onmessage: (event: { data: JobReply | IdleNotice }) => void;
  onerror: (event: { message?: string; preventDefault(): void }) => void;
  postMessage(request: WebWorkerRequest): void;
  terminate(): void;
}

/** A worker counts only its own memory, so those with nothing to do may keep no more than this share of the default. */
const SHARE_FOR_THE_IDLE = 1 / 4;

export interface WebWorkerRequest {
  job: Job;
  /**
   * The address of an empty script, which is revoked to cancel the job. Without shared memory, whether it still loads
   * is the one thing that a busy worker can find out.
   */
  permit: string;
  solver: Blob;
}

/** A worker sends this after each answer. */
export interface IdleNotice {
  kind: 'rest';
  keptBytes: number;
}

export function workersFrom({ checker, solver }: WebFiles): StartWorker {
  const script = URL.createObjectURL(checker);
  const empty = new Blob([], { type: 'text/javascript' });
  const idle = new Map<Worker, { keptBytes: number; evict(): void }>();

  /** Ends idle workers until the rest fit their share of memory. The smallest are spared. */
  function makeRoom(): void {
    let room = SHARE_FOR_THE_IDLE * host.defaultMemory();
    for (const { keptBytes, evict } of [...idle.values()].sort((a, b) => a.keptBytes - b.keptBytes)) {
      if ((room -= keptBytes) < 0) evict();
    }
  }

  return ({ replied, ended }) => {
    const worker = new Worker(script, { name: 'AMC checker' });
    const permits: string[] = [];
    const terminate = (): void => {
      worker.terminate();
      idle.delete(worker);
      for (const permit of permits.splice(0)) URL.revokeObjectURL(permit);
    };
    const end = (reason: string): void => {
      terminate();
      ended(new Error(reason));
    };
    worker.onmessage = ({ data }) => {
      if (data.kind !== 'rest') return replied(data);
      URL.revokeObjectURL(permits.shift() ?? '');
      if (permits.length === 0) idle.set(worker, { ...data, evict: () => end('its memory was needed') });
    };
    // A web worker outlives an exception, but what it has explored may not be sound any more.
    worker.onerror = (event) => {
      event.preventDefault();
      end(event.message ?? 'its script did not load');
    };
    return {
      post(job) {
        idle.delete(worker);
        // An inspection follows every pause in typing, and takes little.
        if (job.kind !== 'inspect') makeRoom();
        const permit = URL.createObjectURL(empty);
        permits.push(permit);
        worker.postMessage({ job, permit, solver });
        return () => URL.revokeObjectURL(permit);
      },
      suits: () => true,
      terminate: async () => terminate(),
    };
  };
}
