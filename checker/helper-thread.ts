// The entry of a helper thread.
import { type MessagePort, workerData } from 'node:worker_threads';
import { force } from './base/thresholds.js';
import { Helper } from './helper.js';
import type { HelperSetup, Job } from './threads/messages.js';

const setup = workerData as HelperSetup & { port: MessagePort };
const helper = new Helper(setup, (reply) => setup.port.postMessage(reply));

force(setup.forced);
setup.port.on('message', (job: Job) => helper.run(job));
