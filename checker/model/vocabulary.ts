import { type Expression, type ExpressionId, isWide } from './expression.js';

/** What a file has words for, so that the checker can write conditions that the file could hold. */
export interface Vocabulary {
  notation: { and: string; equals: string; comparesBooleans?: true };
  /** A graph of its own, which reads the system's variables and no moves. */
  expressions: Expression[];
  terms: Term[];
  /** The agents that use some of the file's names for something of their own. */
  hidden?: { agent: string; names: string[] }[];
}

/** A variable, a named state, a label, a `let` or an observation. It has a 32-bit value in every state. */
export interface Term {
  /** The text needs no brackets as an operand. */
  text: string;
  expression: ExpressionId;
  /** An enum goes by the names of its values. */
  type: 'bool' | 'int' | string[];
  isVariable?: true;
  /** A variable's name as declared, without its agent or indexes. */
  family?: string;
}

/** Models can be generated, and rules with more words than this to choose from would take too long to find. */
export const MAX_TERMS = 400;

/** Leaves out the terms that cannot serve: those that are constant, may fail, or are too wide. */
export function vocabularyOf(notation: Vocabulary['notation'], expressions: Expression[], terms: Term[]): Vocabulary {
  const usable = terms.filter(({ expression }) => {
    const term = expressions[expression];
    return term.readsState && !term.readsMoves && !term.fallible && !isWide(term);
  });
  return { notation, expressions, terms: usable.slice(0, MAX_TERMS) };
}
