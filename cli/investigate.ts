import { Budget } from '../checker/budget.js';
import type { Investigation } from '../checker/explain/investigation.js';
import { interpret } from '../checker/interruption.js';
import { checkerOptions } from '../library/check.js';
import { diagnosticsAbout, type Subject } from '../library/subject.js';
import type { CheckOptions, Diagnostic } from '../library/types.js';

/** Does `work` within the limits, and says what stopped it. What `work` leaves for printing is free of them. */
export function investigate(
  subject: Subject,
  options: CheckOptions,
  work: (investigation: Investigation) => void,
): Diagnostic[] {
  let investigation: Investigation | undefined;
  try {
    investigation = subject.session.investigate(subject.query, checkerOptions(subject, options), {
      progress: options.onProgress,
    });
    work(investigation);
    return [];
  } catch (thrown) {
    return diagnosticsAbout(subject, interpret(thrown).problems);
  } finally {
    // A limit reached while printing would leave half a file.
    if (investigation) investigation.ground.budget = new Budget({ maxMegabytes: Infinity });
  }
}
