import type { Origin } from '../base/problem.js';
import { type Amount } from './amount.js';
import type { Expression, ExpressionId } from './expression.js';

/**
 * The agents and what they can do. Nothing in it depends on the properties or on the layout of the text, origins
 * included, so what was explored can be kept for as long as the system stays equal.
 */
export interface System {
  agents: Agent[];
  /** A model of named states has one variable, whose value is the index of the state, and then its `records`. */
  variables: Variable[];
  expressions: Expression[];
  dynamics: UpdateDynamics | TableDynamics;
  /** The model says what some agent observes, so its author cares what is hidden. */
  declaresViews?: true;
}

export interface Agent {
  /** The name as the user would write it: `alice`, `knight[2]`. */
  name: string;
  origin: Origin;
  moves: Move[];
  /** Its move is drawn at random, by the weights of its admissible moves. To all but numbers it is one more opponent. */
  isChance?: true;
  /** Where to warn that the agent has no move, if not at `origin`. */
  movesOrigin?: Origin;
  /**
   * The agent cannot tell apart two states that agree on these, which read only the state. By default it sees nothing.
   */
  observes?: ExpressionId[];
  /**
   * The names of the observations that are not plain variables, and of their values from 0 up unless those are numbers.
   */
  observedAs?: Record<ExpressionId, Pick<Variable, 'name' | 'valueNames'>>;
  /**
   * When the agent acts. This is only for showing a step, as the dynamics already heed it. `isMoveRead` says that its
   * move can matter even where it does not act.
   */
  turns?: { acts: ExpressionId; isMoveRead: boolean };
}

export interface Move {
  /** The name with its arguments: `attack(3)`. */
  name: string;
  /** The name without arguments, if it has any. */
  family?: string;
  /** The declaration, which all arguments and all members of a family share. */
  origin: Origin;
  /** The guard reads only the state. */
  guard: ExpressionId;
  /**
   * For a move of chance, its odds relative to the agent's other admissible moves. The default is 1. It may read the state,
   * and the moves of earlier agents. The language sees to it that it is never negative, and that each step
   * of the model has positive odds: where it can be 0, either the guard fails, or the move does what another one does.
   */
  weight?: Amount;
  /** Nobody declared it: it is for an agent that has nothing to do, or for the loop that a dead end gets. */
  isImplied?: 'idle' | 'dead-end';
}

export interface Variable {
  /** The name as the user would write it in a property: `cell[4]`, `knight[2].hp`. */
  name: string;
  /** This is equal for variables that belong together: those of one agent, or else of one family. */
  group?: string;
  origin: Origin;
  low: number;
  high: number;
  /** What the values from `low` up are called, unless they are numbers. */
  valueNames?: string[];
  /** Nobody declared it: it records whether the last step met a fairness constraint on moves. */
  isBookkeeping?: true;
}

/** Indexes into `System.agents`, ascending. */
export type Coalition = number[];

/** The states are the reachable valuations. */
export interface UpdateDynamics {
  kind: 'updates';
  /** This holds of exactly the initial valuations, so it includes each declared initial value. */
  initial: ExpressionId;
  /** Where to report that no initial state is left. */
  initialOrigin: Origin;
  /** There is at most one update for each variable. A variable without one keeps its value. */
  updates: Update[];
  /** The effects of moves, if there are any. A model has these or `choices`, never both. */
  writes?: Write[];
  /**
   * If present, the model may be nondeterministic, which counts against every coalition, and may have dead ends. Each
   * variable then belongs to at most one choice or update. In a state where an agent has no move there is no step: only
   * the empty coalition enforces anything there, and it enforces everything.
   */
  choices?: NondeterministicChoice[];
}

/** Gives a variable its next value in some steps. It is an error if two give one variable different values. */
export interface Write {
  agent: number;
  when: ExpressionId;
  /**
   * The index of the variable: a constant, or a choice among constants. Like `value`, it is evaluated only if `when`
   * holds.
   */
  target: ExpressionId;
  value: ExpressionId;
  /**
   * Whether the updates already do what this write does, so that it serves only to explain their faults. Otherwise no
   * variable that it may write has an update.
   */
  isInUpdates: boolean;
  /** The effect as it is written: `door = i`. */
  text: string;
  origin: Origin;
}

/** In each step, any one option whose guard holds is carried out. If no guard holds, nothing changes. */
export interface NondeterministicChoice {
  options: Option[];
}

/**
 * An option gives no step if a value is out of range. It is an error if the guard fails to evaluate, or holds and a
 * value fails.
 */
export interface Option {
  guard: ExpressionId;
  updates: Update[];
  origin: Origin;
}

export interface Update {
  variable: number;
  value: ExpressionId;
  origin: Origin;
}

/** The states are those listed, reachable or not. At least one is initial. */
export interface TableDynamics {
  kind: 'table';
  states: NamedState[];
  /**
   * For each fairness constraint on moves, a flag that says whether the last step met it. A model with `forces` has
   * none.
   */
  records?: Update[];
}

/** With neither rows nor forces, a state stays where it is. It never has both. */
export interface NamedState {
  name: string;
  origin: Origin;
  initial: boolean;
  /** Each narrows one agent's admissible moves further than their guards do. */
  allowed: { agent: number; moves: number[] }[];
  rows: Row[];
  forces: Forces[];
}

export interface Row {
  /**
   * There is a column for each agent, with the moves that match. An empty one matches any. `otherwise` has no columns.
   */
  columns?: MoveMention[][];
  target: number;
  origin: Origin;
}

/** A move as written in a row. It stands for several if its arguments are left out, and one must be admissible. */
export interface MoveMention {
  moves: number[];
  origin: Origin;
}

/** Several entries for one coalition add up. */
export interface Forces {
  coalition: Coalition;
  /** Sets of state indexes. */
  sets: number[][];
  origin: Origin;
}
