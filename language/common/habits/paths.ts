// Path formulas as papers, PRISM and plain English have them. All three languages write these alike.
import { type Habit, phrase } from './habit.js';
import { CONNECTIVE, goesOn, isSingleOperand, outlineOf } from './outline.js';

export const TEMPORAL_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    G: 'always globally henceforth □ ◻ ☐',
    F: 'eventually finally sometime sometimes ◇ ◊ ⋄ ♢',
    X: 'next ○ ◯',
    'G !': 'never',
  }).flatMap(([ours, words]) => words.split(' ').map((word): [string, string] => [word, ours])),
);

export const IN_WORDS =
  'Temporal operators are letters: `G` for always, `F` for eventually, `X` for next, and `(p U q)` for until.';
export const SQUARE_BRACKETS = 'A path formula takes no square brackets.';

/** What to say of the two readings that are not offered, by their subscripts. */
export const OTHER_READINGS = {
  _Ir: 'For perfect information write `_IR`. It allows memory, which makes no difference to a goal with one temporal operator.',
  _iR: 'Strategies that recall all they have seen are not offered. Keep what an agent must remember in a variable of its own, and ask with `_ir`.',
};

const TEMPORAL = /(?<![\p{L}\p{N}_.])[XFGURW](?![\p{L}\p{N}_])/gu;
const SPELT_OUT = [...TEMPORAL_WORDS.keys()].map((word) => (word.length > 1 ? phrase`<word>${word}(?=[\s!<])` : word));
const WORD = `(?:${SPELT_OUT.join('|')})`;
/** The words are names too, and `next` starts an update unless an operator stands before it. */
const NOT_A_NAME = phrase`(?<!\b(?:const|agent|move|var|let|label|state|property|assert)\s+)(?:(?!next\b)|(?<=(?:[=>(!&|]|\b[AE]?[XFG]|\b[AE]) ))`;
const OPERAND = phrase`(?!(?:and|or|in|then|else|when|do|if|[URW])\b)(?:[\p{L}(\[¬⟪]|!(?!=)|<[<\p{L}])`;
const INSIDE = phrase`(?:[^\[\];]|\[(?:[^\[\]]|\[[^\[\]]*\])*\])`;
/** The one group of this pattern is the text between the brackets. */
const BRACKETED_PATH = phrase`\[\s*((?:[XFG]+(?=[\s(!])|${INSIDE}*?[\s(!][XFGURW](?=[\s(!]))${INSIDE}+?)\s*\]`;
const AFTER_COALITION = phrase`(?<=[>\]⟫⟧])`;

/** This is for the languages that have no `F<=k`. */
export const NO_DEADLINE: Habit = {
  pattern: phrase`<word>[XFGU] (?:<=?|≤) \d+(?= [\p{L}(!])`,
  sentence: 'A temporal operator takes no bound. Count the steps in a variable, and test that.',
};

/** `where` tells, in a sentence, what stands before a temporal operator in this language. */
export function temporalWordHabits(where: string): Habit[] {
  return [
    {
      pattern: phrase`${NOT_A_NAME}(${WORD}(?: ${WORD})*) (?=${OPERAND})(?=([^\n]*)([^]*))<or-later>`,
      sentence: `${IN_WORDS} ${where}`,
      rewrite: (words, line, rest) => (reachIsPlain(line, rest) ? lettersFor(words) : undefined),
    },
    { pattern: phrase`(?<=\S\s+)until\b`, sentence: IN_WORDS, rewrite: 'U' },
  ];
}

/**
 * Gives the habits for `.amc` and ISPL, in which any path formula may follow a quantifier. `coalition` is how one is
 * written.
 */
