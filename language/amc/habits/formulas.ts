// Formulas as papers and other tools print them. Of two habits that fit, the first counts.
import { type Habit, phrase } from '../../common/habits/habit.js';
import { pathHabits } from '../../common/habits/paths.js';

const COALITION = 'A coalition is written `<<alice, bob>> F p`.';
const KNOWLEDGE = 'Knowledge is written `K{agent} p`.';
const GROUPING = 'Round brackets group. Square ones hold a coalition, which a formula follows: `[alice] p`.';
const MEMBERS = phrase`<variable>(?: , <variable>)*`;
const BEFORE_PATH = phrase`(?= (?:_\w+\s+)?[XFG]\s)`;

export const FORMULA_HABITS: Habit[] = [
  ...pathHabits('<<C>>'),
  { pattern: phrase`(?<=<word>[AE]?[XFG] )\[ ${MEMBERS} \](?! [\p{L}(!\[<])<or-next>`, sentence: GROUPING },
  {
    pattern: phrase`(?<=<word>[AE]?[XFG] )\[(?! ${MEMBERS} \]| \[)((?:[^\[\]\n]|\[[^\[\]]*\])*[-&|=!<>](?:[^\[\]\n]|\[[^\[\]]*\])*)\](?! [\p{L}(!\[<])`,
    sentence: GROUPING,
    rewrite: (inner) => `(${inner.trim()})`,
  },
  {
    pattern: phrase`(?<![<\[])(?:<< (${MEMBERS})(?: >)?|< (${MEMBERS}) >(?:>|(?=_))|(?<!K |< )\{ (${MEMBERS}) \})${BEFORE_PATH}<or-later>`,
    sentence: COALITION,
    rewrite: '<<$1$2$3>>',
  },
  {
    pattern: phrase`<< (<variable>(?:(?: [,;&] |\s+)<variable>)+) >>`,
    sentence: COALITION,
    rewrite: (members) =>
      `<<${members.match(/(?!\band\b)(?<![\p{L}\p{N}_])[^\s,;&[]+(?:\[[^\]]*\])?/gu)!.join(', ')}>>`,
  },
  { pattern: phrase`(?<=>>) [:.]${BEFORE_PATH}`, sentence: COALITION, rewrite: '' },
  { pattern: phrase`<word>K_([\p{L}][\p{L}\p{N}_]*)(?=\s+[\p{L}!])<or-next>`, sentence: KNOWLEDGE, rewrite: 'K{$1}' },
  {
    pattern: phrase`<word>K(?:_\{ |\[ )(${MEMBERS}) [\]}](?= [\p{L}!])<or-next>`,
    sentence: KNOWLEDGE,
    rewrite: 'K{$1}',
  },
  { pattern: phrase`<word>K\s+(<variable>)(?= [\p{L}!(])`, sentence: KNOWLEDGE, rewrite: 'K{$1}' },
  { pattern: phrase`(<variable>)\s+knows\b(?:\s+that\b)?`, sentence: KNOWLEDGE, rewrite: 'K{$1}' },
  {
    pattern: phrase`(?<=<word>[mn]u\s+<name>) :`,
    sentence: 'A fixpoint is written `mu X. p | [alice] X`.',
    rewrite: '.',
  },
];
