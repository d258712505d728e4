// Says where a block lacks its end, and adds it. The parser notices only at the next thing that cannot stand inside.
import type { IToken } from 'chevrotain';
import { CstUtils, type TextDocument } from 'langium';
import type { Fix, SyntaxProblem } from '../source.js';
import { quote } from './wording.js';

/** Each field but `isOwn` is an index into the tokens. */
export interface OpenBlock {
  header: number;
  /** The first token of the block's body. */
  first: number;
  /** The token that cannot stand inside, or the number of tokens. */
  stop: number;
  /** Whether a member starts here that could not stand outside. */
  isOwn(index: number): boolean;
  /** Whether a member starts here that could stand on either side. */
  isEither(index: number): boolean;
}

export function startsLine(tokens: readonly IToken[], index: number): boolean {
  return tokens[index - 1]?.endLine !== tokens[index].startLine;
}

/** The index of the block's last token, if the indentation, or the kinds of its members, leave no doubt. */
export function lastOf(
  tokens: readonly IToken[],
  { header, first, stop, isOwn, isEither }: OpenBlock,
): number | undefined {
  const doubtful: number[] = [];
  for (let index = first; index < stop; index++) {
    if (isOwn(index)) doubtful.length = 0;
    else if (isEither(index)) doubtful.push(index);
  }
  if (doubtful.length === 0) return stop - 1;
  const isIndented = (index: number): boolean => (tokens[index]?.startColumn ?? 0) > tokens[header].startColumn!;
  if (!isIndented(first) || isIndented(stop)) return undefined;
  return (doubtful.find((index) => !isIndented(index)) ?? stop) - 1;
}

/** The error for a block that `header` opens, and that lacks its `closer` after the token `last`. */
export function missingEnd(
  document: TextDocument,
  { closer, block, header, last }: { closer: string; block: string; header: IToken; last: IToken },
): SyntaxProblem {
  const message = `${quote(closer)} is missing after this, to close ${block} of line ${header.startLine}.`;
  const isOneLine = last.endLine === header.startLine;
  const edit = isOneLine ? after(last, ` ${closer}`) : onNextLine(document, last, marginOf(document, header) + closer);
  const fixes = [{ title: `Add '${closer}'`, edits: [edit], isPreferred: true }];
  return { severity: 'error', code: 'syntax', message, span: CstUtils.tokenToRange(last), fixes };
}

/** The fix that puts `text` right after a token. */
export function addition(token: IToken, text: string): Fix {
  return { title: `Add '${text.trim()}'`, edits: [after(token, text)], isPreferred: true };
}

/** Gives the edit that adds lines below a token. A comment at the end of the token's line stays there. */
export function onNextLine(document: TextDocument, token: IToken, lines: string): Fix['edits'][number] {
  const [text, end] = [document.getText(), token.endOffset! + 1];
  const comment = /[ \t]*(?:(?:\/\/|--)[^\r\n]*)?(?![^\r\n])/y;
  comment.lastIndex = end;
  const place = document.positionAt(end + (comment.exec(text)?.[0].length ?? 0));
  return { range: { start: place, end: place }, newText: (/\r\n?|\n/.exec(text)?.[0] ?? '\n') + lines };
}

export function marginOf(document: TextDocument, token: IToken): string {
  const before = document.getText().slice(token.startOffset - token.startColumn! + 1, token.startOffset);
  return /^[ \t]*/.exec(before)![0];
}

function after(token: IToken, newText: string): Fix['edits'][number] {
  const { end } = CstUtils.tokenToRange(token);
  return { range: { start: end, end }, newText };
}
