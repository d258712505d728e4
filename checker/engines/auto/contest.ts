// Nothing in a model's text says whether its diagrams will be small, so `auto` works both ways until one is done.
import { EngineLimitation, Refusal } from '../../base/problem.js';

export type RaceSide = 'enumeration' | 'diagrams';

/** One piece of work, on enumerated states and on diagrams. */
export interface Contest {
  /** Does the work on enumerated states. It goes on from where it was suspended, and finishes unless it throws. */
  enumeration(): void;
  /** Does the work on decision diagrams, and returns whether it has done all of it. */
  diagrams(): boolean;
  /** Whether a side is in the middle of a part that the other has finished. */
  isOvertaken?(): boolean;
}

/** Unwinds one side's work, once the other is done. */
export class RaceOver extends Error {}

/** Joins the reasons why neither side can take a model, so that the user is not sent from each engine to the other. */
export function beyondBoth(enumeration: EngineLimitation, diagrams: EngineLimitation): Refusal {
  const [first, second] = [enumeration.obstacle, diagrams.obstacle];
  if (first.message === second.message) return enumeration;
  return new Refusal({ ...first, message: `No engine can take this model. ${first.message} ${second.message}` });
}

/** Enumerates whatever the diagrams have left undone. `reason` says why they gave up, if they did. */
export function enumerateRest(contest: Contest, reason: EngineLimitation | undefined): RaceSide {
  try {
    contest.enumeration();
    return 'enumeration';
  } catch (thrown) {
    throw reason && thrown instanceof EngineLimitation ? beyondBoth(thrown, reason) : thrown;
  }
}
