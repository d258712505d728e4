// For a longer search, set AMC_MUTANTS to how many to try of each kind, and AMC_SEED to any number.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { languageOf } from '../../language/languages.js';
import { share } from '../effort.js';
import { KINDS, sample } from '../library/samples.js';

export const RUNS = { seed: Number(process.env.AMC_SEED ?? 1), numRuns: Number(process.env.AMC_MUTANTS ?? share(200)) };
const ODDITIES = [
  ...'0 -1 2147483647 2147483648 1e9 __proto__ constructor /* */ // -- ( ) [ ] { } << >> .. . , ; : = mu X U'.split(
    ' ',
  ),
  ...['9'.repeat(400), '\r', '\uD800', '\u0338', '\u200B', '\uFFFD', '😀', '𝜇', 'ﬁ', '∧', '⟪', '’', '…', '\u3164'],
];
export const FORMULAS = {
  amc: 'νX. μY. (home ∧ [team] X) ∨ <walker> Y & A (place < goal U K{walker} forall(i in 1..2: place / i != 1))',
  ispl: 'nu Z. mu Y. (home and <team> X Z) or A (!home U GCK(team, K(walker, walker.GreenStates -> EF Y)));',
  lcgs: '<<walker>> (min(walker.place, 1) / goal < 2 U [[]] G (home ? true : !home ^ 1)) // Nearly there.',
  prism: 'filter(min, <<walker>> Pmax=? [ place < goal U<=2 "home" & E [ X place / 2 != 1 ] ], !"init") * 2 >= 0.5',
};

/** It has the forms that speak of strategies and numbers. */
const GAMBLE = `const WET = 0.25
agent robot { var x: 0..2 = 0  move go(n in 1..2) when x + n <= 2 do { x = x + n }  move wait }
chance sky { move rain when robot.x > 0 weight WET / robot.x  move sun weight 1 - WET }
cost fuel = if robot.go then 2 else 1
strategy calm[k in 1..2] for robot { play go(k) when x < 1  play go, wait }
property soon = with calm[1]: <<robot>> F<=2 robot.x == 2 & least(fuel: EF robot.x > 0) <= 4
value odds = with calm[2..2]: probability(A G<=(1 + 1) robot.x < 2)
`;

export const models = [
  { language: 'amc', text: GAMBLE },
  ...KINDS.map((kind) => sample(kind)),
  ...['examples', 'test/fixtures'].flatMap((folder) =>
    readdirSync(folder)
      .filter(languageOf)
      .map((name) => ({ language: languageOf(name), text: readFileSync(`${folder}/${name}`, 'utf8') })),
  ),
];

const anywhere = fc.noBias(fc.nat());
const edit = fc.tuple(
  fc.constantFrom('delete', 'copy', 'twin', 'tweak', 'tweak', 'tweak', 'oddity', 'cut'),
  anywhere,
  anywhere,
);

/** A twin is a piece in place of another of its kind. A tweak twins a number or an operator, so the mutant may load. */
function mutate(text, edits) {
  const source = text.replace(/^(\/\/|--).*/gm, '').match(/\s*(\w+|<->|->|\.\.|[=!<>]=|&&|\|\||<<|>>|\S)/gu);
  const kindOf = (piece) => [/\d$/, /[A-Z]$/, /\w$/, /[-+*/<>=&|]$/].findIndex((kind) => kind.test(piece));
  const tweakable = [...source.keys()].filter((at) => /^\s*(\d+|[A-Z]{1,2}|[-+*/]|[<>!=]=)$/.test(source[at]));
  const pieces = [...source];
  for (const [kind, where, what] of edits) {
    const at = kind === 'tweak' ? tweakable[where % tweakable.length] : where % source.length;
    const pick = (choices) => choices[what % choices.length];
    if (kind === 'delete') pieces[at] = '';
    else if (kind === 'copy') pieces[at] += pick(source);
    else if (kind === 'twin' || kind === 'tweak')
      pieces[at] = pick(source.filter((piece) => kindOf(piece) === kindOf(source[at])));
    else if (kind === 'oddity') pieces[at] = ` ${pick(ODDITIES)}`;
    else pieces.fill('', at, what % 4 === 0 ? undefined : at + (what % 12));
  }
  return pieces.join('');
}

export const mutantsOf = (text) =>
  fc.array(edit, { minLength: 1, maxLength: 2, size: 'xsmall' }).map((edits) => mutate(text, edits));
