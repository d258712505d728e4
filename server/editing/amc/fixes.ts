// The quick fixes for `.amc`. This file itself has those for the tables of named states.
import { AstUtils, type CstNode, CstUtils } from 'langium';
import { type Range, TextEdit } from 'vscode-languageserver';
import { GLOBAL } from '../../../language/amc/lower/environment.js';
import { listOf } from '../../../language/common/wording.js';
import * as ast from '../../../language/generated/ast.js';
import type { SourceProblem } from '../../../language/source.js';
import type { Fix, Source } from '../language.js';
import { leavesOf, lineBreakOf } from '../syntax.js';
import { analysisOf } from './analysis.js';
import { peekingFixes } from './peeking-fixes.js';
import { quantifierFixes } from './quantifier-fixes.js';

export function fixesFor({ code, repair, span }: SourceProblem, source: Source): Fix[] {
  if (!span) return [];
  const node = CstUtils.findLeafNodeAtOffset(source.parsed.value.$cstNode!, source.text.offsetAt(span.start))?.astNode;
  if (code === 'peeking') return peekingFixes(node, source);
  if (!repair) return [];
  if (repair.kind === 'quantify') return node ? quantifierFixes(node) : [];
  const state = AstUtils.getContainerOfType(node, ast.isState);
  if (!state) return [];
  switch (repair.kind) {
    case 'add-rows':
      return addRows(state, repair.grandMoves, source);
    case 'admit-move':
      return [
        ...(repair.passesGuard && ast.isMention(node) ? allowMove(node, state, source) : []),
        ...repair.admissible.map((move) => replaceMove(span, move)),
      ];
    case 'add-sets': {
      const title = `Add ${listOf(repair.sets, 'and')}, which playability implies`;
      return [{ title, edits: [TextEdit.insert(span.end, `, ${repair.sets.join(', ')}`)], isPreferred: true }];
    }
    case 'respell':
      return [];
  }
}

/** Offers rows for the missing grand moves. They lead back to the same state, for the user to redirect. */
function addRows(state: ast.State, grandMoves: string[], source: Source): Fix[] {
  const otherwise = { title: "Add an 'otherwise' row", edits: [appendRows(state, ['otherwise'], source)] };
  if (grandMoves.length === 0) return [otherwise];
  const title =
    grandMoves.length === 1 ? `Add the missing row ${grandMoves[0]}` : `Add the ${grandMoves.length} missing rows`;
  return [{ title, edits: [appendRows(state, grandMoves, source)], isPreferred: true }, otherwise];
}

function appendRows(state: ast.State, patterns: string[], source: Source): TextEdit {
  const last = state.rows.at(-1)!.$cstNode!;
  const { start, end } = last.range;
  const margin = source.text.getText({ start: { ...start, character: 0 }, end: start });
  if (margin.trim() || state.$cstNode!.range.end.line === end.line) {
    return TextEdit.insert(end, patterns.map((pattern) => `  ${pattern} -> ${state.name}`).join(''));
  }
  const width = patterns.reduce((most, { length }) => Math.max(most, length), last.text.search(/->|→/) - 1);
  const rows = patterns.map((pattern) => `${lineBreakOf(source)}${margin}${pattern.padEnd(width)} -> ${state.name}`);
  const following = leavesOf(source).find((leaf) => leaf.offset >= last.end);
  const isRemark = following?.hidden && following.range.start.line === end.line;
  return TextEdit.insert(isRemark ? following.range.end : end, rows.join(''));
}

function replaceMove(span: Range, move: string): Fix {
  return { title: `Replace with '${move}'`, edits: [TextEdit.replace(span, move)] };
}

/** Adds the move to each `allow` that speaks for the column's agent and leaves it out. */
function allowMove(mention: ast.Mention, state: ast.State, source: Source): Fix[] {
  const layout = analysisOf(source)?.layout;
  if (!layout) return [];
  const agent = mention.$container.$containerIndex!;
  const { text } = mention.$cstNode!;
  const edits = state.allows
    .filter(({ agents }) => layout.coalition([agents], GLOBAL).includes(agent))
    .filter(({ moves }) => !moves.some((move) => [tokensOf(mention), mention.target.$refText].includes(tokensOf(move))))
    .map((allow) => appendMove(allow.$cstNode!, allow.moves.at(-1)?.$cstNode, text));
  const title = `Allow '${text}' for ${layout.agents[agent].name} in ${state.name}`;
  return edits.length > 0 ? [{ title, edits }] : [];
}

/** Gives a text that is the same however the move is spaced or commented. */
function tokensOf(move: ast.Mention): string {
  return CstUtils.flattenCst(move.$cstNode!)
    .filter(({ hidden }) => !hidden)
    .map(({ text }) => text)
    .join(' ');
}

function appendMove(allow: CstNode, last: CstNode | undefined, move: string): TextEdit {
  const { end } = allow.range;
  return last
    ? TextEdit.insert(last.range.end, `, ${move}`)
    : TextEdit.insert({ ...end, character: end.character - 1 }, ` ${move} `);
}
