import type { Span } from './source.js';

type Position = Span['start'];

export const START_OF_FILE: Span = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Both ends count, as a cursor at the end of a word is on that word. */
export function contains(span: Span, position: Position): boolean {
  return compare(span.start, position) <= 0 && compare(position, span.end) <= 0;
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}
