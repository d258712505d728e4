// A web worker is told nothing of its memory, and a full heap ends the whole page. So it counts what it holds.
import { type Footprint, footprintOf } from './footprint.js';
import type { Host } from './interface.js';

declare const navigator: { deviceMemory?: number };
declare const InternalError: ErrorConstructor | undefined;

const GIGABYTE = 2 ** 30;
/** Chromium's workers share a heap of up to four times this with their page, and garbage is not counted. */
const HEAP = GIGABYTE;
/** Counting takes at most this share of the time. */
const SHARE_FOR_COUNTING = 1 / 20;

const tracked = new Map<unknown, object>();
let footprint: Footprint = { objects: 0, buffers: 0 };
let nextMeasurement = 0;

function usedMemory(): number {
  const started = performance.now();
  if (started >= nextMeasurement) {
    footprint = footprintOf([...tracked.values()]);
    nextMeasurement = started + (performance.now() - started) / SHARE_FOR_COUNTING;
  }
  return footprint.objects + footprint.buffers;
}

/** Stops tracking all but the session, and gives the session's size. Call it after each job. */
export function releaseWorkingMemory(): number {
  for (const role of tracked.keys()) if (role !== 'session') tracked.delete(role);
  nextMeasurement = 0;
  const kept = usedMemory();
  // The next job may be about another model.
  [footprint, nextMeasurement] = [{ objects: 0, buffers: 0 }, 0];
  return kept;
}

// The checker knows a stack overflow by its being a `RangeError`, which in Firefox it is not.
if (typeof InternalError !== 'undefined') Object.setPrototypeOf(InternalError.prototype, RangeError.prototype);

const OUTSIDE = 'outside the browser';

export const host: Host = {
  now: () => performance.now(),
  cores: () => 1,
  // Only Chromium tells the device's memory.
  defaultMemory: () => Math.min(GIGABYTE, ((navigator.deviceMemory ?? Infinity) * GIGABYTE) / 4),
  usedMemory,
  track: (role, structure) => void tracked.set(role, structure),
  heap: () => ({ used: footprint.objects, limit: HEAP }),
  heapAdvice: () => `No setting raises it in a browser. Try a smaller model, or check it ${OUTSIDE}.`,
  limitAdvice: (limit) =>
    limit === 'maxMemory'
      ? `Try a smaller model, check it ${OUTSIDE}, or raise the setting amc.maxMemory if this tab can have more.`
      : `Raise it with the setting amc.${limit}.`,
  sizeAdvice: `Try a smaller model, or amc check --initial-only ${OUTSIDE}.`,
  /** The worker's script supplies the files, since they are sent to it. */
  readAsset: () => undefined,
};
