// The command and the library read a text with a parser that `writer/` has generated from the grammar. It needs none
// of Langium's services, keeps no object for a token, and makes the concrete syntax tree only where it is asked for.
// It knows nothing of errors: at the first, it leaves the whole text to the full parser.
import type { AstNode } from 'langium';
import { Refusal } from '../../../checker/base/problem.js';
import { DEFAULT_LIMITS, MAX_LEVELS, type TextLimits } from '../../limits.js';
import type { KeywordSpellings } from '../keywords.js';
import type { GuardedParseResult } from '../parser.js';
import { watched } from '../watch.js';
import { QuickRoot } from './cst.js';
import { QuickCursor } from './cursor.js';
import { END_OF_TEXT, giveUp, GivingUp, type Lexicon } from './lexicon.js';
import { Scanner } from './scanner.js';
import type { QuickNode } from './tree.js';

/** What `generated/quick.ts` holds for a language. */
export interface QuickGrammar {
  lexicon: Lexicon;
  /** The properties that tokens fill. The first entry stands for none. */
  features: readonly (string | undefined)[];
  rules: Record<string, (cursor: QuickCursor, depth: number) => QuickNode>;
  entry: string;
  rulesPerBracket: number;
}

/** `rule` is the one to start with, if not the entry. `file` is the text that declares the names, if that is another. */
type Parse<Limits extends unknown[]> = <Root extends AstNode>(
  text: string,
  ...rest: [...Limits, rule?: string, file?: string]
) => GuardedParseResult<Root>;

/** Gives a function that parses quickly where it can, and otherwise with `parseFully`. */
export function quickParser(
  grammar: QuickGrammar,
  vocabulary: KeywordSpellings,
  parseFully: Parse<[]>,
): Parse<[limits: Partial<TextLimits> | undefined]> {
  const scanner = new Scanner(grammar.lexicon, vocabulary);
  const names = { types: scanner.tokenTypes, features: grammar.features };

  const treeOf = (text: string, nesting: number, rule: string, file?: string): AstNode => {
    const tokens = scanner.scan(text, file);
    if (tokens.count === 0) giveUp();
    const root = new QuickRoot(tokens, names);
    // No text within this depth goes past the limit. The full parser measures a deeper one exactly.
    const cursor = new QuickCursor(root, Math.min(nesting, MAX_LEVELS) * grammar.rulesPerBracket);
    const tree = grammar.rules[rule](cursor, 1);
    if (cursor.type !== END_OF_TEXT) giveUp();
    tree.$to = tokens.count;
    return (root.astNode = tree);
  };

  return <Root extends AstNode>(text: string, limits?: Partial<TextLimits>, rule?: string, file?: string) => {
    try {
      const nesting = limits?.nesting ?? DEFAULT_LIMITS.nesting;
      const value = watched(() => treeOf(text, nesting, rule ?? grammar.entry, file)) as Root;
      return { value, lexerErrors: [], parserErrors: [], tokens: [], firstAtLevel: [], overflowed: false };
    } catch (thrown) {
      // The full parser needs no call stack, and says it in its own way if time or memory has run out.
      if (!(thrown instanceof GivingUp || thrown instanceof RangeError || thrown instanceof Refusal)) throw thrown;
      return parseFully<Root>(text, rule, file);
    }
  };
}
