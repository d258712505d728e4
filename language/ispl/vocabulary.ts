import type { IToken } from 'chevrotain';
import type { Role, KeywordSpellings } from '../common/keywords.js';
import { typesetSymbols } from '../common/spellings.js';
import { SUBSCRIPTS } from '../common/subscripts.js';

export const ENVIRONMENT = 'Environment';

/** A word processor makes this of `-` and of `--` alike, so it could be a minus or the start of a comment. */
export const EN_DASH = '–';

/** The reserved words that people take for names. */
export const OPERATOR_WORDS: ReadonlySet<string> = new Set(
  'A E X F G U K O AX EX AF EF AG EG GK GCK DK LTL MA SA'.split(' '),
);

export const RESERVED: ReadonlySet<string> = new Set([
  ...OPERATOR_WORDS,
  ...'Semantics MultiAssignment SingleAssignment Agent Lobsvars Obsvars Vars RedStates GreenStates'.split(' '),
  ...'Actions Action Protocol Other Evolution Evaluation InitStates Groups Fairness Formulae'.split(' '),
  ...'end boolean true false if and or'.split(' '),
]);

/** Keywords in some places and names in others. `X` is a name only as the variable of a fixpoint. */
const CONTEXTUAL = new Set(['mu', 'nu', 'CTL', 'PR', 'X', ...SUBSCRIPTS.keys()]);
const AFTER_FORMULA = new Set([')', ';', 'and', 'or', '->', 'U', 'end', undefined]);

export const vocabulary: KeywordSpellings = {
  aliases: new Map(typesetSymbols({ '&': 'and', '|': 'or' }).filter(([symbol]) => symbol !== EN_DASH)),
  reserved: new Set([...RESERVED].filter((word) => !CONTEXTUAL.has(word))),
  decided: CONTEXTUAL,
  roles,
};

function roles(tokens: readonly IToken[]): (index: number) => Role {
  const image = (index: number): string | undefined => tokens[index]?.image;
  const binds = (index: number): boolean =>
    (image(index) === 'mu' || image(index) === 'nu') && tokens[index + 1]?.tokenType.name === 'ID' && isDot(index + 2);
  const isDot = (index: number): boolean => image(index) === '.';
  let isXBound = false;

  const isKeyword = (index: number): boolean => {
    if (SUBSCRIPTS.has(image(index)!))
      return image(index - 3) === '<' && image(index - 1) === '>' && !AFTER_FORMULA.has(image(index + 1));
    if (image(index) === 'PR') return image(index - 1) === '#';
    if (image(index) === 'CTL')
      return image(index + 1) === '*' && [';', 'Formulae', undefined].includes(image(index - 1));
    if (image(index) !== 'X') return binds(index) && !['if', 'and', 'or'].includes(image(index + 1)!);
    if (binds(index - 1)) isXBound = true;
    return !binds(index - 1) && !(isXBound && AFTER_FORMULA.has(image(index + 1)));
  };
  return (index) => (isKeyword(index) ? 'keyword' : 'name');
}
