// Numbers, odds and costs in words. No digit is shown on which the bounds do not agree.
import { type BoundedNumber, intervalOf, numberText, percentText } from '../../checker/base/numbers.js';
import type { AgentMoves, Sample, WeighedRow } from '../../server/explorer/protocol.js';
import { patternText, rowLines } from './wording.js';

export function boundedText(number: BoundedNumber): string {
  return numberText(intervalOf(number));
}

/** A line for each row: `(roll, wait) 17%` or `(cross(1,2)) costs 2`. */
export function weighedLines(admissible: AgentMoves, rows: Sample<WeighedRow>, most = Infinity): string[] {
  const lineOf = (row: WeighedRow): string =>
    [admissible.length > 0 && patternText(admissible, row.pattern), amountsOf([row])].filter(Boolean).join(' ');
  return rowLines(rows, lineOf, most).filter(Boolean);
}

/** Where the odds of a step depend on many moves, a few of its rows would say less than the range: `10% to 95%`. */
export function weighedLabel(admissible: AgentMoves, rows: Sample<WeighedRow>, most: number): string[] {
  const { items, total } = rows;
  const isRange = items.length >= most && items.length === Number(total) && items[0].odds !== items.at(-1)?.odds;
  return isRange ? [amountsOf(items)] : weighedLines(admissible, rows, most);
}

function amountsOf(rows: WeighedRow[]): string {
  const odds = rangeText(
    rows.flatMap(({ odds }) => odds ?? []),
    percentText,
  );
  const costs = rangeText(
    rows.flatMap(({ cost }) => cost ?? []),
    String,
  );
  return [odds, costs && `costs ${costs}`].filter(Boolean).join(', ');
}

function rangeText(amounts: number[], textOf: (amount: number) => string): string {
  if (amounts.length === 0) return '';
  return [...new Set([Math.min(...amounts), Math.max(...amounts)].map(textOf))].join(' to ');
}
