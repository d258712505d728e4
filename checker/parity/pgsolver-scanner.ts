// The words of PGSolver's formats.

/** Lines and columns count from 1. */
export class PgsolverError extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
}

const LARGEST_NUMBER = 0x7fffffff;
const ZERO = '0'.charCodeAt(0);

/** A scanner always stands at the start of a word, or at the end of the text. */
export class Scanner {
  offset = 0;

  constructor(private readonly text: string) {
    this.moveTo(0);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  accept(word: string): boolean {
    const found = this.text.startsWith(word, this.offset);
    if (found) this.moveTo(this.offset + word.length);
    return found;
  }

  expect(word: string): void {
    if (!this.accept(word)) this.expected(`'${word}'`);
  }

  number(meaning: string): number {
    const start = this.offset;
    const value = this.unbounded(meaning);
    return typeof value === 'number'
      ? value
      : this.fail(`This number is too large: the most is ${LARGEST_NUMBER}.`, start);
  }

  /** Reads a number of any size. It is a `bigint` just if it does not fit 32 signed bits. */
  unbounded(meaning: string): number | bigint {
    const start = this.offset;
    let value = 0;
    let end = start;
    for (let digit; (digit = this.text.charCodeAt(end) - ZERO) >= 0 && digit <= 9; end++) value = value * 10 + digit;
    if (end === start) this.expected(meaning);
    this.moveTo(end);
    return value > LARGEST_NUMBER ? BigInt(this.text.slice(start, end)) : value;
  }

  player(meaning: string): number {
    const start = this.offset;
    const player = this.number(`${meaning}, 0 or 1`);
    if (player > 1) this.fail(`Expected ${meaning}, 0 or 1, but found ${player}.`, start);
    return player;
  }

  skipQuotedName(): void {
    const opener = this.text[this.offset];
    if (opener !== '"' && opener !== '“' && opener !== '”') return;
    const name = opener === '"' ? /"[^"\r\n]*"/y : /.[^"”\r\n]*["”]/y;
    name.lastIndex = this.offset;
    if (!name.test(this.text)) this.fail('This name has no closing quote.');
    this.moveTo(name.lastIndex);
  }

  fail(message: string, offset = this.offset): never {
    let line = 1;
    let lineStart = 0;
    for (const lineBreak of this.text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
      line++;
      lineStart = lineBreak.index + lineBreak[0].length;
    }
    throw new PgsolverError(message, line, offset - lineStart + 1);
  }

  expected(meaning: string): never {
    if (this.atEnd) this.fail(`Expected ${meaning}, but the file ends.`, this.text.trimEnd().length);
    const [word] = /^-?\w+|^[^]/u.exec(this.text.slice(this.offset, this.offset + 20))!;
    this.fail(`Expected ${meaning}, but found '${word}'.`);
  }

  private moveTo(offset: number): void {
    while (isSpace(this.text.charCodeAt(offset))) offset++;
    this.offset = offset;
  }
}

/** Typeset and zero-width spaces count too. */
function isSpace(code: number): boolean {
  if (code < 0x80) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return /[\s\p{Cf}]/u.test(String.fromCharCode(code));
}
