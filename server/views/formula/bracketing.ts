import type { TextDocument } from 'langium';
import { isTerm } from '../../../checker/logic/notation.js';
import type { Formula, FormulaId } from '../../../checker/model/formula.js';
import type { Span } from '../../../language/spans.js';
import { writtenParts } from './locate.js';

/** The user's own text with brackets round every operand, or nothing if it has them all. */
export function bracketing(
  formulas: Formula[],
  root: FormulaId,
  spans: Span[],
  document: TextDocument,
): string | undefined {
  const whole = spans[formulas[root].origin];
  const [text, base] = [document.getText(whole), document.offsetAt(whole.start)];
  const operands = writtenParts(formulas, root)
    .slice(1)
    .map((id) => formulas[id]);
  const characters = text.split('');
  for (const origin of new Set(
    operands.filter((each) => !isTerm(each) && !isBracketedUntil(each)).map((each) => each.origin),
  )) {
    const [start, end] = [spans[origin].start, spans[origin].end].map((position) => document.offsetAt(position) - base);
    if (spans[origin].file !== whole.file || start < 0 || end > text.length) continue;
    if (text.slice(0, start).trimEnd().endsWith('(') && text.slice(end).trimStart().startsWith(')')) continue;
    characters[start] = `(${characters[start]}`;
    characters[end - 1] += ')';
  }
  const bracketed = characters.join('');
  return bracketed === text ? undefined : bracketed;
}

function isBracketedUntil({ kind, text }: Formula): boolean {
  return kind === 'path' && text.startsWith('(');
}
