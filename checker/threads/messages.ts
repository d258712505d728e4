// What crosses between the checking thread and its helpers. Large arrays are shared, not copied.
import type { Query } from '../model/formula.js';
import type { Findings, SearchBoard } from '../space/dense-search.js';
import type { Coalition, System } from '../model/system.js';
import type { EngineName } from '../base/options.js';
import { type ForcedPaths } from '../base/thresholds.js';
import type { SpaceCopy } from './space-copy.js';

export interface HelperSetup {
  role: 'helper';
  system: System;
  /** From 1; the checking thread is 0. */
  thread: number;
  /** Its one element counts the helpers' signs of life. */
  pulse: Int32Array;
  forced: ForcedPaths;
}

/** Work in independent units, each of which gives an array of integers. */
export type Batch =
  | { kind: 'solve'; query: Query; formulas: number[]; engine: EngineName }
  | { kind: 'convert'; coalitions: Coalition[]; states: Int32Array; statesPerUnit: number };

/** Indexes into `Job.control`: the next unit to claim, and whether the job is over. */
export const [NEXT_UNIT, IS_OVER] = [0, 1];

export type Job = { id: number; control: Int32Array } & (
  { kind: 'search'; board: SearchBoard } | { kind: 'batch'; batch: Batch; units: number; space: SpaceCopy }
);

/** With no result, the helper gave up. The checking thread then does the work itself, and meets the same trouble. */
export type Reply = { job: number } & ({ thread: number; findings?: Findings } | { unit: number; result?: Int32Array });
