// Turns the checker's answers into the public report.
import { boundedNumber } from '../checker/base/numbers.js';
import type { Truth } from '../checker/base/result.js';
import type { Property, Query } from '../checker/model/formula.js';
import type { Verdict } from '../checker/base/options.js';
import { error, Refusal } from '../checker/base/problem.js';
import type { SourceProblem } from '../language/source.js';
import type { SourceFile } from '../language/spans.js';
import type { Count, Diagnostic, PropertyVerdict, Report, ValueResult } from './types.js';
import { badgeOfTruth } from '../checker/base/presenter.js';

export function wrongCall(message: string): Refusal {
  return new Refusal(error('usage', message));
}

/** Given only diagnostics, this is the report of a check that never started. */
export function reportOf(
  diagnostics: Diagnostic[],
  findings: Partial<Omit<Report, 'status' | 'diagnostics'>> = {},
): Report {
  const { states = 0, properties = [], seconds = { parse: 0, explore: 0, convert: 0, solve: 0 } } = findings;
  const { engineChoice, values = [] } = findings;
  const status = statusOf(diagnostics, properties);
  return {
    status,
    states,
    properties,
    ...(values.length > 0 && { values }),
    diagnostics,
    ...(engineChoice && { engineChoice }),
    seconds,
  };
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

/** Sorts the checker's verdicts into the report's two lists. */
export function toFindings(
  { properties: declared }: Query,
  verdicts: Verdict[],
  listsStates: boolean,
): Required<Pick<Report, 'properties' | 'values'>> {
  const [properties, values]: [PropertyVerdict[], ValueResult[]] = [[], []];
  for (const { property, result, engine } of verdicts) {
    switch (result.kind) {
      case 'truth':
        properties.push({ ...toPropertyVerdict(declared[property], result, listsStates), engine });
        break;
      case 'quantity': {
        const valuesIn = result.valuesIn.map((state) => ({ state: state.name, ...boundedNumber(state) }));
        values.push({
          name: declared[property].name,
          ...boundedNumber(result),
          ...(listsStates && { valuesIn }),
          engine,
        });
      }
    }
  }
  return { properties, values };
}

function toPropertyVerdict(
  { name, isAssertion }: Property,
  { holds, counts, holdsIn }: Truth,
  listsStates: boolean,
): Omit<PropertyVerdict, 'engine'> {
  return {
    name,
    assertion: isAssertion,
    holds,
    ...(counts && { satisfying: toCount(counts.satisfying) }),
    ...(listsStates && { holdsIn: holdsIn.map((state) => state.name) }),
  };
}

/** Converts a problem that no text is to blame for. */
export function toDiagnostic({ severity, code, message }: Omit<SourceProblem, 'span'>): Diagnostic {
  return { severity, code, message };
}

/** A public diagnostic holds no text, and yet the command has to quote from it. */
const fileOfDiagnostic = new WeakMap<Diagnostic, SourceFile>();

export function toPlacedDiagnostic(problem: SourceProblem, files: readonly SourceFile[]): Diagnostic {
  if (!problem.span) return toDiagnostic(problem);
  const { file, start, end } = problem.span;
  const diagnostic = {
    ...toDiagnostic(problem),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    ...fieldsNaming(files[file]),
  };
  fileOfDiagnostic.set(diagnostic, files[file]);
  return diagnostic;
}

/** The text in which a diagnostic from `toPlacedDiagnostic` lies. */
export function fileOf(diagnostic: Diagnostic): SourceFile | undefined {
  return fileOfDiagnostic.get(diagnostic);
}

function fieldsNaming(file: SourceFile): Partial<Diagnostic> {
  switch (file.kind) {
    case 'model':
      return {};
    case 'formula':
      return { inFormula: true, ...(file.index !== undefined && { formulaIndex: file.index }) };
  }
}
