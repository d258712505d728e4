import type { NodeId } from '../../logic/nodes.js';
import type { AdmissibleMoves } from '../../model/admissible-moves.js';
import type { Coalition } from '../../model/system.js';

export type Valuation = readonly number[];

/** What an engine says of the states that it has expanded, for the spot check to hold against the definitions. */
export interface Claims {
  /** It grows whenever more states are expanded, and is 0 while none is. */
  readonly extent: number;
  /** A low estimate of the nanoseconds that expanding them took. */
  readonly effort: number;
  /** An expanded state. Equal `random` numbers, from 0 up to 1, give equal states. */
  someState(random: () => number): Valuation;
  isFound(state: Valuation): boolean;
  /** Of the moves that its rows treat alike, a named state may list just one. */
  admissibleIn(state: Valuation): AdmissibleMoves;
  /** At most `limit` of them, for a grand move that `admissibleIn` lists. */
  successors(state: Valuation, grandMove: readonly number[], limit: number): Valuation[];
}

/** What an engine says of the formulas that it has solved. */
export interface Solution {
  /** Gives nothing for a node whose value the engine has not kept. */
  holdsIn(node: NodeId): ((state: Valuation) => boolean) | undefined;
  /** The sets of next states among which a coalition chooses, if the engine keeps such sets. */
  family?(state: Valuation, coalition: Coalition): Valuation[][];
}
