import type { Diagnostic } from './types.js';

/** The library throws this where it has no report to put an error in. */
export class AmcError extends Error {
  override readonly name = 'AmcError';
  /** The code of the first diagnostic. It is stable, unlike the message. */
  readonly code: string;

  /** There is at least one diagnostic, and all are errors. */
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map(sentenceOf).join('\n'));
    this.code = diagnostics[0].code;
  }
}

function sentenceOf({ message, line, column, inFormula }: Diagnostic): string {
  return line === undefined
    ? message
    : `Line ${line}, column ${column}${inFormula ? ' of the formula' : ''}: ${message}`;
}
