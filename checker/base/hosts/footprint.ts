// Estimates the memory of data by walking through it, for a platform that will not say how much is in use.
import { IntList } from '../collections/int-list.js';

/** Both sizes are in bytes. */
export interface Footprint {
  /** The objects in the JavaScript heap. */
  objects: number;
  /** The contents of typed arrays and of WebAssembly's memories. */
  buffers: number;
}

/** These sizes are roughly V8's, with the spare room of a table that has grown. */
const BYTES = { header: 24, slot: 8, entry: 24, typedArray: 160 };
/** A collection with more items is judged by a sample, so that measuring takes milliseconds however much there is. */
const MOST_ITEMS_VISITED = 256;
const SAMPLE_SIZE = 24;
/** Whatever lies more references away from a sampled item than this is taken to be shared with the other items. */
const SAMPLE_DEPTH = 4;
/** Asking a shorter array for its buffer would make one. */
const BYTES_KEPT_INLINE = 64;

type Collection = unknown[] | Map<unknown, unknown> | Set<unknown>;

/** Measures all that the roots lead to, except through a function's variables or a `WeakMap`. */
export function footprintOf(roots: unknown[]): Footprint {
  return new HeapWalk().measure(roots, Infinity);
}

class HeapWalk {
  private readonly seen = new Set<object>();
  /** How far into each buffer some array reaches. Room that is never written takes no memory. */
  private readonly extents = new Map<ArrayBufferLike, number>();

  /** Measures what the roots lead to within `depth` references, and leaves out what it has met before. */
  measure(roots: unknown[], depth: number): Footprint {
    const total = { objects: 0, buffers: 0 };
    const long: Collection[] = [];
    for (let level = roots; level.length > 0 && depth > 0; depth--) {
      level = level.flatMap((value) => this.visit(value, total, long));
    }
    // Long collections come last, so that what their items share with the rest has been met, and is not multiplied.
    for (const collection of long) {
      const sizes = sampleOf(collection).map((item) => this.measure(item, SAMPLE_DEPTH));
      for (const part of ['objects', 'buffers'] as const) {
        total[part] += extrapolate(
          sizes.map((size) => size[part]),
          lengthOf(collection),
        );
      }
    }
    return total;
  }

  /** Adds a value's own size to the total, and gives its parts. */
  private visit(value: unknown, total: Footprint, long: Collection[]): unknown[] {
    if (typeof value === 'string') total.objects += BYTES.header + value.length;
    if (typeof value === 'bigint') total.objects += BYTES.header + value.toString(16).length / 2;
    if (typeof value !== 'object' || value === null || this.seen.has(value)) return [];
    this.seen.add(value);
    if (value instanceof IntList) return [value.view()];
    if (ArrayBuffer.isView(value)) {
      total.objects += BYTES.typedArray;
      if (value.byteLength > BYTES_KEPT_INLINE) total.buffers += this.reach(value);
      return [];
    }
    // This case is WebAssembly's memory.
    if ('buffer' in value && value.buffer instanceof ArrayBuffer) return [new Uint8Array(value.buffer)];
    const parts = value instanceof Map || value instanceof Set || Array.isArray(value) ? value : Object.values(value);
    total.objects += BYTES.header + lengthOf(parts) * (Array.isArray(parts) ? BYTES.slot : BYTES.entry);
    if (lengthOf(parts) <= MOST_ITEMS_VISITED) return parts instanceof Map ? [...parts].flat() : [...parts];
    long.push(parts);
    return [];
  }

  /** Gives how much further this array reaches into its buffer than those before it. */
  private reach({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const before = this.extents.get(buffer) ?? 0;
    this.extents.set(buffer, Math.max(before, byteOffset + byteLength));
    return Math.max(0, byteOffset + byteLength - before);
  }
}

function lengthOf(collection: Collection): number {
  return Array.isArray(collection) ? collection.length : collection.size;
}

/**
 * Samples items, each with its key if it has one. Only an array can be sampled throughout without going through all of
 * it.
 */
function sampleOf(collection: Collection): unknown[][] {
  if (Array.isArray(collection)) {
    // Steps of the golden ratio fall in with no period that the items may have.
    const placeOf = (index: number): number => Math.floor(((index * 0.618034) % 1) * collection.length);
    return Array.from({ length: SAMPLE_SIZE }, (_, index) => [collection[placeOf(index)]]);
  }
  const entries = collection.entries();
  return Array.from({ length: SAMPLE_SIZE }, () => entries.next().value!);
}

/** The largest size counts only once, since that item was the first to meet what the items have in common. */
function extrapolate(sizes: number[], count: number): number {
  const largest = Math.max(...sizes);
  const others = sizes.reduce((sum, size) => sum + size) - largest;
  return largest + (others * (count - 1)) / (sizes.length - 1);
}
