import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { NoLocalSymbols, parsingModule } from '../common/services.js';
import { LcgsScopeProvider } from './scope-provider.js';
import { syntaxWording } from './syntax.js';
import { vocabulary } from './tokens.js';

/** The grammar has this many rules from `Expression` down to `Operand`. */
const RULES_PER_BRACKET = 10;

/** The core services of LCGS, to inject after Langium's defaults and the generated module. */
export const LcgsModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: parsingModule(vocabulary, { wording: syntaxWording, rulesPerBracket: RULES_PER_BRACKET }),
  references: {
    ScopeComputation: (services) => new NoLocalSymbols(services),
    ScopeProvider: (services) => new LcgsScopeProvider(services),
  },
};
