// How PRISM, NuSMV, TLA+ and ISPL declare things and change variables. Of two habits that fit, the first counts.
import { type Habit, phrase } from '../../common/habits/habit.js';
import { AGENT, PROPERTY, VARIABLE } from './sentences.js';

const UPDATE = 'Write `next x = …` for the value after a step, or give a move an effect: `move go do { x = … }`.';
const COMMAND = 'A guarded command is a move of an agent: `move go when x < 2 do { x = x + 1 }`.';

export const DECLARATION_HABITS: Habit[] = [
  { pattern: phrase`<line>\[ (<name>)? \] ([^\n]*?) -> (\([^\n;]*'[^\n;]*\)) ;?`, sentence: COMMAND, rewrite: asMove },
  { pattern: phrase`<line>\[ (?:<name>)? \][^\n]*->[^\n]*`, sentence: COMMAND },
  {
    pattern: phrase`<in-effects>(<variable>) (?:' =|:=|==)(?!=)`,
    sentence: 'An effect is written `x = …`.',
    rewrite: '$1 =',
  },
  {
    pattern: phrase`<in-effects>(<variable>) ([-+])(?:= (\d+|<name>)(?= [,}\n])|\2)`,
    sentence: 'An effect gives the whole new value: `x = x + 1`.',
    rewrite: (variable, sign, amount = '1') => `${variable} = ${variable} ${sign} ${amount}`,
  },
  {
    pattern: phrase`<in-effects>(?<=\S)(?: ;| &&?|(?= \r?\n))(\s*<variable> [':]? =)(?!=)`,
    sentence: 'Effects are separated by commas. To compare two values, write `==`.',
    rewrite: ',$1',
  },
  {
    pattern: phrase`(?:<word>next\s+|<line>|(?<=\{ ))(<variable>) ' =(?!=)`,
    sentence: UPDATE,
    rewrite: 'next $1 =',
  },
  { pattern: phrase`<word>next \( (<variable>) \) :?=`, sentence: UPDATE, rewrite: 'next $1 =' },
  {
    pattern: phrase`<word>next\s+(<variable>) ([-+])= (\d+|<name>)(?= $)`,
    sentence: 'An update gives the whole new value: `next x = x + 1`.',
    rewrite: 'next $1 = $1 $2 $3',
  },
  { pattern: phrase`<word>next\s+(<variable>) ==`, sentence: UPDATE, rewrite: 'next $1 =' },
  { pattern: phrase`\(?(?<!')<variable>'|<word>next \(`, sentence: UPDATE },
  {
    pattern: phrase`<word>init \( <variable> \) :?=`,
    sentence: 'An initial value stands in the declaration: `var x: 0..2 = 0`.',
  },
  {
    pattern: phrase`(?:<word>(?:var|VAR|global)\s+|<line>)(<name>) : array\s+([^\n]+?)\s+of\s+(?!array)([^\n;]*[^\s;])`,
    sentence: 'An array is a family of variables: `var cell[i in 1..3]: bool`.',
    rewrite: (name, range, type) => `var ${name}[i in ${range}]: ${ourType(type)}`,
  },
  {
    pattern: phrase`(?:<word>(?:var|VAR)\s+|<line>)<variable> : \{[^}]*\}`,
    sentence: 'Declare the values first, as in `enum Place { idle, busy }`, and then `var at: Place`.',
  },
  {
    pattern: phrase`(?:<word>(?:var|VAR|global)\s+|<line>)(<variable>) : (\[[^\]\n]*\.\.[^\]\n]*\]|bool(?:ean)?\b|-?\w+ \.\. -?\w+(?= (?:init\b|[;=]|$)))( init\b)?`,
    sentence: VARIABLE,
    rewrite: (name, type, init) => `var ${name}: ${ourType(type)}${init ? ' =' : ''}`,
  },
  { pattern: phrase`(?<=\bvar\b[^\n]*:[^\n=]*\s)init\b`, sentence: VARIABLE, rewrite: '=' },
  { pattern: phrase`(?<=\bvar\s+<variable> ):?=`, sentence: VARIABLE },
  {
    pattern: phrase`<word>const\s+(?:int|bool)\s+(<name>)`,
    sentence: 'A constant takes its type from its value: `const N = 3`.',
    rewrite: 'const $1',
  },
  {
    pattern: phrase`<line>(?:formula|DEFINE|define)\s+(<name>) :?=|^(?=\p{Lu})(<name>) ==`,
    sentence: 'An expression is named with `let NAME = …`.',
    rewrite: 'let $1$2 =',
  },
  { pattern: phrase`<line><variable>(?= :?= [^\s{=])`, sentence: `${UPDATE} To name an expression, use \`let\`.` },
  { pattern: phrase`<line>(?:module|Agent)\s+(<name>)(?: \{)?`, sentence: AGENT, rewrite: 'agent $1 {' },
  { pattern: phrase`<word>(?:endmodule|end\s+Agent)\b`, sentence: 'An agent ends with `}`.', rewrite: '}' },
  { pattern: phrase`<line>(?:-{4,} )?(?:MODULE|process)\b`, sentence: `A file needs no heading. ${AGENT}` },
  {
    pattern: phrase`<line>(?:dtmc|ctmc|mdp|pta|smg|csg)\b`,
    sentence:
      'A model needs no heading, and starts with its first declaration. What is random is the move of a `chance`.',
  },
  { pattern: phrase`<line>(?:VAR|IVAR|VARIABLES?|Vars|Obsvars|global)\b`, sentence: VARIABLE },
  { pattern: phrase`<line>CONSTANTS?\b`, sentence: 'A constant is declared with its value: `const N = 3`.' },
  { pattern: phrase`<line>(?:ASSIGN|TRANS|Evolution)\b`, sentence: UPDATE },
  { pattern: phrase`<word>UNCHANGED\s+\S+`, sentence: 'A variable that nothing writes keeps its value.' },
  { pattern: phrase`<line>Protocol\b`, sentence: 'A guard says where a move is allowed: `move go when x < 2`.' },
  { pattern: phrase`<line>Lobsvars\b`, sentence: 'An agent lists what it sees as `observes x, y`.' },
  { pattern: phrase`<line>Evaluation\b`, sentence: 'A condition is named with `label NAME = …`.' },
  { pattern: phrase`<line>Groups\b`, sentence: 'A group is declared as `coalition NAME = {a, b}`.' },
  {
    pattern: phrase`<line>(?:init|INIT|InitStates)\b`,
    sentence: 'Initial states are narrowed by `initial CONDITION`.',
  },
  {
    pattern: phrase`<line>(?:FAIRNESS|JUSTICE|Fairness)\b`,
    sentence: 'A constraint is written `fairness NAME = CONDITION`.',
  },
  { pattern: phrase`<line>(?:INVARSPEC|INVARIANTS?)\b`, sentence: 'An invariant is written `assert NAME = AG …`.' },
  { pattern: phrase`<line>(?:(?:CTL|LTL)?SPEC|THEOREM|PROPERTY|Formulae)\b`, sentence: PROPERTY },
];

function ourType(type: string): string {
  return type === 'boolean' ? 'bool' : type.replace(/^\[\s*|\s*\]$/g, '');
}

/** Rewrites a guarded command as a move, if it has a name and one outcome. */
function asMove(name: string | undefined, guard: string, updates: string): string | undefined {
  const effects = updates.split(/(?<=\))\s*&\s*(?=\(\s*\w+')/).map((each) => /^\(\s*(\w+)'\s*=([^']*)\)$/.exec(each));
  if (!name || !effects.every((effect) => effect !== null)) return undefined;
  const condition = guard === 'true' ? '' : ` when ${guard.replace(/\s*(?<![<>!=])=(?![=>])\s*/g, ' == ')}`;
  return `move ${name}${condition} do { ${effects.map(([, target, value]) => `${target} = ${value.trim()}`).join(', ')} }`;
}
