import type { IToken, TokenType } from 'chevrotain';
import type { Position } from '../../spans.js';

/** What all tokens that are written alike have in common. */
export interface Spelling {
  /** The plain spelling, which may differ in length from the text. */
  image: string;
  length: number;
  /** The type as the lexer finds it, for which every word is a name. */
  tokenType: TokenType;
}

export interface Comment {
  start: number;
  end: number;
  tokenType: TokenType;
}

/** The tokens of a text, in columns of numbers. Only an offset is kept of each place, and its line is found on demand. */
export class TokenTable {
  count = 0;
  /** These three have an entry for each token. */
  readonly types: Uint16Array;
  readonly ends: Int32Array;
  readonly spellingIndexes: Int32Array;
  readonly spellings: Spelling[] = [];
  readonly comments: Comment[] = [];
  private lineStarts: number[] | undefined;

  constructor(readonly text: string) {
    // Room that is never written to costs nothing. The parser looks up to two tokens past the last.
    this.types = new Uint16Array(text.length + 2);
    this.ends = new Int32Array(text.length);
    this.spellingIndexes = new Int32Array(text.length);
  }

  spellingAt(index: number): Spelling {
    return this.spellings[this.spellingIndexes[index]];
  }

  startOf(index: number): number {
    return this.ends[index] - this.spellingAt(index).length;
  }

  positionAt(offset: number): Position {
    const starts = (this.lineStarts ??= lineStartsOf(this.text));
    let line = 0;
    for (let beyond = starts.length; beyond - line > 1;) {
      const middle = (line + beyond) >> 1;
      if (starts[middle] <= offset) line = middle;
      else beyond = middle;
    }
    return { line, character: offset - starts[line] };
  }

  /** The tokens as objects, for the rules that tell keywords from names. */
  toArray(): IToken[] {
    const tokens = new Array<IToken>(this.count);
    for (let index = 0; index < this.count; index++) tokens[index] = new TokenView(this, index);
    return tokens;
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text);) starts.push(lineBreak.lastIndex);
  return starts;
}

/** As in Chevrotain, lines and columns count from 1, and a token's end is its last character. */
class TokenView implements IToken {
  constructor(
    private readonly table: TokenTable,
    private readonly index: number,
  ) {}

  get image(): string {
    return this.table.spellingAt(this.index).image;
  }

  get tokenType(): TokenType {
    return this.table.spellingAt(this.index).tokenType;
  }

  get tokenTypeIdx(): number {
    return this.tokenType.tokenTypeIdx!;
  }

  get startOffset(): number {
    return this.table.startOf(this.index);
  }

  get endOffset(): number {
    return this.table.ends[this.index] - 1;
  }

  get startLine(): number {
    return this.table.positionAt(this.startOffset).line + 1;
  }

  get endLine(): number {
    return this.table.positionAt(this.endOffset).line + 1;
  }

  get startColumn(): number {
    return this.table.positionAt(this.startOffset).character + 1;
  }

  get endColumn(): number {
    return this.table.positionAt(this.endOffset).character + 1;
  }
}
