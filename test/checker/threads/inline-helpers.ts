import { vi } from 'vitest';
import { host } from '../../../checker/base/host.js';
import { Helper } from '../../../checker/helper.js';
import { Rival } from '../../../checker/engines/auto/rival.js';

/**
 * Has each helper do a whole job on the test's own thread, the moment it is posted. A real one would start too late to
 * get any of a small model's work.
 */
export function useInlineHelpers() {
  vi.spyOn(host, 'cores').mockReturnValue(3);
  vi.spyOn(host, 'startWorker').mockImplementation((_, setup) => {
    const replies = [];
    const post = (reply) => replies.push(structuredClone(reply));
    const helper = setup.role === 'rival' ? new Rival(setup.system, post) : new Helper(structuredClone(setup), post);
    return { post: (job) => helper.run(structuredClone(job)), receive: () => replies.shift(), stop() {} };
  });
}
