// What `auto` can tell, in the middle of a race, about which side is worth the time.
import { threshold } from '../../base/thresholds.js';
import type { Spaces } from '../spaces.js';

/** Enumeration runs alone for this long, because the code for decision diagrams takes about as long to warm up. */
export const HEAD_START_MILLISECONDS = threshold('shortTurns', { usual: 30, forced: 0 });
/** The diagrams get this many milliseconds for each millisecond of enumeration. */
const SHARE = { usual: 1, againstSharedTables: 1 / 30, againstFewStates: 1 / 1000 };
/** Once so few states are enumerated, the work that is left lies in the formulas, and diagrams do not lessen it. */
const FEW_STATES = threshold('race', { usual: 1024, forced: 0 });
export const MAX_STATES_WORTH_ENUMERATING = 30_000_000;
/** The estimate of enumeration's work is seldom more than this many times too high. */
const MARGIN = 2;

export interface Outlook {
  shareOfDiagrams(): number;
  /** The least time that enumeration is known to have ahead of it. It is infinite if going on is not worth it. */
  millisecondsAhead(): number;
}

/** With `initialOnly`, enumeration may get by on few of the states, so their number says less about its work. */
export function outlookOf(spaces: Spaces, initialOnly = false): Outlook {
  return {
    shareOfDiagrams() {
      if (spaces.isEnumerated && spaces.tally.found <= FEW_STATES.value) return SHARE.againstFewStates;
      return spaces.exploration.sharesOutcomeTables ? SHARE.againstSharedTables : SHARE.usual;
    },
    millisecondsAhead() {
      const { initial, found } = spaces.tally;
      if (spaces.isEnumerated) return 0;
      if ((initialOnly ? initial : found) > MAX_STATES_WORTH_ENUMERATING) return Infinity;
      return initialOnly ? 0 : spaces.exploration.workToReach(found) / MARGIN / 1e6;
    },
  };
}
