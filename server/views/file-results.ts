// The store as a client's own views get it.
import type { PropertyDeclaration } from '../../language/source.js';
import type { DeclarationResults, FileResults, MemberResults } from '../protocol.js';
import type { NamedVerdict, Results } from '../results/results.js';
import { plainLine } from '../plain-text.js';
import { decisiveParts, PLAIN, why } from './why.js';
import { describeStatus, describeVerdict, labelOf, titleOf } from './wording.js';

export function fileResultsOf(uri: string, results: Results): FileResults {
  const declarations = results.loaded.declarations.map((declaration) => declarationResults(results, declaration));
  return { uri, version: results.version, declarations };
}

function declarationResults(results: Results, declaration: PropertyDeclaration): DeclarationResults {
  const status = results.statusOf(declaration);
  const verdicts = new Map(results.verdictsOf(declaration).map((verdict) => [verdict.property, verdict]));
  const members = declaration.members.map((property) => {
    const name = results.loaded.model?.query.properties[property].name ?? declaration.name;
    const verdict = verdicts.get(property);
    return { name, property, verdict: verdict && explained(results, declaration, verdict) };
  });
  return {
    name: declaration.name,
    label: plainLine(labelOf(declaration)),
    isFamily: members.some(({ name }) => name !== titleOf(declaration)),
    isAssertion: declaration.isAssertion,
    range: declaration.span,
    status: status.kind,
    statusText: describeStatus(status),
    problemRange: status.kind === 'error' ? status.problem.span : undefined,
    members,
  };
}

function explained(
  results: Results,
  declaration: PropertyDeclaration,
  verdict: NamedVerdict,
): MemberResults['verdict'] {
  const { name, holds, property } = verdict;
  const summary = holds ? undefined : results.summaryOf(property);
  const culprit = summary && decisiveParts(summary.trace?.finally ?? summary.reason).at(-1);
  return {
    holds,
    message: [`${name} ${describeVerdict(verdict)}`, ...(summary ? why(summary, PLAIN) : [])].join('\n'),
    range: culprit ? results.loaded.spans[culprit.origin] : declaration.nameSpan,
  };
}
