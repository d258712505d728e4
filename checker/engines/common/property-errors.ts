import type { PropertyError } from '../../base/options.js';
import { ConditionFault, type Origin, type Problem, PropertyFault } from '../../base/problem.js';
import { abridge } from '../../base/wording.js';
import type { Closure } from '../../logic/closure.js';
import type { MeasuredGoal } from '../../logic/measured-goal.js';
import { type NodeId, profileOf } from '../../logic/nodes.js';
import { mayFail } from '../../model/evaluate-amount.js';
import type { Cost, Query } from '../../model/formula.js';
import type { ExpressionId } from '../../model/expression.js';
import type { Profile } from '../../model/written-strategy.js';

const PROPERTIES_NAMED = 5;

/** Gives the problem of an exception that concerns only one property. One that concerns them all is thrown again. */
export function errorOfProperty(thrown: unknown, closure: Closure): Problem {
  if (!(thrown instanceof PropertyFault)) throw thrown;
  if (!(thrown instanceof ConditionFault)) return thrown.problems[0];
  const { fairness, nodes } = closure;
  const constraints = fairness ? closure.reachableFrom([fairness.fairStates(false)]).map((id) => nodes[id]) : [];
  if (constraints.some((node) => node.kind === 'condition' && node.expression === thrown.condition)) throw thrown;
  return thrown.problems[0];
}

/** Evaluates the conditions, rules and costs that could fail, and solves nothing. A failure in a fairness constraint is thrown. */
export function* findPropertyErrors(
  closure: Closure,
  evaluate: (condition: ExpressionId, node: NodeId) => void,
  follow: (profile: Profile) => void,
  evaluateCost?: (goal: MeasuredGoal) => void,
): Generator<PropertyError> {
  const { query } = closure;
  const sound = new Set<NodeId>();
  const evaluateUnder = (root: NodeId): void => {
    for (const id of closure.reachableFrom([root])) {
      const node = closure.nodes[id];
      const profile = profileOf(node);
      if (profile) follow(profile);
      if (node.kind === 'measure' && 'cost' in node.goal && mayFail((query.costs as Cost[])[node.goal.cost]))
        evaluateCost?.(node.goal);
      if (sound.has(id) || node.kind !== 'condition' || !query.expressions[node.expression].fallible) continue;
      evaluate(node.expression, id);
      sound.add(id);
    }
  };
  if (closure.fairness) evaluateUnder(closure.fairness.fairStates(false));
  for (const [property, { formula }] of query.properties.entries()) {
    try {
      evaluateUnder(closure.add(formula));
    } catch (thrown) {
      yield { property, problem: errorOfProperty(thrown, closure) };
    }
  }
}

/**
 * Gives one problem for each piece of text, however many properties run into it. The problem names those properties,
 * since the text may be a shared label's.
 */
export function problemsOf(errors: readonly PropertyError[], { properties }: Query): Problem[] {
  const byOrigin = new Map<Origin | undefined, { problem: Problem; names: string[] }>();
  for (const { property, problem } of errors) {
    const group = byOrigin.get(problem.origin) ?? { problem, names: [] };
    group.names.push(properties[property].name);
    byOrigin.set(problem.origin, group);
  }
  return [...byOrigin.values()].map(({ problem, names }) => ({
    ...problem,
    message: `${problem.message}\nSo there is no verdict for ${abridge(names, PROPERTIES_NAMED)}.`,
  }));
}
