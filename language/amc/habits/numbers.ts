// Bounds, odds and costs as PRISM and papers write them. Of two habits that fit, the first counts.
import { type Habit, phrase } from '../../common/habits/habit.js';
import { PROBABILITY } from './sentences.js';

const DEADLINE = 'A number of steps is written `F<=3 p` or `G<=3 p`, and counts from now.';
const COST = 'What a step costs is declared as `cost fuel = if robot.go then 2 else 1`.';
const MEASURED = 'Name the cost first, as in `least(fuel: <<C>> F p)` or `expected(steps: AF p)`.';
const WEIGHT = 'A move of a `chance` is written `move calm when x < 2 weight 9 do { … }`.';
const OPERATOR = phrase`(?<=<word>[AE]?[FG])`;
const COUNT = phrase`(?:\d+|<name>)`;
const OPERAND = phrase`(?= [\p{L}(!<\[])`;
const QUANTIFIER = phrase`(?=<<|\[\[|[⟪⟦]|[AE][XFG]?\b)`;
const IN_MOVE = phrase`(?<=\bmove\s[^\n]*)`;
const NO_SETTING = phrase`(?!\s*(?:when|otherwise|do|move|weight)\b)`;

export const NUMBER_HABITS: Habit[] = [
  {
    pattern: phrase`(?:<<[^<>\n]*>> )?<word>P(?:min|max)? (?:= \?|[<>]=? [\d.]+ \[)[^\n]*`,
    sentence:
      'Write `probability(<<C>> F p) >= 0.9` for a claim, or `value NAME = probability(<<C>> F p)` for the number. In place of `<<C>>`, `A` gives the least probability and `E` the greatest.',
  },
  {
    pattern: phrase`(?:<<[^<>\n]*>> )?<word>R(?:\{[^{}\n]*\})?(?:min|max)? (?:= \?|[<>]=? [\d.]+ \[)[^\n]*`,
    sentence: `Write \`expected(fuel: <<C>> F p) <= 10\` for a claim, or \`value NAME = expected(fuel: <<C>> F p)\` for the number. ${COST}`,
  },
  { pattern: phrase`<line>rewards?(?=\s+<variable> =(?!=))`, sentence: COST, rewrite: 'cost' },
  { pattern: phrase`<line>(?:rewards?|endrewards)\b`, sentence: COST },
  {
    pattern: phrase`<line>(?:random|nature|stochastic)(?:\s+agent)?(?=\s+<name>(?:\[[^\n]*\])? \{)|<line>chance\s+agent(?=\s+<name>)<or-next>`,
    sentence: 'An agent whose moves are drawn at random is declared as `chance die { move show(pips in 1..6) }`.',
    rewrite: 'chance',
  },

  {
    pattern: phrase`${OPERATOR} < (\d+)${OPERAND}`,
    sentence: `${DEADLINE} It includes the last step.`,
    rewrite: (count) => (Number(count) > 0 ? `<=${Number(count) - 1}` : undefined),
  },
  {
    pattern: phrase`${OPERATOR}<(<name>)(?=\s+[\p{L}(!])<or-next>`,
    sentence: `${DEADLINE} It includes the last step.`,
    rewrite: '<=($1 - 1)',
  },
  {
    pattern: phrase`${OPERATOR} (?:\[ (?:0 (?:,|\.\.)|<=) (${COUNT}) \]|[_^]?\{ (?:<=|≤) (${COUNT}) \})`,
    sentence: DEADLINE,
    rewrite: '<=$1$2',
  },
  { pattern: phrase`${OPERATOR} (?:\[ \d+ (?:,|\.\.) ${COUNT} \]|(?:>=?|=) \d+${OPERAND})`, sentence: DEADLINE },
  {
    pattern: phrase`(?<=<word>[AE]?[FG] (?:<=|≤) )((?:\d+|<variable>)(?: [-+*/] (?:\d+|<variable>))+|<name>\[[^\[\]\n]*\])${OPERAND}<or-later>`,
    sentence: 'A number of steps that is more than a number or a name stands in brackets: `F<=(N + 1) p`.',
    rewrite: '($1)',
  },
  {
    pattern: phrase`<word>[URW] (?:<=?|≤) ${COUNT}${OPERAND}`,
    sentence: 'Only `F` and `G` take a number of steps. For "p until q, within 3 steps", write `((p U q) & F<=3 q)`.',
  },

  { pattern: phrase`<word>(least|expected) \( ${QUANTIFIER}<or-later>`, sentence: MEASURED, rewrite: '$1(steps: ' },
  { pattern: phrase`(?<=<word>(?:least|expected) \( <variable>) ,`, sentence: MEASURED, rewrite: ':' },
  {
    pattern: phrase`<word>(?:min|minimum|cheapest)(?= \( <name> : ${QUANTIFIER})<or-later>`,
    sentence: MEASURED,
    rewrite: 'least',
  },
  {
    pattern: phrase`<word>probability (?:\[|\( <name> :|${QUANTIFIER})<or-later>`,
    sentence: PROBABILITY,
  },
  {
    pattern: phrase`(?<=\bprobability\b[^\n]*[<>=] )(\d{1,3}) %(?! [\d(]|[^\S\n]*\p{L})<or-next>`,
    sentence: 'A probability is a number from 0 to 1.',
    rewrite: (percent) => `${Number(percent) / 100}`,
  },
  { pattern: phrase`(?<![\p{L}\p{N}_.)\]])\.(\d+)`, sentence: 'A decimal starts with a digit.', rewrite: '0.$1' },

  { pattern: phrase`(?<=\bmove\s+<name>(?:\([^()]*\))?\s+)(\d+(?:\.\d+)?)`, sentence: WEIGHT, rewrite: 'weight $1' },
  { pattern: phrase`${IN_MOVE}<word>weight [=:](?!=)`, sentence: WEIGHT, rewrite: 'weight' },
  {
    pattern: phrase`(?<=\bmove\s+<name>(?:\([^()]*\))?\s+)(?:with\s+)?(?:probability|prob|odds)\b(?: [=:])?${NO_SETTING}`,
    sentence: WEIGHT,
    rewrite: 'weight',
  },
  {
    pattern: phrase`${IN_MOVE}(?<=\} )weight\b|(?<=\bmove\s[^\n]*\bweight\s[^\n{}]*)<word>(?:when|otherwise)\b`,
    sentence: `${WEIGHT} The parts come in this order.`,
  },
  {
    pattern: phrase`(?<=\bmove\s[^\n]*\bweight\s[^\n{}(]*),`,
    sentence: 'A weight covers every move on its list. Give each move with another weight its own `move` line.',
  },
];
