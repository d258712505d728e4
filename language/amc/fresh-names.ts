import { Identifiers } from '../../checker/export/identifiers.js';
import { DECLARATION_WORDS, RESERVED } from './vocabulary.js';

/** Gives names for new declarations. They differ from each other, and from every word of the text. */
export function namerFor(text: string): (wish: string) => string {
  const identifiers = new Identifiers({ reserved: RESERVED, contextual: DECLARATION_WORDS });
  for (const [word] of text.normalize().matchAll(/[\p{L}\p{M}\p{N}_]+/gu)) identifiers.keep(word);
  return (wish) => identifiers.fresh(wish);
}
