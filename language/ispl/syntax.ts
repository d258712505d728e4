// Turns what the lexer and the parser stumbled over into one error for each slip.
import { EOF, type IToken } from 'chevrotain';
import { CstUtils, TextDocument } from 'langium';
import { addition, startsLine } from '../common/blocks.js';
import { habitAt, MOST_HABITS } from '../common/habits/habit.js';
import type { GuardedParseResult } from '../common/parser.js';
import type { ParseError, Statement } from '../common/parsing/recovery.js';
import { strayCharacters } from '../common/stray-characters.js';
import { reservedWordMessage } from '../common/syntax-messages.js';
import { advised, quote, respelling } from '../common/wording.js';
import type { SyntaxProblem } from '../source.js';
import type { Range } from '../spans.js';
import { FORMULA_HABITS, MODEL_HABITS } from './habits.js';
import { unendedSection } from './sections.js';
import { dialectMessage } from './syntax-wording.js';
import { EN_DASH, OPERATOR_WORDS, RESERVED } from './vocabulary.js';

export interface IsplSlip {
  /** This is absent where an earlier slip has said it all. */
  problem?: SyntaxProblem;
  /** An offset in the statement that holds the slip, or -1. */
  offset: number;
}

const CHARACTER_ADVICE = new Map([
  [EN_DASH, 'This is a typeset dash. Write `-` for a minus, or `--` to start a comment.'],
  ['—', 'This is a typeset dash. Write `--` to start a comment.'],
  ['%', 'ISPL has no operator `%`, and a comment starts with `--`.'],
]);
const START = { line: 0, character: 0 };
const SECTION_WORDS = [...RESERVED].filter((word) => !OPERATOR_WORDS.has(word));

export function findSlips(parsed: GuardedParseResult, kind?: 'formula'): IsplSlip[] {
  const document = TextDocument.create('', 'ispl', 0, parsed.value.$cstNode?.root.fullText ?? '');
  const strays = strayCharacters(parsed, CHARACTER_ADVICE);
  const formulae = kind
    ? 0
    : parsed.tokens.find(({ image }) => image === 'Fairness' || image === 'Formulae')?.startOffset;
  const lines = new Set(strays.map(({ span }) => span.start.line));
  const said = new Set<string>();
  let next = 0;
  const unreadable = strays.map(({ offset: own, message, span }): IsplSlip => {
    // A stray character that stands before a statement belongs to that statement.
    while (parsed.tokens[next]?.startOffset < own) next++;
    const offset = parsed.tokens[next]?.startOffset ?? own;
    const isRepeat = said.has(message);
    said.add(message);
    if (isRepeat) return { offset };
    const habits = own >= (formulae ?? Infinity) ? FORMULA_HABITS : MODEL_HABITS;
    const habit = said.size <= MOST_HABITS ? habitAt(habits, document, own) : undefined;
    return { offset, problem: habit ?? { severity: 'error', code: 'syntax', message, span } };
  });
  const unparsed = parserSlips(parsed, document, kind).map((slip) =>
    lines.has(slip.problem?.span?.start.line ?? -1) ? { offset: slip.offset } : slip,
  );
  return [...unreadable, ...unparsed];
}

function parserSlips(
  { tokens, parserErrors }: GuardedParseResult,
  document: TextDocument,
  kind?: 'formula',
): IsplSlip[] {
  const whole = kind && tokens.length > 0 ? { first: tokens[0], last: tokens.at(-1)! } : undefined;
  const text = document.getText();
  const indexes = new Map(tokens.map((token, index) => [token, index]));
  const indexOf = ({ token }: ParseError): number => indexes.get(token) ?? tokens.length;
  const slips: IsplSlip[] = [];
  const misnamed = new Set<string>();
  for (const error of parserErrors.toSorted((a, b) => indexOf(a) - indexOf(b))) {
    const [statement, index] = [whole ?? error.statement, indexOf(error)];
    if (statement && statement.first.startOffset === slips.at(-1)?.offset) continue;
    const inFormula = kind !== undefined || error.context.ruleStack.some((rule) => /^(Formula|Fairness)/.test(rule));
    const foreign =
      statement && !inFormula
        ? undefined
        : foreignConstruct(text, statement ?? { first: error.token, last: error.token });
    const badName = foreign ? undefined : illegalName(tokens, index, error, inFormula);
    const habit = (): SyntaxProblem | undefined => {
      const habits = inFormula && error.token.image !== ':' ? FORMULA_HABITS : MODEL_HABITS;
      const offset = tokens.at(index)?.startOffset ?? text.length;
      return slips.length < MOST_HABITS ? habitAt(habits, document, offset, tokens[index - 1]?.startOffset) : undefined;
    };
    const unended = unendedSection(tokens, index, error, document);
    const problem = foreign ?? badName ?? unended ?? habit() ?? unexpected(tokens, index, error);
    const isEcho = [index, index - 1].some((each) => misnamed.has(reservedWordMessage(tokens[each]?.image ?? '')));
    slips.push({
      problem: isEcho || misnamed.has(problem.message) ? undefined : problem,
      offset: statement?.first.startOffset ?? -1,
    });
    if (badName) misnamed.add(badName.message);
    if (!statement) break;
  }
  return slips;
}

