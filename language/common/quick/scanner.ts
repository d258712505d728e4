// Finds the tokens that `WordLexer` would. One regular expression cuts the text into pieces, each a token with the
// blanks before it. Texts repeat themselves, so a piece is looked into only the first time that it is met.
import type { TokenType } from 'chevrotain';
import { admitTokens, type KeywordSpellings, plainImage } from '../keywords.js';
import { tickLoading } from '../watch.js';
import { giveUp, type Lexicon, type TypeIndex } from './lexicon.js';
import { type Spelling, TokenTable } from './tokens.js';

interface Piece {
  spelling: Spelling;
  spellingIndex: number;
  type: TypeIndex;
  /** A `word` is a keyword in some places and a name in others. */
  kind: 'token' | 'word' | 'comment' | 'blank';
}

const TOKENS_BETWEEN_TICKS = 256;

export class Scanner {
  private readonly pattern: RegExp;
  readonly tokenTypes: TokenType[];

  constructor(
    private readonly lexicon: Lexicon,
    private readonly vocabulary: KeywordSpellings,
  ) {
    this.pattern = new RegExp(lexicon.pattern, 'uy');
    this.tokenTypes = lexicon.types.map((name, tokenTypeIdx) => ({ name, tokenTypeIdx }));
  }

  /** `file` is the text that declares the names, if that is another. */
  scan(text: string, file = ''): TokenTable {
    const table = new TokenTable(text);
    const words = this.cut(table);
    admitTokens(table.count);
    if (words.length === 0) return table;

    const roleAt = this.vocabulary.roles(table.toArray(), () => this.scan(file).toArray());
    for (const index of words) {
      const role = roleAt(index);
      if (role !== 'name') table.types[index] = this.lexicon.keywords.get(table.spellingAt(index).image)![role]!;
    }
    return table;
  }

  /** Fills the table, and gives the indexes of the words that have yet to get a role. */
  private cut(table: TokenTable): number[] {
    const { text, types, ends, spellingIndexes } = table;
    const { pattern } = this;
    const pieces = new Map<string, Piece>();
    const words: number[] = [];
    let count = 0;
    for (let start = 0, end; start < text.length; start = end) {
      pattern.lastIndex = start;
      if (!pattern.test(text)) giveUp();
      end = pattern.lastIndex;
      const key = text.slice(start, end);
      let piece = pieces.get(key);
      if (!piece) pieces.set(key, (piece = this.pieceAt(table, start)));

      if (piece.kind === 'comment') {
        end = this.addComment(table, piece.spelling, end);
      } else if (piece.kind !== 'blank') {
        if (piece.kind === 'word') words.push(count);
        types[count] = piece.type;
        ends[count] = end;
        spellingIndexes[count] = piece.spellingIndex;
        if (++count % TOKENS_BETWEEN_TICKS === 0) tickLoading(TOKENS_BETWEEN_TICKS);
      }
    }
    table.count = count;
    return words;
  }

  private pieceAt(table: TokenTable, start: number): Piece {
    const { pattern, lexicon } = this;
    pattern.lastIndex = start;
    const groups = pattern.exec(table.text)!.groups!;
    const terminal = lexicon.terminals.find((type) => groups[`t${type}`] !== undefined);
    const written = groups[terminal === undefined ? 'symbol' : `t${terminal}`] ?? '';
    const found = terminal ?? lexicon.symbols.get(written) ?? 0;

    const tokenType = this.tokenTypes[found];
    const spelling = { image: plainImage({ image: written, tokenType }), length: written.length, tokenType };
    const spellingIndex = table.spellings.push(spelling) - 1;
    const word = tokenType.name === 'ID' ? lexicon.keywords.get(spelling.image) : undefined;
    const isReserved = word && this.vocabulary.reserved.has(spelling.image);
    const kind = !written
      ? 'blank'
      : lexicon.comments.includes(found)
        ? 'comment'
        : word && !isReserved
          ? 'word'
          : 'token';
    return { spelling, spellingIndex, type: isReserved ? word.keyword : found, kind };
  }

  /** Gives the end of the comment, which lies past the end of the pattern's match if comments nest. */
  private addComment({ text, comments }: TokenTable, spelling: Spelling, matchEnd: number): number {
    const { endOfBlockComment } = this.vocabulary;
    const start = matchEnd - spelling.length;
    const nests = endOfBlockComment && spelling.tokenType.name === 'ML_COMMENT';
    const end = nests ? (endOfBlockComment(text, start) ?? giveUp()) : matchEnd;
    comments.push({ start, end, tokenType: spelling.tokenType });
    return end;
  }
}
