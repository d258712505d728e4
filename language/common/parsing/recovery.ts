// Records each syntax error, and finds the place from which to read on.
import { EOF, type IRecognitionException, type IToken, type TokenType } from 'chevrotain';
import type { SyntaxMessages } from '../syntax-messages.js';
import { tickLoading } from '../watch.js';
import type { ParserCursor } from './cursor.js';
import { firstTypes, fits, type Lookahead, type Continuation } from './lookahead.js';
import type { RuleCall, GrammarChoice, Consume, GrammarStep } from './steps.js';

/** The first and last tokens of a statement that holds a syntax error. */
export interface Statement {
  first: IToken;
  last: IToken;
}

export interface ParseError extends IRecognitionException {
  name: 'MismatchedTokenException' | 'NoViableAltException' | 'NotAllInputParsedException';
  /** The name of the token that was needed, if only one would do. */
  expected?: string;
  /** The token is a reserved word, and a name was needed. */
  isReservedName?: boolean;
  /** The index of the first token of the innermost rule under way. */
  ruleStart: number;
  /** This is absent for an error between statements. */
  statement?: Statement;
}

export interface BrokenStatement {
  rule: string;
  tokens: readonly IToken[];
  /** The index of its first token. */
  start: number;
  /** The index of the token that does not fit. */
  stop: number;
  /** The token that was needed there, if only one would do. */
  expected?: string;
}

/** What a language knows about reading on after an error, beyond what its grammar tells. */
export interface RecoveryHints {
  /** Whether something new plainly starts at this token, so that it must not be dropped to mend the `rules` under way. */
  startsAfresh?(tokens: readonly IToken[], index: number, rules: readonly string[]): boolean;
  statements?: {
    /** The rules that are given up at their first error. Their node covers all their text nonetheless. */
    rules: ReadonlySet<string>;
    /** The rules among those that take whatever stands in their list, however it starts. */
    catchAll: ReadonlySet<string>;
    /** The index of the first token after the statement. */
    endOf(statement: BrokenStatement): number;
  };
}

/** Recovers from syntax errors. Each public method gives the step of the grammar to go on with. */
export class Recovery {
  readonly errors: ParseError[] = [];
  private readonly followers = new Map<RuleCall, TokenType[]>();
  // No remedy is tried twice at one token, so the parser always gets on.
  private lastOmission = -1;
  private lastResumption = { index: -1, level: 0 };

  constructor(
    private readonly cursor: ParserCursor,
    private readonly lookahead: Lookahead,
    private readonly messages: SyntaxMessages,
    private readonly hints: RecoveryHints,
  ) {}

  /** Handles a next token that is not the one that the step needs. */
  mismatch(step: Consume): GrammarStep {
    const { cursor } = this;
    const error = this.reportMismatch(step.type);
    const level = this.statementLevel();
    if (level >= 0) return this.giveUpStatement(level, error, step.type);
    if (this.isOmitted(step)) {
      this.lastOmission = cursor.index;
      return step.next;
    }
    if (!this.isSurplus(step.type)) return this.resume();
    cursor.index++;
    return step;
  }

  /** Handles a choice in which no branch fits, though one has to. */
  noBranch(choice: GrammarChoice): GrammarStep {
    const { cursor } = this;
    // A branch that takes this token fails at the next, which is the one to blame.
    const { tokenType } = cursor.at(cursor.index);
    const begun = choice.branches.findLast((step) => firstTypes({ step }).some((type) => fits(tokenType, type)));
    if (begun) return begun;
    const expected = choice.branches.flatMap((step) => firstTypes({ step }));
    const message = this.messages.noBranch(cursor.rule.name, expected, cursor.at(cursor.index));
    const error = this.report('NoViableAltException', message);
    const level = this.statementLevel();
    return level >= 0 ? this.giveUpStatement(level, error) : this.resume();
  }

  /** A list has no further item. If what ends it is not next either, skips to an item or to that end. */
  endOfList(loop: GrammarChoice): GrammarStep {
    const { cursor } = this;
    const { next } = loop;
    const endsFile = !next && cursor.rule.isEntry;
    const closer = next?.kind === 'consume' ? next.type : endsFile ? EOF : undefined;
    if (!closer || fits(cursor.at(cursor.index).tokenType, closer) || this.statementLevel() >= 0) return next;
    if (this.takeAsStatement(loop, closer)) return loop;
    if ((next?.kind === 'consume' && this.isOmitted(next)) || this.isSurplus(closer)) return next;

    const syncTokens = this.syncTokens();
    for (let index = cursor.index; ; index++) {
      const token = cursor.at(index);
      if (fits(token.tokenType, closer) || this.lookahead.decide(loop, token, cursor.at(index + 1))) {
        this.reportMismatch(closer);
        cursor.index = index;
        return loop;
      }
      if (token.tokenType === EOF || levelFor(token, syncTokens) !== undefined) return next;
    }
  }

