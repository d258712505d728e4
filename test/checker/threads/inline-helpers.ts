import { vi } from 'vitest';
import { host } from '../../../checker/base/host.js';
import { Helper } from '../../../checker/helper.js';

/**
 * Has each helper do a whole job on the test's own thread, the moment it is posted. A real one would start too late to
 * get any of a small model's work. Call `vi.restoreAllMocks` afterwards.
 */
export function useInlineHelpers() {
  vi.spyOn(host, 'cores').mockReturnValue(2);
  vi.spyOn(host, 'startWorker').mockImplementation((_, setup) => {
    const replies = [];
    const helper = new Helper(structuredClone(setup), (reply) => replies.push(structuredClone(reply)));
    return { post: (job) => helper.run(structuredClone(job)), receive: () => replies.shift(), stop() {} };
  });
}
