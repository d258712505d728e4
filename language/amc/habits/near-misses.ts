// Moves, sets and tables as a programming language would have them. Of two habits that fit, the first counts.
import { type Habit, phrase } from '../../common/habits/habit.js';

const MOVE = 'A move is written `move go when x < 2 do { x = x + 1 }`.';
const PARAMETER = "A move's parameter is written `go(n in 1..2)`.";
const ROW = 'A row is written `(go, stop) -> next_state`, with `_` for any move, or `otherwise -> next_state`.';
const MEMBERSHIP = 'Membership is written `x in {0, 2}` for a set, and `x in 0..2` for a range.';
const TABLE = 'A table is written `const cost[i in 1..2] = [5, 7]`.';
const AFTER_MOVE = phrase`(?<=\bmove\s+(?:<name>(?:\([^()]*\))? , )*<name> )`;

export const NEAR_MISSES: Habit[] = [
  {
    pattern: phrase`<in-effects>(?<=[{,]\s*)if\b`,
    sentence: 'An effect starts with its variable. Put the condition in the value: `x = if c then 1 else x`.',
  },
  {
    pattern: phrase`<in-effects>(?<=[{,]\s*)next\s+(<variable>)`,
    sentence: 'An effect needs no `next`.',
    rewrite: '$1',
  },
  { pattern: phrase`,(\s*[\]}])`, sentence: 'No comma follows the last item.', rewrite: '$1' },
  { pattern: phrase`(?<=\bmove\s+<name>(?:\([^()]*\))?\s+)if\b(?![^\n]*\bthen\b)`, sentence: MOVE, rewrite: 'when' },
  { pattern: phrase`(?<=\bacts\s+)if\b`, sentence: 'Turns are written `acts when CONDITION`.', rewrite: 'when' },
  {
    pattern: phrase`(?<=\bmove\s[^\n{}]*)(?<!\b(?:do|in) )\{(?=\s*(?:next\s+)?<variable> [':]? =)`,
    sentence: MOVE,
    rewrite: 'do {',
  },
  {
    pattern: phrase`(?<=\bmove\s+<name>\((?:[^()]*,)? )(<name>) : `,
    sentence: PARAMETER,
    rewrite: '$1 in ',
  },
  {
    pattern: phrase`${AFTER_MOVE}\[(<name>\s+in\s(?:[^\[\]\n]|\[[^\[\]]*\])*)\]`,
    sentence: PARAMETER,
    rewrite: '($1)',
  },
  { pattern: phrase`${AFTER_MOVE}\( \)`, sentence: 'A move without parameters has no brackets.', rewrite: '' },
  { pattern: phrase`${AFTER_MOVE}(?:\((?![^()\n]*\bin\b)[^()\n]*\)|\[[^\]\n]*\])`, sentence: PARAMETER },
  {
    pattern: phrase`${AFTER_MOVE}(?:else|default)(?= (?:do\b|\}|$))`,
    sentence: `${MOVE} One that is allowed where no other is has \`otherwise\`.`,
    rewrite: 'otherwise',
  },
  { pattern: phrase`${AFTER_MOVE}(?::|->|=(?!=))`, sentence: MOVE },
  { pattern: phrase`(?<=\bmove\s[^\n{}]*)(?:then|->)(?= \{)<or-next>`, sentence: MOVE, rewrite: 'do' },
  {
    pattern: phrase`(?<=\bmove\s[^\n{}]*\bdo\s+)(<variable> =[^\n{}]*[\p{L}\p{N}_)\]])(?= $)`,
    sentence: 'Effects stand in braces: `do { x = 1 }`.',
    rewrite: '{ $1 }',
  },
  { pattern: phrase`<word>in [\[{] ([^\[\]{},\n]+\.\.[^\[\]{},\n]+?) [\]}]`, sentence: MEMBERSHIP, rewrite: 'in $1' },
  { pattern: phrase`<word>in \[[^\]\n]*\]`, sentence: MEMBERSHIP },
  { pattern: phrase`(?:<word>not\s+|!|\\not)in\b`, sentence: 'Negate the whole test: `!(x in {0, 2})`.' },
  { pattern: phrase`(?<=\bconst\s+<variable> = )\{`, sentence: TABLE },
  { pattern: phrase`(?<=\bconst\s+<name>)\[ \d* \]`, sentence: TABLE },
  {
    pattern: phrase`(?<=\bvar\s+<name>)\[[^\]\n]*\](?<!\bin\b[^\[]*)`,
    sentence: 'A family says what its index ranges over: `var cell[i in 1..3]: bool`.',
  },
  { pattern: phrase`(?<=<name>\[[^\[\]\n]*)\]\[`, sentence: 'Indexes share their brackets: `t[i, j]`.', rewrite: ', ' },
];

/** The habits to look for in the body of a named state. */
export const ROW_HABITS: Habit[] = [
  { pattern: phrase`(?<=^ |\{ )(?:else|default|_|\*)(?= [-=]>)`, sentence: ROW, rewrite: 'otherwise' },
  { pattern: phrase`<line>(?!otherwise\b)(<name>(?: [,|] <name>)*)(?= [-=]>)`, sentence: ROW, rewrite: '($1)' },
  { pattern: phrase`(?<=[(,] )\*(?= [,)])`, sentence: ROW, rewrite: '_' },
  { pattern: phrase`(?<=\)|\botherwise) (?:=>|-->|[:=])`, sentence: ROW, rewrite: ' ->' },
  { pattern: phrase`(?<=-> <name>) ,(?=\s*(?:[(}]|otherwise\b))`, sentence: 'No comma follows a row.', rewrite: '' },
];
