// What `auto` can tell, in the middle of a race, about which side is worth the time.
import { threshold } from '../../base/thresholds.js';
import type { Exploration } from '../explicit/exploration.js';
import type { Spaces } from '../spaces.js';

/** Enumeration runs alone for this long, because the code for decision diagrams takes about as long to warm up. */
export const HEAD_START_MILLISECONDS = threshold('shortTurns', { usual: 30, forced: 0 });
/** The diagrams get this many milliseconds for each millisecond of enumeration. */
const SHARE = { usual: 1, againstSearch: 1 / 8, againstSharedTables: 1 / 30, againstFewStates: 1 / 1000 };
/** Once so few states are enumerated, the work that is left lies in the formulas, and diagrams do not lessen it. */
const FEW_STATES = threshold('race', { usual: 1024, forced: 0 });
export const MAX_STATES_WORTH_ENUMERATING = 30_000_000;
/** The estimate of enumeration's work is seldom more than this many times too high. */
const MARGIN = 2;

/** On a model that branches widely, diagrams mostly win at once. So they get this long before enumeration goes on. */
export const FIRST_TRY_MILLISECONDS = threshold('firstTry', { usual: 300, forced: 0.02 });
/**
 * A wide model has more valuations than this, and this many steps from a state. Before a state is expanded, so many
 * initial states or grand moves will do.
 */
const WIDE = {
  valuations: threshold('firstTry', { usual: 2 ** 17, forced: 0 }),
  steps: threshold('firstTry', { usual: 12, forced: 0 }),
  initialStates: 1024,
  grandMoves: 50_000,
};

/** How a model branches, as far as enumeration has seen. */
export type Breadth = 'wide' | 'narrow' | 'unclear';

export interface Outlook {
  breadth(): Breadth;
  shareOfDiagrams(): number;
  /** The least time that enumeration is known to have ahead of it. It is infinite if going on is not worth it. */
  millisecondsAhead(): number;
}

/**
 * With `initialOnly`, enumeration may get by on few of the states, so their number says less about its work. Where it
 * `searches` for uniform strategies, diagrams can only find bounds, which enumerated states give as well.
 */
export function outlookOf(spaces: Spaces, initialOnly = false, searches = false): Outlook {
  return {
    breadth: () => (initialOnly ? 'narrow' : breadthOf(spaces.exploration)),
    shareOfDiagrams() {
      if (spaces.isEnumerated && spaces.tally.found <= FEW_STATES.value) return SHARE.againstFewStates;
      if (spaces.exploration.sharesOutcomeTables) return SHARE.againstSharedTables;
      return searches && spaces.isEnumerated ? SHARE.againstSearch : SHARE.usual;
    },
    millisecondsAhead() {
      const { initial, found } = spaces.tally;
      if (spaces.isEnumerated) return 0;
      if ((initialOnly ? initial : found) > MAX_STATES_WORTH_ENUMERATING) return Infinity;
      return initialOnly ? 0 : spaces.exploration.workToReach(found) / MARGIN / 1e6;
    },
  };
}

function breadthOf(exploration: Exploration): Breadth {
  const { states, isComplete, initial, expandedCount, edgeCount } = exploration.space;
  if (isComplete || exploration.sharesOutcomeTables) return 'narrow';
  if (exploration.hasTablesWorthSharing) return 'unclear';
  const isLarge = states.layout.range > WIDE.valuations.value;
  if (expandedCount > 0) return isLarge && edgeCount >= WIDE.steps.value * expandedCount ? 'wide' : 'narrow';
  // The list of initial states is empty until all are found.
  const startsWidely = initial.length === 0 || initial.length >= WIDE.initialStates;
  return isLarge && (startsWidely || exploration.grandMovesAtHand >= WIDE.grandMoves) ? 'wide' : 'unclear';
}
