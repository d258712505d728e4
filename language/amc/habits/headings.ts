// The start of a declaration, as someone who has not read the manual would guess it. The first habit that fits counts.
import { type Habit, phrase } from '../../common/habits/habit.js';
import { closest } from '../../common/wording.js';
import { AGENT, PROPERTY, VARIABLE } from './sentences.js';

const ENUM = 'An enum is declared as `enum Mode { idle, busy }`.';
const FAMILY = 'A family of agents says what its index ranges over: `agent robot[i in 1..2] { … }`.';
const MOVES = 'An agent lists its moves as `move go, stop`.';
const OBSERVES = 'An agent lists what it sees as `observes x, y`.';
const COALITION = 'A group is declared as `coalition NAME = {a, b}`.';
const RANGE = 'A range is written `0..2`.';
const NAMES = phrase`<name>(?: [,|] <name>)*`;
const STARTS_MEMBER = phrase`(?<=^ |[{}] )`;
const NO_KEYWORD = phrase`(?!(?:when|otherwise|weight|play|do|if|else|then|move|var|next|let|label|acts|observes|confuses)\b)`;

export const HEADING_HABITS: Habit[] = [
  {
    pattern: phrase`<line>(?:enum\s+(<name>) [=:]|(?:type|Enum)\s+(<name>) [=:]?) \{`,
    sentence: ENUM,
    rewrite: 'enum $1$2 {',
  },
  {
    pattern: phrase`<line>(?:enum|type)\s+(<name>) (?:[=:] (${NAMES})(?= ;? $)|=? [(\[] (${NAMES}) [)\]])`,
    sentence: ENUM,
    rewrite: (name, bare, bracketed) => `enum ${name} { ${commaList(bare ?? bracketed)} }`,
  },
  { pattern: phrase`(?<=\benum\s+<name> \{[^{}]*)= -?\d+`, sentence: `${ENUM} Its values have no numbers.` },
  {
    pattern: phrase`(?<=\benum\s+<name> \{\s*)(<name>(?:(?: [,|] |[^\S\n]+)<name>)+)(?=\s*\})`,
    sentence: 'The values of an enum are separated by commas.',
    rewrite: commaList,
  },

  { pattern: phrase`<line>(?:player|Player|process|actor)(?=\s+<variable> \{)`, sentence: AGENT, rewrite: 'agent' },
  { pattern: phrase`<line>(?:players?|agents)\b`, sentence: AGENT },
  { pattern: phrase`(?<=<line>agent\s+<variable>) (?:(?:[=:]|\(\)) \{|:(?= $))`, sentence: AGENT, rewrite: ' {' },
  { pattern: phrase`(?<=<line>agent\s+<name>) \((<name>\s+in\s[^()]*)\)`, sentence: FAMILY, rewrite: '[$1]' },
  { pattern: phrase`(?<=<line>agent\s+<name>) (?:\[(?![^\]]*\bin\b)[^\]\n]*\]|\([^)\n]*\))`, sentence: FAMILY },
  {
    pattern: phrase`(?<=\bstate\s+<name>) [=:] \{`,
    sentence: 'A state is written `state NAME { ROWS }`.',
    rewrite: ' {',
  },
  { pattern: phrase`<line>states?\s+<name> ,`, sentence: 'Each state is declared on its own: `state NAME`.' },

  {
    pattern: phrase`${STARTS_MEMBER}(?:moves?|[Aa]ctions?)\b [=:]? \{ (${NAMES}) \}`,
    sentence: MOVES,
    rewrite: (names) => `move ${commaList(names)}`,
  },
  {
    pattern: phrase`${STARTS_MEMBER}(?:(?:moves?|actions?) [=:]|actions?\b)(?= <name>)`,
    sentence: MOVES,
    rewrite: 'move',
  },
  {
    pattern: phrase`(?<=\bmove\s+)(<name>(?:(?: [,|] |[^\S\n]+)${NO_KEYWORD}<name>)+)(?= (?:\}|$))`,
    sentence: MOVES,
    // A misspelt `otherwise` is no further move, so the text is left as it is for another error to explain.
    rewrite: (names) =>
      names
        .split(/\s+/)
        .slice(1)
        .some((word) => closest(word, ['when', 'otherwise']))
        ? names
        : commaList(names),
  },
  { pattern: phrase`${STARTS_MEMBER}(?:sees|observes :)(?= <name>)`, sentence: OBSERVES, rewrite: 'observes' },
  {
    pattern: phrase`${STARTS_MEMBER}(?:sees|observes) [=:]? \{ ([^{}]*?) \}`,
    sentence: OBSERVES,
    rewrite: 'observes $1',
  },

  { pattern: phrase`<line>bool(?:ean)?\s+(<name>)(?= (?:[=;]|$))`, sentence: VARIABLE, rewrite: 'var $1: bool' },
  { pattern: phrase`<line>(?:int|integer|byte)\s+<name>`, sentence: VARIABLE },
  { pattern: phrase`(?<=\bvar\s+<variable>)\s+in\b`, sentence: VARIABLE, rewrite: ':' },
  { pattern: phrase`(?<=\bvar\s+<name>) ,`, sentence: `Each variable has a \`var\` of its own. ${VARIABLE}` },
  { pattern: phrase`(?<=\bvar\s+<variable> : )\{ ([^{},]+\.\.[^{},]+?) \}`, sentence: VARIABLE, rewrite: '$1' },
  { pattern: phrase`(?<=(?::|\bin) -?\w+)(?: \.\.\. |\s+to\s+)(?=-?\w)`, sentence: RANGE, rewrite: '..' },
  {
    pattern: phrase`(?<=\b(?:const|let)\s+<name>) : (?:int|bool|\w+\.\.\w+)(?= =)`,
    sentence: 'A constant or a `let` takes its type from its value: `const N = 3`.',
    rewrite: '',
  },

  { pattern: phrase`<line>(?:group|team)(?=\s+<name> = \{)`, sentence: COALITION, rewrite: 'coalition' },
  {
    pattern: phrase`(?<=\bcoalition\s+<name>) (?::? \{([^{}\n]*)\}|= (?:\[([^\[\]\n]*)\]|\(([^()\n]*)\)|<<([^<>\n]*)>>))`,
    sentence: COALITION,
    rewrite: ' = {$1$2$3$4}',
  },

  {
    pattern: phrase`<line>(?:check|spec|prop|query|ltl|ctl|atl)(?=\s+<name> [=:])`,
    sentence: PROPERTY,
    rewrite: 'property',
  },
  {
    pattern: phrase`(?<=\b(?:property|assert)\s+)(?:"(\p{L}[\p{L}\p{N}_\x20-]*)"|((?![AE]?[XFG]\b)<name>(?:[\x20-][\p{Ll}\p{N}_]+)+))(?= [=:](?!=))`,
    sentence: 'A name is one word of letters, digits and `_`, without quotes.',
    rewrite: (quoted, bare) => (quoted ?? bare).replace(/[\s-]+/g, '_'),
  },
  {
    pattern: phrase`(?<=<line>(?:property|assert|value|cost|label|let|const|fairness|coalition)\s+<variable>) (?::(?!=)|==|(?<=\blabel\s.*)\bif\b)`,
    sentence: 'A name is followed by `=`, and then by what it stands for.',
    rewrite: ' =',
  },
  {
    pattern: phrase`<line>(?:property|assert)\b(?! <variable> [=\[]| (?![AE][XFG]\b)<name> $| $)<or-later>`,
    sentence: PROPERTY,
  },
  { pattern: phrase`(?<=\binitial) :`, sentence: 'Initial states are narrowed by `initial CONDITION`.', rewrite: '' },
  // The line before ends in an operand, so this one does not go on with it.
  { pattern: phrase`(?<=[\p{Ll}\p{N})\]}]\s*\n)(?:[AE][XFG]\b|<<|\[\[)[^\n]*`, sentence: PROPERTY },
];

function commaList(names: string): string {
  return names.split(/[\s,|]+/).join(', ');
}
