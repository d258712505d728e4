import type { NodeId } from '../../logic/nodes.js';
import { Verification } from '../../strategies/verifier.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { FormulaObjective } from '../winner/formula-objective.js';
import { shownWinner } from './shown-winner.js';

/** The positions that play can reach while the winner follows her strategy. */
export interface VerifiedPlays {
  plays: Verification;
  /** If the states are not enumerated, play may reach more of them than can be followed. */
  isPartial: boolean;
  /** Whether play comes to a path quantifier in that state. */
  takesUp(quantifier: NodeId, state: number): boolean;
}

/** How many positions to follow among states that are met one by one. Those beyond are won on the word of the diagrams. */
const MAX_POSITIONS_ON_DEMAND = 5000;

const verified = new WeakMap<SolvedProperty, VerifiedPlays>();

/** Has the strategy verified just as it will be shown. */
export function verifiedPlays(solved: SolvedProperty): VerifiedPlays {
  const known = verified.get(solved);
  if (known) return known;
  const { space, model, budget } = solved.explored;
  const { strategy, argument } = shownWinner(solved);
  const [objective, starts] = [new FormulaObjective(solved, argument), solved.listedStarts];
  const horizon = model.isEnumerated
    ? undefined
    : { positions: MAX_POSITIONS_ON_DEMAND, isWon: solved.isWon.bind(solved) };
  const plays = new Verification({ space, objective, strategy, starts, horizon }, budget).requireNo('the strategy');

  const takenUp = new Set<string>();
  for (let at = 0; at < plays.followed && solved.closure.memoryCount > 0; at++) {
    const { stage, state } = plays.positionAt(at);
    if (solved.closure.nodes[stage].kind === 'quantifier') takenUp.add(`${stage} ${state}`);
  }
  const result = {
    plays,
    isPartial: plays.isPartial || objective.skipsLookalikes || `${starts.length}` !== solved.starts.select(0).total,
    takesUp: (quantifier: NodeId, state: number) => takenUp.has(`${quantifier} ${state}`),
  };
  verified.set(solved, result);
  return result;
}
