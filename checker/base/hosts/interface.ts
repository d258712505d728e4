/** All that the checker needs of the platform that it runs on. Sizes are in bytes. */
export interface Host {
  /** The time in milliseconds, from any fixed moment. */
  now(): number;
  cores(): number;
  /** The memory that a check may take, unless the user says otherwise. */
  defaultMemory(): number;
  /** The memory of the whole process or, where that cannot be known, of the tracked structures. */
  usedMemory(): number;
  /**
   * A host has this if it must count memory itself. Call it for a structure that can grow large, unless the fields of
   * the `Session` lead to it. The structure counts until the job ends, or another takes its role.
   */
  track?(role: string | object, structure: object): void;
  /** Describes this thread's JavaScript heap, or gives nothing if it is sure to have room for that much more. */
  heap(moreBytes: number): Heap | undefined;
  /** A sentence on how to get a heap of that size. A program whose users have another way replaces it. */
  heapAdvice(megabytes: number): string;
  /** A sentence on how to raise a limit, given the name of its setting. */
  limitAdvice(limit: AdjustableLimit): string;
  /** A sentence on what to do about a model that is too large under any setting. */
  sizeAdvice: string;
  /** Reads a file that is shipped beside the bundles. It is missing if a program has bundled the library without it. */
  readAsset(name: 'cadical.wasm'): Uint8Array | undefined;
  /** A host lacks this if threads cannot share memory. The worker gets `data` and the other end of the line. */
  startWorker?(script: string | URL, data: object): WorkerLine;
}

export type AdjustableLimit = 'timeout' | 'maxStates' | 'maxMemory';

export interface Heap {
  used: number;
  /** The room for objects that last. The room for young ones comes on top, and is of no use to those. */
  limit: number;
}

/** The checker is synchronous, so it fetches messages instead of being told of them. */
export interface WorkerLine {
  post(message: unknown): void;
  /** The next message, if one has come. */
  receive(): unknown;
  stop(): void;
}
