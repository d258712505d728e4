// What someone who knows papers, `.amc` or PRISM would write in LCGS. Of two habits that fit, the first counts.
import { type Habit, type Habits, operator, phrase } from '../common/habits/habit.js';
import { NO_DEADLINE, SQUARE_BRACKETS, temporalWordHabits } from '../common/habits/paths.js';

const QUERY = 'A query is written `<<ann>> F p`, `<<ann>> G p` or `<<ann>> (p U q)`.';
const TEMPLATE = 'A template stands between `template NAME` and `endtemplate`.';
const PLAYER = 'A player is declared as `player NAME = TEMPLATE;`, and its actions stand in that template.';
const VARIABLE = "A variable is declared as `x : [0 .. 2] init 0;`, and followed by its update `x' = …;`.";
const ACTION = 'An action is written `[go] GUARD;`, and `[go] 1;` is always allowed.';
const comments = /\/\/[^\n\r]*|\/\*[^]*?(?:\*\/|$)/g;

const EVERYWHERE: Habit[] = [
  operator(phrase`(?<=\s)and(?=\s)`, '&&', '"And"'),
  operator(phrase`(?<=\s)or(?=\s)`, '||', '"Or"'),
  { pattern: phrase`(?<!&)&(?!&)`, sentence: 'For "and", write `&&`.', rewrite: '&&' },
  { pattern: phrase`(?<!\|)\|(?!\|)`, sentence: 'For "or", write `||`.', rewrite: '||' },
  operator(phrase`(?<!<)=>`, '->', 'Implication'),
  { pattern: phrase`<word>not(?=\s+[\p{L}(])<or-next>`, sentence: 'Negation is written `!`, as in `!(x == 1)`.' },
  { pattern: phrase`<word>if(?=\s+[\p{L}(!])<or-next>`, sentence: 'A choice between values is written `c ? a : b`.' },
  { pattern: phrase`"(<name>)"`, sentence: 'A name needs no quotes.', rewrite: '$1' },
  {
    pattern: phrase`(?:<word>(?:forall|exists)\b|[∀∃])<or-next>`,
    sentence: 'LCGS has no quantifiers over values. Join the cases with `&&` or `||`.',
  },
];

export const QUERY_HABITS: Habits = {
  comments,
  known: [
    NO_DEADLINE,
    ...temporalWordHabits('Each follows a coalition, as in `<<ann>> F p`.'),
    { pattern: phrase`(?<=(?:>>|\]\]) )\[(?!\[)[^]*\]`, sentence: `${SQUARE_BRACKETS} ${QUERY}` },
    {
      pattern: phrase`(?<=>>|\]\])_(?:\w+|\{\w*\})`,
      sentence: 'A query takes no subscript, since every player sees the whole state.',
    },
    {
      pattern: phrase`(?<=(?:<<|\[\[)[^<>\[\]]*)<word>\d+`,
      sentence: 'A coalition lists its players by name, not by number.',
    },
    { pattern: phrase`(?<![<\[])(?:<(?!<)[\w\s,]*>|\[(?!\[)[\w\s,]*\])(?= [XFG(])|<< \{[^{}]*\} >>`, sentence: QUERY },
    {
      pattern: phrase`<word>[AE] (?:[XFG](?=\s+[\p{L}(!]|[(!])|[(\[])<or-next>`,
      sentence: 'For "on every path" write `<<>>`, and for "on some path" `[[]]`, as in `<<>> G p`.',
    },
    {
      pattern: phrase`(?<!(?:>>|\]\]) )<word>[XFG]+(?=\s+[\p{L}(!]|[(!])<or-next>`,
      sentence: `Each temporal operator directly follows a coalition of its own. ${QUERY}`,
    },
    { pattern: phrase`;(?=\s*$)`, sentence: 'A query needs no `;` after it.' },
    ...EVERYWHERE,
  ],
};

export const MODEL_HABITS: Habits = {
  comments,
  known: [
    {
      pattern: phrase`<line>(?:\}|endmodule|end(?:\s+template)?)(?= $)<or-next>`,
      sentence: TEMPLATE,
      rewrite: 'endtemplate',
    },
    { pattern: phrase`(?<=<line>template\s+<name>) [{:]`, sentence: TEMPLATE, rewrite: '' },
    { pattern: phrase`<line>module(?=\s+<name>)<or-next>`, sentence: TEMPLATE, rewrite: 'template' },
    { pattern: phrase`<line>agent(?=\s+<name> =)<or-next>`, sentence: PLAYER, rewrite: 'player' },
    { pattern: phrase`(?<=<line>player\s+<name>) :`, sentence: PLAYER, rewrite: ' =' },
    { pattern: phrase`<line>(?:player|agent)\s+<name> [{;]`, sentence: PLAYER },
    {
      pattern: phrase`<line>const\s+(?:int|bool)\s+(<name>)`,
      sentence: 'A constant has no type: `const N = 3;`.',
      rewrite: 'const $1',
    },
    { pattern: phrase`<line>enum\s+<name>`, sentence: 'LCGS has no enums. Name the values with `const idle = 0;`.' },
    { pattern: phrase`<line>(?:move|action)\s+<name>|<line>\[ <name> \] ;`, sentence: ACTION },
    {
      pattern: phrase`(?<=<line>\[ <name> \][^;\n]*)<name>'`,
      sentence: `${ACTION} What it does stands in the updates, which can test it by its name.`,
    },
    { pattern: phrase`(?<=<line><name> : )(-?\w+ \.\. -?\w+)(?= (?:init\b|=))`, sentence: VARIABLE, rewrite: '[$1]' },
    { pattern: phrase`(?<=<line><name> : )bool(?:ean)?\b`, sentence: VARIABLE, rewrite: '[0 .. 1]' },
    { pattern: phrase`(?<=<line><name> : \[[^\]\n]*\]) =`, sentence: VARIABLE, rewrite: ' init' },
    { pattern: phrase`<line>var\s+<name>`, sentence: VARIABLE },
    ...EVERYWHERE,
  ],
};
