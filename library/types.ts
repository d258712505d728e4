// The library's public types. They import nothing, so that no internal type becomes a promise.

/** The options of `amc check`. */
export interface CheckOptions {
  /** The model's language. By default a file's extension tells it, and a text is `amc`. */
  language?: 'amc' | 'ispl' | 'lcgs';
  /** Overrides the model's constants. */
  constants?: Record<string, number | boolean | string>;
  /** Only these properties or families. */
  properties?: string[];
  /** Checks this in place of the model's properties, under the name `formula`. It is in the model's own syntax. */
  formula?: string;
  /**
   * How a plain `<<C>>`, or ISPL's `<g>`, is read. The default is `perfect`, and saying so turns off the warning
   * `peeking`.
   */
  strategies?: 'perfect' | 'ir' | 'ior';
  engine?: 'auto' | 'cgf-local' | 'cgf-game' | 'ef-local' | 'ef-game' | 'symbolic';
  convert?: 'lazy' | 'eager';
  /** Decides just the initial states, exploring no more than that takes. */
  initialOnly?: boolean;
  /** Lists the states where each property holds. */
  states?: boolean;
  threads?: number;
  /** In seconds. */
  timeout?: number;
  maxStates?: number;
  /** In megabytes, for the whole process. */
  maxMemory?: number;
  /** Overrides limits on the size of the model's text, by the names that their errors give. */
  limits?: Record<string, number>;
  /** Called now and then during long work. */
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  phase: 'explore' | 'convert' | 'solve';
  done: number;
  /** Grows while exploring. */
  total: number;
}

/** What `amc check --json` prints. */
export interface Report {
  /** What the command's exit codes 0, 1, 2 and 3 say. */
  status: 'ok' | 'assertion-failed' | 'error' | 'limit';
  /** How many were visited. */
  states: Count;
  /** Those that were decided, in file order. */
  properties: PropertyVerdict[];
  diagnostics: Diagnostic[];
  /** Which engine `auto` chose and why, in a sentence for people. */
  engineChoice?: string;
  seconds: { parse: number; explore: number; convert: number; solve: number };
}

/** A decimal string when it is too large for a number to hold exactly. */
export type Count = number | string;

export interface PropertyVerdict {
  name: string;
  /** Whether it was declared with `assert`. */
  assertion: boolean;
  /** In every initial state. */
  holds: boolean;
  /** In how many states it holds. Absent with `initialOnly`. */
  satisfying?: Count;
  /** Present with the option `states`. */
  holdsIn?: string[];
  engine: string;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  /** Stable, unlike the message. */
  code: string;
  message: string;
  /** Lines and columns count from 1, and the end is excluded. All are absent when no text is to blame. */
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  /** Set when the place lies in the option `formula` instead of the model. */
  inFormula?: true;
  /** In which, counted from 0, if the command was given several formulas. */
  formulaIndex?: number;
}
