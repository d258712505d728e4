import { type AstNode, AstUtils } from 'langium';
import { type DocumentSymbol, type FoldingRange, FoldingRangeKind } from 'vscode-languageserver';
import type { Source } from './language.js';
import { occurrencesIn } from './occurrences.js';
import { leavesOf, startsLine } from './syntax.js';

export function outlineOf(source: Source): DocumentSymbol[] {
  const outline: DocumentSymbol[] = [];
  const symbols = new Map<AstNode, DocumentSymbol>();
  for (const { token, targets, isDeclaration } of occurrencesIn(source)) {
    if (!isDeclaration) continue;
    const [node] = targets;
    const { symbol: kind, isLocal } = source.language.appearanceOf(node);
    if (isLocal) continue;
    const symbol = { name: token.text, kind, range: node.$cstNode!.range, selectionRange: token.range };
    const owner = AstUtils.getContainerOfType(node.$container, (each): each is AstNode => symbols.has(each));
    (owner ? (symbols.get(owner)!.children ??= []) : outline).push(symbol);
    symbols.set(node, symbol);
  }
  return outline;
}

export function foldsOf(source: Source): FoldingRange[] {
  return [...(source.language.folds ?? declarationFolds)(source), ...commentFolds(source)]
    .filter(({ startLine, endLine }) => startLine < endLine)
    .sort((a, b) => a.startLine - b.startLine);
}

/** Folds declarations and their members. A closing bracket stays in view. */
function declarationFolds({ parsed, text }: Source): FoldingRange[] {
  const folds = new Map<number, FoldingRange>();
  for (const declaration of AstUtils.streamContents(parsed.value)) {
    for (const { $cstNode: node } of [declaration, ...AstUtils.streamContents(declaration)]) {
      if (!node || folds.has(node.range.start.line)) continue;
      const { start, end } = node.range;
      const lastLine = text.getText({ start: { line: end.line, character: 0 }, end });
      folds.set(start.line, {
        startLine: start.line,
        endLine: end.line - Number(['}', ']'].includes(lastLine.trim())),
      });
    }
  }
  return [...folds.values()];
}

function commentFolds(source: Source): FoldingRange[] {
  const folds: FoldingRange[] = [];
  const leaves = leavesOf(source);
  leaves.forEach(({ hidden, range: { start, end } }, index) => {
    if (!hidden || !startsLine(leaves, index)) return;
    const last = folds.at(-1);
    if (last?.endLine === start.line - 1) last.endLine = end.line;
    else folds.push({ startLine: start.line, endLine: end.line, kind: FoldingRangeKind.Comment });
  });
  return folds;
}
