// The store as a client's own views get it.
import type { PropertyDeclaration } from '../../language/source.js';
import type { DeclarationResults, FileResults, MemberResults, OpenConstant } from '../protocol.js';
import type { NamedVerdict, Results } from '../results/results.js';
import { plainLine } from '../plain-text.js';
import { decisiveParts, PLAIN, why } from './why.js';
import { describeProblem, describeStatus, labelOf, titleOf } from './wording.js';
import { present } from '../../checker/base/presenter.js';

export function fileResultsOf(uri: string, results: Results): FileResults {
  const declarations = results.loaded.declarations.map((declaration) => declarationResults(results, declaration));
  // The properties that need a constant say so themselves.
  const problem = results.errorOutsideDeclarations((each) => !results.isLackOfConstant(each));
  return {
    uri,
    version: results.version,
    basis: results.basis?.revision,
    openConstants: openConstantsOf(results),
    declarations,
    error: problem && { message: describeProblem(problem), range: results.rangeOf(problem.span) },
  };
}

export function openConstantsOf({ loaded, basis }: Results): OpenConstant[] {
  return (loaded.openConstants ?? []).map(({ name, type }) => ({ name, type, value: basis?.constants.get(name) }));
}

function declarationResults(results: Results, declaration: PropertyDeclaration): DeclarationResults {
  const status = results.statusOf(declaration);
  const verdicts = new Map(results.verdictsOf(declaration).map((verdict) => [verdict.property, verdict]));
  const unanswered = results.summaryQuestions(declaration).filter((question) => !results.answers.has(question));
  const members = declaration.members.map((property) => {
    const name = results.loaded.model?.query.properties[property].name ?? declaration.name;
    const verdict = verdicts.get(property);
    if (!verdict) return { name, property };
    if (verdict.result.kind === 'quantity') {
      const { mark, brief, sentence } = present(verdict.result);
      const message = verdict.shortfall?.message ?? `${name} ${sentence}`;
      return { name, property, number: { brief: `${mark} ${brief}`, message, isClosed: verdict.result.isClosed } };
    }
    const shown = explained(results, declaration, verdict);
    const awaitsReason = !shown.isPassed && unanswered.some((question) => question.property === property);
    return { name, property, verdict: { ...shown, awaitsReason } };
  });
  return {
    name: declaration.name,
    label: plainLine(labelOf(declaration)),
    isFamily: members.some(({ name }) => name !== titleOf(declaration)),
    isAssertion: declaration.isAssertion,
    range: results.rangeOf(declaration.span),
    status: status.kind,
    statusText: describeStatus(status),
    problemRange: status.kind === 'error' ? status.problem.span && results.rangeOf(status.problem.span) : undefined,
    ...(status.kind === 'error' && results.isLackOfConstant(status.problem) && { lacksConstant: true }),
    members,
  };
}

function explained(
  results: Results,
  declaration: PropertyDeclaration,
  verdict: NamedVerdict,
): Omit<NonNullable<MemberResults['verdict']>, 'awaitsReason'> {
  const { name, result, property } = verdict;
  const { isPassed, sentence } = present(result);
  const summary = isPassed ? undefined : results.summaryOf(property);
  const culprit = summary && decisiveParts(summary.trace?.finally ?? summary.reason).at(-1);
  return {
    holds: isPassed,
    isPassed,
    message: [`${name} ${sentence}`, ...(summary ? why(summary, PLAIN) : [])].join('\n'),
    range: results.rangeOf(culprit ? results.loaded.spans[culprit.origin] : declaration.nameSpan),
  };
}
