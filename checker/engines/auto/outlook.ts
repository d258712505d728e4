// What `auto` can tell, in the middle of a race, about which side is worth the time.
import { threshold } from '../../base/thresholds.js';
import type { Spaces } from '../spaces.js';

/** A model that is enumerated by then never meets decision diagrams, whose code takes about as long to warm up. */
export const HEAD_START_MILLISECONDS = threshold('shortTurns', { usual: 30, forced: 0 });
/** The diagrams' time for each millisecond of enumeration's. */
const SHARE = { usual: 1, againstInterplay: 1 / 30, againstFewStates: 1 / 1000 };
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

/** With `initialOnly`, enumeration may get by on few of the states. */
export function outlookOf(spaces: Spaces, initialOnly = false): Outlook {
  return {
    shareOfDiagrams() {
      if (spaces.isEnumerated && spaces.census.found <= FEW_STATES.value) return SHARE.againstFewStates;
      return spaces.exploration.sharesInterplay ? SHARE.againstInterplay : SHARE.usual;
    },
    millisecondsAhead() {
      const { initial, found } = spaces.census;
      if (spaces.isEnumerated) return 0;
      if ((initialOnly ? initial : found) > MAX_STATES_WORTH_ENUMERATING) return Infinity;
      return initialOnly ? 0 : spaces.exploration.workToReach(found) / MARGIN / 1e6;
    },
  };
}
