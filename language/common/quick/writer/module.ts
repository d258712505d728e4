// Writes a language's `generated/quick.ts`. Only `npm run generate` runs this, so no bundle holds it.
import type { LangiumCoreServices } from 'langium';
import type { WordLexer } from '../../lexer.js';
import type { GuardedParser } from '../../parser.js';
import { Conditions } from './conditions.js';
import { lexiconOf, typesOf } from './lexicon.js';
import { functionOf, RuleWriter } from './rules.js';

/** `quickFolder` is the path from the module to the folder `quick`. */
export function writeQuickGrammar(services: LangiumCoreServices, quickFolder: string): string {
  const lexer = services.parser.Lexer as WordLexer;
  const { grammarRules, lookahead, settings } = services.parser.LangiumParser as GuardedParser;
  const conditions = new Conditions(typesOf(lexer), lookahead);
  const writer = new RuleWriter(conditions, services.shared.AstReflection);
  // A fragment has no type, and is written out wherever it is used.
  const rules = [...grammarRules.values()].filter(({ type }) => type);
  const functions = rules.map((rule) => writer.write(rule).join('\n')).join('\n\n');
  const lexicon = Object.entries(lexiconOf(services.Grammar, lexer));

  return `// @ts-nocheck
// \`npm run generate\` wrote this from the grammar and the keywords.
${functions.includes('ValueConverter') ? "import { ValueConverter } from 'langium';" : ''}
import { appended, typeSet } from '${quickFolder}/cursor.js';
import { giveUp } from '${quickFolder}/lexicon.js';
import type { QuickGrammar } from '${quickFolder}/parser.js';

${conditions.declarations.join('\n')}

${functions}

export const quickGrammar: QuickGrammar = {
  lexicon: {
${lexicon.map(([key, value]) => `    ${key}: ${literalOf(value)},`).join('\n')}
  },
  features: [undefined, ...${literalOf(writer.features.slice(1))}],
  rules: { ${rules.map((rule) => `${rule.name}: ${functionOf(rule)}`).join(', ')} },
  entry: ${literalOf(rules.find(({ isEntry }) => isEntry)!.name)},
  rulesPerBracket: ${settings.rulesPerBracket},
};
`;
}

function literalOf(value: unknown): string {
  return value instanceof Map ? `new Map(${JSON.stringify([...value])})` : JSON.stringify(value);
}
