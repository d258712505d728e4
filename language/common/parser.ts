import type { IToken } from 'chevrotain';
import {
  type AstNode,
  createParser,
  type LangiumCoreServices,
  LangiumParser,
  type ParseResult,
  type ParserOptions,
} from 'langium';

export interface GuardedParseResult<T = AstNode> extends ParseResult<T> {
  /** Kept only when there are errors to place. */
  tokens: IToken[];
  /** For each level of nesting, the first token that lies so deep. */
  firstAtLevel: IToken[];
  /** The text nests deeper than the call stack allows, and `value` is that of an empty text. */
  overflowed: boolean;
}

/** A parser that measures nesting, and survives any amount of it. */
class GuardedParser extends LangiumParser {
  private firstAtLevel: IToken[] = [];

  constructor(
    services: LangiumCoreServices,
    private readonly rulesPerLevel: number,
  ) {
    super(services);
    // Langium searches a node's siblings even when it has no comment to insert, which is quadratic in a long table.
    const builder = this['nodeBuilder'];
    const addHiddenNodes = builder.addHiddenNodes.bind(builder);
    builder.addHiddenNodes = (comments: IToken[]): void => {
      if (comments.length > 0) addHiddenNodes(comments);
    };
  }

  override parse<T extends AstNode = AstNode>(input: string, options?: ParserOptions): GuardedParseResult<T> {
    const firstAtLevel: IToken[] = (this.firstAtLevel = []);
    try {
      const result = super.parse<T>(input, options);
      const tokens = result.parserErrors.length + result.lexerErrors.length > 0 ? this.wrapper.input : [];
      return { ...result, tokens, firstAtLevel, overflowed: false };
    } catch (thrown) {
      if (!(thrown instanceof RangeError)) throw thrown;
      this['stack'] = [];
      return { ...super.parse<T>(''), tokens: [], firstAtLevel, overflowed: true };
    }
  }

  override consume(...parameters: Parameters<LangiumParser['consume']>): void {
    if (!this.isRecording() && this['stack'].length > (this.firstAtLevel.length + 2) * this.rulesPerLevel) {
      this.firstAtLevel.push(this.wrapper['LA'](1));
    }
    super.consume(...parameters);
  }
}

/** `rulesPerLevel` is how many grammar rules lie between one bracket and the next inside it. */
export function createGuardedParser(services: LangiumCoreServices, rulesPerLevel: number): LangiumParser {
  const parser = new GuardedParser(services, rulesPerLevel);
  createParser(services.Grammar, parser, services.parser.Lexer.definition);
  parser.finalize();
  return parser;
}
