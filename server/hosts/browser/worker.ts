// The entry of a checker thread in a browser.
import { host, releaseWorkingMemory } from '../../../checker/base/hosts/browser.js';
import { JobRunner } from '../../worker/jobs.js';
import type { JobReply } from '../../worker/messages.js';
import type { WebWorkerRequest, IdleNotice } from './threads.js';

declare const self: {
  onmessage: (event: { data: WebWorkerRequest }) => void;
  postMessage(message: JobReply | IdleNotice): void;
};
declare function importScripts(address: string): void;
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** Each look is a round trip to the browser's main process. */
const MILLISECONDS_BETWEEN_LOOKS = 100;

function loads(address: string): boolean {
  try {
    importScripts(address);
    return true;
  } catch (thrown) {
    // Anything else, such as a stack overflow, says nothing of the address.
    if (!(thrown instanceof DOMException)) throw thrown;
    return false;
  }
}

/** Where a site's policy lets no blob load, every permit would seem revoked. There, Cancel ends the worker instead. */
const permitsWork = loads(URL.createObjectURL(new Blob([], { type: 'text/javascript' })));

function revocationOf(permit: string): () => boolean {
  let [isRevoked, lastLook] = [false, host.now()];
  return () => {
    if (isRevoked || !permitsWork || host.now() - lastLook < MILLISECONDS_BETWEEN_LOOKS) return isRevoked;
    isRevoked = !loads(permit);
    lastLook = host.now();
    return isRevoked;
  };
}

const runner = new JobRunner((reply) => self.postMessage(reply));
self.onmessage = ({ data: { job, permit, solver } }) => {
  host.readAsset = () => new Uint8Array(new FileReaderSync().readAsArrayBuffer(solver));
  runner.run(job, revocationOf(permit));
  self.postMessage({ kind: 'rest', keptBytes: releaseWorkingMemory() });
};
