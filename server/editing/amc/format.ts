// The formatter changes only the white space between tokens, and keeps the author's line breaks.
import type { AstNode } from 'langium';
import { type FormattingOptions, TextEdit } from 'vscode-languageserver';
import * as ast from '../../../language/generated/ast.js';
import type { Source } from '../language.js';
import { leavesOf, lineBreakOf } from '../syntax.js';
import { align, type Line } from './alignment.js';
import { type Piece, pieceOf, spaceBetween } from './spacing.js';

const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);

export function format(source: Source, { insertSpaces, tabSize }: FormattingOptions): TextEdit[] {
  const lines = splitIntoLines(leavesOf(source).map(pieceOf), statementsOf(source.parsed.value as ast.AmcFile));
  if (lines.length === 0) return [];
  indent(lines);
  align(lines);

  const { text } = source;
  const [whole, lineBreak, unit] = [text.getText(), lineBreakOf(source), insertSpaces ? ' '.repeat(tabSize) : '\t'];
  const edits: TextEdit[] = [];
  let from = 0;
  const fill = (to: number, gap: string): void => {
    if (whole.slice(from, to) !== gap)
      edits.push(TextEdit.replace({ start: text.positionAt(from), end: text.positionAt(to) }, gap));
  };
  for (const { pieces, gaps, breaks, depth } of lines) {
    pieces.forEach(({ leaf }, index) => {
      fill(leaf.offset, index === 0 ? lineBreak.repeat(breaks) + unit.repeat(depth) : gaps[index]);
      from = leaf.end;
    });
  }
  if (!isUnclosed(lines.at(-1)!.pieces.at(-1)!)) fill(whole.length, lineBreak);
  return edits;
}

function isUnclosed({ leaf }: Piece): boolean {
  return leaf.text.startsWith('/*') && !leaf.text.slice(2).endsWith('*/');
}

interface Statements {
  /** Declarations, members of agents, rules, entries of states and rows of constants, by where they start. */
  byOffset: Map<number, AstNode>;
  /** Where a line has to start. */
  breaks: Set<number>;
}

/** A body stays on one line only if it was written so and has at most one entry. */
function statementsOf({ declarations }: ast.AmcFile): Statements {
  const statements: Statements = { byOffset: new Map(), breaks: new Set() };
  for (const declaration of declarations) {
    const { offset, end, range } = declaration.$cstNode!;
    const entries = entriesOf(declaration);
    for (const node of [declaration, ...entries, ...rowsOf(declaration)])
      statements.byOffset.set(node.$cstNode!.offset, node);
    statements.breaks.add(offset);
    if (entries.length <= Number(range.start.line === range.end.line)) continue;
    for (const entry of entries) statements.breaks.add(entry.$cstNode!.offset);
    statements.breaks.add(end - 1);
  }
  return statements;
}

function entriesOf(node: ast.Declaration): AstNode[] {
  if (ast.isState(node)) return [...node.allows, ...node.rows, ...node.forces];
  if (ast.isStrategy(node)) return node.rules;
  return ast.isAgent(node) ? node.members : [];
}

/** The innermost rows of a constant table, if they stand below the bracket around them. */
function rowsOf(node: AstNode): AstNode[] {
  if (ast.isConstant(node)) return rowsOf(node.value);
  if (!ast.isTableLiteral(node)) return [];
  if (node.entries.some(ast.isTableLiteral)) return node.entries.flatMap(rowsOf);
  const lineOf = ({ $cstNode }: AstNode): number => $cstNode!.range.start.line;
  return ast.isTableLiteral(node.$container) && lineOf(node) > lineOf(node.$container) ? [node] : [];
}

function splitIntoLines(pieces: Piece[], statements: Statements): Line[] {
  const lines: Line[] = [];
  pieces.forEach((piece, index) => {
    const { offset, range } = piece.leaf;
    const previous: Piece | undefined = pieces[index - 1];
    let line = lines.at(-1);
    const written = previous ? range.start.line - previous.leaf.range.end.line : 0;
    const mustBreak = statements.breaks.has(offset) && line?.pieces.some(({ leaf }) => !leaf.hidden);
    const joinsHead = isBodyBrace(piece, '{') && !previous.leaf.hidden;
    if (!line || (written > 0 && !joinsHead) || mustBreak) {
      const mayBeBlank = written > 1 && !isBodyBrace(previous, '{') && !isBodyBrace(piece, '}');
      lines.push((line = { pieces: [], gaps: [], breaks: !line ? 0 : mayBeBlank ? 2 : 1, depth: 0 }));
    }
    line.statement ??= statements.byOffset.get(offset);
    line.gaps.push(line.pieces.length > 0 ? spaceBetween(previous, piece) : '');
    line.pieces.push(piece);
  });
  return lines;
}

function isBodyBrace({ symbol, rule }: Piece, brace: '{' | '}'): boolean {
  return symbol === brace && (rule === 'Agent' || rule === 'State' || rule === 'Strategy');
}

/** A line goes one deeper than that of its open bracket, or than the statement that it continues. */
function indent(lines: Line[]): void {
  const open: { depth: number; isBody: boolean }[] = [];
  let comments: Line[] = [];
  for (const line of lines) {
    const first = line.pieces.find(({ leaf }) => !leaf.hidden);
    if (!first) {
      comments.push(line);
      continue;
    }
    const { depth: outer = -1, isBody = true } = open.at(-1) ?? {};
    const continues = isBody && !line.statement && !isBodyBrace(first, '{');
    const closes = CLOSERS.has(first.symbol);
    line.depth = closes ? outer : outer + 1 + Number(continues);
    for (const comment of comments) comment.depth = line.depth + Number(closes);
    comments = [];
    for (const piece of line.pieces) {
      const opensBody = isBodyBrace(piece, '{');
      if (OPENERS.has(piece.symbol)) open.push({ depth: opensBody ? 0 : line.depth, isBody: opensBody });
      else if (CLOSERS.has(piece.symbol)) open.pop();
    }
  }
}
