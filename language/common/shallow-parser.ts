// Parses text of any depth on a shallow call stack: the deepest parts come first, each apart, and are then taken whole.
import { type IRecognitionException, isRecognitionException, type IToken } from 'chevrotain';
import { type AstNode, CompositeCstNodeImpl, type CstNode, LangiumParser } from 'langium';
import { type ParserInput, swap } from './parser-state.js';

export type RuleCall = Parameters<LangiumParser['subrule']>;

/** A call of a rule, with all that it takes to make it from elsewhere. */
class Site {
  constructor(
    readonly call: RuleCall,
    /** The index of the last token before it. */
    readonly before: number,
    readonly depth: number,
    readonly rules: Pick<ParserInput, 'RULE_STACK' | 'RULE_OCCURRENCE_STACK'>,
  ) {}
}

/** What came of such a call. */
interface Part {
  call: RuleCall;
  value?: AstNode;
  content: CstNode[];
  /** The index of its last token. */
  last: number;
  errors: IRecognitionException[];
  /** An error that a rule further out has to recover from. */
  thrown?: IRecognitionException;
}

/** Twice as many are under way at worst, and the call stack holds about four times as many. */
const RULES_AT_ONCE = 128;
const TOO_DEEP = Symbol('too deep');

export class ShallowParser extends LangiumParser {
  /** By the index of the token before them. */
  private readonly parts = new Map<number, Part[]>();
  /** The part being parsed, if any. */
  private site?: Site;
  private isPastHalfway = false;

  protected get input(): ParserInput {
    return this.wrapper as unknown as ParserInput;
  }

  /** How many rules enclose the text at hand, whether or not they are on the call stack. */
  protected get depth(): number {
    return (this.site?.depth ?? 0) + this['stack'].length;
  }

  override subrule(...call: RuleCall): void {
    const rules = this['stack'].length;
    if (rules < (this.site ? RULES_AT_ONCE / 2 : RULES_AT_ONCE) || !this.isAssigned(call)) {
      super.subrule(...call);
    } else if (!this.site) {
      this.adopt(this.parseInsideOut(this.siteOf(call, this.input.currIdx)));
    } else if (!this.isPastHalfway) {
      this.passHalfway(call);
    } else if (rules < RULES_AT_ONCE) {
      super.subrule(...call);
    } else {
      throw TOO_DEEP;
    }
  }

  private isAssigned([, , isFragment, feature]: RuleCall): boolean {
    return !isFragment && this['getAssignment'](feature).assignment !== undefined;
  }

  /** What proves too deep is set apart from here, so that a long chain at the bottom causes only one new start. */
  private passHalfway(call: RuleCall): void {
    const before = this.input.currIdx;
    const part = this.parts.get(before)?.find((each) => each.call[3] === call[3]);
    if (part) return this.adopt(part);
    this.isPastHalfway = true;
    try {
      super.subrule(...call);
    } catch (thrown) {
      throw thrown === TOO_DEEP ? this.siteOf(call, before) : thrown;
    } finally {
      this.isPastHalfway = false;
    }
  }

  private siteOf(call: RuleCall, before: number): Site {
    const { RULE_STACK, RULE_OCCURRENCE_STACK } = this.input;
    const rules = { RULE_STACK: RULE_STACK.slice(), RULE_OCCURRENCE_STACK: RULE_OCCURRENCE_STACK.slice() };
    return new Site(call, before, this.depth - 1, rules);
  }

  private parseInsideOut(outermost: Site): Part {
    try {
      for (const pending = [outermost]; ;) {
        const outcome = this.parseApart(pending.at(-1)!);
        if (outcome instanceof Site) {
          pending.push(outcome);
          continue;
        }
        const { before } = pending.pop()!;
        if (pending.length === 0) return outcome;
        this.parts.set(before, [...(this.parts.get(before) ?? []), outcome]);
      }
    } finally {
      this.parts.clear();
    }
  }

  /** Leaves the parser as it was. Gives a site within the part if that has to be parsed first. */
  private parseApart(site: Site): Part | Site {
    const { input } = this;
    const { call, before, rules } = site;
    const [builder, lexed] = [this['nodeBuilder'], this['lexerResult']];
    const [owner, parent] = [{}, new CompositeCstNodeImpl()];
    const start = input.input.at(before + 1)?.startOffset ?? Infinity;
    const errors: IRecognitionException[] = [];
    const restores = [
      swap<object>(this, { stack: [owner], site }),
      swap(input, { ...rules, currIdx: before, _errors: errors }),
      // Each attempt at recovery looks at every enclosing rule, so it is left to the rules outside all parts.
      swap(input, { recoveryEnabled: false, attemptInRepetitionRecovery: (): void => undefined }),
      swap(builder, { nodeStack: [parent] }),
      swap(lexed, { hidden: lexed.hidden.filter(({ startOffset }: IToken) => startOffset > start) }),
    ];
    const part = (thrown?: IRecognitionException): Part => {
      const value = Object.values<AstNode | AstNode[]>(owner).flat().at(0);
      return { call, value, content: [...parent.content].map(withFixedExtent), last: input.currIdx, errors, thrown };
    };
    try {
      super.subrule(...call);
      return part();
    } catch (thrown) {
      if (thrown instanceof Site) return thrown;
      if (!isRecognitionException(thrown as Error)) throw thrown;
      return part(thrown as IRecognitionException);
    } finally {
      for (const restore of restores) restore();
    }
  }

  private adopt({ call, value, content, last, errors, thrown }: Part): void {
    const { input } = this;
    const builder = this['nodeBuilder'];
    if (content.length > 0) {
      builder.addHiddenNodes(this['extractHiddenTokens'](input.LA(1)));
      // The comments within it are in its tree already.
      this['extractHiddenTokens'](input.input[last]);
      builder.current.content.push(...content);
    }
    if (value) this['performSubruleAssignment'](value, call[3], value.$cstNode);
    input.currIdx = last;
    for (const error of errors) input._errors.push(error);
    if (thrown) throw thrown;
  }
}

/** Langium finds a node's extent by going down to its first and last tokens, which would recurse through every part. */
function withFixedExtent(node: CstNode): CstNode {
  const { offset, end, range } = node;
  return Object.defineProperties(node, { offset: { value: offset }, end: { value: end }, range: { value: range } });
}
