// The nodes of a closure, which is what the engines solve.
import type { Obligations } from '../automata/automaton.js';
import type { ExpressionId } from '../model/expression.js';
import type { Calculation, FormulaId, Modality, Threshold, UnderProfile, UniformReading } from '../model/formula.js';
import type { Coalition } from '../model/system.js';
import type { Profile } from '../model/written-strategy.js';
import type { Goal, UniformGoal } from './goal.js';
import type { MeasuredGoal } from './measured-goal.js';

/** An index into `Closure.nodes`. */
export type NodeId = number;

/** A formula in negation normal form. A fixpoint variable is an operand that points back at its fixpoint. */
export type ClosureNode = { operands: NodeId[] } & (
  | { kind: 'condition'; expression: ExpressionId; negated: boolean }
  | { kind: 'and' | 'or' }
  | ({ kind: Modality; coalition: Coalition } & UnderProfile)
  /** The operand holds in all, or in some, of the states that the agents together cannot tell from this one. */
  | { kind: 'knows' | 'considers'; agents: Coalition }
  | { kind: 'mu' | 'nu'; priority: number }
  /**
   * A goal over paths, or its negation. A solver finds where its `atoms` hold and then unfolds it, which gives it its one
   * operand. `unfair` is where the path counts for whoever is to enforce something.
   */
  | { kind: 'quantifier'; goal: Goal; negated: boolean; atoms: NodeId[]; unfair?: NodeId; unfolding?: Unfolding }
  /** A state of a quantifier's automaton. In a state of the model with letter `l`, it is operand `branches[l]`. */
  | { kind: 'read'; quantifier: NodeId; branches: Int32Array }
  | OpaqueShape
);

/**
 * An *opaque* node has no unfolding to fixpoints, and so no operands. An algorithm of its own finds where it holds, on
 * the whole enumerated model, from the values of its inputs. To the engines it is then a fact, like a condition.
 */
type OpaqueShape =
  /** A coalition has a uniform strategy for a goal, or has none. In an `unfair` state the coalition has won. */
  | ({ kind: 'uniform'; goal: UniformGoal; negated: boolean; unfair?: NodeId } & UniformTraits)
  /** A number passes a test, or does not. The node of a `value` has no test, and holds everywhere. */
  | { kind: 'measure'; goal: MeasuredGoal; test?: Threshold; negated: boolean; atoms: NodeId[] }
  /** The same for a number that is made of others. Its `atoms` are the nodes of its operands. */
  | { kind: 'calculation'; calculation: Calculation; test?: Threshold; negated: boolean; atoms: NodeId[] }
  /** The one atom comes within so many steps, or does not. */
  | { kind: 'within'; goal: TimelyGoal; negated: boolean; atoms: [NodeId] };

const OPAQUE_KINDS: Record<OpaqueShape['kind'], true> = {
  uniform: true,
  measure: true,
  calculation: true,
  within: true,
};

export type TimelyGoal = Pick<Goal, 'modality' | 'coalition' | 'profile'> & { steps: number };

export interface UniformTraits {
  reading: UniformReading;
  atoms: NodeId[];
  /** The node for the same goal with perfect information. */
  perfect: NodeId;
  /**
   * Whether the goal is one ATL operator. A play is then over once the goal is met or missed, even if a dead end
   * follows.
   */
  isOneOperator: boolean;
}

/** Says which of a quantifier's atoms hold in a state, with a `0` or a `1` for each. */
export type Spelling = string;

export interface Unfolding {
  /** The letters that the model shows, numbered in ascending order. */
  letters: Map<Spelling, number>;
  /**
   * Adding this to the numbers of the automaton's states makes them differ from those of the closure's other automata.
   */
  firstMemory: number;
  obligations(memory: number): Obligations;
}

/** Which quantifier a node was unfolded from. `memory` is the automaton's state once it has read the present letter. */
export interface Place {
  quantifier: NodeId;
  memory?: number;
}

export type ModalNode = Extract<ClosureNode, { kind: Modality }>;
export type EpistemicNode = Extract<ClosureNode, { agents: Coalition }>;
export type FixpointNode = Extract<ClosureNode, { kind: 'mu' | 'nu' }>;
export type QuantifierNode = Extract<ClosureNode, { kind: 'quantifier' }>;
export type UniformNode = Extract<ClosureNode, { kind: 'uniform' }>;
export type NumberNode = Extract<ClosureNode, { kind: 'measure' | 'calculation' }>;
export type WithinNode = Extract<ClosureNode, { kind: 'within' }>;
export type OpaqueNode = Extract<ClosureNode, OpaqueShape>;
export type ReadNode = Extract<ClosureNode, { kind: 'read' }>;
/** A formula, or its negation. */
export interface SignedFormula {
  formula: FormulaId;
  negated: boolean;
}

/** The strategies that are followed in the steps that the node looks at, if there are any. */
export function profileOf(node: ClosureNode): Profile | undefined {
  return isModal(node) ? node.profile : 'goal' in node ? node.goal.profile : undefined;
}

export function isModal(node: ClosureNode): node is ModalNode {
  return node.kind === 'enforce' || node.kind === 'allow';
}

export function isEpistemic(node: ClosureNode): node is EpistemicNode {
  return node.kind === 'knows' || node.kind === 'considers';
}

export function isFixpoint(node: ClosureNode): node is FixpointNode {
  return node.kind === 'mu' || node.kind === 'nu';
}

export function isOpaque(node: ClosureNode): node is OpaqueNode {
  return Object.hasOwn(OPAQUE_KINDS, node.kind);
}

/** What a node reads besides its operands. These must be solved exactly before it can be. */
export function inputsOf(node: ClosureNode): readonly NodeId[] {
  switch (node.kind) {
    case 'quantifier':
    case 'uniform':
      return node.unfair === undefined ? node.atoms : [...node.atoms, node.unfair];
    case 'measure':
    case 'calculation':
    case 'within':
      return node.atoms;
    case 'condition':
    case 'and':
    case 'or':
    case 'enforce':
    case 'allow':
    case 'knows':
    case 'considers':
    case 'mu':
    case 'nu':
    case 'read':
      return [];
  }
}

/** Whether the node can be solved only once all states are found. */
export function needsAllStates(node: ClosureNode): boolean {
  if (isOpaque(node)) return true;
  switch (node.kind) {
    // What an agent knows in one state depends on all others, and so do the letters of an automaton.
    case 'knows':
    case 'considers':
    case 'quantifier':
    case 'read':
      return true;
    case 'condition':
    case 'and':
    case 'or':
    case 'enforce':
    case 'allow':
    case 'mu':
    case 'nu':
      return false;
  }
}

/** Whether the player who argues that the node holds is the one to choose: an operand, or the coalition's move. */
export function isVerifiers(node: ClosureNode): boolean {
  if (isOpaque(node)) return true;
  switch (node.kind) {
    case 'and':
    case 'allow':
    case 'knows':
      return false;
    case 'or':
    case 'enforce':
    case 'considers':
      return true;
    // These leave no choice, so either player may have them.
    case 'condition':
    case 'mu':
    case 'nu':
    case 'quantifier':
    case 'read':
      return true;
  }
}
