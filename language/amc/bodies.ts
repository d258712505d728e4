// The body of an agent, a state or a strategy has met a declaration that cannot stand in it. Either its `}` is missing, or the
// declaration is misplaced.
import type { IToken } from 'chevrotain';
import { CstUtils, type TextDocument } from 'langium';
import { lastOf, marginOf, missingEnd, onNextLine, startsLine } from '../common/blocks.js';
import type { ParseError } from '../common/parsing/recovery.js';
import { quote } from '../common/wording.js';
import type { Fix, SyntaxProblem } from '../source.js';
import { AGENT_WORDS, isDeclarationWord, isName, startsDeclaration, words } from './vocabulary.js';

/** These may stand inside an agent, or outside. */
export const SHARED_WORDS = words('var next let label');
const OWN_WORDS = words('move acts observes confuses');
const BODY_RULES = words('Agent State Strategy');
const BODY_WORDS = new Set([...AGENT_WORDS, 'state', 'strategy']);
const BEFORE_LOCAL_NAME = words('var let label move , [');

export interface BrokenBody {
  problem: SyntaxProblem;
  /** The parser's errors up to this offset only follow from this one. */
  through: number;
}

/** Each number is an index into the tokens. */
interface BodyTokens {
  tokens: readonly IToken[];
  document: TextDocument;
  /** What the message calls the block, such as "the agent `boss`". */
  block: string;
  header: number;
  opener: number;
  /** The token that cannot stand inside. */
  stop: number;
  closer?: number;
}

export function brokenBody(
  tokens: readonly IToken[],
  stop: number,
  { expected, context, ruleStart: header }: ParseError,
  document: TextDocument,
): BrokenBody | undefined {
  const rule = context.ruleStack.at(-1);
  if (expected !== '}' || !BODY_RULES.has(rule!)) return undefined;
  const found = tokens.at(stop);
  if (found && !(isDeclarationWord(tokens, stop) && (isName(tokens[stop + 1]) || startsLine(tokens, stop))))
    return undefined;
  // In a strategy, `move` is a slip for `play`.
  if (rule === 'Strategy' && found?.image === 'move') return undefined;
  let opener = header;
  while (opener < stop && tokens[opener].image !== '{') opener++;
  if (opener === stop) return undefined;
  const name = tokens[header + (tokens[header].image === 'initial' ? 2 : 1)].image;
  const block = `the ${kindOfBody(tokens[header])} ${quote(name)}`;
  const { closer, lastOwn } = restOfBody(tokens, header, stop);
  const body = { tokens, document, block, header, opener, stop, closer };
  const goesOn = (rule === 'Agent' && lastOwn !== undefined) || (closer !== undefined && !closesTooLate(body));
  const last = closer ?? (goesOn ? lastOwn : undefined);
  return { problem: goesOn ? misplaced(body) : unclosed(body), through: last ? tokens[last].startOffset : -1 };
}

function kindOfBody({ image }: IToken): string {
  return image === 'initial' ? 'state' : image;
}

/** Finds the body's `}`, and the last member that only an agent can have. The next body ends the search. */
function restOfBody(tokens: readonly IToken[], header: number, from: number): { closer?: number; lastOwn?: number } {
  let depth = 1;
  let lastOwn: number | undefined;
  for (let index = from; index < tokens.length; index++) {
    const { image, startColumn } = tokens[index];
    const isBody = BODY_WORDS.has(image) || tokens[index + 1]?.image === 'state';
    if (isBody && startsDeclaration(tokens, index) && startColumn! <= tokens[header].startColumn!) break;
    if (image === '{') depth++;
    else if (image === '}' && --depth === 0) return { closer: index, lastOwn };
    else if (depth === 1 && startsOwnMember(tokens, index)) lastOwn = index;
  }
  return { lastOwn };
}

function startsOwnMember(tokens: readonly IToken[], index: number): boolean {
  return OWN_WORDS.has(tokens[index].image) && isName(tokens[index + 1]);
}

/** Whether the indentation ends the body well before its `}`, and nothing in between is indented like a member. */
function closesTooLate({ tokens, header, opener, stop, closer }: BodyTokens): boolean {
  const [outer, inner, here] = [header, opener + 1, stop].map((index) => tokens[index].startColumn!);
  const staysOutside = (token: IToken, at: number): boolean =>
    !startsLine(tokens, stop + at) || token.startColumn !== inner;
  return inner > outer && here <= outer && tokens.slice(stop, closer).every(staysOutside);
}

