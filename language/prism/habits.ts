// What someone who knows C, papers or `.amc` would write in PRISM's language. Of two habits that fit, the first counts.
import { type Habits, operator, phrase } from '../common/habits/habit.js';

export const HABITS: Habits = {
  comments: /\/\/[^\n\r]*/g,
  known: [
    operator(phrase`&&|(?<=\s)and(?=\s)`, '&', '"And"'),
    operator(phrase`\|\||(?<=\s)or(?=\s)`, '|', '"Or"'),
    operator(phrase`==`, '=', 'Equality'),
    { pattern: phrase`/\*`, sentence: 'A comment starts with `//`, and ends with its line.' },
    { pattern: phrase`(?<=<line>label\s+)(<name>)`, sentence: "A label's name stands in quotes.", rewrite: '"$1"' },
    {
      pattern: phrase`(?<=(?:->|:|&) )(<name>' =[^;&+()\n]*?)(?= [;&])<or-later>`,
      sentence: "Each assignment stands in brackets, as in `(x'=1)`.",
      rewrite: '($1)',
    },
    {
      pattern: phrase`(?<=[!&|] |=> )<word>[XFG]\b`,
      sentence: 'After `!`, `&`, `|` or `=>`, a temporal operator needs brackets, as in `"a" & (F "b")`.',
    },
    {
      pattern: phrase`(?<=(?:<line>|>> ))[XFG]\b`,
      sentence: 'A path formula stands under `P`, `E` or `A`, as in `Pmax=? [ F "done" ]`.',
    },
  ],
};
