// The public types of a loaded model. Like all public types they import nothing internal.
import type { ExplainedReport } from './explanation-types.js';
import type { CheckOptions, Moves, Report, State } from './types.js';

/** The options that settle which model a text stands for. */
export type LoadOptions = Pick<CheckOptions, 'language' | 'constants' | 'strategies' | 'limits'>;

/** The options of a check of a model that is already loaded. */
export type ModelCheckOptions = Omit<CheckOptions, keyof LoadOptions>;

/** The options of a question about one property. */
export type PropertyOptions = Omit<ModelCheckOptions, 'properties' | 'formula' | 'initialOnly' | 'states'>;

/** The name of one of the model's properties, or a formula in the model's own syntax. */
export type PropertyChoice = string | { formula: string };

/**
 * A model that has been read. It never changes, and has no present state. Stepping explores nothing, so it works on a
 * model of any size, and from any values of the variables, whether or not play can reach them.
 */
export interface Model {
  readonly agents: readonly string[];
  /** The names of its properties and values, in file order, with each member of a family by itself. */
  readonly properties: readonly string[];
  /** The first `limit` of the initial states. Without a limit, more than a million are an error. */
  initialStates(limit?: number): State[];
  /** For each agent, the moves that it may play. In a dead end of an ISPL model, an agent may have none. */
  admissibleMoves(state: State): Record<string, string[]>;
  /**
   * The next state. An agent with only one admissible move may be left out of `moves`. Where an ISPL model has several
   * next states, or none, this is an error.
   */
  step(state: State, moves: Moves): State;
  /** Like `step`, but gives every state that the moves may lead to. */
  successors(state: State, moves: Moves): State[];
  /** What the agent observes of a state. Under hidden information, its exported controller takes this. */
  view(agent: string, state: State): State;
  /** Gives what `amc check --json` prints. */
  check(options?: ModelCheckOptions): Promise<Report>;
  /** Gives what `amc explain --json` prints for a property, or for each member of a family. */
  explain(property: PropertyChoice, options?: PropertyOptions): Promise<ExplainedReport>;
  /** Finds and verifies the controller of a property whose outermost quantifier is won. Any other is an error. */
  controller(property: PropertyChoice, options?: PropertyOptions): Promise<Controller>;
}

export type ControllerFormat = 'strategy' | 'mealy' | 'javascript' | 'python';

/** A winning strategy, with its memory of one play. */
export interface Controller {
  /** The agents that it plays for. */
  readonly agents: readonly string[];
  /**
   * Call this once in every state of a play, from the first. It throws in a state that play cannot reach. Under hidden
   * information, each agent's move goes by its own view of the state.
   */
  step(state: State): Moves;
  /** The same strategy with a fresh memory, for another play. */
  fresh(): Controller;
  /** Gives what `amc export --to FORMAT` prints. */
  export(format: ControllerFormat): string;
}
