// Lets the limits on time and memory interrupt loading. The parser is shared and takes no options, so this is shared too.
import { Budget } from '../../checker/base/budget.js';

/** A token or a term counts as this many units of work. */
const WORK_PER_PIECE = 500;

let current: Budget | undefined;

/** Until `work` returns, the budget may end it by throwing a `Refusal`. Without one, only a full heap does. */
export function watched<Result>(
  work: () => Result,
  budget = current ?? new Budget({ maxMegabytes: Infinity }),
): Result {
  const outer = current;
  current = budget;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Charges the current budget for small pieces of text that are read, checked or lowered. It may throw. */
export function tickLoading(pieces = 1): void {
  current?.tick(pieces * WORK_PER_PIECE);
}
