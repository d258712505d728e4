// The parts of Chevrotain's state that our parsers steer, and that it does not declare in public.
import type { IRecognitionException, IToken } from 'chevrotain';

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
}

/** Sets some fields, and gives the function that sets them back. */
export function swap<Target extends object>(target: Target, fields: Partial<Target>): () => void {
  const former = Object.fromEntries(Object.keys(fields).map((key) => [key, target[key as keyof Target]]));
  Object.assign(target, fields);
  return () => void Object.assign(target, former);
}
