// Follows a Langium grammar with a loop. Langium's own parser recurses, and overflows the stack at some dozens of brackets.
import type { IToken } from 'chevrotain';
import { type AstNode, type LangiumCoreServices, LangiumParser, type ParseResult, type ParserOptions } from 'langium';
import { type Problem, Refusal } from '../../checker/base/problem.js';
import { MAX_LEVELS } from '../limits.js';
import type { WordLexer } from './lexer.js';
import { ParserCursor } from './parsing/cursor.js';
import { fits, Lookahead } from './parsing/lookahead.js';
import { type ParseError, Recovery, type RecoveryHints } from './parsing/recovery.js';
import { compileRules, type GrammarRule } from './parsing/steps.js';
import { TreeBuilder } from './parsing/tree-builder.js';
import { SyntaxMessages, type SyntaxWording } from './syntax-messages.js';
import { tickLoading, watched } from './watch.js';

export interface GuardedParseResult<T = AstNode> extends ParseResult<T> {
  parserErrors: ParseError[];
  /** The tokens are kept only when there are errors to place. */
  tokens: IToken[];
  /** For each level of nesting, the first token that lies so deep. */
  firstAtLevel: IToken[];
  /** The text is too deep or too large to read, and `value` is that of an empty text. */
  overflowed: boolean;
  /** This is present if time or memory ran out. */
  exhaustion?: Problem;
}

export interface ParseOptions extends ParserOptions {
  /** The text that declares the names, if that is another. */
  file?: string;
}

/** What the parser needs to know of a language besides its grammar. */
export interface ParserSettings {
  wording: SyntaxWording;
  /** How many grammar rules lie between one bracket and the next inside it. */
  rulesPerBracket: number;
  /** A rule whose opening bracket belongs to the operator before it, so that the two are one level of nesting. */
  bracketedOperand?: string;
  recovery?: RecoveryHints;
}

/** A parser that measures nesting, and survives any amount of it. */
export class GuardedParser extends LangiumParser {
  readonly grammarRules: Map<string, GrammarRule>;
  readonly lookahead: Lookahead;

  constructor(
    private readonly services: LangiumCoreServices,
    readonly settings: ParserSettings,
  ) {
    super(services);
    this.grammarRules = compileRules(services.Grammar, this.lexer.definition);
    this.lookahead = new Lookahead(Object.values(this.lexer.definition));
  }

  override parse<T extends AstNode = AstNode>(text: string, options: ParseOptions = {}): GuardedParseResult<T> {
    const rule = [...this.grammarRules.values()].find((each) =>
      options.rule ? each.name === options.rule : each.isEntry,
    );
    if (!rule) throw new Error(`The grammar has no rule ${options.rule}.`);
    const firstAtLevel: IToken[] = [];
    try {
      return watched(() => this.read<T>(text, rule, firstAtLevel, options.file));
    } catch (thrown) {
      if (!(thrown instanceof RangeError || thrown instanceof Refusal)) throw thrown;
      const exhaustion = thrown instanceof Refusal ? thrown.problems[0] : undefined;
      return { ...this.read<T>('', rule, firstAtLevel), overflowed: true, exhaustion };
    }
  }

  private read<T extends AstNode>(
    text: string,
    rule: GrammarRule,
    firstAtLevel: IToken[],
    file = '',
  ): GuardedParseResult<T> {
    const { tokens, hidden, errors: lexerErrors } = (this.lexer as WordLexer).tokenizeWithin(file, text);
    const tree = new TreeBuilder(this.services, text, hidden, rule.type!);
    const parserErrors = this.follow(new ParserCursor(tokens, rule, tree), firstAtLevel);
    const kept = parserErrors.length + lexerErrors.length > 0 ? tokens : [];
    return { value: tree.finish() as T, lexerErrors, parserErrors, tokens: kept, firstAtLevel, overflowed: false };
  }

  private follow(cursor: ParserCursor, firstAtLevel: IToken[]): ParseError[] {
    const { lookahead } = this;
    const { wording, rulesPerBracket, bracketedOperand, recovery: hints = {} } = this.settings;
    const recovery = new Recovery(cursor, lookahead, new SyntaxMessages(wording), hints);
    for (let step = cursor.entry.start; step || cursor.calls.length > 0;) {
      if (!step) {
        step = cursor.leave();
      } else if (step.kind === 'choice') {
        const chosen = lookahead.decide(step, cursor.at(cursor.index), cursor.at(cursor.index + 1));
        if (chosen) step = chosen.branch;
        else if (step.form === 'optional') step = step.next;
        else step = step.form === 'loop' ? recovery.endOfList(step) : recovery.noBranch(step);
      } else if (step.kind === 'call') {
        step = cursor.enter(step);
      } else if (step.kind === 'action') {
        cursor.tree.act(step);
        step = step.next;
      } else if (fits(cursor.at(cursor.index).tokenType, step.type)) {
        if (bracketedOperand && step.type.name === '(') cursor.discountWithin(bracketedOperand);
        const token = cursor.tokens[cursor.index++];
        const isDeeper = cursor.depth > (firstAtLevel.length + 2) * rulesPerBracket;
        if (isDeeper && firstAtLevel.push(token) > MAX_LEVELS) throw new RangeError('The text nests too deeply.');
        tickLoading();
        cursor.tree.add(token, step);
        step = step.next;
      } else {
        step = recovery.mismatch(step);
      }
    }
    recovery.endOfText();
    return recovery.errors;
  }
}
