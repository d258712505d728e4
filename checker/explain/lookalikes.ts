// Why agents do not know something: a state that they cannot rule out.
import type { Knowledge } from '../logic/formula.js';
import type { Coalition } from '../model/model.js';
import type { Investigation } from './investigation.js';
import type { PropertyStudy } from './property-study.js';
import type { Lookalike } from './questions.js';

/** The agents together cannot tell `state` from that of the link before. */
export interface Link {
  agents: Coalition;
  state: number;
  before?: Link;
}

/**
 * For knowledge that fails in `start`, a shortest chain to a fair state in which the fact is false. Only common
 * knowledge can need more than one link, and none is needed if the fact is false in `start` itself.
 */
export function chainOfDoubt(study: PropertyStudy, { mode, agents, operands }: Knowledge, start: number): Link[] {
  const { investigation } = study;
  const isTrue = study.truthOf(operands[0]);
  if (!isTrue(start)) return [];
  const pools = mode === 'distributed' ? [agents] : agents.map((agent) => [agent]);
  const searched = pools.map(() => new Set<number>());
  const reached = new Map<number, Link | undefined>([[start, undefined]]);
  for (const [from, before] of reached) {
    for (const [at, pool] of pools.entries()) {
      const alike = investigation.alike(pool, from);
      if (searched[at].has(alike[0])) continue;
      searched[at].add(alike[0]);
      investigation.budget.tick(20 * alike.length);
      for (const state of alike) {
        if (reached.has(state) || !study.isFair(state)) continue;
        const link = { agents: pool, state, before };
        if (!isTrue(state)) return chainTo(link);
        reached.set(state, link);
      }
    }
  }
  throw new Error('No state bears out that the knowledge fails');
}

export function describeLink(investigation: Investigation, { agents, state }: Link): Lookalike {
  const { system } = investigation.space;
  return { agents: agents.map((agent) => system.agents[agent].name), state: investigation.describe(state) };
}

function chainTo(last: Link): Link[] {
  const chain: Link[] = [];
  for (let link: Link | undefined = last; link; link = link.before) chain.push(link);
  return chain.reverse();
}
