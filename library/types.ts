// The library's public types. They import nothing, so that no internal type becomes a promise.

/** The options of `amc check`. */
export interface CheckOptions {
  /** The model's language. By default a file's extension tells it, and a text is `amc`. */
  language?: 'amc' | 'ispl' | 'lcgs' | 'prism';
  /** Overrides the model's constants. */
  constants?: Record<string, number | boolean | string>;
  /** Checks only these properties, values or families. */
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
  /** How far apart the bounds of a number may be, relative to the number. The default is 1e-6. */
  precision?: number;
  threads?: number;
  /** The time limit, in seconds. */
  timeout?: number;
  maxStates?: number;
  /** The memory limit for the whole process, in megabytes. */
  maxMemory?: number;
  /** Overrides limits on the size of the model's text, by the names that their errors give. */
  limits?: Record<string, number>;
  /** Called now and then during long work. */
  onProgress?: (progress: Progress) => void;
  /** Works on a worker thread, and leaves the calling thread free. */
  background?: boolean;
  /** An `AbortSignal`, which stops the work and rejects the promise with its reason. It implies `background`. */
  signal?: Signal;
}

/** As much of an `AbortSignal` as is used, so that these types need neither those of Node nor those of the DOM. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** An enum's value is its name. */
export type Value = number | boolean | string;

/** The value of each variable: `{ 'robot[1].x': 0 }`. A named state is `{ state: 'toss' }`. */
export type State = Record<string, Value>;

/** A move for each of some agents: `{ 'robot[1]': 'go(south)' }`. */
export type Moves = Record<string, string>;

export interface Progress {
  phase: 'explore' | 'convert' | 'solve';
  done: number;
  /** The total grows while exploring. */
  total: number;
  /** While a number is worked out: its bounds so far in an initial state, and the share of that work which is done. */
  closing?: { lower: number; upper: number; share: number };
}

/** What `amc check --json` prints. */
export interface Report {
  /** What the command's exit codes 0, 1, 2 and 3 say. */
  status: 'ok' | 'assertion-failed' | 'error' | 'limit';
  /** How many states were visited. */
  states: Count;
  /** The properties that were decided, in file order. */
  properties: PropertyVerdict[];
  /** The values that were worked out, in file order. This is absent if there are none. */
  values?: ValueResult[];
  diagnostics: Diagnostic[];
  /** Which engine `auto` chose and why, in a sentence for people. */
  engineChoice?: string;
  seconds: { parse: number; explore: number; convert: number; solve: number };
}

/** A count is a decimal string when it is too large for a number to hold exactly. */
export type Count = number | string;

export interface PropertyVerdict {
  name: string;
  /** Whether it was declared with `assert`. */
  assertion: boolean;
  /** Whether the property holds in every initial state. */
  holds: boolean;
  /** In how many states the property holds. This is absent with `initialOnly`. */
  satisfying?: Count;
  /** The states where the property holds, if the option `states` is set. */
  holdsIn?: string[];
  engine: string;
}

/** The true number is at least `lower` and at most `upper`. `value` is the shortest decimal between them. */
export interface BoundedNumber {
  value: number | 'infinity';
  lower: number | 'infinity';
  upper: number | 'infinity';
}

/** With several initial states, the number is the worst of theirs: the least probability, or the greatest cost. */
export interface ValueResult extends BoundedNumber {
  name: string;
  /** The number in each state, if the option `states` is set. */
  valuesIn?: ({ state: string } & BoundedNumber)[];
  engine: string;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  /** The code is stable, unlike the message. */
  code: string;
  message: string;
  /** Lines and columns count from 1, and the end is excluded. All are absent when no text is to blame. */
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  /** Set when the place lies in the option `formula` instead of the model. */
  inFormula?: true;
  /** Which formula that is, counted from 0, if the command was given several. */
  formulaIndex?: number;
}
