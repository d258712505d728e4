import { Lexer, type TokenType } from 'chevrotain';
import {
  DefaultLexer,
  DefaultTokenBuilder,
  type Grammar,
  type LangiumCoreServices,
  type LexerResult,
  RegExpUtils,
} from 'langium';
import { admitTokens, type KeywordSpellings, plainImage } from './keywords.js';
import { countTokens } from './token-count.js';

function isWord(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/** Unless told how a name may start, Chevrotain tries every pattern everywhere. Past Latin-1 it goes by blocks of 255. */
const NAME_STARTS = Array.from({ length: 256 }, (_, code) => code).flatMap((code) => [
  ...(/[\p{L}_]/u.test(String.fromCharCode(code)) ? [code] : []),
  256 + code * 255,
]);

const STARTS = new Map(Object.entries({ ID: NAME_STARTS, PRIMED: NAME_STARTS, QUOTED: [...'"“”'] }));

/** In a longer text the tokens are counted first, since making millions of them takes seconds. */
const CHARACTERS_QUICK_TO_LEX = 1_500_000;

export function eitherName(keyword: string): string {
  return `${keyword} or ID`;
}

/** The spellings of a keyword that are not words, in the order in which they are tried. */
export function symbolsFor(keyword: string, { aliases }: KeywordSpellings): string[] {
  const others = [...aliases].filter(([, meaning]) => meaning === keyword).map(([alias]) => alias);
  return [...others, keyword].filter((spelling) => !isWord(spelling));
}

/** Gives patterns to symbols only. Words are all read as names, and `WordLexer` picks out the keywords. */
export class WordTokenBuilder extends DefaultTokenBuilder {
  constructor(private readonly vocabulary: KeywordSpellings) {
    super();
  }

  override buildTokens(grammar: Grammar): TokenType[] {
    const { reserved, decided, endOfBlockComment } = this.vocabulary;
    const all = super.buildTokens(grammar) as TokenType[];
    const keywords = all.filter((type) => typeof type.PATTERN === 'string');
    const terminals = all.filter((type) => !keywords.includes(type));
    const names = terminals.filter((type) => type.name === 'ID');
    for (const type of terminals.filter(({ name }) => STARTS.has(name)))
      Object.assign(type, { LINE_BREAKS: false, START_CHARS_HINT: STARTS.get(type.name) });
    const comment = terminals.find(({ name }) => name === 'ML_COMMENT');
    if (comment && endOfBlockComment) {
      const PATTERN = (text: string, start: number): [string] | null =>
        text.startsWith('/*', start) ? [text.slice(start, endOfBlockComment(text, start))] : null;
      Object.assign(comment, { PATTERN, START_CHARS_HINT: ['/'], LINE_BREAKS: true });
    }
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
    const symbols = symbolsFor(keyword, this.vocabulary);
    return symbols.length > 0 ? new RegExp(symbols.map(RegExpUtils.escapeRegExp).join('|')) : Lexer.NA;
  }
}

/** Gives each token its plain spelling as its `image`, which may so differ in length from the text that it covers. */
export class WordLexer extends DefaultLexer {
  /** The keyword that each word can be. */
  readonly words = new Map<string, TokenType>();
  private readonly grammar: Grammar;

  constructor(
    services: LangiumCoreServices,
    readonly vocabulary: KeywordSpellings,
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
    // The roles are decided while every word is still a name.
    const types = result.tokens.map(({ image, tokenType }, index) => {
      const keyword = tokenType.name === 'ID' && this.words.get(image);
      if (!keyword) return tokenType;
      const role = this.vocabulary.reserved.has(image) ? 'keyword' : roleAt(index);
      return role === 'name' ? tokenType : role === 'keyword' ? keyword : this.definition[eitherName(keyword.name)];
    });
    result.tokens.forEach((token, index) => {
      token.tokenType = types[index];
      token.tokenTypeIdx = types[index].tokenTypeIdx!;
    });
    return result;
  }
}
