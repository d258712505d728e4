// Completion items for the languages that need no more than names and keywords.
import type { AstNode } from 'langium';
import { type CompletionItem, CompletionItemKind as Kind, SymbolKind } from 'vscode-languageserver';
import type { Source } from './language.js';

/** A declaration, maybe under another name, or a keyword. */
export type CompletionCandidate = { name: string; declaration: AstNode } | (AstNode & { name: string }) | string;

const KINDS = new Map<SymbolKind, Kind>([
  [SymbolKind.Class, Kind.Class],
  [SymbolKind.Constant, Kind.Constant],
  [SymbolKind.EnumMember, Kind.EnumMember],
  [SymbolKind.Function, Kind.Function],
  [SymbolKind.Method, Kind.Method],
  [SymbolKind.Struct, Kind.Struct],
]);

/** The items keep the order of the candidates. Of two with one name the first counts. */
export function itemsOf(candidates: readonly CompletionCandidate[], source: Source): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  for (const item of candidates.map((candidate) => itemOf(candidate, source))) {
    if (item.label && !items.has(item.label))
      items.set(item.label, { ...item, sortText: `${items.size}`.padStart(6, '0') });
  }
  return [...items.values()];
}

function itemOf(candidate: CompletionCandidate, source: Source): CompletionItem {
  if (typeof candidate === 'string') return { label: candidate, kind: Kind.Keyword };
  const { language } = source;
  const declaration = 'declaration' in candidate ? candidate.declaration : candidate;
  return {
    label: candidate.name,
    kind: KINDS.get(language.appearanceOf(declaration).symbol) ?? Kind.Variable,
    detail: language.describe(declaration, source).signature,
  };
}
