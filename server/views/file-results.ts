// The store as a client's own views get it.
import type { PropertyDeclaration } from '../../language/source.js';
import type { DeclarationResults, FileResults } from '../protocol.js';
import type { Results } from '../results/results.js';
import { describeStatus, describeVerdict } from './wording.js';

export function fileResultsOf(uri: string, results: Results): FileResults {
  const declarations = results.loaded.declarations.map((declaration) => declarationResults(results, declaration));
  return { uri, version: results.version, declarations };
}

function declarationResults(results: Results, declaration: PropertyDeclaration): DeclarationResults {
  const status = results.statusOf(declaration);
  const verdicts = new Map(results.verdictsOf(declaration).map((verdict) => [verdict.property, verdict]));
  return {
    name: declaration.name,
    isAssertion: declaration.isAssertion,
    range: declaration.span,
    status: status.kind,
    statusText: describeStatus(status),
    problemRange: status.kind === 'error' ? status.problem.span : undefined,
    members: declaration.members.map((property) => {
      const name = results.loaded.model?.query.properties[property].name ?? declaration.name;
      const verdict = verdicts.get(property);
      const range = declaration.nameSpan;
      return {
        name,
        property,
        verdict: verdict && { holds: verdict.holds, message: `${name} ${describeVerdict(verdict)}`, range },
      };
    }),
  };
}
