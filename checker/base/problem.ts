/**
 * A number that leads back to the text that something came from. Only the language that made the model can resolve it.
 */
export type Origin = number;

export type ProblemCode =
  | 'syntax'
  | 'unknown-name'
  | 'duplicate-name'
  | 'type'
  | 'cycle'
  | 'inadmissible-move'
  | 'missing-outcome'
  | 'no-admissible-move'
  | 'out-of-range'
  | 'write-conflict'
  | 'no-initial-state'
  | 'not-monotone'
  | 'not-playable'
  | 'not-uniform'
  | 'limit'
  | 'unsupported'
  | 'usage'
  | 'internal'
  | 'dead-end'
  | 'no-fair-path'
  | 'peeking'
  | 'unfair-win'
  | 'single-step'
  | 'other-meaning'
  | 'dead-row'
  | 'dead-move'
  | 'dead-rule'
  | 'open-strategy'
  | 'unreachable-state'
  | 'unused-name';

/** What an editor needs to know to mend a problem, in the user's own names. */
export type Repair =
  /** The text to blame was probably meant to read like this. */
  | { kind: 'respell'; text: string }
  /** The temporal operator to blame needs a quantifier, or brackets that let an earlier one reach it. */
  | { kind: 'quantify' }
  /** These grand moves match no row. The list is empty if they are too many. */
  | { kind: 'add-rows'; grandMoves: string[] }
  /** Some moves that could stand in a column, and whether only an `allow` bars the one that is there. */
  | { kind: 'admit-move'; admissible: string[]; passesGuard: boolean }
  /** Sets of states that the coalition to blame has to list as well. */
  | { kind: 'add-sets'; sets: string[] };

export interface Problem {
  severity: 'error' | 'warning';
  code: ProblemCode;
  /** The message is plain text. Lines after the first give detail, such as a path. */
  message: string;
  /** This is absent when no text is to blame, as for a time-out. */
  origin?: Origin;
  repair?: Repair;
  /** This is set on a limit that freeing memory may lift. */
  isOutOfMemory?: true;
}

export function error(code: ProblemCode, message: string, origin?: Origin): Problem {
  return { severity: 'error', code, message, origin };
}

export function outOfMemory(message: string): Problem {
  return { ...error('limit', message), isOutOfMemory: true };
}

export function warning(code: ProblemCode, message: string, origin?: Origin): Problem {
  return { severity: 'warning', code, message, origin };
}

/** This is thrown to abandon work that cannot go on. Entry points catch it and return its problems as values. */
export class Refusal extends Error {
  readonly problems: Problem[];

  constructor(reason: Problem | Problem[]) {
    const problems = [reason].flat();
    super(problems[0].message);
    this.problems = problems;
  }
}

/** The checker has caught itself in a mistake, so nothing that it has worked out can be trusted. */
export class InternalFault extends Refusal {
  constructor(what: string) {
    super(error('internal', `This is a fault in amc, not in your input, so there is no verdict.\n${what}`));
  }
}

/** A refusal that concerns a part of a formula. Properties without that part can still be decided. */
export class PropertyFault extends Refusal {}

/** A condition of a formula has no value in some state. */
export class ConditionFault extends PropertyFault {
  /** `condition` is an index into the query's expressions. */
  constructor(
    problem: Problem,
    readonly condition: number,
  ) {
    super(problem);
  }
}

/** A model that one kind of engine can never take, though another may. */
export class EngineLimitation extends Refusal {
  /** `advice` points the user to the other kind of engine. */
  constructor(
    readonly obstacle: Problem,
    readonly advice: string,
  ) {
    super({ ...obstacle, message: `${obstacle.message} ${advice}` });
  }
}
