import { isRecognitionException, type IToken } from 'chevrotain';
import {
  type AstNode,
  type CompositeCstNodeImpl,
  createParser,
  type LangiumCoreServices,
  LangiumParser,
  type ParseResult,
  type ParserOptions,
} from 'langium';
import { closingBrackets, endsAtBracket } from './brackets.js';
import type { ParserInput } from './parser-state.js';

export interface GuardedParseResult<T = AstNode> extends ParseResult<T> {
  /** Kept only when there are errors to place. */
  tokens: IToken[];
  /** For each level of nesting, the first token that lies so deep. */
  firstAtLevel: IToken[];
  /** The text nests deeper than the call stack allows, and `value` is that of an empty text. */
  overflowed: boolean;
}

type RuleCall = Parameters<LangiumParser['subrule']>;

/** The inside of a pair of brackets that was skipped, and where it belongs in both trees. */
interface Postponed {
  call: RuleCall;
  /** Token indexes: the last before it, and the `)`. */
  before: number;
  closer: number;
  comments: IToken[];
  owner: AstNode;
  parent: CompositeCstNodeImpl;
  position: number;
  depth: number;
  rules: Pick<ParserInput, 'RULE_STACK' | 'RULE_OCCURRENCE_STACK'>;
}

/** The call stack holds about four times as many. */
const RULES_AT_ONCE = 128;
/** Past this, nothing that walks the tree would survive either. */
const MAX_LEVELS = 4000;

/**
 * A parser that measures nesting, and survives any amount of it. It skips brackets that lie too deep for the call stack,
 * parses them once it is back at the outermost bracket, and grafts them in.
 */
export class GuardedParser extends LangiumParser {
  private firstAtLevel: IToken[] = [];
  private closers?: Int32Array;
  /** Present while inside a bracket. */
  private postponed?: Postponed[];
  /** Rules that enclose the postponed part at hand, and are no longer on the stack. */
  private depthBelow = 0;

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

  protected get input(): ParserInput {
    return this.wrapper as unknown as ParserInput;
  }

  override parse<T extends AstNode = AstNode>(input: string, options?: ParserOptions): GuardedParseResult<T> {
    const firstAtLevel: IToken[] = (this.firstAtLevel = []);
    [this.closers, this.postponed, this.depthBelow] = [undefined, undefined, 0];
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
    const depth = this.depthBelow + this['stack'].length;
    if (depth > (this.firstAtLevel.length + 2) * this.rulesPerLevel && !this.isRecording()) {
      if (this.firstAtLevel.push(this.input.LA(1)) > MAX_LEVELS) throw new RangeError('The text nests too deeply.');
    }
    super.consume(...parameters);
  }

  override subrule(...call: RuleCall): void {
    if (this.postponed) {
      if (this['stack'].length < RULES_AT_ONCE || !this.postpone(call, this.postponed)) super.subrule(...call);
    } else if (this.isRecording() || !endsAtBracket(call[3])) {
      super.subrule(...call);
    } else {
      const postponed: Postponed[] = (this.postponed = []);
      try {
        super.subrule(...call);
        for (const part of postponed) this.graft(part);
      } finally {
        this.postponed = undefined;
      }
    }
  }

  private postpone(call: RuleCall, postponed: Postponed[]): boolean {
    if (!endsAtBracket(call[3])) return false;
    const { input } = this;
    const before = input.currIdx;
    const closer = (this.closers ??= closingBrackets(input.input))[before + 1] ?? -1;
    if (closer < 0) return false;

    const parent: CompositeCstNodeImpl = this['nodeBuilder'].current;
    postponed.push({
      call,
      before,
      closer,
      comments: this['extractHiddenTokens'](input.input[closer]),
      owner: this['current'],
      parent,
      position: parent.content.length,
      depth: this.depthBelow + this['stack'].length - 1,
      rules: { RULE_STACK: input.RULE_STACK.slice(), RULE_OCCURRENCE_STACK: input.RULE_OCCURRENCE_STACK.slice() },
    });
    input.currIdx = closer - 1;
    return true;
  }

  private graft({ call, before, closer, comments, owner, parent, position, depth, rules }: Postponed): void {
    const { input } = this;
    const [builder, lexed] = [this['nodeBuilder'], this['lexerResult']];
    const rest = parent.content.splice(position, parent.content.length);
    const restores = [
      swap<object>(this, { stack: [owner], depthBelow: depth }),
      swap(input, { ...rules, currIdx: before }),
      swap(builder, { nodeStack: [parent] }),
      swap(lexed, { hidden: comments }),
    ];
    try {
      super.subrule(...call);
      if (input.currIdx < closer - 1) input.consumeInternalError(input.input[closer].tokenType, input.LA(1));
    } catch (thrown) {
      // A syntax error is on record already, and the text around the brackets has been read.
      if (!isRecognitionException(thrown as Error)) throw thrown;
    } finally {
      builder.addHiddenNodes(comments);
      parent.content.push(...rest);
      for (const restore of restores) restore();
    }
  }
}

/** Sets some fields, and gives the function that sets them back. */
export function swap<Target extends object>(target: Target, fields: Partial<Target>): () => void {
  const former = Object.fromEntries(Object.keys(fields).map((key) => [key, target[key as keyof Target]]));
  Object.assign(target, fields);
  return () => void Object.assign(target, former);
}

/** `rulesPerLevel` is how many grammar rules lie between one bracket and the next inside it. */
export function createGuardedParser(
  services: LangiumCoreServices,
  rulesPerLevel: number,
  Parser = GuardedParser,
): LangiumParser {
  const parser = new Parser(services, rulesPerLevel);
  createParser(services.Grammar, parser, services.parser.Lexer.definition);
  parser.finalize();
  return parser;
}
