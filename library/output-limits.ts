// Strategies and exports are made as they are printed, so the limits have to hold then too.
import type { Budget } from '../checker/base/budget.js';
import { interruptionOf } from '../checker/base/interruption.js';
import { reportOf, toDiagnostic } from './report.js';
import type { Diagnostic, Report } from './types.js';

/** Making and formatting a line, or an entry of a list, counts as this many units of work. */
const WORK_PER_ITEM = 1000;

/** Charges the budget for each item, and so throws when a limit is reached. */
export function* charged<Item>(items: Iterable<Item>, budget: Budget): Generator<Item> {
  for (const item of items) {
    budget.tick(WORK_PER_ITEM);
    yield item;
  }
}

/** Ends lists at a limit, so that what stands round them can still be printed. */
export class OutputLimits {
  /** The errors that stopped the first list to be cut short. */
  private errors: Diagnostic[] | undefined;
  private readonly warnings: Diagnostic[] = [];
  private isAbrupt = false;

  /**
   * `ifCut` is the warning to give if the list is not whole. The budget does not look at the clock for every item, so a
   * short list is whole even after the time is up.
   */
  *within<Item>(items: Iterable<Item>, budget: Budget, ifCut: Diagnostic): Generator<Item> {
    try {
      if (!this.isAbrupt) return yield* charged(items, budget);
    } catch (thrown) {
      const { problems, isAbrupt } = interruptionOf(thrown);
      this.errors ??= problems.map(toDiagnostic);
      this.isAbrupt = isAbrupt;
    }
    this.warnings.push(ifCut);
  }

  /** Adds the limits that were reached to a report, unless it tells of them already. */
  addedTo(report: Report): Report {
    const isNew = ({ message }: Diagnostic): boolean => !report.diagnostics.some((each) => each.message === message);
    return reportOf([...report.diagnostics, ...this.warnings, ...(this.errors ?? []).filter(isNew)], report);
  }
}
