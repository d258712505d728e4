// What an explanation needs of a model, whether its states are enumerated or held in decision diagrams.
import type { Budget } from '../../base/budget.js';
import type { Measurement } from '../../engines/measures/measurement.js';
import type { Ability } from '../../engines/uniform/ability.js';
import type { Frames } from '../../frames/frames.js';
import type { Closure } from '../../logic/closure.js';
import type { NodeId } from '../../logic/nodes.js';
import type { Coalition } from '../../model/system.js';
import type { Sample } from '../questions.js';

export interface StateSet {
  has(state: number): boolean;
  isEmpty(): boolean;
  and(other: StateSet): StateSet;
  /** The model's other states. */
  not(): StateSet;
  /** Initial states first. */
  select(limit: number, offset?: number): Sample<number>;
}

export function union(a: StateSet, b: StateSet): StateSet {
  return a.not().and(b.not()).not();
}

/** From a subformula in a state, the steps with which the winner stays sure to win. Any of them will do. */
export type WinningSteps = (node: NodeId, state: number) => AllowedSteps;

export interface AllowedSteps {
  (nextNode: NodeId, nextState: number): boolean;
  /** For a node with one operand, where the allowed states may be too rare to find by trying. */
  targets?: StateSet;
}

/** A solved node, and whether its winner is the player who argues that it holds. */
export interface Winner {
  root: NodeId;
  holds: boolean;
}

/** A closure, solved by need. */
export interface SolvedClosure {
  /** For a node without free variables, or one inside such a node that was asked for before. */
  valueOf(node: NodeId): StateSet;
  /** All of `states`, or else some, led by one from which the winner arrives soonest. */
  listStarts(winner: Winner, states: StateSet): Int32Array;
  winningSteps(winner: Winner): WinningSteps;
  /** For a uniform node. Only enumerated states have it. */
  ability?(node: NodeId): Ability;
  /** For a number's node. Only enumerated states have it. */
  measurement?(node: NodeId): Measurement;
}

export interface ExploredModel {
  /** That of the present question. */
  budget: Budget;
  /** If not, `frames` know only the states that have been met, and expand them on demand. */
  readonly isEnumerated: boolean;
  readonly frames: Frames;
  readonly all: StateSet;
  readonly initial: StateSet;
  /** Whether some grand move may have several next states. */
  readonly isNondeterministic: boolean;
  /** Whether some state may have no grand move, or some grand move no next state. */
  readonly hasDeadEnds: boolean;
  only(state: number): StateSet;
  find(valuation: number[]): number | undefined;
  /**
   * The states that the agents together cannot tell from this one, in the same order for each of them. If they are not
   * enumerated, only the first `MAX_LISTED` of those `among` some set.
   */
  alike(agents: Coalition, state: number, among?: StateSet): Int32Array;
  lookingLike(agents: Coalition, states: StateSet): StateSet;
  solve(closure: Closure): SolvedClosure;
  /** Lets go of all solutions and sets. */
  release(): void;
}

export const MAX_LISTED = 256;
