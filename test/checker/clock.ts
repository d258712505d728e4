import { vi } from 'vitest';
import { host } from '../../checker/base/host.js';

/** Both sides of `auto`'s race get many turns, and either may win, on the smallest model. */
export const RACING = { race: true, shortTurns: true };

/** Each look at the clock moves it on, so that a race goes the same way in every run. */
export function useSteadyClock(millisecondsPerLook = 0.01) {
  const clock = { now: 0 };
  vi.spyOn(host, 'now').mockImplementation(() => (clock.now += millisecondsPerLook));
  return clock;
}
