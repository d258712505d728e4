import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import type { RecoveryHints } from '../common/parsing/recovery.js';
import { NoLocalSymbols, parsingModule } from '../common/services.js';
import { vocabulary } from './roles.js';
import { AmcNameProvider, AmcScopeProvider } from './scope-provider.js';
import { syntaxWording } from './syntax-wording.js';
import { startsDeclaration, words } from './vocabulary.js';

/** The grammar has this many rules from `Expression` down to `Operand`. */
const RULES_PER_BRACKET = 8;

/** An error in one of these spoils only that, so it must not reach into the next declaration. */
const CONTAINED_RULES = words('Property Definition Strategy Cost');

const recovery: RecoveryHints = {
  startsAfresh: (tokens, index, rules) =>
    rules.some((rule) => CONTAINED_RULES.has(rule)) && startsDeclaration(tokens, index),
};

/** The core services of `.amc`, to inject after Langium's defaults and the generated module. */
export const AmcModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: parsingModule(vocabulary, {
    wording: syntaxWording,
    rulesPerBracket: RULES_PER_BRACKET,
    bracketedOperand: 'Path',
    recovery,
  }),
  references: {
    NameProvider: () => new AmcNameProvider(),
    ScopeComputation: (services) => new NoLocalSymbols(services),
    ScopeProvider: (services) => new AmcScopeProvider(services),
  },
};
