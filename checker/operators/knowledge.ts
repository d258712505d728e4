// The operators for what a group of agents knows.
import type { FixpointLogic } from './expansion.js';

/** For a group of one, all three mean the same, and are written so. */
export const KNOWS = 'K';

/** `clause` is given the names of two or more agents, and goes before "that". */
export const KNOWLEDGE = {
  everyone: { spelling: 'GK', clause: (agents) => `each of ${agents} knows` },
  common: { spelling: 'GCK', clause: (agents) => `it is common knowledge among ${agents}` },
  distributed: { spelling: 'DK', clause: (agents) => `${agents}, pooling what they see, know` },
} as const satisfies Record<string, { spelling: string; clause(agents: string): string }>;

export type KnowledgeMode = keyof typeof KNOWLEDGE;
export type KnowledgeSpelling = typeof KNOWS | (typeof KNOWLEDGE)[KnowledgeMode]['spelling'];

export const KNOWLEDGE_BY_SPELLING: ReadonlyMap<string, KnowledgeMode> = new Map([
  [KNOWS, 'everyone'],
  ...(Object.keys(KNOWLEDGE) as KnowledgeMode[]).map((mode) => [KNOWLEDGE[mode].spelling, mode] as const),
]);

export function knowledgeSpelt(spelling: KnowledgeSpelling): KnowledgeMode {
  return KNOWLEDGE_BY_SPELLING.get(spelling) as KnowledgeMode;
}

/** Common knowledge as a fixpoint: everyone knows the fact, and knows that it is common knowledge. */
export function commonKnowledge<Term>(
  fact: Term,
  everyoneKnows: (operand: Term) => Term,
  { and, nu }: Pick<FixpointLogic<Term>, 'and' | 'nu'>,
): Term {
  return nu((variable) => everyoneKnows(and(fact, variable)));
}
