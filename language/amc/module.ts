import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { NoLocalSymbols, parsingModule } from '../common/services.js';
import { AmcNameProvider, AmcScopeProvider } from './scope-provider.js';
import { syntaxWording } from './syntax-wording.js';
import { vocabulary } from './vocabulary.js';

/** From `Expression` down to `Operand`. */
const RULES_PER_BRACKET = 8;

/** The core services of `.amc`, to inject after Langium's defaults and the generated module. */
export const AmcModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: parsingModule(vocabulary, syntaxWording, RULES_PER_BRACKET),
  references: {
    NameProvider: () => new AmcNameProvider(),
    ScopeComputation: (services) => new NoLocalSymbols(services),
    ScopeProvider: (services) => new AmcScopeProvider(services),
  },
};
