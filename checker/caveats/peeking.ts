import { has } from '../base/collections/bit-set.js';
import { type Problem, warning } from '../base/problem.js';
import type { Solver } from '../engines/common/solver.js';
import { isCoalitional } from '../model/formula-kinds.js';
import { type Formula } from '../model/formula.js';
import type { System } from '../model/system.js';
import { Partition } from '../space/partition.js';
import type { QuantifierUse } from './quantifier-uses.js';

export function mayPeek(system: System, formula: Formula): boolean {
  return system.declaresViews === true && isCoalitional(formula) && !formula.strategies && !formula.isPerfectMeant;
}

/**
 * Warns if a coalition has to peek: no uniform strategy wins from one of `states` together with those of them that look
 * like it. `_ir` then fails there, and not just because of a state that is lost anyway or that does not matter.
 */
export function peekingWarning(solver: Solver, { formula, states }: QuantifierUse): Problem | undefined {
  const { closure, frame, budget } = solver.task;
  const { space } = frame;
  const ability = solver.ability(closure.uniformNodeOf(formula, closure.addUniform(formula, 'ir')));
  const partitions = ability.node.goal.coalition.map((agent) => Partition.of(space, [agent], budget));
  const winnable = new Set(states.filter((state) => ability.winsSeeingAll(state)));
  for (const state of winnable) {
    if (has(ability.able, state)) continue;
    const alike = new Set([state, ...partitions.flatMap((partition) => [...partition.alike(state)])]);
    budget.tick(100 * alike.size);
    const [clash] = ability.clashesFrom([...alike].filter((other) => winnable.has(other)));
    if (!clash) continue;
    const { text, origin } = closure.query.formulas[formula];
    const { name } = space.system.agents[clash.agent];
    const lines = [
      `The strategy for ${text} peeks: '${name}' plays different moves in two states that it cannot tell apart.`,
      ...clash.states.slice(0, 2).map((each) => `  ${space.nameOf(each)}`),
      'No strategy that goes by the present view can take its place. Add _ir to ask for one, or _IR if seeing everything is meant.',
    ];
    return warning('peeking', lines.join('\n'), origin);
  }
  return undefined;
}
