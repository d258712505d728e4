// Why agents do not know something: a state that they cannot rule out.
import type { Knowledge } from '../../model/formula.js';
import type { Coalition } from '../../model/system.js';
import { type StateSet, union } from '../models/explored-model.js';
import type { ExploredQuery } from '../models/explored-query.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Indistinguishable } from '../questions.js';

/** The agents together cannot tell `state` from that of the link before. */
export interface Link {
  agents: Coalition;
  state: number;
}

/**
 * For knowledge that fails in `start`, a shortest chain to a fair state in which the fact is false. Only common
 * knowledge can need more than one link, and none is needed if the fact is false in `start` itself.
 */
export function chainOfLookalikes(
  solved: SolvedProperty,
  { mode, agents, operands }: Knowledge,
  start: number,
): Link[] {
  const { model } = solved.explored;
  const pools = mode === 'distributed' ? [agents] : agents.map((agent) => [agent]);
  const linkInto = (states: StateSet, from: number): Link | undefined => {
    for (const pool of pools) {
      const state = model.alike(pool, from, states).find((other) => states.has(other));
      if (state !== undefined) return { agents: pool, state };
    }
    return undefined;
  };
  if (!solved.truthOf(operands[0])(start)) return [];

  // The fair states from which it takes at most 0, 1, 2, … links to get to one where the fact is false.
  const rings = [solved.statesWhere(operands[0]).not().and(solved.fair)];
  for (let [last] = rings; !linkInto(last, start); rings.push(last)) {
    const inner = last;
    last = pools.reduce((states, pool) => union(states, model.lookingLike(pool, inner).and(solved.fair)), inner);
    if (last.and(inner.not()).isEmpty()) throw new Error('No state bears out that the knowledge fails');
  }
  const chain: Link[] = [];
  for (const ring of rings.reverse()) chain.push(linkInto(ring, chain.at(-1)?.state ?? start) as Link);
  return chain;
}

export function describeLink(explored: ExploredQuery, { agents, state }: Link): Indistinguishable {
  const { system } = explored.space;
  return { agents: agents.map((agent) => system.agents[agent].name), state: explored.describe(state) };
}
