// The words of the language, and how else operators may be spelt.
import type { IToken } from 'chevrotain';
import { startsLine } from '../common/blocks.js';
import { typesetSymbols } from '../common/spellings.js';

export const words = (list: string): Set<string> => new Set(list.split(' '));

export const ALIASES = new Map([
  ...typesetSymbols(),
  ...Object.entries({ '&&': '&', and: '&', '||': '|', or: '|', not: '!', '∣': '|' }),
]);

export const RESERVED = words('true false if then else mu nu and or not AX EX AF EF AG EG _');
export const DECLARATION_WORDS = words(
  'const enum agent move var next let label coalition state initial property assert fairness',
);
export const UNARY_TEMPORAL = words('X F G');

export const KNOWLEDGE = new Map([
  ['K', 'everyone'],
  ['GK', 'everyone'],
  ['GCK', 'common'],
  ['DK', 'distributed'],
] as const) as ReadonlyMap<string, 'everyone' | 'common' | 'distributed'>;

export const QUANTIFIERS = words('forall exists count sum');
export const PATH_QUANTIFIERS = words('A E');
export const BINARY_TEMPORAL = words('U R W');
export const INFIX_WORDS = words('when then else and or in U R W');

/** The keyword that a spelling stands for. */
export function canonical(spelling: string): string {
  return ALIASES.get(spelling) ?? spelling;
}

/** Whether a declaration plainly starts here. An unfinished one before it then cannot take the word for a name. */
export function startsDeclaration(tokens: readonly IToken[], index: number): boolean {
  const token = tokens[index];
  if (!DECLARATION_WORDS.has(token.image)) return false;
  const next = tokens[index + 1];
  if (!isName(next) || INFIX_WORDS.has(next.image) || next.startLine !== token.startLine) return false;
  const startsProperty = (token.image === 'property' || token.image === 'assert') && tokens[index + 2]?.image === '=';
  return startsProperty || startsLine(tokens, index);
}

export function isName(token: IToken | undefined): boolean {
  return (
    token !== undefined &&
    /^[\p{L}_]/u.test(token.image) &&
    !RESERVED.has(canonical(token.image)) &&
    !RESERVED.has(token.image)
  );
}
