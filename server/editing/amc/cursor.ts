// Where the cursor stands, told from the tokens alone, since a line that is being typed seldom parses.
import type { IToken } from 'chevrotain';
import { tokenize } from '../../../language/amc/full-parser.js';
import { AGENT_WORDS, canonical, isDeclarationWord, startsDeclaration } from '../../../language/amc/vocabulary.js';

export interface Bracket {
  /** The bracket's index among the tokens. */
  index: number;
  symbol: string;
  /** How many commas lie directly inside the bracket, before the cursor. */
  commas: number;
}

type BodyKeyword = 'agent' | 'chance' | 'state' | 'strategy';

export interface Cursor {
  text: string;
  tokens: IToken[];
  /** The word being typed, which may be empty. */
  from: number;
  to: number;
  /** How many tokens come before that word. */
  index: number;
  /** The declaration whose braces are around the cursor. */
  body?: { keyword: BodyKeyword; index: number };
  /** The other brackets that are open at the cursor, outermost first. */
  open: Bracket[];
}

const MEMBER_WORDS = new Set(['move', 'var', 'next', 'let', 'label']);
export const CLOSER_OF = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** Gives nothing inside a comment or a number. */
export function cursorAt(text: string, offset: number): Cursor | undefined {
  const { tokens, hidden } = tokenize(text);
  const covers = ({ image, startOffset }: IToken): boolean =>
    startOffset < offset && offset < startOffset + image.length + Number(image.startsWith('//'));
  if (hidden.some(covers)) return undefined;
  const word = tokens.find(
    ({ image, startOffset, endOffset }) => startOffset <= offset && offset <= endOffset! + 1 && isWordLike(image),
  );
  if (word && /^[0-9]/.test(word.image)) return undefined;
  const [from, to] = word ? [word.startOffset, word.endOffset! + 1] : [offset, offset];
  const index = tokens.findLastIndex(({ startOffset }) => startOffset < from) + 1;
  return { text, tokens, from, to, index, ...enclosingBrackets(tokens, index) };
}

function isWordLike(image: string): boolean {
  return /^(?![μµν])[\p{L}\p{N}_]/u.test(image);
}

function enclosingBrackets(tokens: IToken[], end: number): Pick<Cursor, 'body' | 'open'> {
  let open: Bracket[] = [];
  let body: Cursor['body'];
  let head: string | undefined;
  for (let index = 0; index < end; index++) {
    const symbol = canonical(tokens[index].image);
    if (startsDeclaration(tokens, index)) {
      // Whatever an earlier declaration left open ends here.
      open = [];
      if (!isInAgent({ body }) || !MEMBER_WORDS.has(symbol)) body = undefined;
    }
    if (!body && (symbol === '=' || ((isBodyKeyword(symbol) || symbol === 'enum') && isDeclarationWord(tokens, index))))
      head = symbol;
    if (symbol === '{' && !body && open.length === 0 && isBodyKeyword(head)) {
      body = { keyword: head, index };
      head = undefined;
    } else if (CLOSER_OF.has(symbol)) {
      open.push({ index, symbol, commas: 0 });
    } else if (symbol === '}' && open.at(-1)?.symbol !== '{') {
      [body, open] = [undefined, []];
    } else if (symbol === '->' && body?.keyword === 'state') {
      open = [];
    } else if (')]}'.includes(symbol)) {
      open.pop();
    } else if (symbol === ',' && open.length > 0) {
      open.at(-1)!.commas++;
    }
  }
  return { body, open };
}

function isBodyKeyword(word = ''): word is BodyKeyword {
  return AGENT_WORDS.has(word) || word === 'state' || word === 'strategy';
}

export function isInAgent({ body }: Pick<Cursor, 'body'>): boolean {
  return AGENT_WORDS.has(body?.keyword ?? '');
}

/** Gives the token that lies `distance` before the word being typed, in its plain spelling. */
export function behind({ tokens, index }: Cursor, distance = 1): string {
  return canonical(tokens[index - distance]?.image ?? '');
}
