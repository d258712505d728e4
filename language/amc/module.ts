import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { WordLexer, WordTokenBuilder } from '../common/lexer.js';
import { LookaheadByNeed } from '../common/lookahead.js';
import { createGuardedParser } from '../common/parser.js';
import { SyntaxMessages } from '../common/syntax-messages.js';
import { AmcNameProvider, AmcScopeComputation, AmcScopeProvider } from './scope-provider.js';
import { syntaxWording } from './syntax-wording.js';
import { vocabulary } from './vocabulary.js';

/** From `Expression` down to `Operand`. */
const RULES_PER_BRACKET = 8;
const LOOKAHEAD = 2;

/** The core services of `.amc`, to inject after Langium's defaults and the generated module. */
export const AmcModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    // Fixed lookahead is quicker to set up than Langium's default, and its cost does not grow with nesting.
    ParserConfig: () => ({
      maxLookahead: LOOKAHEAD,
      lookaheadStrategy: new LookaheadByNeed({ maxLookahead: LOOKAHEAD }),
    }),
    TokenBuilder: () => new WordTokenBuilder(vocabulary),
    Lexer: (services) => new WordLexer(services, vocabulary),
    LangiumParser: (services) => createGuardedParser(services, RULES_PER_BRACKET),
    ParserErrorMessageProvider: () => new SyntaxMessages(syntaxWording),
  },
  references: {
    NameProvider: () => new AmcNameProvider(),
    ScopeComputation: (services) => new AmcScopeComputation(services),
    ScopeProvider: (services) => new AmcScopeProvider(services),
  },
};
