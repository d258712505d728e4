// This is the entry of every thread that the checking thread starts. The thread is either a *helper*, which takes a
// share of the work on enumerated states, or the *rival*, which races that work with decision diagrams.
import { type MessagePort, workerData } from 'node:worker_threads';
import { force } from './base/thresholds.js';
import type { RivalSetup } from './engines/auto/rival-messages.js';
import { Rival } from './engines/auto/rival.js';
import { Helper } from './helper.js';
import type { HelperSetup } from './threads/messages.js';

const setup = workerData as (HelperSetup | RivalSetup) & { port: MessagePort };
const post = (message: object): void => setup.port.postMessage(message);

force(setup.forced);
const worker = setup.role === 'rival' ? new Rival(setup.system, post) : new Helper(setup, post);
setup.port.on('message', (job) => worker.run(job));
