import { PropertyFault } from '../base/problem.js';
import { takeTurn, turnOf } from '../engines/common/turns.js';
import type { SolvedProperty } from './solved-property.js';

/** For what an explanation can do without. Absent if it takes more than `work`, in the budget's units, or meets a fault. */
export function within<Result>({ explainer }: SolvedProperty, work: number, search: () => Result): Result | undefined {
  try {
    const turn = takeTurn(explainer.budget, turnOf(work), search);
    return 'result' in turn ? turn.result : undefined;
  } catch (thrown) {
    if (thrown instanceof PropertyFault) return undefined;
    throw thrown;
  }
}
