// What crosses between the checking thread, which enumerates, and its *rival*, which works on decision diagrams.
import type { CheckOptions, Progress } from '../../base/options.js';
import type { Problem } from '../../base/problem.js';
import type { ForcedPaths } from '../../base/thresholds.js';
import type { Query } from '../../model/formula.js';
import type { System } from '../../model/system.js';
import type { RunUpdate } from '../common/check-run.js';
import type { StateTally } from '../spaces.js';

export interface RivalSetup {
  role: 'rival';
  system: System;
  forced: ForcedPaths;
}

export interface RivalJob {
  id: number;
  query: Query;
  options: CheckOptions;
  /** Both threads read and write this array. `IS_OVER` and the constants beside it are its indexes. */
  signals: Int32Array;
}

/**
 * The checking thread says whether the job is over, and for how many milliseconds the rival may have worked so far. The
 * rival counts its polls and its reports. A flag for each property follows, which says that it needs no more work.
 */
export const [IS_OVER, MILLISECONDS_ALLOWED, HEARTBEAT, REPORTS, FIRST_PROPERTY] = [0, 1, 2, 3, 4];

export interface RivalReport {
  job: number;
  update: RunUpdate;
  tally: StateTally;
  progress: Progress;
  ending?: RivalEnding;
}

export type RivalEnding =
  /** The rival has done what diagrams can do, which need not be everything. */
  | { kind: 'done' }
  /** Diagrams cannot take the model, and enumeration may. */
  | { kind: 'limitation'; obstacle: Problem; advice: string }
  /** The model has an error, or a limit of the whole check was reached. */
  | { kind: 'refusal'; problems: Problem[] };
