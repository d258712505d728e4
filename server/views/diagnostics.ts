import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import { abridge } from '../../checker/base/wording.js';
import type { ProblemCode } from '../../checker/base/problem.js';
import type { PropertyDeclaration, SourceProblem } from '../../language/source.js';
import type { Results, Status } from '../results/results.js';
import type { Span } from '../../language/spans.js';
import { failuresByState } from '../results/state-verdicts.js';
import { titleOf } from './wording.js';
import { present } from '../../checker/base/presenter.js';

const FAILURES_NAMED = 8;
const FADED: ProblemCode[] = ['dead-row', 'dead-move', 'unused-name'];

export function diagnosticsOf(results: Results): Diagnostic[] {
  return [
    ...results.problems().map((problem) => problemDiagnostic(results, problem)),
    ...results.loaded.declarations.flatMap((declaration) => propertyDiagnostics(results, declaration)),
    ...stateHints(results),
    ...remarkHints(results),
  ].map((diagnostic) => ({ ...diagnostic, source: 'amc' }));
}

function problemDiagnostic(results: Results, problem: SourceProblem): Diagnostic {
  const { span, code, message } = problem;
  const severity = problem.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return {
    range: results.rangeOf(span),
    // A file that leaves a constant undefined has no fault.
    severity: results.isLackOfConstant(problem) ? DiagnosticSeverity.Information : severity,
    code,
    message,
    tags: FADED.includes(code) ? [DiagnosticTag.Unnecessary] : undefined,
  };
}

function propertyDiagnostics(results: Results, declaration: PropertyDeclaration): Diagnostic[] {
  const span = verdictSpan(declaration);
  const range = results.rangeOf(span);
  const failure = declaration.isAssertion ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  const diagnostics = results.verdictsOf(declaration).map<Diagnostic>(({ name, result }) => {
    const { word, isPassed, sentence } = present(result);
    return {
      range,
      severity: isPassed ? DiagnosticSeverity.Hint : failure,
      code: word,
      message: `${name} ${sentence}`,
    };
  });
  const status = results.statusOf(declaration);
  if (isUnderlinedOnName(status, results)) {
    const message = `${titleOf(declaration)} was not decided. ${status.problem.message}`;
    diagnostics.push(problemDiagnostic(results, { ...status.problem, span, message }));
  }
  return diagnostics;
}

/** Whether a status is underlined on the property's name. Any other error is already underlined where it lies. */
export function isUnderlinedOnName(status: Status, results: Results): status is Extract<Status, { problem: unknown }> {
  if (status.kind !== 'error') return status.kind === 'limit';
  const { problem } = status;
  const { model, problems } = results.loaded;
  return !!model && (!problem.span || (problem.code === 'limit' && !problems.includes(problem)));
}

/** The name, reaching back to the keyword if that is on an earlier line. */
function verdictSpan({ span, nameSpan }: PropertyDeclaration): Span {
  return span.start.line === nameSpan.start.line ? nameSpan : { ...span, end: nameSpan.end };
}

function stateHints(results: Results): Diagnostic[] {
  const failures = failuresByState(results);
  return results.namedStates.flatMap((state) => {
    const names = [...(failures.get(state.name) ?? [])].map((verdict) => verdict.name);
    if (names.length === 0) return [];
    return {
      range: results.rangeOf(results.loaded.spans[state.origin]),
      severity: DiagnosticSeverity.Hint,
      code: 'fails-here',
      message: `${abridge(names, FAILURES_NAMED)} ${names.length === 1 ? 'fails' : 'fail'} in ${state.name}.`,
    };
  });
}

/** Members of a family may share a remark. */
function remarkHints(results: Results): Diagnostic[] {
  const remarks = results.allVerdicts().flatMap(({ property }) => results.summaryOf(property)?.remarks ?? []);
  const distinct = new Map(remarks.map((remark) => [`${remark.origin} ${remark.message}`, remark]));
  return [...distinct.values()].map(({ origin, message }) => ({
    range: results.rangeOf(results.loaded.spans[origin]),
    severity: DiagnosticSeverity.Hint,
    code: 'remark',
    message,
  }));
}
