import { Budget } from '../checker/base/budget.js';
import type { Explainer } from '../checker/explain/explainer.js';
import { interruptionOf } from '../checker/base/interruption.js';
import { checkerOptions } from './check.js';
import { diagnosticsAbout, type Subject } from './subject.js';
import type { CheckOptions, Diagnostic } from './types.js';

/**
 * Does `work` within the limits, and says what stopped it. The limits go on holding for what `work` leaves to be
 * printed.
 */
export function withExplainer(
  subject: Subject,
  options: CheckOptions,
  work: (explainer: Explainer) => void,
): Diagnostic[] {
  let explainer: Explainer | undefined;
  try {
    explainer = subject.session.explainerFor(
      subject.query,
      { ...checkerOptions(subject, options), properties: subject.properties },
      {
        progress: options.onProgress,
      },
    );
    work(explainer);
    return [];
  } catch (thrown) {
    return diagnosticsAbout(subject, interruptionOf(thrown).problems);
  } finally {
    // A progress bar would get in the way of the output.
    if (explainer) explainer.model.budget = new Budget(checkerOptions(subject, options));
  }
}
