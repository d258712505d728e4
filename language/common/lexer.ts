import { type IToken, Lexer, type TokenType } from 'chevrotain';
import {
  DefaultLexer,
  DefaultTokenBuilder,
  type Grammar,
  type LangiumCoreServices,
  type LexerResult,
  RegExpUtils,
} from 'langium';
import { admitToHeap } from '../../checker/base/budget.js';
import { plainName } from './spellings.js';
import { countTokens } from './token-count.js';

/** With `either`, the parser takes the word as whichever it expects, and as the keyword if both would do. */
export type Role = 'keyword' | 'name' | 'either';

/** How a language spells its keywords. Its grammar calls names `ID`. */
export interface KeywordSpellings {
  /** Other spellings, each with the keyword that it stands for. */
  aliases: ReadonlyMap<string, string>;
  /** Words that are never names. Every other keyword is usable as a name, so a new one breaks no model. */
  reserved: ReadonlySet<string>;
  /** Words whose role is never `either`. Keeping them apart from names spares the parser lookahead. */
  decided: ReadonlySet<string>;
  /** Gives the role of the unreserved keyword at each index. `surroundings` is the file that a lone formula speaks of. */
  roles(tokens: readonly IToken[], surroundings: () => readonly IToken[]): (index: number) => Role;
}

function isWord(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/** Unless told how a name may start, Chevrotain tries every pattern everywhere. Past Latin-1 it goes by blocks of 255. */
const NAME_STARTS = Array.from({ length: 256 }, (_, code) => code).flatMap((code) => [
  ...(/[\p{L}_]/u.test(String.fromCharCode(code)) ? [code] : []),
  256 + code * 255,
]);

/** The trees and the model take a little more than this for each token. */
const BYTES_PER_TOKEN = 1000;
const TOKENS_THAT_FIT_ANY_HEAP = 100_000;
/** In a longer text the tokens are counted first, since making millions of them takes seconds. */
const CHARACTERS_QUICK_TO_LEX = 1_500_000;

function admitTokens(count: number): void {
  if (count > TOKENS_THAT_FIT_ANY_HEAP) admitToHeap(count * BYTES_PER_TOKEN);
}

function eitherName(keyword: string): string {
  return `${keyword} or ID`;
}

/** Gives patterns to symbols only. Words are all read as names, and `WordLexer` picks out the keywords. */
export class WordTokenBuilder extends DefaultTokenBuilder {
  constructor(private readonly vocabulary: KeywordSpellings) {
    super();
  }

  override buildTokens(grammar: Grammar): TokenType[] {
    const { reserved, decided } = this.vocabulary;
    const all = super.buildTokens(grammar) as TokenType[];
    const keywords = all.filter((type) => typeof type.PATTERN === 'string');
    const terminals = all.filter((type) => !keywords.includes(type));
    const names = terminals.filter((type) => type.name === 'ID');
    for (const type of names) Object.assign(type, { LINE_BREAKS: false, START_CHARS_HINT: NAME_STARTS });
    for (const keyword of keywords) keyword.PATTERN = this.symbolPattern(keyword.name);
    const undecided = keywords
      .filter(({ name }) => isWord(name) && !reserved.has(name) && !decided.has(name))
      .map((keyword) => ({ name: eitherName(keyword.name), PATTERN: Lexer.NA, CATEGORIES: [keyword, ...names] }));
    return [...terminals, ...keywords, ...undecided];
  }

  protected override findLongerAlt(): TokenType[] {
    return [];
  }

  private symbolPattern(keyword: string): RegExp {
    const aliases = [...this.vocabulary.aliases].filter(([, meaning]) => meaning === keyword).map(([alias]) => alias);
    const symbols = [...aliases, keyword].filter((spelling) => !isWord(spelling));
    return symbols.length > 0 ? new RegExp(symbols.map(RegExpUtils.escapeRegExp).join('|')) : Lexer.NA;
  }
}

/** Gives each token its plain spelling as its `image`, which may so differ in length from the text that it covers. */
export class WordLexer extends DefaultLexer {
  private readonly words = new Map<string, TokenType>();
  private readonly grammar: Grammar;

  constructor(
    services: LangiumCoreServices,
    private readonly vocabulary: KeywordSpellings,
  ) {
    super(services);
    this.grammar = services.Grammar;
    for (const [name, type] of Object.entries(this.definition)) {
      const isTerminal = services.Grammar.rules.some((rule) => rule.$type === 'TerminalRule' && rule.name === name);
      if (!isTerminal) this.words.set(name, type);
    }
    for (const [alias, keyword] of vocabulary.aliases)
      if (isWord(alias)) this.words.set(alias, this.definition[keyword]);
  }

  override tokenize(text: string): LexerResult {
    return this.tokenizeWithin('', text);
  }

  /** Tokenizes a text that may use the names of `file`. */
  tokenizeWithin(file: string, text: string): LexerResult {
    if (text.length > CHARACTERS_QUICK_TO_LEX) admitTokens(countTokens(text, this.grammar, this.definition));
    const result = super.tokenize(text);
    admitTokens(result.tokens.length);
    if (/[^\t-~]/.test(text)) for (const token of result.tokens) token.image = plainImage(token);
    const roleAt = this.vocabulary.roles(result.tokens, () => (file ? this.tokenize(file).tokens : []));
    result.tokens.forEach((token, index) => {
      const keyword = token.tokenType.name === 'ID' && this.words.get(token.image);
      if (!keyword) return;
      const role = this.vocabulary.reserved.has(token.image) ? 'keyword' : roleAt(index);
      if (role === 'name') return;
      token.tokenType = role === 'keyword' ? keyword : this.definition[eitherName(keyword.name)];
      token.tokenTypeIdx = token.tokenType.tokenTypeIdx!;
    });
    return result;
  }
}

function plainImage({ image, tokenType }: IToken): string {
  if (!/[^ -~]/.test(image)) return image;
  return tokenType.name === 'ID' ? plainName(image) : tokenType.name;
}
