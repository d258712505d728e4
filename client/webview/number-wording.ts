// Numbers, odds and costs in words. No digit is shown on which the bounds do not agree.
import { type BoundedNumber, intervalOf, numberText, percentText } from '../../checker/base/numbers.js';
import type { AgentMoves, Sample, WeighedRow } from '../../server/explorer/protocol.js';
import { patternText, rowLines } from './wording.js';

export function boundedText(number: BoundedNumber): string {
  return numberText(intervalOf(number));
}

/** `(roll, wait) 17%` or `(cross(1,2)) costs 2`, in at most so many lines. */
export function weighedLines(admissible: AgentMoves, rows: Sample<WeighedRow>, most = Infinity): string[] {
  const lineOf = ({ pattern, odds, cost }: WeighedRow): string => {
    const amounts = [odds !== undefined && percentText(odds), cost !== undefined && `costs ${cost}`];
    const moves = admissible.length > 0 && patternText(admissible, pattern);
    return [moves, amounts.filter(Boolean).join(', ')].filter(Boolean).join(' ');
  };
  return rowLines(rows, lineOf, most).filter(Boolean);
}
