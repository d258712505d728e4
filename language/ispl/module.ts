import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { NoLocalSymbols, parsingModule } from '../common/services.js';
import { recovery } from './recovery.js';
import { IsplScopeProvider } from './scope-provider.js';
import { syntaxWording } from './syntax-wording.js';
import { vocabulary } from './vocabulary.js';

/** The grammar has this many rules from `Expression` down to `Operand`. */
const RULES_PER_BRACKET = 4;

/** The core services of ISPL, to inject after Langium's defaults and the generated module. */
export const IsplModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: parsingModule(vocabulary, { wording: syntaxWording, rulesPerBracket: RULES_PER_BRACKET, recovery }),
  references: {
    ScopeComputation: (services) => new NoLocalSymbols(services),
    ScopeProvider: (services) => new IsplScopeProvider(services),
  },
};
