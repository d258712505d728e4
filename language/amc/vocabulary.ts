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
/** Models may use these as names wherever a name fits, even at the start of a line. */
export const COMMON_NOUNS = words('chance strategy cost value');
export const DECLARATION_WORDS = new Set([
  ...words('const enum agent move var next let label coalition state initial property assert fairness'),
  ...COMMON_NOUNS,
]);
export const AGENT_WORDS = words('agent chance');
export const PROPERTY_WORDS = words('property assert value');
// A grammar cannot read the table of operators, so the types hold the two together.
export const UNARY_TEMPORAL = new Set<string>(temporalSpellings(1) satisfies ast.Temporal['operator'][]);
export const BINARY_TEMPORAL = new Set<string>(temporalSpellings(2) satisfies ast.Group['until'][]);

export const QUANTIFIERS = words('forall exists count sum');
export const MEASURES = words('probability least expected');
export const PATH_QUANTIFIERS = words('A E');
export const INFIX_WORDS = new Set([...words('when then else and or in'), ...BINARY_TEMPORAL]);

/** Words that may go on where an expression has ended. */
export const AFTER_EXPRESSION = new Set([...DECLARATION_WORDS, ...INFIX_WORDS, ...words('do acts observes confuses')]);
const AFTER_DECLARED_NAME = words('= [');
const AFTER_NAME = new Set([...AFTER_EXPRESSION, ...words('otherwise allow for play weight')]);

/** The keyword that a spelling stands for. */
export function canonical(spelling: string): string {
  return ALIASES.get(spelling) ?? spelling;
}

/** Whether a declaration plainly starts here. An unfinished one before it then cannot take the word for a name. */
export function startsDeclaration(tokens: readonly IToken[], index: number): boolean {
  const token = tokens[index];
  if (!mayStartDeclaration(tokens, index) || tokens[index + 1].startLine !== token.startLine) return false;
  const startsProperty = (token.image === 'property' || token.image === 'assert') && tokens[index + 2]?.image === '=';
  return startsProperty || startsLine(tokens, index);
}

/** Whether the word may open a declaration, even one that is cut short. A common noun is more likely a name. */
export function isDeclarationWord(tokens: readonly IToken[], index: number): boolean {
  const image = tokens[index]?.image;
  return COMMON_NOUNS.has(image) ? mayStartDeclaration(tokens, index) : DECLARATION_WORDS.has(image);
}

/** Whether a declaration's first word and its name stand here, however they are laid out. */
export function mayStartDeclaration(tokens: readonly IToken[], index: number): boolean {
  const { image } = tokens[index];
  if (!DECLARATION_WORDS.has(image)) return false;
  const next = tokens[index + 1];
  if (!isName(next) || INFIX_WORDS.has(next.image)) return false;
  return !COMMON_NOUNS.has(image) || isPlainName(next) || AFTER_DECLARED_NAME.has(tokens[index + 2]?.image);
}

/** Whether it is a name that cannot follow another name. The word before it is then a keyword. */
export function isPlainName(token: IToken | undefined): boolean {
  return isName(token) && !AFTER_NAME.has(token!.image);
}

export function isName(token: IToken | undefined): boolean {
  return (
    token !== undefined &&
    /^[\p{L}_]/u.test(token.image) &&
    !RESERVED.has(canonical(token.image)) &&
    !RESERVED.has(token.image)
  );
}
