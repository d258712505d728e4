import type { Role, KeywordSpellings } from '../common/keywords.js';
import { typesetSymbols } from '../common/spellings.js';

export const RESERVED = new Set('const label player template endtemplate init min max true false'.split(' '));

const UNARY_TEMPORAL = new Set(['X', 'F', 'G']);
const COALITION_ENDS = new Set(['>>', ']]']);

export const vocabulary: KeywordSpellings = {
  aliases: new Map([
    ...typesetSymbols({ '&': '&&', '|': '||', '⟪': '<<', '⟫': '>>', '⟦': '[[', '⟧': ']]' }),
    ...Object.entries({ '⟨⟨': '<<', '⟩⟩': '>>', '\u3008\u3008': '<<', '\u3009\u3009': '>>' }),
  ]),
  reserved: RESERVED,
  decided: UNARY_TEMPORAL,
  roles:
    (tokens) =>
    (index): Role => {
      if (!UNARY_TEMPORAL.has(tokens[index].image)) return 'either';
      return COALITION_ENDS.has(tokens[index - 1]?.image) ? 'keyword' : 'name';
    },
  endOfBlockComment: endOfComment,
};

/** Where the block comment that opens at `start` ends, if it does. Comments nest. */
export function endOfComment(text: string, start: number): number | undefined {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return undefined;
}
