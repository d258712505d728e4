// Turns the first thing that the lexer or the parser stumbled over into an error at the place to fix.
import { EOF, type IToken } from 'chevrotain';
import { CstUtils, TextDocument } from 'langium';
import { addition } from '../common/blocks.js';
import { habitAt } from '../common/habits/habit.js';
import { nestingProblem } from '../common/loading.js';
import type { GuardedParseResult } from '../common/parser.js';
import type { ParseError } from '../common/parsing/recovery.js';
import { strayCharacters } from '../common/stray-characters.js';
import { reservedWordMessage, type SyntaxWording } from '../common/syntax-messages.js';
import { type Advice, advised, quote, respelling } from '../common/wording.js';
import type { TextLimits } from '../limits.js';
import type { SyntaxProblem } from '../source.js';
import type { Range } from '../spans.js';
import { MODEL_HABITS, QUERY_HABITS } from './habits.js';
import { brokenTemplate } from './templates.js';
import { endOfComment, RESERVED } from './tokens.js';

export const syntaxWording: SyntaxWording = {
  reserved: RESERVED,
  declaration: 'a declaration',
  rules: new Map([
    ['Operand', 'an expression'],
    ['Path', '`X`, `F`, `G` or a bracketed `U` formula'],
    ['Template endtemplate', 'a label, a variable, an action or `endtemplate`'],
  ]),
};

const CHARACTER_ADVICE = new Map([
  ['%', 'LCGS has no `%`. Write `a - a / b * b`.'],
  ['#', 'A comment starts with `//`, not `#`.'],
]);
const DECLARATION_WORDS = ['const', 'label', 'player', 'template', 'endtemplate'];
const AROUND_DECLARED_NAME = /^(\[ \]|(\[|,|const|label|player) =|; :)$/;
const START = { line: 0, character: 0 };

export function syntaxProblem(
  parsed: GuardedParseResult,
  limits: TextLimits,
  kind?: 'query',
): SyntaxProblem | undefined {
  const fatal = nestingProblem(parsed, limits) ?? unclosedComment(parsed);
  if (fatal) return fatal;
  const [stray] = strayCharacters(parsed, CHARACTER_ADVICE);
  const [error] = parsed.parserErrors;
  if (!stray && !error) return undefined;
  const { tokens, value } = parsed;
  const document = TextDocument.create('', 'lcgs', 0, value.$cstNode?.root.fullText ?? '');
  const habits = kind === 'query' ? QUERY_HABITS : MODEL_HABITS;
  const index = error && tokens.includes(error.token) ? tokens.indexOf(error.token) : tokens.length;
  const offset = tokens.at(index)?.startOffset ?? document.getText().length;
  if (stray && stray.offset <= offset)
    return habitAt(habits, document, stray.offset) ?? syntaxError(stray.message, stray.span);
  return (
    brokenTemplate(tokens, index, error, document) ??
    habitAt(habits, document, offset, tokens[index - 1]?.startOffset) ??
    explain(error, tokens, index)
  );
}

function unclosedComment({ value }: GuardedParseResult): SyntaxProblem | undefined {
  const last = value?.$cstNode?.root.content.at(-1);
  if (!last?.hidden || !last.text.startsWith('/*') || endOfComment(last.text, 0) !== undefined) return undefined;
  const { start } = last.range;
  const span = { start, end: { ...start, character: start.character + 2 } };
  return syntaxError('This comment is never closed. Each `/*` needs its own `*/`.', span);
}

function explain(error: ParseError, tokens: readonly IToken[], index: number): SyntaxProblem {
  const { token, message, context, expected } = error;
  const previous: IToken | undefined = tokens[index - 1];
  const isIn = (rule: string): boolean => context.ruleStack.at(-1)?.startsWith(rule) ?? false;

  const misnamed = reservedWordDeclared(tokens, tokens.slice(Math.max(0, index - 1), index + 2));
  if (misnamed) return at(misnamed, reservedWordMessage(misnamed.image));
  if (isIn('Update')) {
    const init = tokens.findLastIndex(({ image }, each) => each < index && image === 'init');
    if (!tokens.slice(init, index + 1).some(({ image }) => image === "'")) return missingUpdate(tokens, init);
  }
  // Any name where a declaration starts passes for a variable's.
  if (isIn('Variable') && expected === ':') {
    if (token.image === "'") return at(previous, 'A variable has one update, right after its declaration.');
    const advice = respelling(previous.image, DECLARATION_WORDS);
    if (advice) return at(previous, `Expected a declaration, but found ${quote(previous.image)}.`, advice);
  }
  if (expected === ';' && previous.endLine !== token.startLine)
    return { ...at(previous, message), fixes: [addition(previous, ';')] };
  if (index === tokens.length) return at(previous, message);
  return at(token, message, hintFor(error));
}

/** A name may be used before it is declared, so the parser can stumble over a reserved word far from the place to fix. */
function reservedWordDeclared(tokens: readonly IToken[], suspects: readonly IToken[]): IToken | undefined {
  const words = suspects.map(({ image }) => image).filter((image) => RESERVED.has(image));
  return tokens.find(
    ({ image }, index) =>
      words.includes(image) && AROUND_DECLARED_NAME.test(`${tokens[index - 1]?.image} ${tokens[index + 1]?.image}`),
  );
}

function missingUpdate(tokens: readonly IToken[], init: number): SyntaxProblem {
  const name = tokens.findLast(
    (_, index) => index < init && tokens[index + 1].image === ':' && tokens[index + 2].image === '[',
  )!;
  return at(
    name,
    `${quote(name.image)} needs its update right after its declaration: ${quote(`${name.image}' = …;`)}.`,
  );
}

function hintFor({ token: { image }, expected, name }: ParseError): Advice | undefined {
  if (image === '=' && (expected === ';' || expected === ')' || name === 'NotAllInputParsedException')) {
    return { sentence: 'To compare two values, write `==`.', repair: { kind: 'respell', text: '==' } };
  }
  const isAction = image === '[' && expected === EOF.name;
  return isAction ? { sentence: 'Actions are declared inside a template.' } : undefined;
}

function at(token: IToken | undefined, message: string, advice?: Advice): SyntaxProblem {
  return syntaxError(message, token ? CstUtils.tokenToRange(token) : { start: START, end: START }, advice);
}

function syntaxError(message: string, span: Range, advice?: Advice): SyntaxProblem {
  return { severity: 'error', code: 'syntax', message: advised(message, advice), span, repair: advice?.repair };
}
