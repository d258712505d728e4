import type { KeywordSpellings } from '../common/keywords.js';
import { typesetSymbols } from '../common/spellings.js';

/** PRISM reserves more words. The others are names here wherever that is unambiguous, so that older files open too. */
export const RESERVED = new Set(
  `A C E F G I P R S U W X Pmin Pmax Pminmin Pminmax Pmaxmin Pmaxmax Rmin Rmax Rminmin Rminmax Rmaxmin Rmaxmax
   bool clock const double int false true filter formula func global label init endinit invariant endinvariant
   module endmodule endplayer rewards endrewards endobservables endsystem`.split(/\s+/),
);

export const vocabulary: KeywordSpellings = {
  aliases: new Map([
    ...typesetSymbols({ '<->': '<=>', '⟪': '<<', '⟫': '>>' }),
    ...Object.entries({ '⟨⟨': '<<', '⟩⟩': '>>', '\u3008\u3008': '<<', '\u3009\u3009': '>>' }),
  ]),
  reserved: RESERVED,
  decided: new Set(),
  roles: () => () => 'either',
};
