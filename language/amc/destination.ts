import type { Destination } from '../../checker/export/controllers/declarations.js';
import { Identifiers } from '../../checker/export/identifiers.js';
import type { Query } from '../../checker/model/formula.js';
import { DECLARATION_WORDS, RESERVED } from './vocabulary.js';

const WORD = /[\p{L}\p{M}\p{N}_]+/gu;
/** A word after a dot belongs to what stands before the dot. */
const FREE_WORD = /(?<![.\p{L}\p{M}\p{N}_])[\p{L}\p{M}\p{N}_]+/gu;

/** The file as a place for new declarations. Their names differ from each other, and from every word of the text. */
export function destinationIn(text: string, { vocabulary }: Query): Destination {
  const identifiers = new Identifiers({ reserved: RESERVED, contextual: DECLARATION_WORDS });
  for (const [word] of text.normalize().matchAll(WORD)) identifiers.keep(word);
  return {
    freshName: (wish) => identifiers.fresh(wish),
    readsDifferently(agent, expression) {
      const hidden = vocabulary?.hidden?.find((each) => each.agent === agent)?.names ?? [];
      return [...expression.matchAll(FREE_WORD)].some(([word]) => hidden.includes(word));
    },
  };
}
