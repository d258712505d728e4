// Loaded into each thread of a server. Answers a message from the parent process with what the threads keep alive.
import { setTimeout as pause } from 'node:timers/promises';
import { BroadcastChannel, isMainThread } from 'node:worker_threads';

const channel = new BroadcastChannel('memory');
let threads = 0;

function liveBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function measure() {
  const sizes = [liveBytes()];
  channel.onmessage = ({ data }) => sizes.push(data);
  channel.postMessage('measure');
  while (sizes.length <= threads) await pause(10);
  process.send({ threads, live: sizes.reduce((sum, size) => sum + size), resident: process.memoryUsage.rss() });
}

function count(thread) {
  threads++;
  thread.once('exit', () => threads--);
}

if (isMainThread) process.on('message', measure).on('worker', count);
else channel.onmessage = ({ data }) => data === 'measure' && channel.postMessage(liveBytes());
channel.unref();
