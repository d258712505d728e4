import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { NoLocalSymbols, parsingModule } from '../common/services.js';
import { PrismScopeProvider } from './scope-provider.js';
import { syntaxWording } from './syntax.js';
import { vocabulary } from './tokens.js';

/** The grammar has this many rules from `Path` down to `Operand`. */
const RULES_PER_BRACKET = 14;

/** The core services of PRISM, to inject after Langium's defaults and the generated module. */
export const PrismModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: parsingModule(vocabulary, { wording: syntaxWording, rulesPerBracket: RULES_PER_BRACKET }),
  references: {
    ScopeComputation: (services) => new NoLocalSymbols(services),
    ScopeProvider: (services) => new PrismScopeProvider(services),
  },
};