function unclosed({ tokens, document, block, header, opener, stop, closer }: BodyTokens): SyntaxProblem {
  const last = lastOf(tokens, {
    header,
    first: opener + 1,
    stop,
    isOwn: (index) => startsOwnMember(tokens, index),
    isEither: (index) => SHARED_WORDS.has(tokens[index].image) && startsDeclaration(tokens, index),
  });
  if (last === undefined) {
    const message = `This \`{\` is never closed. Add \`}\` where ${block} ends, before the labels and variables of the whole model.`;
    return { severity: 'error', code: 'syntax', message, span: CstUtils.tokenToRange(tokens[opener]) };
  }
  const problem = missingEnd(document, { closer: '}', block, header: tokens[header], last: tokens[last] });
  if (closer === undefined) return problem;
  const removal = { range: CstUtils.tokenToRange(tokens[closer]), newText: '' };
  const title = `Move the '}' of line ${tokens[closer].startLine} here`;
  return { ...problem, fixes: problem.fixes!.map((fix) => ({ ...fix, title, edits: [...fix.edits, removal] })) };
}

function misplaced(body: BodyTokens): SyntaxProblem {
  const { tokens, block, stop } = body;
  const word = tokens[stop].image;
  const span = CstUtils.tokenToRange(tokens[stop]);
  if (word === 'move')
    return { severity: 'error', code: 'syntax', message: 'Moves are declared inside an agent.', span };
  const isLetLike = word === 'const' && AGENT_WORDS.has(tokens[body.header].image) && tokens[stop + 3]?.image !== '[';
  const message = `${quote(word)} cannot stand inside ${block}. Declare it outside${isLetLike ? ', or name the value with `let`' : ''}.`;
  const asLet = { title: "Change 'const' to 'let'", edits: [{ range: span, newText: 'let' }] };
  const fixes = [...movesOut(body), ...(isLetLike && tokens[stop + 2]?.image === '=' ? [asLet] : [])];
  return { severity: 'error', code: 'syntax', message, span, fixes };
}

/**
 * Offers to move the declaration out of the body, if it fills whole lines and no name in them would change its meaning.
 */
function movesOut({ tokens, document, header, stop, closer }: BodyTokens): Fix[] {
  if (closer === undefined) return [];
  const [first, last] = [tokens[stop], tokens[closer]];
  const isNext = (index: number): boolean =>
    startsDeclaration(tokens, index) ||
    (startsLine(tokens, index) &&
      tokens[index].startColumn! <= first.startColumn! &&
      !/^[)\]}]$/.test(tokens[index].image));
  let end = stop + 1;
  while (end < closer && !isNext(end)) end++;
  const own = tokens.slice(stop + 1, end);
  const around = [...tokens.slice(header, stop), ...tokens.slice(end, closer)];
  const locals = new Set(
    around
      .filter((_, at) => BEFORE_LOCAL_NAME.has(around[at - 1]?.image))
      .filter(isName)
      .map(({ image }) => image),
  );
  const isTied = own.some(({ image }) => locals.has(image) || OWN_WORDS.has(image) || SHARED_WORDS.has(image));
  // The order of agents and of states has a meaning.
  const isOrdered = AGENT_WORDS.has(first.image) || first.image === 'state' || own[0]?.image === 'state';
  if (isTied || isOrdered || !startsLine(tokens, stop) || !startsLine(tokens, end)) return [];

  const [start, next] = [first.startLine! - 1, tokens[end - 1].endLine!].map((line) => ({ line, character: 0 }));
  const text = document.getText({ start, end: next }).trimEnd();
  if (/\/\*|\*\//.test(text)) return [];
  const lines = text.replace(new RegExp(`^${marginOf(document, first)}`, 'gm'), marginOf(document, tokens[header]));
  const edits = [{ range: { start, end: next }, newText: '' }, onNextLine(document, last, lines)];
  return [{ title: `Move it out of the ${kindOfBody(tokens[header])}`, edits, isPreferred: true }];
}
