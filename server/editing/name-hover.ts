import { type AstNode, AstUtils, type CstNode, CstUtils } from 'langium';
import { type Hover, MarkupKind, type Position } from 'vscode-languageserver';
import { codeBlock, escapeMarkdown } from '../views/text.js';
import type { Source } from './language.js';
import { occurrenceAt } from './occurrences.js';
import { leavesOf, startsLine } from './syntax.js';

/** A name's declaration, its kind, its type or value, and its comment. On a keyword, what that means. */
export function nameHover(source: Source, position: Position): Hover | undefined {
  const occurrence = occurrenceAt(source, position);
  if (!occurrence) return keywordHover(source, position);
  const { language } = source;
  const [declaration] = occurrence.targets;
  const { signature, summary, listing } = language.describe(declaration, source);
  const home = AstUtils.findRootNode(declaration) === source.model?.parsed.value ? source.model : source;
  const comment = language.appearanceOf(declaration).isLocal ? '' : commentOn(declaration, home);
  const parts = [
    codeBlock(signature, language.id),
    summary,
    listing && codeBlock(listing, language.id),
    escapeMarkdown(comment),
  ];
  return {
    range: occurrence.token.range,
    contents: { kind: MarkupKind.Markdown, value: parts.filter(Boolean).join('\n\n') },
  };
}

function keywordHover({ language, parsed, text }: Source, position: Position): Hover | undefined {
  const root = parsed.value.$cstNode;
  const token = root && language.describeKeyword && CstUtils.findLeafNodeAtOffset(root, text.offsetAt(position));
  const description = token && language.describeKeyword?.(token);
  if (!description) return undefined;
  const value = `${codeBlock(description.signature, language.id)}\n\n${description.summary}`;
  return { range: token.range, contents: { kind: MarkupKind.Markdown, value } };
}

/** The comment that ends the declaration's first line, or else those directly above it. */
function commentOn(declaration: AstNode, source: Source): string {
  const { line } = declaration.$cstNode!.range.start;
  const owner = declaration.$container;
  const sharesOwnersLine = (node: AstNode | undefined): boolean =>
    !!node && 'name' in node && node.$cstNode?.range.start.line === line;
  if (sharesOwnersLine(owner) || sharesOwnersLine(owner?.$container)) return '';

  const leaves = leavesOf(source);
  const last = leaves.findLast(({ range }) => range.start.line === line);
  if (last?.hidden) return proseOf(last);
  const first = leaves.findIndex(({ range, hidden }) => !hidden && range.start.line === line);
  let top = first;
  const touchesNext = (index: number): boolean =>
    leaves[index].range.end.line + 1 >= leaves[index + 1].range.start.line;
  while (leaves[top - 1]?.hidden && startsLine(leaves, top - 1) && touchesNext(top - 1)) top--;
  return leaves.slice(top, first).map(proseOf).join(' ');
}

function proseOf({ text }: CstNode): string {
  return text
    .replace(/^(\/\/+|\/\*+|--+)|\*+\/$/g, '')
    .split(/[\r\n]+/)
    .map((line) => line.trim().replace(/^\* ?/, ''))
    .join(' ')
    .trim();
}
