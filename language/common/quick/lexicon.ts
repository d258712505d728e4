/** A type of token, as an index into `Lexicon.types`. */
export type TypeIndex = number;

/** The type of whatever comes after the last token. */
export const END_OF_TEXT: TypeIndex = 0;

/** What a language's lexer knows, as plain data. `writer/` takes it from that lexer when the project is built. */
export interface Lexicon {
  /** The name of each type of token. */
  types: readonly string[];
  /**
   * This matches any blanks, and then a token, a comment or the end. The group `symbol` has the text of a symbol, and
   * the group `t5` that of the terminal whose type is 5.
   */
  pattern: string;
  /** The types of the terminals, comments among them. */
  terminals: readonly TypeIndex[];
  comments: readonly TypeIndex[];
  /** The type of each symbol, by each of its spellings. */
  symbols: ReadonlyMap<string, TypeIndex>;
  /** For each word that can be a keyword, its type as one, and its type where it could be a name as well. */
  keywords: ReadonlyMap<string, { keyword: TypeIndex; either?: TypeIndex }>;
}

/** The quick parser throws this at a text that it leaves to the full one. */
export class GivingUp extends Error {}

export function giveUp(): never {
  throw new GivingUp();
}
