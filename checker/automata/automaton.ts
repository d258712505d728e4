import { error, PropertyFault } from '../base/problem.js';
import type { Letter, Ltl } from './ltl.js';

/** The most states that an automaton may have. Only those that are asked for count. */
export const MAX_AUTOMATON_STATES = 50_000;

/** A state in terms of formulas, for explanations. */
export interface Obligations {
  /** The rest of the word must satisfy all of these. The list is empty if nothing is owed any more. */
  owed: Ltl[];
  /** The goals, such as `F p`, whose turn it is among those that have to be met again and again. */
  awaited: Ltl[];
}

/** States are numbered from 0 as they are found. Taking a step may throw what the `Budget` throws, or a `limit` refusal. */
export interface LazyAutomaton {
  readonly initial: number;
  /** How many states have been found so far. */
  readonly stateCount: number;
  /**
   * Gives true if the state accepts every word, and false if none. It gives `undefined` otherwise, or where that is not
   * plain.
   */
  verdict(state: number): boolean | undefined;
  /** This charges no budget, because explanations ask long after the work that the automaton was made for. */
  obligations(state: number): Obligations;
}

export interface Step {
  readonly target: number;
  readonly priority: number;
}

export interface Edge extends Step {
  /** A formula without temporal operators. */
  readonly label: Ltl;
}

/**
 * A deterministic and complete automaton. It accepts a word if the highest priority of infinitely many steps is even.
 * `parityAutomaton` in parity-automaton.ts makes one.
 */
export interface ParityAutomaton extends LazyAutomaton {
  /** Priorities lie in `0..maxPriority`. */
  readonly maxPriority: number;
  /** A step takes a microsecond or so, and is not cached. A caller that numbers the letters should keep the answers. */
  step(state: number, letter: Letter): Step;
  /**
   * Lists the steps for all letters. Each letter satisfies one label. The edges can be exponentially many in the number
   * of goals.
   */
  edges(state: number): Edge[];
}

export interface BuchiStep {
  readonly target: number;
  /** The promises that this step puts off, in ascending order. It is in the acceptance sets of all the others. */
  readonly postponed: readonly number[];
}

/**
 * A nondeterministic automaton with generalised Büchi acceptance on steps: a run accepts if no promise is put off in
 * all steps from some point on. `buchiAutomaton` in buchi-automaton.ts makes one.
 */
export interface BuchiAutomaton extends LazyAutomaton {
  /** The subformulas with F, U or M, one for each acceptance set. */
  readonly promises: readonly Ltl[];
  /** Lists the steps on a letter. There are none where the run dies. */
  steps(state: number, letter: Letter): BuchiStep[];
}

/** Refuses an automaton that has more than `limit` of something. */
export function admit(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const problem = `The automaton for this path formula needs more ${what} than the limit of ${limit}.`;
  throw new PropertyFault(error('limit', `${problem} Split the goal into several properties, or nest it less deeply.`));
}
