// Verdicts by state, for models of named states. Their checks list every state in which a property fails.
import type { NamedVerdict, Results } from './results.js';

/** The checked properties that fail in each state, by the state's name. */
export function failuresByState(results: Results): Map<string, Set<NamedVerdict>> {
  const failures = new Map(results.namedStates.map((state) => [state.name, new Set<NamedVerdict>()]));
  for (const verdict of results.allVerdicts()) {
    if (verdict.result.kind === 'truth')
      for (const state of verdict.result.failsIn) failures.get(state.name)?.add(verdict);
  }
  return failures;
}
