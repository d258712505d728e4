// Each thing that the lexer or the parser stumbled over, as an error at the place to fix.
import type { IToken } from 'chevrotain';
import { type AstNode, CstUtils, type TextDocument } from 'langium';
import { addition } from '../common/blocks.js';
import type { Habits } from '../common/habits/habit.js';
import type { GuardedParseResult } from '../common/parser.js';
import type { ParseError } from '../common/parsing/recovery.js';
import { strayCharacters } from '../common/stray-characters.js';
import { advised, listOf, quote } from '../common/wording.js';
import * as ast from '../generated/ast.js';
import type { SyntaxProblem } from '../source.js';
import { brokenBody } from './bodies.js';
import { HABITS, TABLE_HABITS } from './habits/advice.js';
import { hintFor } from './hints.js';
import { agentsOf } from './names.js';
import { startsDeclaration, words } from './vocabulary.js';

export interface Slip {
  offset: number;
  problem: SyntaxProblem;
  /**
   * The habits of other languages that might explain the slip better. There are none if it is about the braces of a
   * body, and so concerns other declarations.
   */
  habits?: Habits;
  /** A reserved word that stands where a name should. */
  misusedWord?: string;
}

const COALITION_RULES = words('Modal Member NamedCoalition BracedCoalition');
const MOST_AGENTS_OFFERED = 6;
const START = { line: 0, character: 0 };

/** Lists the slips in the order of the text. */
export function slipsOf(parsed: GuardedParseResult, document: TextDocument): Slip[] {
  const { value, tokens, parserErrors } = parsed;
  const slips = strayCharacters(parsed).map(({ offset, message, span }): Slip => {
    return { offset, problem: { severity: 'error', code: 'syntax', message, span }, habits: HABITS };
  });
  const indexes = new Map(tokens.map((token, index) => [token, index]));
  let [explainedThrough, previousOffset] = [-1, -1];
  for (const error of parserErrors) {
    const index = indexes.get(error.token) ?? tokens.length;
    const place = tokens.at(index)?.startOffset ?? document.getText().length;
    if (place <= explainedThrough) continue;
    // After an earlier error in the body, its braces are no longer to be trusted.
    const isFirstInBody = previousOffset <= (tokens.at(error.ruleStart)?.startOffset ?? 0);
    previousOffset = place;
    const body = brokenBody(tokens, index, error, document);
    if (!body) slips.push(slipAt(tokens, index, error, value, place));
    else if (isFirstInBody) slips.push({ offset: place - 1, problem: body.problem });
    explainedThrough = body?.through ?? explainedThrough;
  }
  return slips.sort((a, b) => a.offset - b.offset);
}

function slipAt(tokens: readonly IToken[], index: number, error: ParseError, root: AstNode, place: number): Slip {
  const { token, message, expected, isReservedName, context } = error;
  const rules = context.ruleStack;
  const habits = rules.includes('State') ? TABLE_HABITS : HABITS;
  const at = (blamed?: IToken): Omit<SyntaxProblem, 'message'> => {
    return {
      severity: 'error',
      code: 'syntax',
      span: blamed ? CstUtils.tokenToRange(blamed) : { start: START, end: START },
    };
  };
  // Where a declaration is cut short, the text to change is its end and not the start of the next.
  const mayStartHere = index > 0 && (token.image !== 'move' || rules.includes('Agent'));
  if (index === tokens.length || (mayStartHere && startsDeclaration(tokens, index))) {
    const last = tokens[index - 1];
    const lacksBrace = expected === '}' || (expected === '{' && rules.at(-1) === 'Agent');
    const fixes = lacksBrace ? [addition(last, ` ${expected}`)] : undefined;
    return { offset: index === tokens.length ? place : place - 1, problem: { ...at(last), message, fixes }, habits };
  }
  const followsOpener = /^[<[{,⟪⟦]$/.test(tokens[index - 1]?.image);
  const isInCoalition = COALITION_RULES.has(rules.at(-1)!) && rules.at(-2) !== 'With';
  if (token.tokenType.name === 'NUMBER' && followsOpener && isInCoalition)
    return { offset: place, problem: { ...at(token), ...numberedAgent(token, root) }, habits };
  const hint = hintFor(tokens, index, error, root);
  // In `assert AG p` it is the name that is missing.
  const isMisused = isReservedName && !hint && (rules.at(-1) !== 'Property' || tokens[index + 1]?.image === '=');
  const problem = { ...at(token), message: advised(message, hint), repair: hint?.repair };
  return { offset: place, problem, habits, misusedWord: isMisused ? token.image : undefined };
}

/** Papers number their agents, from 0 or from 1. Which one is meant only the user knows, so each is offered. */
function numberedAgent(number: IToken, root: AstNode): Pick<SyntaxProblem, 'message' | 'fixes'> {
  const names = (ast.isAmcFile(root) ? agentsOf(root) : [])
    .slice(0, MOST_AGENTS_OFFERED)
    .filter(({ name, binders }) => name && binders.length < 2)
    .map(({ name, binders }) => (binders.length > 0 ? `${name}[${number.image}]` : name));
  const range = CstUtils.tokenToRange(number);
  return {
    message: `A coalition lists its agents by name, not by number${names.length > 0 ? `: ${listOf(names.map(quote), 'or')}` : ''}.`,
    fixes: names.map((name) => ({ title: `Change '${number.image}' to '${name}'`, edits: [{ range, newText: name }] })),
  };
}
