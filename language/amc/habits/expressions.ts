// How PRISM, NuSMV, TLA+ and ISPL write expressions and comments. Of two habits that fit, the first counts.
import { type Habit, operator, phrase } from '../../common/habits/habit.js';
import { CONDITIONAL } from './sentences.js';

const COMMENT = 'A comment starts with `//`, or stands between `/*` and `*/`.';

/** These come before all other habits, since a comment or a `case` may hold any of those. */
export const ENCLOSING_HABITS: Habit[] = [
  { pattern: phrase`(?<=^|\s)(?:--(?=\s)|<line>--(?!-)|\\\*)([^\r\n]*)`, sentence: COMMENT, rewrite: '//$1' },
  { pattern: phrase`<line>#([^\r\n]*)`, sentence: COMMENT, rewrite: '//$1' },
  { pattern: phrase`\(\*([^]*?)\*\)`, sentence: COMMENT, rewrite: '/*$1*/' },
  { pattern: phrase`<word>case\s((?:(?!\bcase\b)[^])*?)\besac\b`, sentence: CONDITIONAL, rewrite: asConditional },
];

export const EXPRESSION_HABITS: Habit[] = [
  {
    pattern: phrase`<word>IF\b([^]*?)\bTHEN\b([^]*?)\bELSE\b`,
    sentence: CONDITIONAL,
    rewrite: 'if$1then$2else',
  },
  { pattern: phrase`<word>(?:case|CASE)\s+\S+`, sentence: CONDITIONAL },
  { pattern: phrase`<word>(?:elif|elseif|elsif)\b`, sentence: CONDITIONAL, rewrite: 'else if' },
  { pattern: phrase`(?<=\bif\b(?:(?!\bthen\b)[^\n{])*)(?<!(?:\bin|K) )\{`, sentence: CONDITIONAL },
  {
    pattern: phrase`\\[AE]\b|[∀∃]|<word>(?:forall|exists)\s+<name>|<word>for\s+<name>\s+in\b`,
    sentence: 'A quantifier is written `forall(i in 1..N: …)` or `exists(i in 1..N: …)`.',
  },
  {
    pattern: phrase`(?<=\b(?:next|var)\s[^\n=]*= )\{`,
    sentence: 'A variable gets one value. To leave it open, let an agent choose among moves, or give no initial value.',
  },
  { pattern: phrase`~>|(?<=\s)-->`, sentence: '"p leads to q" is written `AG (p -> AF q)`.' },
  { pattern: phrase`"(<name>)"|'(<name>)'`, sentence: 'A name needs no quotes.', rewrite: '$1$2' },
  operator(phrase`<=>|<word>(?:xnor|iff)\b`, '<->', 'Equivalence'),
  operator(phrase`==?>|<word>implies\b`, '->', 'Implication'),
  operator(phrase`/\\|<word>AND\b`, '&', '"And"'),
  operator(phrase`\\/|<word>OR\b`, '|', '"Or"'),
  operator(phrase`/=|~=|=/=|!==|(?<=[\p{L}\p{N}_)\]] )<>`, '!=', 'Inequality'),
  operator(phrase`===`, '==', 'Equality'),
  operator(phrase`=<`, '<=', '"At most"'),
  operator(phrase`~`, '!', 'Negation'),
  operator(phrase`\\in\b`, 'in', 'Membership'),
  operator(phrase`(?<=\s)mod(?=\s)`, '%', 'A remainder'),
  operator(phrase`\\div\b|(?<=\s)div(?=\s)`, '/', 'Division'),
  operator(phrase`:=`, '=', 'A definition or an update'),
  { pattern: phrase`(?<=\s)xor(?=\s)`, sentence: '"Either but not both" is written `(p) != (q)`.' },
  { pattern: phrase`#`, sentence: 'A comment starts with `//`, not `#`. Inequality is written `!=`.' },
  { pattern: phrase`;`, sentence: 'Declarations need no `;` after them.', rewrite: '' },
];

/** Rewrites a `case` as an `if`, provided that its last case takes all that is left. */
function asConditional(body: string): string | undefined {
  const cases = body
    .split(';')
    .filter((each) => each.trim())
    .map((each) => each.split(':').map((side) => side.trim()));
  const last = cases.pop();
  if (!last || !/^true$/i.test(last[0]) || [...cases, last].some(({ length }) => length !== 2)) return undefined;
  const branches = cases.map(([test, value]) => `if ${test.replace(/(?<![<>!=])=(?!=)/g, '==')} then ${value} else `);
  return branches.join('') + last[1];
}
