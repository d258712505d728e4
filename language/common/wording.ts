import { distance } from 'fastest-levenshtein';
import type { Repair } from '../../checker/base/problem.js';

const LONGEST_QUOTE = 60;

export function quote(text: string): string {
  return `\`${shorten(text, LONGEST_QUOTE)}\``;
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function listOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count === 0 ? 'no' : count} ${count === 1 ? singular : plural}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The candidate that `name` is most likely a misspelling of. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  // Two letters swapped count as two edits.
  let fewest = name.length < 2 ? 1 : name.length < 4 ? 2 : Math.max(3, name.length / 3);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= fewest) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** A sentence to follow a message, and the change that it proposes, if an editor can make it. */
export interface Advice {
  sentence: string;
  repair?: Repair;
}

export function advised(message: string, advice: Advice | undefined): string {
  return advice ? `${message} ${advice.sentence}` : message;
}

export function respelling(name: string, candidates: Iterable<string>): Advice | undefined {
  const text = closest(name, candidates);
  return text === undefined ? undefined : suggestion(text);
}

/** In a formula, the closest name to `Fhome` is `home`, which would drop the operator. */
export function withOperatorApart(name: string, isKnown: (operand: string) => boolean): Advice | undefined {
  const [, operator, operand] = /^([AE]?[XFG])(.+)$/.exec(name) ?? [];
  return operator && isKnown(operand) ? suggestion(`${operator} ${operand}`) : undefined;
}

function suggestion(text: string): Advice {
  return { sentence: `Did you mean ${quote(text)}?`, repair: { kind: 'respell', text } };
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  return advised('', respelling(name, candidates));
}
