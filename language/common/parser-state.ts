// The parts of Chevrotain's state that our parsers steer, and that it does not declare in public.
import type { IRecognitionException, IToken, TokenType } from 'chevrotain';

export interface ParserInput {
  input: IToken[];
  /** The index of the last token consumed. */
  currIdx: number;
  _errors: IRecognitionException[];
  RULE_STACK: number[];
  RULE_OCCURRENCE_STACK: number[];
  recoveryEnabled: boolean;
  attemptInRepetitionRecovery: unknown;
  /** The token so many places after the last one consumed. */
  LA(distance: number): IToken;
  /** Records a mismatch, and throws it. */
  consumeInternalError(expected: TokenType, found: IToken): never;
}
