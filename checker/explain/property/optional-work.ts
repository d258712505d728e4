import { withinAllowance } from '../../base/allowance.js';
import { PropertyFault } from '../../base/problem.js';
import type { SolvedProperty } from './solved-property.js';

/** For what an explanation can do without. Absent if it takes more than `work`, in the budget's units, or meets a fault. */
export function within<Result>({ explored }: SolvedProperty, work: number, search: () => Result): Result | undefined {
  try {
    return withinAllowance(explored.budget, work, search)?.result;
  } catch (thrown) {
    if (thrown instanceof PropertyFault) return undefined;
    throw thrown;
  }
}
