// ISPL's formulas cannot mention variables. So each condition in a filter becomes a proposition of a copy of the file.
import { type CstNode, CstUtils, type LangiumDocument } from 'langium';
import type { System } from '../../checker/model/system.js';

export interface OffsetRange {
  start: number;
  end: number;
}

/** What joins or qualifies formulas, and cannot stand within a comparison. */
const FORMULA_SYNTAX =
  /(?<![\p{IDC}.])(?:and|or|U|LTL|CTL\s*\*|(?:mu|nu)\s+\p{IDC}+\s*\.|[AE]?[XFG]|[AEKO]|GC?K|DK)(?!\p{IDC})|->|!(?!=)|[,;¬∧∨→]|<\s*\p{IDS}\p{IDC}*\s*>(?:\s*_\p{IDC}+)?/gu;
const OF_AN_AGENT = /(\p{IDS}\p{IDC}*)\s*\.\s*(?!(?:Red|Green)States)/gu;

/** The largest parts of a filter that mention an agent's variable and hold nothing of a formula. */
export function conditionsIn(filter: string, { agents }: System): OffsetRange[] {
  const names = new Set(agents.map(({ name }) => name));
  const separators = [...filter.matchAll(FORMULA_SYNTAX)];
  const starts = [0, ...separators.map(({ index, 0: { length } }) => index + length)];
  return starts
    .map((start, at) => balanced(filter, { start, end: separators[at]?.index ?? filter.length }))
    .filter(({ start, end }) =>
      [...filter.slice(start, end).matchAll(OF_AN_AGENT)].some(([, name]) => names.has(name)),
    );
}

/** Trims a stretch of the brackets that belong to the formula round it, and of the spaces at its ends. */
function balanced(filter: string, { start, end }: OffsetRange): OffsetRange {
  const opened: number[] = [];
  for (let at = start; at < end; at++) {
    if (filter[at] === '(') opened.push(at);
    else if (filter[at] === ')' && opened.pop() === undefined) end = at;
  }
  start = (opened.at(-1) ?? start - 1) + 1;
  const text = filter.slice(start, end);
  return { start: end - text.trimStart().length, end: start + text.trimEnd().length };
}

/** The file with more lines at the start of its section `Evaluation`, and the number of the first of them. */
export function withPropositions(document: LangiumDocument, lines: string[]): { text: string; firstLine: number } {
  const text = document.textDocument.getText();
  const tokens = CstUtils.flattenCst(document.parseResult.value.$cstNode as CstNode);
  const next = tokens.find((token) => !token.hidden && ['Evaluation', 'InitStates'].includes(token.text)) as CstNode;
  const [offset, before, after] =
    next.text === 'Evaluation' ? [next.end, '', ''] : [next.offset, 'Evaluation', 'end Evaluation '];
  return {
    text: text.slice(0, offset) + [before, ...lines, after].join('\n') + text.slice(offset),
    firstLine: next.range.start.line + 1,
  };
}
