// The Langium services that every language sets up alike.
import {
  DefaultScopeComputation,
  type LangiumCoreServices,
  type LocalSymbols,
  type Module,
  MultiMap,
  type PartialLangiumCoreServices,
} from 'langium';
import { type KeywordSpellings, WordLexer, WordTokenBuilder } from './lexer.js';
import { GuardedParser, type ParserSettings } from './parser.js';

/** Gives the parser's services for a grammar that two tokens of lookahead decide. */
export function parsingModule(
  vocabulary: KeywordSpellings,
  settings: ParserSettings,
): Module<LangiumCoreServices, PartialLangiumCoreServices>['parser'] {
  return {
    TokenBuilder: () => new WordTokenBuilder(vocabulary),
    Lexer: (services) => new WordLexer(services, vocabulary),
    LangiumParser: (services) => new GuardedParser(services, settings),
  };
}

/** Skips Langium's table of local names, which nothing reads. */
export class NoLocalSymbols extends DefaultScopeComputation {
  override async collectLocalSymbols(): Promise<LocalSymbols> {
    return new MultiMap();
  }
}
