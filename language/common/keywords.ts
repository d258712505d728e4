// What the full lexer and the quick one share. Nothing here needs Langium.
import type { IToken } from 'chevrotain';
import { admitToHeap } from '../../checker/base/budget.js';
import { plainName } from './spellings.js';

/** With `either`, the parser takes the word as whichever it expects, and as the keyword if both would do. */
export type Role = 'keyword' | 'name' | 'either';

/** How a language spells its keywords. Its grammar calls names `ID`, or `QUOTED` and `PRIMED` for `"x"` and `x'`. */
export interface KeywordSpellings {
  /** Other spellings, each with the keyword that it stands for. */
  aliases: ReadonlyMap<string, string>;
  /** Words that are never names. Every other keyword is usable as a name, so a new one breaks no model. */
  reserved: ReadonlySet<string>;
  /** Words whose role is never `either`. Keeping them apart from names spares the parser lookahead. */
  decided: ReadonlySet<string>;
  /** Gives the role of the unreserved keyword at each index. `surroundings` is the file that a lone formula speaks of. */
  roles(tokens: readonly IToken[], surroundings: () => readonly IToken[]): (index: number) => Role;
  /** Where block comments nest, this gives the end of the `ML_COMMENT` that opens at `start`, if it has one. */
  endOfBlockComment?(text: string, start: number): number | undefined;
}

/** The trees and the model take a little more than this for each token. */
const BYTES_PER_TOKEN = 1000;
const TOKENS_THAT_FIT_ANY_HEAP = 100_000;

export function admitTokens(count: number): void {
  if (count > TOKENS_THAT_FIT_ANY_HEAP) admitToHeap(count * BYTES_PER_TOKEN);
}

export function plainImage({ image, tokenType }: Pick<IToken, 'image' | 'tokenType'>): string {
  if (!/[^ -~]/.test(image)) return image;
  if (tokenType.name === 'QUOTED') return `"${plainName(image.slice(1, -1))}"`;
  if (tokenType.name === 'PRIMED') return `${plainName(image.slice(0, -1))}'`;
  return tokenType.name === 'ID' ? plainName(image) : tokenType.name;
}
