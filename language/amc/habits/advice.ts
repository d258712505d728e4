// Tells someone who writes as in another modelling language how the same is said here.
import type { Habits } from '../../common/habits/habit.js';
import { type Advice, quote } from '../../common/wording.js';
import { DECLARATION_HABITS } from './declarations.js';
import { ENCLOSING_HABITS, EXPRESSION_HABITS } from './expressions.js';
import { FORMULA_HABITS } from './formulas.js';
import { HEADING_HABITS } from './headings.js';
import { NEAR_MISSES, ROW_HABITS } from './near-misses.js';
import { NUMBER_HABITS } from './numbers.js';
import { recogniseQuantifier } from './quantifiers.js';
import { recogniseQuestionMark } from './question-mark.js';
import { STRATEGY_HABITS } from './strategies.js';

export const HABITS: Habits = {
  known: [
    ...ENCLOSING_HABITS,
    ...STRATEGY_HABITS,
    ...NUMBER_HABITS,
    recogniseQuantifier,
    ...HEADING_HABITS,
    ...NEAR_MISSES,
    ...DECLARATION_HABITS,
    ...FORMULA_HABITS,
    ...EXPRESSION_HABITS,
    recogniseQuestionMark,
  ],
  comments: /\/\/[^\n\r]*|\/\*[^]*?(?:\*\/|$)/g,
};

/** The habits to look for in the body of a named state. */
export const TABLE_HABITS: Habits = { ...HABITS, known: [...ENCLOSING_HABITS, ...ROW_HABITS, ...HABITS.known] };

const OUR_WORDS = new Map(
  Object.entries({ true: 'TRUE True', false: 'FALSE False', bool: 'boolean Boolean BOOLEAN Bool BOOL' }).flatMap(
    ([ours, words]) => words.split(' ').map((word) => [word, ours]),
  ),
);

/** Gives our spelling for a name that is not declared, and is a keyword in another language. */
export function ourWordFor(name: string): Advice | undefined {
  const text = OUR_WORDS.get(name);
  return text === undefined ? undefined : { sentence: `Write ${quote(text)}.`, repair: { kind: 'respell', text } };
}
