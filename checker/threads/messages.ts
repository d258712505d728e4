// What crosses between the checking thread and its helpers. Large arrays are shared, not copied.
import type { Query } from '../model/formula.js';
import type { ThreadFindings, SearchBoard } from '../space/dense-search.js';
import type { Coalition, System } from '../model/system.js';
import type { EngineName } from '../base/options.js';
import { type ForcedPaths } from '../base/thresholds.js';
import type { SpaceCopy } from './space-copy.js';

export interface HelperSetup {
  role: 'helper';
  system: System;
  /** Helpers are numbered from 1. The checking thread is 0. */
  thread: number;
  /** The one element of this shared array counts the helpers' signs of life. */
  heartbeat: Int32Array;
  forced: ForcedPaths;
}

/** Work in independent units, each of which gives an array of integers. */
export type Batch =
  | { kind: 'solve'; query: Query; formulas: number[]; engine: EngineName }
  | { kind: 'convert'; coalitions: Coalition[]; states: Int32Array; statesPerUnit: number };

/** Indexes into `HelperJob.control`: the next unit to claim, and whether the job is over. */
export const [NEXT_UNIT, IS_OVER] = [0, 1];

export type HelperJob = { id: number; control: Int32Array } & (
  { kind: 'search'; board: SearchBoard } | { kind: 'batch'; batch: Batch; units: number; space: SpaceCopy }
);

/**
 * A reply without a result means that the helper gave up. The checking thread then does the work itself, and meets the
 * same trouble.
 */
export type HelperReply = { job: number } & (
  { thread: number; findings?: ThreadFindings } | { unit: number; result?: Int32Array }
);
