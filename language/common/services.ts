// The Langium services that every language sets up alike.
import {
  DefaultScopeComputation,
  type LangiumCoreServices,
  type LocalSymbols,
  type Module,
  MultiMap,
  type PartialLangiumCoreServices,
} from 'langium';
import { type Vocabulary, WordLexer, WordTokenBuilder } from './lexer.js';
import { LookaheadByNeed } from './lookahead.js';
import { createGuardedParser, type GuardedParser } from './parser.js';
import { SyntaxMessages, type SyntaxWording } from './syntax-messages.js';

const LOOKAHEAD = 2;

/** For a grammar that two tokens of lookahead decide. */
export function parsingModule(
  vocabulary: Vocabulary,
  wording: SyntaxWording,
  rulesPerBracket: number,
  Parser?: typeof GuardedParser,
): Module<LangiumCoreServices, PartialLangiumCoreServices>['parser'] {
  return {
    // Fixed lookahead is quicker to set up than Langium's default, and its cost does not grow with nesting.
    ParserConfig: () => ({
      maxLookahead: LOOKAHEAD,
      lookaheadStrategy: new LookaheadByNeed({ maxLookahead: LOOKAHEAD }),
    }),
    TokenBuilder: () => new WordTokenBuilder(vocabulary),
    Lexer: (services) => new WordLexer(services, vocabulary),
    LangiumParser: (services) => createGuardedParser(services, rulesPerBracket, Parser),
    ParserErrorMessageProvider: () => new SyntaxMessages(wording),
  };
}

/** Skips Langium's table of local names, which nothing reads. */
export class NoLocalSymbols extends DefaultScopeComputation {
  override async collectLocalSymbols(): Promise<LocalSymbols> {
    return new MultiMap();
  }
}
