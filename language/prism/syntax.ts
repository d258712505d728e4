// Turns the first thing that the lexer or the parser stumbled over into an error at the place to fix.
import type { IToken } from 'chevrotain';
import { CstUtils, TextDocument } from 'langium';
import { addition } from '../common/blocks.js';
import { habitAt } from '../common/habits/habit.js';
import { nestingProblem } from '../common/loading.js';
import type { GuardedParseResult } from '../common/parser.js';
import type { ParseError } from '../common/parsing/recovery.js';
import { strayCharacters } from '../common/stray-characters.js';
import { reservedWordMessage, type SyntaxWording } from '../common/syntax-messages.js';
import type { TextLimits } from '../limits.js';
import type { SyntaxProblem } from '../source.js';
import { type Range, START_OF_FILE } from '../spans.js';
import { HABITS } from './habits.js';
import { RESERVED } from './tokens.js';

export const syntaxWording: SyntaxWording = {
  reserved: RESERVED,
  declaration: 'a declaration',
  rules: new Map([
    ...['Operand', 'Negation', 'UnaryPath'].map((rule) => [rule, 'an expression'] as const),
    ['Assignments', "`true` or an assignment such as `(x'=1)`"],
    ['Assignment PRIMED', "a variable with a prime, such as `x'`"],
    ['Command', "`true`, an assignment such as `(x'=1)`, or a probability"],
    ['Label QUOTED', 'a name in double quotes'],
    ['Module endmodule', 'a command or `endmodule`'],
    ['Rewards endrewards', 'a reward or `endrewards`'],
    ['Strategic', '`P` or `R`'],
    ['Variable', 'a range such as `[0..2]`, or `bool`'],
  ]),
};

const CHARACTER_ADVICE = new Map([
  ['%', 'The remainder is written `mod(a, b)`.'],
  ['#', "A comment starts with `//`. A file for PRISM's preprocessor has to go through that first."],
  ['"', 'Double quotes hold one name, of letters, digits and `_`.'],
  ["'", "A prime directly follows the name of a variable, as in `(x'=1)`."],
]);

const AROUND_DECLARED_NAME = /^(const|int|double|bool|formula) [=;] | : (\[|bool)$/;

export function syntaxProblem(parsed: GuardedParseResult, limits: TextLimits): SyntaxProblem | undefined {
  const fatal = nestingProblem(parsed, limits);
  if (fatal) return fatal;
  const [[stray], [error]] = [strayCharacters(parsed, CHARACTER_ADVICE), parsed.parserErrors];
  if (!stray && !error) return undefined;
  const { tokens, value } = parsed;
  const document = TextDocument.create('', 'prism', 0, value.$cstNode?.root.fullText ?? '');
  const index = error && tokens.includes(error.token) ? tokens.indexOf(error.token) : tokens.length;
  const offset = tokens.at(index)?.startOffset ?? document.getText().length;
  if (stray && stray.offset <= offset) return syntaxError(stray.message, stray.span);
  const statement = tokens.slice(0, index).findLastIndex(({ image }) => image === ';') + 1;
  const misnamed = reservedWordDeclared(tokens, tokens.slice(statement, index + 2));
  if (misnamed) return at(misnamed, reservedWordMessage(misnamed.image));
  return habitAt(HABITS, document, offset, tokens[index - 1]?.startOffset) ?? explain(error, tokens, index);
}

/** A name may be used before it is declared, so the parser can stumble over a reserved word far from the place to fix. */
function reservedWordDeclared(tokens: readonly IToken[], suspects: readonly IToken[]): IToken | undefined {
  const words = suspects.map(({ image }) => image).filter((image) => RESERVED.has(image));
  const around = (index: number): string => [-1, 1, 2].map((offset) => tokens[index + offset]?.image).join(' ');
  return tokens.find(({ image }, index) => words.includes(image) && AROUND_DECLARED_NAME.test(around(index)));
}

function explain({ token, message, expected }: ParseError, tokens: readonly IToken[], index: number): SyntaxProblem {
  const previous: IToken | undefined = tokens[index - 1];
  if (expected === ';' && previous.endLine !== token.startLine)
    return { ...at(previous, message), fixes: [addition(previous, ';')] };
  return at(index === tokens.length ? previous : token, message);
}

function at(token: IToken | undefined, message: string): SyntaxProblem {
  return syntaxError(message, token ? CstUtils.tokenToRange(token) : START_OF_FILE);
}

function syntaxError(message: string, span: Range): SyntaxProblem {
  return { severity: 'error', code: 'syntax', message, span };
}
