// Small questions about a parsed text.
import { type AstNode, type CstNode, CstUtils, type ParseResult, TextDocument } from 'langium';
import type { TextEdit } from 'vscode-languageserver';
import { textOf } from '../../language/common/origins.js';
import type { EditingLanguage, Source } from './language.js';

const LONGEST_SIGNATURE = 160;

export function parseSource(language: EditingLanguage, text: string, uri = ''): Source {
  return { language, text: TextDocument.create(uri, language.id, 0, text), parsed: language.parse(text) };
}

export function afterEdits({ language, text, model }: Source, edits: TextEdit[]): Source {
  return { ...parseSource(language, TextDocument.applyEdits(text, edits), text.uri), model };
}

/** The files that may declare the names in this one. A model comes first. */
export function withModel(source: Source): Source[] {
  return source.model ? [source.model, source] : [source];
}

export function hasSyntaxErrors({ parsed }: Source): boolean {
  return parsed.lexerErrors.length + parsed.parserErrors.length > 0 || ('overflowed' in parsed && !!parsed.overflowed);
}

/** Works something out once for each version of a file. */
export function perVersion<Value>(compute: (source: Source) => Value): (source: Source) => Value {
  const known = new WeakMap<ParseResult, Value>();
  return (source) => {
    if (!known.has(source.parsed)) known.set(source.parsed, compute(source));
    return known.get(source.parsed) as Value;
  };
}

/** The tokens in order, with the comments, which are `hidden`. */
export const leavesOf = perVersion(({ parsed }): CstNode[] => {
  const root = parsed.value.$cstNode?.root;
  const leaves = root ? CstUtils.flattenCst(root).toArray() : [];
  return leaves.filter((leaf) => leaf.length > 0).sort((a, b) => a.offset - b.offset);
});

/** A node's text on one line, without comments, and cut short if long. */
export function lineOf(node: AstNode): string {
  return textOf(node, node, LONGEST_SIGNATURE);
}

export function startsLine(leaves: readonly CstNode[], index: number): boolean {
  return leaves[index - 1]?.range.end.line !== leaves[index].range.start.line;
}

export function lineBreakOf({ text }: Source): string {
  return /\r\n?|\n/.exec(text.getText())?.[0] ?? '\n';
}