function foreignConstruct(text: string, { first, last }: Statement): SyntaxProblem | undefined {
  const message = dialectMessage(text.slice(first.startOffset, last.endOffset! + 1).replace(/--.*/g, ''));
  if (message === undefined || first.tokenType === EOF) return undefined;
  return { severity: 'error', code: 'unsupported', message, span: rangeOfTokens(first, last) };
}

function illegalName(
  tokens: IToken[],
  index: number,
  error: ParseError,
  inFormula: boolean,
): SyntaxProblem | undefined {
  for (const [number, name] of [tokens.slice(index, index + 2), tokens.slice(Math.max(0, index - 1), index + 1)]) {
    if (
      number?.tokenType.name === 'NUMBER' &&
      name?.startOffset === number.endOffset! + 1 &&
      /^\p{L}/u.test(name.image)
    )
      return syntaxError(
        `A name cannot start with a digit, as ${quote(number.image + name.image)} does.`,
        number,
        name,
      );
  }
  const { image } = error.token;
  const isMisused =
    error.isReservedName || (OPERATOR_WORDS.has(image) && !inFormula && error.context.ruleStack.length > 1);
  const misused = isMisused ? index : [index, index - 1].find((each) => declaresReservedWord(tokens, each, error));
  return misused === undefined ? undefined : syntaxError(reservedWordMessage(tokens[misused].image), tokens[misused]);
}

/** Where a list may be empty or end, the parser does not insist on a name, so only the neighbours show that one is meant. */
function declaresReservedWord(tokens: IToken[], index: number, { context }: ParseError): boolean {
  const [before, word, next, afterNext] = [-1, 0, 1, 2].map((distance) => tokens[index + distance]?.image ?? '');
  if (!RESERVED.has(word)) return false;
  const rule = context.ruleStack.at(-1) ?? '';
  if (/^(Obsvars|Vars)/.test(rule)) return next === ':' && /^(boolean$|[-{\d])/.test(afterNext);
  if (rule.startsWith('Evaluation')) return next === 'if';
  if (rule.startsWith('Groups')) return next === '=';
  return before === '{' && (next === ',' || next === '}');
}

function unexpected(tokens: IToken[], index: number, { message, name, expected }: ParseError): SyntaxProblem {
  const [previous, found] = [tokens[index - 1], tokens[index]] as (IToken | undefined)[];
  // The text to change is the end of this line, not the start of the next.
  if (previous && expected === ';' && (!found || found.startLine! > previous.endLine!))
    return {
      ...syntaxError(`A \`;\` is missing after ${quote(previous.image)}.`, previous),
      fixes: [addition(previous, ';')],
    };
  if (tokens.length === 0 && expected === 'InitStates')
    return syntaxError('This model is empty. Start it with `Agent` and a name.', undefined);
  if (!found) return syntaxError(message, previous);
  if (found.image === '#' || (found.image === '/' && ['/', '*'].includes(tokens[index + 1]?.image)))
    return syntaxError('A comment starts with `--`.', found);

  const isAfterEnd = name === 'NotAllInputParsedException' && tokens[index - 2]?.image === 'end';
  const sentence = isAfterEnd ? `Expected a later section or nothing more, but found ${quote(found.image)}.` : message;
  // In the middle of a line, `fails` is no misspelling of `false`.
  const keywords = startsLine(tokens, index)
    ? SECTION_WORDS
    : SECTION_WORDS.filter((word) => word === expected || (word === 'boolean' && previous?.image === ':'));
  const hint = found.tokenType.name === 'ID' && found.image.length > 2 ? respelling(found.image, keywords) : undefined;
  return { ...syntaxError(advised(sentence, hint), found), repair: hint?.repair };
}

function syntaxError(message: string, first: IToken | undefined, last = first): SyntaxProblem {
  const span = first && last ? rangeOfTokens(first, last) : { start: START, end: START };
  return { severity: 'error', code: 'syntax', message, span };
}

function rangeOfTokens(first: IToken, last: IToken): Range {
  return { start: CstUtils.tokenToRange(first).start, end: CstUtils.tokenToRange(last).end };
}
