// Every name in a file, with what it stands for.
import { type AstNode, AstUtils, type CstNode, GrammarUtils } from 'langium';
import type { Position } from 'vscode-languageserver';
import type { Source } from './language.js';
import { perVersion } from './syntax.js';

export interface NameOccurrence {
  uri: string;
  token: CstNode;
  /** The declarations that the name stands for. A name that is unknown or built in has none. */
  targets: AstNode[];
  isDeclaration: boolean;
}

/** Lists the names in the order of the text. */
export const occurrencesIn = perVersion((source): NameOccurrence[] => {
  const occurrences: NameOccurrence[] = [];
  const { uri } = source.text;
  for (const node of AstUtils.streamAst(source.parsed.value)) {
    const name = nameTokenOf(node);
    if (name) {
      const targets = source.language.namesakesOf?.(node, source) ?? [node];
      occurrences.push({ uri, token: name, targets, isDeclaration: targets.includes(node) });
    }
    for (const { reference, property } of AstUtils.streamReferences(node)) {
      if (!reference.$refNode?.length) continue;
      const targets = source.language.targetsOf(node, source, property);
      occurrences.push({ uri, token: reference.$refNode, targets, isDeclaration: targets.includes(node) });
    }
  }
  return occurrences.sort((a, b) => a.token.offset - b.token.offset);
});

export function nameTokenOf(node: AstNode): CstNode | undefined {
  return 'name' in node && node.name ? GrammarUtils.findNodeForProperty(node.$cstNode, 'name') : undefined;
}

/** A cursor at either end of a name is on it. */
export function occurrenceAt(source: Source, position: Position): NameOccurrence | undefined {
  const offset = source.text.offsetAt(position);
  return occurrencesIn(source).find(
    ({ token, targets }) => token.offset <= offset && offset <= token.end && targets.length > 0,
  );
}

export function occurrencesOf(source: Source, targets: Iterable<AstNode>): NameOccurrence[] {
  const wanted = new Set(targets);
  return occurrencesIn(source).filter((occurrence) => occurrence.targets.some((target) => wanted.has(target)));
}
