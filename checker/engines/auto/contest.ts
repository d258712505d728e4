// Nothing in a model's text says whether its diagrams will be small, so `auto` works both ways until one is done.
import { EngineLimitation, Refusal } from '../../base/problem.js';

export type Side = 'enumeration' | 'diagrams';

/** One piece of work, on enumerated states and on diagrams. */
export interface Contest {
  /** It goes on from where it was suspended, and does all of the work unless it throws. */
  enumeration(): void;
  /** Returns whether it has done all of the work. */
  diagrams(): boolean;
  /** Whether a side is in the middle of a part that the other has finished. */
  isOvertaken?(): boolean;
}

/** Unwinds one side's work, once the other is done. */
export class Finish extends Error {}

/** The user hears both reasons, and is not sent from each engine to the other. */
export function beyondBoth(enumeration: EngineLimitation, diagrams: EngineLimitation): Refusal {
  const [first, second] = [enumeration.obstacle, diagrams.obstacle];
  if (first.message === second.message) return enumeration;
  return new Refusal({ ...first, message: `No engine can take this model. ${first.message} ${second.message}` });
}

/** Enumeration does what the diagrams have left, for a reason or for none. */
export function enumerateRest(contest: Contest, reason: EngineLimitation | undefined): Side {
  try {
    contest.enumeration();
    return 'enumeration';
  } catch (thrown) {
    throw reason && thrown instanceof EngineLimitation ? beyondBoth(thrown, reason) : thrown;
  }
}