  /** Reports any text that is left when the outermost rule has ended. */
  endOfText(): void {
    const token = this.cursor.at(this.cursor.index);
    if (token.tokenType !== EOF) this.report('NotAllInputParsedException', this.messages.surplus(token));
  }

  private reportMismatch(expected: TokenType): ParseError {
    const { cursor } = this;
    const found = cursor.at(cursor.index);
    const error = this.report('MismatchedTokenException', this.messages.mismatch(cursor.rule.name, expected, found));
    return Object.assign(error, {
      expected: expected.name,
      isReservedName: this.messages.isReservedName(expected, found),
    });
  }

  private report(name: ParseError['name'], message: string): ParseError {
    const { cursor } = this;
    if (cursor.tokens.length > 0) tickLoading();
    const context = { ruleStack: cursor.ruleNames, ruleOccurrenceStack: [] };
    const ruleStart = cursor.starts.at(-1) ?? 0;
    const error = { name, message, token: cursor.at(cursor.index), resyncedTokens: [], context, ruleStart };
    this.errors.push(error);
    return error;
  }

  /** Whether the text would go on well if the step's token were there. */
  private isOmitted(step: Consume): boolean {
    const { cursor } = this;
    if (cursor.index === this.lastOmission) return false;
    const outer = cursor.calls.reduce<Continuation | undefined>(
      (outer, { next }) => ({ step: next, outer }),
      undefined,
    );
    return firstTypes({ step: step.next, outer }).some((type) => fits(cursor.at(cursor.index).tokenType, type));
  }

  /** Whether just one token stands in the way of the expected one. */
  private isSurplus(expected: TokenType): boolean {
    const { tokens, index } = this.cursor;
    if (index === tokens.length || !fits(this.cursor.at(index + 1).tokenType, expected)) return false;
    return !this.hints.startsAfresh?.(tokens, index, this.cursor.ruleNames);
  }

  /** Skips to the first token that can follow a call under way, and ends that call. */
  private resume(): GrammarStep {
    const { cursor, lastResumption } = this;
    const syncTokens = this.syncTokens();
    for (; cursor.index < cursor.tokens.length; cursor.index++) {
      const { index } = cursor;
      const usable = index === lastResumption.index ? this.syncTokens(lastResumption.level) : syncTokens;
      const level = levelFor(cursor.at(index), usable);
      if (level === undefined) continue;
      this.lastResumption = { index, level };
      return cursor.unwind(level);
    }
    cursor.unwind(0);
    return undefined;
  }

  /**
   * Gives the synchronisation tokens: those that can follow the outermost `count` calls, each with the innermost call
   * that it can follow.
   */
  private syncTokens(count?: number): Map<TokenType, number> {
    const levels = new Map(this.cursor.calls.slice(0, count).map((call, level) => [call, level]));
    const syncTokens = new Map<TokenType, number>();
    for (const [call, level] of levels) {
      if (!this.followers.has(call)) this.followers.set(call, firstTypes({ step: call.next }));
      for (const type of this.followers.get(call)!) syncTokens.set(type, Math.max(level, syncTokens.get(type) ?? 0));
    }
    return syncTokens;
  }

  private statementLevel(): number {
    const rules = this.hints.statements?.rules;
    return rules ? this.cursor.calls.findIndex(({ rule }) => rules.has(rule.name)) : -1;
  }

  private takeAsStatement({ branches: [item] }: GrammarChoice, closer: TokenType): boolean {
    const { cursor } = this;
    const { statements } = this.hints;
    if (item?.kind !== 'call' || !statements?.catchAll.has(item.rule.name)) return false;
    const { tokens, index } = cursor;
    if (statements.endOf({ rule: item.rule.name, tokens, start: index, stop: index }) === index) return false;
    const error = this.reportMismatch(closer);
    cursor.enter(item);
    this.giveUpStatement(cursor.calls.length - 1, error);
    return true;
  }

  private giveUpStatement(level: number, error: ParseError, expected?: TokenType): GrammarStep {
    const { cursor } = this;
    const { tokens, index: stop } = cursor;
    const [rule, start] = [cursor.calls[level].rule.name, cursor.starts[level]];
    const end = this.hints.statements!.endOf({ rule, tokens, start, stop, expected: expected?.name });
    cursor.unwind(level + 1);
    while (cursor.index < end) cursor.tree.add(tokens[cursor.index++]);
    error.statement = { first: cursor.at(start), last: tokens[end - 1] };
    return end > start ? cursor.leave() : this.resume();
  }
}

function levelFor({ tokenType }: IToken, syncTokens: ReadonlyMap<TokenType, number>): number | undefined {
  for (const [type, level] of syncTokens) if (fits(tokenType, type)) return level;
  return undefined;
}
