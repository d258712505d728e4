// Turns what the lexer and the parser stumbled over into one error for each declaration.
import type { IToken } from 'chevrotain';
import { type AstNode, TextDocument } from 'langium';
import { startsLine } from '../common/blocks.js';
import { habitAt, MOST_HABITS } from '../common/habits/habit.js';
import { nestingProblem } from '../common/loading.js';
import type { GuardedParseResult } from '../common/parser.js';
import type { TextLimits } from '../limits.js';
import type { SyntaxProblem } from '../source.js';
import { SHARED_WORDS } from './bodies.js';
import { type Slip, slipsOf } from './slips.js';
import { AGENT_WORDS, isDeclarationWord, isName, PROPERTY_WORDS, startsDeclaration, words } from './vocabulary.js';

/** A stretch of text, from one declaration to the next, that holds a syntax error. */
export interface Damage {
  from: number;
  to: number;
  problem?: SyntaxProblem;
  /** The stretch is one declaration that the system can do without, and hides no other declaration. */
  isContained: boolean;
}

const CONTAINABLE = new Set([...PROPERTY_WORDS, ...words('label let strategy cost')]);

export function findDamage(parsed: GuardedParseResult, limits: TextLimits): Damage[] {
  const fatal = nestingProblem(parsed, limits) ?? unclosedComment(parsed.value);
  if (fatal) return [{ from: 0, to: Infinity, problem: fatal, isContained: false }];

  const document = TextDocument.create('', 'amc', 0, parsed.value.$cstNode?.root.fullText ?? '');
  const slips = slipsOf(parsed, document);
  const damage: Damage[] = [];
  const misusedWords = new Set<string>();
  const stretches = slips.length > 0 ? splitAtDeclarations(parsed.tokens) : [];
  let next = 0;
  stretches.forEach((tokens, index) => {
    const to = stretches[index + 1]?.[0].startOffset ?? Infinity;
    const slip = slips[next];
    if (!slip || slip.offset >= to) return;
    while (slips[next]?.offset < to) next++;

    // A `mu` that ends one declaration takes the start of the next for its variable.
    const isRepeat = [...(stretches[index - 1]?.slice(-1) ?? []), ...tokens].some(({ image }) =>
      misusedWords.has(image),
    );
    // A name that a property declares is used nowhere else.
    const isProperty = PROPERTY_WORDS.has(tokens[0]?.image);
    const misused = !isProperty && tokens.find(({ image }) => image === slip.misusedWord);
    if (misused) misusedWords.add(misused.image);
    const from = index === 0 ? 0 : tokens[0].startOffset;
    // Where the text is that of another language, what the parser expected would not help.
    const habits = !misused && damage.length < MOST_HABITS && slip.habits;
    const problem = (habits && habitAt(habits, document, slip.offset, from)) || slip.problem;
    damage.push({
      from,
      to,
      problem: isRepeat ? undefined : problem,
      isContained: !misused && slip.habits !== undefined && isOneDeclaration(tokens, slip),
    });
  });
  return damage;
}

function unclosedComment(root: AstNode): SyntaxProblem | undefined {
  const last = root.$cstNode?.root.content.at(-1);
  if (!last?.hidden || !last.text.startsWith('/*') || last.text.slice(2).endsWith('*/')) return undefined;
  const { start } = last.range;
  const span = { start, end: { ...start, character: start.character + 2 } };
  return { severity: 'error', code: 'syntax', message: 'This comment is never closed with `*/`.', span };
}

/** Splits the tokens into declarations. An agent stays in one piece, as far as indentation tells. */
function splitAtDeclarations(tokens: readonly IToken[]): IToken[][] {
  const stretches: IToken[][] = [[]];
  tokens.forEach((token, index) => {
    const [first] = stretches.at(-1)!;
    const isInner =
      AGENT_WORDS.has(first?.image) && SHARED_WORDS.has(token.image) && token.startColumn! > first.startColumn!;
    if (first && token.image !== 'move' && !isInner && startsDeclaration(tokens, index)) stretches.push([]);
    stretches.at(-1)!.push(token);
  });
  return stretches;
}

/** A misspelt `next` after a property must not pass for part of it: the others would be checked on the wrong model. */
function isOneDeclaration(tokens: readonly IToken[], slip: Slip): boolean {
  const mayStartAnother = (token: IToken, index: number): boolean =>
    isDeclarationWord(tokens, index) ||
    (token.startOffset >= slip.offset &&
      isName(token) &&
      token.image !== 'play' &&
      startsLine(tokens, index) &&
      isName(tokens[index + 1])) ||
    (isName(token) && startsLine(tokens, index) && token.startColumn! <= tokens[0].startColumn!);
  return (
    CONTAINABLE.has(tokens[0]?.image) && !tokens.some((token, index) => index > 0 && mayStartAnother(token, index))
  );
}
