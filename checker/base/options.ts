// What callers say to the checker and what it answers. All but `Monitor` is plain data.
import type { Problem } from './problem.js';
import type { Interval, Result } from './result.js';

/** `engines/registry.ts` says what each engine is. */
export const ENGINES = ['cgf-local', 'cgf-game', 'ef-local', 'ef-game', 'symbolic'] as const;
export type EngineName = (typeof ENGINES)[number];

export interface Limits {
  maxStates?: number;
  /** This limits the memory of the whole process. */
  maxMegabytes?: number;
  timeoutSeconds?: number;
  /** This limits the SAT solver's conflicts in the search for one state's uniform strategy. */
  maxConflicts?: number;
  /** When the time limit began to run, by the host's clock, if that was in an earlier phase. */
  startedAt?: number;
}

export interface SessionSetup {
  /** The bundle of `helper-thread.ts`. Without it, all work is done on the calling thread. */
  helperScript?: string | URL;
  /**
   * Set this if more checks will follow. A thread that holds decision diagrams then stays until the session is closed.
   */
  keepsThreads?: boolean;
}

export interface CheckOptions extends Limits {
  /** The properties to check, as indexes into `Query.properties`. The default is all of them. */
  properties?: number[];
  engine?: EngineName | 'auto';
  convert?: 'lazy' | 'eager';
  initialOnly?: boolean;
  /** How far apart the bounds of a number may be, relative to the number. */
  precision?: number;
  /** How many states to list where each property holds, and where it fails. The default is none. */
  listHolding?: number;
  listFailing?: number;
  /** How many states to list with the number that a value has there. */
  listValues?: number;
  /** Whether each listed valuation is also given variable by variable. */
  listsAssignments?: boolean;
  /** The most threads to use. The answer is the same for any number. */
  threads?: number;
}

export interface Progress {
  phase: 'explore' | 'convert' | 'solve';
  /**
   * By phase, these count the states expanded of those found, the states converted of all, or the properties solved of
   * all.
   */
  done: number;
  total: number;
  /** While a number is worked out: its bounds so far in the first initial state, and the share of the work that is done. */
  closing?: Interval & { share: number };
}

/** The checker is synchronous, and calls these as it works. */
export interface Monitor {
  /** This is called at most some twenty times a second, and not at all for quick work. */
  progress?(progress: Progress): void;
  /**
   * This is called when the initial states are decided, and uniform strategies for the other states are still to be
   * found.
   */
  initialVerdict?(verdict: InitialVerdict): void;
  verdict?(verdict: Verdict): void;
  isCancelled?(): boolean;
}

export interface Verdict {
  /** An index into `Query.properties`. */
  property: number;
  result: Result;
  engine: EngineName;
  /** The `limit` error that goes with a number whose bounds could not be brought together. */
  shortfall?: Problem;
}

/** Whether a property holds in every initial state, where that is known before its `Verdict`. */
export interface InitialVerdict {
  property: number;
  holds: boolean;
}

/** Why one property has no verdict, while the others may. */
export interface PropertyError {
  /** An index into `Query.properties`. */
  property: number;
  problem: Problem;
}

export interface CheckResult {
  /** `error` and `limit` come with a problem that says why. Verdicts reached before a limit or a cancellation stand. */
  status: 'decided' | 'error' | 'limit' | 'cancelled';
  /** Whether the check stopped before each property had its verdict or its own error. */
  isInterrupted: boolean;
  /** The number of states visited. */
  states: bigint;
  /** The verdicts are in file order. */
  verdicts: Verdict[];
  propertyErrors: PropertyError[];
  /** What interrupted the check, then the properties' errors, then the warnings. */
  problems: Problem[];
  /** Why `auto` chose what it did, in a sentence. */
  engineChoice?: string;
  seconds: { explore: number; convert: number; solve: number };
}

export interface Inspection {
  /** Whether every state was visited. If not, there may be more problems. */
  complete: boolean;
  /** Whether an error in the system or in a fairness constraint keeps every property from being checked. */
  isModelFaulty: boolean;
  problems: Problem[];
}

/** Whether a value will do for the option `precision`. */
export function isPrecision(value: unknown): value is number {
  return typeof value === 'number' && value >= 1e-12 && value <= 0.1;
}
