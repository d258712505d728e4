import type { GuardedParseResult } from './parser.js';
import { quote } from './wording.js';
import type { Range } from '../spans.js';

/** What the bytes of another code page turn into when they are read as Windows-1252. */
const CODE_PAGE_SYMBOLS = /[\u0080-\u00FF€‚„†‡‰‹›•˜™]/;

export interface StrayCharacter {
  offset: number;
  message: string;
  span: Range;
}

/** What the lexer could not read. `advice` has a language's own messages for some characters. */
export function strayCharacters(
  { value, lexerErrors }: GuardedParseResult,
  advice: ReadonlyMap<string, string> = new Map(),
): StrayCharacter[] {
  const text = value.$cstNode?.root.fullText ?? '';
  return lexerErrors.map(({ offset, line = 1, column = 1, length }) => {
    const start = { line: line - 1, character: column - 1 };
    const span = { start, end: { ...start, character: start.character + length } };
    return { offset, span, message: advice.get(text[offset]) ?? messageFor(text.codePointAt(offset) ?? 0) };
  });
}

function messageFor(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
  if (codePoint === 0 || codePoint === 0xfffd)
    return `The character ${code} suggests that this file is not UTF-8 text.`;
  if (codePoint === 0x1b)
    return `The character ${code} starts a terminal's colour code. Copy the text without colours.`;
  const message = `The character ${/\p{C}/u.test(character) ? code : quote(character)} has no meaning here.`;
  return CODE_PAGE_SYMBOLS.test(character) ? `${message} If you typed another, save the file as UTF-8.` : message;
}
