// A number is worked out for strategies that see everything. That is no surprise unless the model says what agents observe.
import type { Budget } from '../base/budget.js';
import { type Problem, warning } from '../base/problem.js';
import type { Formula, Query } from '../model/formula.js';
import type { System } from '../model/system.js';
import { spaceUnder } from '../space/narrowed-space.js';
import { Partition } from '../space/partition.js';
import type { StateSpace } from '../space/state-space.js';

export function mayMeasureByPeeking(system: System, formula: Formula): boolean {
  return system.declaresViews === true && formula.kind === 'measure' && formula.coalition.length > 0;
}

/** Warns if a member of the coalition has a choice in two states that it cannot tell apart. */
export function fullViewWarning(
  whole: StateSpace,
  query: Query,
  formula: Formula,
  budget: Budget,
): Problem | undefined {
  if (formula.kind !== 'measure') return undefined;
  const space = spaceUnder(whole, query, formula.profile);
  for (const agent of formula.coalition) {
    const [{ classOf }, firstOfView] = [Partition.of(whole, [agent], budget), new Map<number, number>()];
    for (const state of whole.allStates()) {
      budget.tick(500);
      if (space.everyMoveIn(state)[agent].length < 2) continue;
      const other = firstOfView.get(classOf[state]);
      firstOfView.set(classOf[state], state);
      if (other === undefined) continue;
      const lines = [
        `This number lets '${whole.system.agents[agent].name}' see everything, and so choose differently in two states that it cannot tell apart.`,
        ...[other, state].map((each) => `  ${whole.nameOf(each)}`),
        'To measure a strategy that goes by what it sees, write that strategy and use `with`.',
      ];
      return warning('peeking', lines.join('\n'), formula.origin);
    }
  }
  return undefined;
}
