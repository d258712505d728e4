import type { NodeId } from '../../logic/nodes.js';
import type { AdmissibleMoves } from '../../model/admissible-moves.js';
import type { Coalition } from '../../model/system.js';

export type Valuation = readonly number[];

/** What an engine says of the states that it has expanded, for the spot check to hold against the definitions. */
export interface StepClaims {
  /** A measure of how much is explored. It grows whenever more states are expanded, and is 0 while none is. */
  readonly extent: number;
  /** A low estimate of the nanoseconds that expanding the states took. */
  readonly effort: number;
  /** Picks an expanded state. `random` gives numbers from 0 up to 1, and equal numbers give equal states. */
  someState(random: () => number): Valuation;
  isFound(state: Valuation): boolean;
  /** Lists each agent's admissible moves. A named state may list just one of the moves that its rows treat alike. */
  admissibleIn(state: Valuation): AdmissibleMoves;
  /** Lists at most `limit` next states, for a grand move whose moves `admissibleIn` lists. */
  successors(state: Valuation, grandMove: readonly number[], limit: number): Valuation[];
}

/** What an engine says of the formulas that it has solved. */
export interface FormulaClaims {
  /** Gives a test for where a node holds, or nothing if the engine has not kept the node's value. */
  holdsIn(node: NodeId): ((state: Valuation) => boolean) | undefined;
  /** The sets of next states among which a coalition chooses, if the engine keeps such sets. */
  family?(state: Valuation, coalition: Coalition): Valuation[][];
}