export function pathHabits(coalition: string): Habit[] {
  const sentence = `${SQUARE_BRACKETS} Write \`${coalition} F p\`, \`AG p\` or \`E (p U q)\`.`;
  const subscripts = `A subscript is \`_ir\`, \`_ior\` or \`_IR\`, as in \`${coalition}_ir F p\`.`;
  return [
    ...temporalWordHabits(`They follow \`A\`, \`E\` or \`${coalition}\`, as in \`A G F p\`.`),
    {
      pattern: phrase`<word>([AE]) ${BRACKETED_PATH}<or-next>`,
      sentence,
      rewrite: (quantifier, path) =>
        withoutSquareBrackets(path)
          ?.replace(/^(?=\()/, ' ')
          .replace(/^/, quantifier),
    },
    {
      pattern: phrase`(?<=[>\]⟫⟧](?:_[a-zA-Z]+)?( ))${BRACKETED_PATH}<or-next>`,
      sentence,
      rewrite: (gap, path) => withoutSquareBrackets(path)?.replace(/^/, gap ? '' : ' '),
    },
    {
      pattern: phrase`${AFTER_COALITION}(?:_\{ Ir \}|_?Ir\b)(?=([^\n]*)([^]*))<or-later>`,
      sentence: `${subscripts} ${OTHER_READINGS._Ir}`,
      rewrite: (line, rest) => (needsNoMemory(line, rest) ? '_IR' : undefined),
    },
    {
      pattern: phrase`${AFTER_COALITION}(?:_\{ io?R \}|_?io?R\b)<or-later>`,
      sentence: `${subscripts} ${OTHER_READINGS._iR}`,
    },
    { pattern: phrase`${AFTER_COALITION}_\{ (ir|ior|IR) \}`, sentence: subscripts, rewrite: '_$1' },
    { pattern: phrase`${AFTER_COALITION}(ir|ior|IR)(?=\s)<or-later>`, sentence: subscripts, rewrite: '_$1' },
    {
      pattern: phrase`${AFTER_COALITION}_(?!(?:ir|ior|IR)\b)(?:\w+|\{\w*\})(?= [XFG]\b)<or-next>`,
      sentence: subscripts,
    },
    {
      pattern: phrase`<word>(?![AE]?[XFG]\b)((?:[AE]?[XFG])+)(?=\s+[\p{L}!])<or-next>`,
      sentence: 'Each temporal operator is a word of its own, as in `G F p`.',
      rewrite: (operators) => operators.match(/[AE]?[XFG]/g)!.join(' '),
    },
  ];
}

function lettersFor(words: string): string {
  const letters = words.match(/\p{L}+|\S/gu)!.map((word) => TEMPORAL_WORDS.get(word));
  return `${letters.join(' ')} `.replaceAll('! ', '!');
}

/** `always p & q` may mean `G (p & q)`, which `G p & q` does not. */
function reachIsPlain(line: string, rest: string): boolean {
  const outline = outlineOf(line);
  return !CONNECTIVE.test(outline) && (outline.length < line.length || !goesOn(line, rest));
}

/** In PRISM, the `F` of `[ F p & q ]` reaches over both. Whether that of `[ F p & G q ]` is meant to is anyone's guess. */
function withoutSquareBrackets(path: string): string | undefined {
  const [, operators, operand] = /^((?:[XFG]+(?=[\s(!])\s*)*)([^]*)$/.exec(path)!;
  if (!operators)
    return /\b[XFG]\b/.test(outlineOf(path)) && CONNECTIVE.test(outlineOf(path)) ? undefined : `(${path})`;
  if (outlineOf(operand).match(TEMPORAL)) return undefined;
  return `${operators.match(/\S/g)!.join(' ')} ${isSingleOperand(operand) ? operand : `(${operand})`}`;
}

/** Whether the goal is one temporal operator over state formulas. `line` is the rest of the line after the subscript. */
function needsNoMemory(line: string, rest: string): boolean {
  const isFamily = /^\s*(?![\sXFG]).*\b(?:forall|exists)\b/.test(line);
  return line.match(TEMPORAL)?.length === 1 && !isFamily && !goesOn(line, rest);
}
