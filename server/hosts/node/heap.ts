// The size of each thread's JavaScript heap, and what the user of an editor can do when one is full.
import { defaultMegabytes } from '../../../checker/base/budget.js';
import { totalMemory } from '../../../checker/base/hosts/node.js';

/** A thread needs room to start in, or it could not even say that the limit is too low. */
const LEAST_MEGABYTES = 64;
/** Desktop VS Code runs the server in Electron, whose V8 has pointers of 32 bits. */
const MOST_IN_ELECTRON = 'electron' in process.versions ? 4096 : Infinity;

/** Gives the heap size for a checker thread, from the setting `amc.maxMemory`. */
export function heapMegabytes(maxMegabytes = defaultMegabytes()): number {
  return Math.ceil(Math.max(LEAST_MEGABYTES, Math.min(maxMegabytes, MOST_IN_ELECTRON, totalMemory() / 2 ** 20)));
}

/** Gives the advice for a thread that was given so many `megabytes`, and would need about `wanted`. */
export function checkerHeapAdvice(megabytes: number, wanted = 2 * megabytes): string {
  // V8's flag holds for every thread of the process, whatever limit a thread is given.
  if (/--max[-_]old[-_]space[-_]size/.test([process.env.NODE_OPTIONS, ...process.execArgv].join(' ')))
    return 'The language server was started with --max-old-space-size, which overrides the editor setting amc.maxMemory. Raise or remove that flag.';
  if (megabytes >= MOST_IN_ELECTRON)
    return `In desktop VS Code the heap ends at 4 GB, and no setting raises it. Make the model smaller, or ${commandAdvice(wanted)}`;
  return megabytes < heapMegabytes(Infinity)
    ? 'Raise the editor setting amc.maxMemory.'
    : 'That is all the memory of this machine, so make the model smaller.';
}

/** Files are read on the main thread, whose heap is fixed before the editor has sent any setting. */
export function loadingHeapAdvice(wanted: number): string {
  return `No editor setting raises it for reading a file. Shorten the file, or ${commandAdvice(wanted)}`;
}

function commandAdvice(megabytes: number): string {
  return `run amc check on it with the environment variable NODE_OPTIONS=--max-old-space-size=${megabytes}.`;
}
