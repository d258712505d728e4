// From text to report: the work behind both `amc check` and the library.
import type { CheckOptions as CheckerOptions, CheckResult } from '../checker/base/options.js';
import { warning } from '../checker/base/problem.js';
import { REGISTRY } from '../checker/engines/registry.js';
import type { SourceProblem } from '../language/source.js';
import { reportOf, toCount, toDiagnostic, toFindings } from './report.js';
import { diagnosticsAbout, type Subject } from './subject.js';
import type { CheckOptions, Report } from './types.js';

export function check(subject: Subject, options: CheckOptions): Report {
  return reportOfCheck(subject, options, decide(subject, options));
}

export function decide(subject: Subject, options: CheckOptions): CheckResult {
  const { session, query, properties } = subject;
  return session.check(query, { ...checkerOptions(subject, options), properties }, { progress: options.onProgress });
}

export function reportOfCheck(subject: Subject, options: CheckOptions, result: CheckResult): Report {
  const { query, parseSeconds } = subject;
  const diagnostics = [
    ...idleOptions(options).map(toDiagnostic),
    ...subject.diagnostics,
    ...diagnosticsAbout(subject, result.problems),
  ];
  return reportOf(diagnostics, {
    states: toCount(result.states),
    ...toFindings(query, result.verdicts, options.states ?? false),
    engineChoice: result.engineChoice,
    seconds: { parse: parseSeconds, ...result.seconds },
  });
}

export function checkerOptions({ startedAt }: Subject, options: CheckOptions): CheckerOptions {
  const { engine, initialOnly, precision, threads, maxStates } = options;
  return {
    engine,
    convert: convertsInVain(options) ? 'lazy' : options.convert,
    initialOnly,
    precision,
    threads,
    maxStates,
    maxMegabytes: options.maxMemory,
    timeoutSeconds: options.timeout,
    startedAt,
    listHolding: options.states ? Infinity : 0,
    listValues: options.states ? Infinity : 0,
  };
}

function convertsInVain({ engine, convert }: CheckOptions): boolean {
  return (
    convert === 'eager' &&
    engine !== undefined &&
    engine !== 'auto' &&
    (REGISTRY[engine].method?.frame ?? 'game') === 'game'
  );
}

function idleOptions(options: CheckOptions): SourceProblem[] {
  const message = `Eager conversion is skipped, because ${options.engine} uses no effectivity frame.`;
  return convertsInVain(options) ? [warning('usage', message)] : [];
}
