// Turns the checker's answers into the public report.
import type { Property } from '../checker/model/formula.js';
import type { Verdict } from '../checker/base/options.js';
import { error, Refusal } from '../checker/base/problem.js';
import type { SourceProblem } from '../language/source.js';
import type { Count, Diagnostic, PropertyVerdict, Report } from './types.js';
import { badgeOfTruth } from '../checker/base/presenter.js';

export function wrongCall(message: string): Refusal {
  return new Refusal(error('usage', message));
}

/** With only its diagnostics, the report of a check that never started. */
export function reportOf(
  diagnostics: Diagnostic[],
  findings: Partial<Omit<Report, 'status' | 'diagnostics'>> = {},
): Report {
  const { states = 0, properties = [], seconds = { parse: 0, explore: 0, convert: 0, solve: 0 } } = findings;
  const { engineChoice } = findings;
  const status = statusOf(diagnostics, properties);
  return { status, states, properties, diagnostics, ...(engineChoice && { engineChoice }), seconds };
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

export function isFailedAssertion({ assertion, holds }: PropertyVerdict): boolean {
  return assertion && !badgeOfTruth(holds).isPassed;
}

/** A failed assertion outranks a limit, since no higher limit would mend it. */
function statusOf(diagnostics: Diagnostic[], properties: PropertyVerdict[]): Report['status'] {
  const errors = diagnostics.filter(isError);
  if (errors.some(({ code }) => code !== 'limit')) return 'error';
  if (properties.some(isFailedAssertion)) return 'assertion-failed';
  return errors.length > 0 ? 'limit' : 'ok';
}

export function toCount(count: bigint): Count {
  return count <= 2n ** 53n ? Number(count) : String(count);
}

export function toPropertyVerdict(
  property: Property,
  { result, engine }: Verdict,
  listsStates: boolean,
): PropertyVerdict {
  const { holds, counts, holdsIn } = result;
  return {
    name: property.name,
    assertion: property.isAssertion,
    holds,
    ...(counts && { satisfying: toCount(counts.satisfying) }),
    ...(listsStates && { holdsIn: holdsIn.map(({ name }) => name) }),
    engine,
  };
}

export function toDiagnostic({ severity, code, message, span }: SourceProblem): Diagnostic {
  if (!span) return { severity, code, message };
  const { start, end, inFormula, formulaIndex } = span;
  const place = {
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  const text = { ...(inFormula && { inFormula }), ...(formulaIndex !== undefined && { formulaIndex }) };
  return { severity, code, message, ...place, ...text };
}
