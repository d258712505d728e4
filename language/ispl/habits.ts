// What someone who knows papers, `.amc` or PRISM would write in ISPL. Of two habits that fit, the first counts.
import { type Habit, type Habits, operator, phrase } from '../common/habits/habit.js';
import { NO_DEADLINE, pathHabits } from '../common/habits/paths.js';

const GROUP = 'A coalition is a group: declare `g = {alice, bob};` under `Groups`, and write `<g> F p`.';
const VARIABLE = 'A variable is declared as `x : 0 .. 2;`, `b : boolean;` or `at : {idle, busy};`.';
const AGENT = 'An agent stands between `Agent NAME` and `end Agent`.';
const EVOLUTION = 'An evolution line is written `x = x + 1 if Action = go;`.';
const comments = /--[^\r\n]*/g;

const EVERYWHERE: Habit[] = [
  { pattern: phrase`(?://|<line>#(?! PR\b))([^\r\n]*)`, sentence: 'A comment starts with `--`.', rewrite: '--$1' },
  connective(phrase`&&|/\\`, 'and'),
  connective(phrase`\|\||\\/`, 'or'),
  operator(phrase`<word>not\s+(?!(?:and|or|if)\b)(?=[\p{L}(])<or-next>`, '!', 'Negation'),
  {
    pattern: phrase`(?:<word>(?:forall|exists)\b|[∀∃])<or-next>`,
    sentence: 'ISPL has no quantifiers over values. Join the cases with `and` or `or`.',
  },
];

export const FORMULA_HABITS: Habits = {
  comments,
  known: [
    NO_DEADLINE,
    ...pathHabits('<g>'),
    ...EVERYWHERE,
    { pattern: phrase`<<? (?:\d+|\{? \w+(?: , \w+)+ \}?) >>?|<<? \{ \w+ \} >>?`, sentence: GROUP },
    {
      pattern: phrase`(?<!\[)\[ \w+(?: , \w+)* \](?= [XFG(])`,
      sentence: `${GROUP} For "cannot prevent", negate twice: \`!<g> G !p\`.`,
    },
    { pattern: phrase`<=>|<->`, sentence: 'ISPL has no equivalence. Write `(p -> q) and (q -> p)`.' },
    operator(phrase`=>|<word>implies\b`, '->', 'Implication'),
    connective(phrase`&`, 'and'),
    connective(phrase`\|`, 'or'),
    operator(phrase`~`, '!', 'Negation'),
    { pattern: phrase`<word>K(?:_\w+| \{[^{}]*\})<or-next>`, sentence: 'Knowledge is written `K(agent, p)`.' },
    {
      pattern: phrase`<line>(?:property|assert)\s+<name> = `,
      sentence: 'A formula has no name. It goes by its number.',
      rewrite: '',
    },
    {
      pattern: phrase`<name>(?:\.(?!(?:Red|Green)States\b)<name>(?: (?:[!<>]?=+|<>) [\w.]+)?| !?=+ [\w.]+)`,
      sentence:
        'A formula cannot test a variable. Name the condition under `Evaluation`, as in `home if Robot.x = 0;`.',
    },
  ],
};

export const MODEL_HABITS: Habits = {
  comments,
  known: [
    ...EVERYWHERE,
    { pattern: phrase`==`, sentence: 'To compare, write one `=`.', rewrite: '=' },
    connective(phrase`(?<== \w+ )&(?= [\w.]+ [<>!]?=)`, 'and'),
    connective(phrase`(?<== \w+ )\|(?= [\w.]+ [<>!]?=)`, 'or'),
    { pattern: phrase`<line>(?:player|module|process)(?=\s+<name> [{:]? $)`, sentence: AGENT, rewrite: 'Agent' },
    { pattern: phrase`(?<=<line>Agent\s+<name>) [{:]`, sentence: AGENT, rewrite: '' },
    { pattern: phrase`<line>(?:\}|endmodule)(?= $)`, sentence: AGENT },
    {
      pattern: phrase`(?<=<line>(?:Evaluation|InitStates|Groups|Fairness|Formulae)) :`,
      sentence: 'Only the sections inside an agent have a `:`.',
      rewrite: '',
    },
    {
      pattern: phrase`<line>(Vars|Obsvars|RedStates|Protocol|Evolution)(?= $)<or-next>`,
      sentence: 'A `:` follows the name of this section.',
      rewrite: '$1:',
    },
    {
      pattern: phrase`(?<=<line>(?:Actions|Lobsvars)) :? \{`,
      sentence: 'The list follows `=`, as in `Actions = {go, stop};`.',
      rewrite: ' = {',
    },
    { pattern: phrase`(?<=<name> : )bool\b`, sentence: VARIABLE, rewrite: 'boolean' },
    { pattern: phrase`(?<=<name> : )\[ (-?\d+ \.\. -?\d+) \]`, sentence: VARIABLE, rewrite: '$1' },
    {
      pattern: phrase`(?<=<name> : (?:boolean|-?\d+ \.\. -?\d+|\{[^{}]*\}) )(?:=|init\b)[^;\n]*`,
      sentence: 'Initial values are given under `InitStates`.',
    },
    { pattern: phrase`<line>const\s+<name>`, sentence: 'ISPL has no constants. Write the value where it is used.' },
    { pattern: phrase`<line>(?:var|enum)\s+<name>`, sentence: VARIABLE },
    { pattern: phrase`(?<=<name>)(?:' | :)=`, sentence: EVOLUTION, rewrite: ' =' },
    { pattern: phrase`(?<==[^;\n]*\s)when\b`, sentence: EVOLUTION, rewrite: 'if' },
    {
      pattern: phrase`(?<=(?:\bOther|[=<>] \w+|\)) : )(<name>(?: , <name>)*)(?= ;)`,
      sentence: 'The actions of a protocol line stand in braces: `Other : {wait};`.',
      rewrite: '{$1}',
    },
  ],
};

/** A word needs blanks where a symbol did not. Between values, `&` and `|` work on bits, so the parser fails later. */
function connective(symbol: string, word: string): Habit {
  return {
    pattern: phrase`(?<![\x20\t]) (?=\S)(?:${symbol}) <or-later>`,
    sentence: `Conditions are joined by \`${word}\`.`,
    rewrite: ` ${word} `,
  };
}
