// The words of the language, and how else operators may be spelt.
import type { IToken } from 'chevrotain';
import { startsLine } from '../common/blocks.js';
import { typesetSymbols } from '../common/spellings.js';
import type * as ast from '../generated/ast.js';
import { temporalSpellings } from '../../checker/operators/temporal.js';

export const words = (list: string): Set<string> => new Set(list.split(' '));

export const ALIASES = new Map([
  ...typesetSymbols(),
  ...Object.entries({ '&&': '&', and: '&', '||': '|', or: '|', not: '!', '∣': '|' }),
]);

export const RESERVED = words('true false if then else mu nu and or not AX EX AF EF AG EG _');
export const DECLARATION_WORDS = words(
  'const enum agent move var next let label coalition state initial property assert fairness',
);
// A grammar cannot read the table of operators, so the types hold the two together.
export const UNARY_TEMPORAL = new Set<string>(temporalSpellings(1) satisfies ast.Temporal['operator'][]);
export const BINARY_TEMPORAL = new Set<string>(temporalSpellings(2) satisfies ast.Group['until'][]);

export const QUANTIFIERS = words('forall exists count sum');
export const PATH_QUANTIFIERS = words('A E');
export const INFIX_WORDS = new Set([...words('when then else and or in'), ...BINARY_TEMPORAL]);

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
