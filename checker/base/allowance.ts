import { type Budget, Suspension } from './budget.js';
import { EngineLimitation } from './problem.js';

/**
 * Tries work that is worth only so many units of work. Gives nothing if it needs more, or is beyond the engine. Units
 * are counted, and not time, so the try goes the same way in every run.
 */
export function withinAllowance<Result>(
  budget: Budget,
  allowance: number,
  work: () => Result,
): { result: Result } | undefined {
  budget.poll();
  const limit = budget.work + allowance;
  const supervisor = (): void => {
    if (budget.work > limit) throw new Suspension();
  };
  try {
    return { result: budget.supervised(supervisor, work) };
  } catch (thrown) {
    if (thrown instanceof Suspension || thrown instanceof EngineLimitation) return undefined;
    throw thrown;
  }
}
