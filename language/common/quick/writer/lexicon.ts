import { EOF, Lexer, type TokenType } from 'chevrotain';
import { type Grammar, GrammarAST, GrammarUtils } from 'langium';
import { eitherName, symbolsFor, type WordLexer } from '../../lexer.js';
import type { Lexicon } from '../lexicon.js';

/** The types of tokens, in the order in which the lexer tries them. A type's index is its number in the quick parser. */
export function typesOf(lexer: WordLexer): TokenType[] {
  return [EOF, ...Object.values(lexer.definition).sort((one, other) => one.tokenTypeIdx! - other.tokenTypeIdx!)];
}

export function lexiconOf(grammar: Grammar, lexer: WordLexer): Lexicon {
  const types = typesOf(lexer);
  const indexOf = (type: TokenType): number => types.indexOf(type);
  const rules = new Map(grammar.rules.filter(GrammarAST.isTerminalRule).map((rule) => [rule.name, rule]));
  const patternOf = ({ name }: TokenType): string => GrammarUtils.terminalRegex(rules.get(name)!).source;
  const blanks = types.filter(({ GROUP }) => GROUP === Lexer.SKIPPED);
  const terminals = types.filter((type) => rules.has(type.name) && !blanks.includes(type));
  const symbols = types
    .filter((type) => type !== EOF && !rules.has(type.name) && type.PATTERN !== Lexer.NA)
    .flatMap((type) => symbolsFor(type.name, lexer.vocabulary).map((symbol) => [symbol, indexOf(type)] as const));

  const alternatives = [
    ...terminals.map((type) => `(?<t${indexOf(type)}>${patternOf(type)})`),
    `(?<symbol>${symbols.map(([symbol]) => symbol.replace(/[$()*+.?[\\\]^{|}/]/g, '\\$&')).join('|')})`,
    '$',
  ];
  return {
    types: types.map(({ name }) => name),
    pattern: `(?:${blanks.map(patternOf).join('|')})?(?:${alternatives.join('|')})`,
    terminals: terminals.map(indexOf),
    comments: terminals.filter(({ name }) => rules.get(name)!.hidden).map(indexOf),
    symbols: new Map(symbols.toReversed()),
    keywords: new Map(
      [...lexer.words].map(([word, keyword]) => {
        const either = lexer.definition[eitherName(keyword.name)];
        return [word, { keyword: indexOf(keyword), either: either && indexOf(either) }];
      }),
    ),
  };
}
