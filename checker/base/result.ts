// What a check finds for one property. `presenter.ts` words each kind for the command, the server and the client.

/** Code that reads a field of one kind stops compiling when a kind is added, so nothing takes it for a truth. */
export type Result = Truth;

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
