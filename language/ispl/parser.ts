import { EOF, type IRecognitionException, isRecognitionException, type IToken } from 'chevrotain';
import type { GrammarAST } from 'langium';
import { swap } from '../common/parser-state.js';
import { GuardedParser } from '../common/parser.js';

/** The rules that end in `;`. */
const STATEMENTS = new Set([
  ...['Variable', 'ProtocolLine', 'EvolutionLine', 'Condition'],
  ...['Proposition', 'Group', 'Constraint', 'Property'],
]);

/** The first and last tokens of a statement that holds a syntax error. */
export interface Statement {
  first: IToken;
  last: IToken;
}

const statements = new WeakMap<IRecognitionException, Statement>();

/** Undefined for an error between statements, after which the parser's further errors mean little. */
export function statementOf(error: IRecognitionException): Statement | undefined {
  return statements.get(error);
}

/** Gives up a statement at its first error and goes on with the next, where Chevrotain would guess and stumble again. */
export class StatementParser extends GuardedParser {
  override subrule(...call: Parameters<GuardedParser['subrule']>): void {
    const { input } = this;
    const isStatement = STATEMENTS.has((call[3] as GrammarAST.RuleCall).rule.$refText);
    if (!isStatement || this.isRecording()) return super.subrule(...call);

    const [first, errorCount] = [input.LA(1), input._errors.length];
    const restore = swap(input, { recoveryEnabled: false, attemptInRepetitionRecovery: (): void => undefined });
    try {
      super.subrule(...call);
    } catch (thrown) {
      if (!isRecognitionException(thrown as Error)) throw thrown;
      if (!this.lacksOnlySemicolon(thrown as IRecognitionException)) this.skipStatement();
    } finally {
      restore();
    }
    for (const error of input._errors.slice(errorCount)) statements.set(error, { first, last: input.LA(0) });
  }

  private lacksOnlySemicolon({ message, token }: IRecognitionException): boolean {
    return message.startsWith('Expected `;`') && token.startLine! > this.input.LA(0).endLine! && token.image !== ')';
  }

  private skipStatement(): void {
    const { input } = this;
    const endsSection = (): boolean => input.LA(1).image === 'end' && /^[A-Z]/.test(input.LA(2).image);
    while (input.LA(1).tokenType !== EOF && !endsSection()) {
      input.currIdx++;
      if (input.LA(0).image === ';') return;
    }
  }
}
