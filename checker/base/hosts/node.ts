import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { MessageChannel, receiveMessageOnPort, resourceLimits, Worker } from 'node:worker_threads';
import type { Heap, Host, WorkerLine } from './interface.js';

const MEGABYTE = 2 ** 20;
/** With no limit set, a smaller process is not worth the time that it takes to load `node:v8`. */
const WORTH_A_LOOK_AT_THE_HEAP = 128 * MEGABYTE;
/** Left to itself, V8 gives young objects no more than this, nor more than this share of the heap. */
const YOUNG_GENERATION = { bytes: 192 * MEGABYTE, share: 1 / 4 };

const FLAGS = { timeout: '--timeout', maxStates: '--max-states', maxMemory: '--max-memory' };

let memory: number | undefined;

/** Gives the memory of the machine, or of the container. It is kept, because asking reads several files. */
export function totalMemory(): number {
  return (memory ??= Math.min(totalmem(), process.constrainedMemory() || Infinity));
}

/** The last value given to one of V8's flags, whose words may be joined by either kind of dash. */
function flag(name: string): number | undefined {
  const words = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ').replaceAll('_', '-');
  const value = [...words.matchAll(new RegExp(`--${name}[= ]"?([\\d.]+)`, 'g'))].at(-1)?.[1];
  return Number(value) || undefined;
}

/** V8 reports only the sum of both generations, and the young one's size differs between its versions. */
function chosenOldGeneration(): number | undefined {
  const percentage = flag('max-old-space-size-percentage');
  if (percentage) return (totalMemory() * percentage) / 100;
  const megabytes = flag('max-old-space-size') ?? resourceLimits.maxOldGenerationSizeMb;
  return megabytes && megabytes * MEGABYTE;
}

const oldGeneration = chosenOldGeneration();
/**
 * This is kept because asking takes a system call. The budget refreshes it often enough for a heap of the usual size.
 */
let lastUsedMemory = 0;

function heap(moreBytes: number): Heap | undefined {
  if (oldGeneration === undefined && lastUsedMemory + moreBytes < WORTH_A_LOOK_AT_THE_HEAP) return undefined;
  const { used_heap_size: used, heap_size_limit: whole } = getHeapStatistics();
  // A limit on the old generation that is not below the whole heap's never took effect.
  if (oldGeneration !== undefined && oldGeneration < whole) return { used, limit: oldGeneration };
  return { used, limit: whole - Math.min(YOUNG_GENERATION.bytes, whole * YOUNG_GENERATION.share) };
}

function startWorker(script: string | URL, data: object): WorkerLine {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(script, { workerData: { ...data, port: port2 }, transferList: [port2], execArgv: [] });
  // A worker that cannot start never answers, which its owner must be ready for anyway.
  worker.on('error', () => {}).unref();
  return {
    post: (message) => port1.postMessage(message),
    receive: () => receiveMessageOnPort(port1)?.message,
    stop: () => void worker.terminate(),
  };
}

/** A bundle finds the file beside itself. Sources that run without being bundled find it in its package. */
function readAsset(name: string): Uint8Array | undefined {
  for (const place of [`./${name}`, `cadical-wasm/${name}`]) {
    try {
      return readFileSync(createRequire(import.meta.url).resolve(place));
    } catch {
      continue;
    }
  }
  return undefined;
}

export const host: Host = {
  now: () => performance.now(),
  cores: availableParallelism,
  defaultMemory: () => Math.min(8192 * MEGABYTE, 0.75 * totalMemory()),
  usedMemory: () => (lastUsedMemory = process.memoryUsage.rss()),
  heap,
  heapAdvice: (megabytes) => `Raise it with the environment variable NODE_OPTIONS=--max-old-space-size=${megabytes}.`,
  limitAdvice: (limit) => `Raise it with ${FLAGS[limit]}, or with the editor setting amc.${limit}.`,
  sizeAdvice: 'Try a smaller model, or --initial-only.',
  readAsset,
  startWorker,
};
