// What a check finds for one property. `presenter.ts` words each kind for the command, the server and the client.

/** Code that reads a field of one kind stops compiling when a kind is added, so nothing takes it for a truth. */
export type Result = Truth | Quantity;

export interface Truth {
  kind: 'truth';
  /** Whether the property holds in every initial state. */
  holds: boolean;
  /** The counts are absent with `initialOnly`. */
  counts?: StateCounts;
  /** Both lists start with the initial states. With `initialOnly` they have no others. */
  holdsIn: ListedState[];
  failsIn: ListedState[];
}

/** A number is at least `lower` and at most `upper`. Both are infinite if it is. */
export interface Interval {
  lower: number;
  upper: number;
}

/** The answer to a `value`. Its bounds are those of the worst initial state: the greatest cost, or else the least number. */
export interface Quantity extends Interval {
  kind: 'quantity';
  measure: 'probability' | 'least' | 'expected' | 'calculation';
  initialCount: number;
  /** How close the bounds were asked to be, unless that was left to the default. */
  precision?: number;
  /** Whether the bounds are as close as was asked for. If not, the check has a `limit` error too. */
  isClosed: boolean;
  /** The list starts with the initial states. With `initialOnly` it has no others. */
  valuesIn: (ListedState & Interval)[];
}

/** How many states and initial states there are, and in how many of each the property holds. */
export interface StateCounts {
  states: bigint;
  satisfying: bigint;
  initial: bigint;
  initialSatisfying: bigint;
}

export interface ListedState {
  /** `toss`, or `x = 1, knight[2].hp = 3`. */
  name: string;
  initial: boolean;
  /** A valuation has these if `listsAssignments` is set. */
  assignments?: Assignment[];
}

/** A variable and its value, both by name. */
export type Assignment = [variable: string, value: string];
