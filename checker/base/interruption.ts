import { host } from './host.js';
import { Cancellation, Suspension } from './budget.js';
import type { CheckResult } from './options.js';
import { error, outOfMemory, type Problem, PropertyFault, Refusal } from './problem.js';

export interface Interruption {
  status: Exclude<CheckResult['status'], 'decided'>;
  problems: Problem[];
  /** Whether the work stopped in the middle of a change, so that what was explored cannot be trusted. */
  isAbrupt: boolean;
}

/** Says why work stopped, given what it threw. An exception that can only be a bug is thrown again. */
export function interruptionOf(thrown: unknown): Interruption {
  if (thrown instanceof Cancellation) return { status: 'cancelled', problems: [], isAbrupt: false };
  if (thrown instanceof Refusal) {
    const { problems } = thrown;
    return {
      status: problems[0].code === 'limit' ? 'limit' : 'error',
      problems,
      isAbrupt: problems[0].code === 'internal',
    };
  }
  if (!(thrown instanceof RangeError)) throw thrown;
  const problem = /call stack|recursion/.test(thrown.message)
    ? error('limit', 'A formula is nested too deeply to check. Nest it less deeply.')
    : outOfMemory(`The check needs more memory than can be had in one piece. ${host.sizeAdvice}`);
  return { status: 'limit', problems: [problem], isAbrupt: true };
}

/**
 * Looks for remarks, which an answer can do without, and gives none if that fails. Only an exception that ends the
 * whole question, or an engine's turn, is let through.
 */
export function unlessFailing<Remark>(seek: () => Remark[]): Remark[] {
  try {
    return seek();
  } catch (thrown) {
    const endsQuestion = [Refusal, Cancellation, Suspension, RangeError].some((kind) => thrown instanceof kind);
    if (endsQuestion && !(thrown instanceof PropertyFault)) throw thrown;
    return [];
  }
}
