// This recognises `c ? a : b`. Its parts may hold brackets to any depth, so no pattern finds them.
import type { Recognised } from '../../common/habits/habit.js';
import { CONDITIONAL } from './sentences.js';

const BOUNDARY = /[()[\]{},:?]|(?<![<>!=])=(?![=>])|(?<![\p{L}\p{N}_])(?:when|then|else|initial)(?![\p{L}\p{N}_])/gu;

export function recogniseQuestionMark(text: string, offset: number): Recognised | undefined {
  if (text[offset] !== '?') return undefined;
  const boundaries = [...text.matchAll(BOUNDARY)];
  const before = firstOutside(boundaries.filter(({ index }) => index < offset).reverse(), ')]}', '([{');
  const colon = firstOutside(
    boundaries.filter(({ index }) => index > offset),
    '([{',
    ')]}',
  );
  const start = before ? before.index + before[0].length : offset;
  const condition = text.slice(start, offset).trimStart();
  if (!condition || colon?.[0] !== ':') return { from: offset, to: offset + 1, sentence: CONDITIONAL };
  const ours = `if ${condition.trimEnd()} then ${text.slice(offset + 1, colon.index).trim()} else`;
  const gap = /\s/.test(text[colon.index + 1]) ? '' : ' ';
  return {
    from: offset - condition.length,
    to: colon.index + 1,
    sentence: CONDITIONAL,
    repair: { kind: 'respell', text: ours + gap },
  };
}

/** The first boundary that lies in no bracket opened on the way. */
function firstOutside(boundaries: RegExpExecArray[], openers: string, closers: string): RegExpExecArray | undefined {
  let depth = 0;
  for (const boundary of boundaries) {
    if (openers.includes(boundary[0])) depth++;
    else if (depth === 0) return boundary;
    else if (closers.includes(boundary[0])) depth--;
  }
  return undefined;
}
