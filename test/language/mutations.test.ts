// For a longer search, set AMC_MUTANTS to how many to try of each kind, and AMC_SEED to any number.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENGINES } from '../../checker/base/options.js';
import { languageOf } from '../../language/languages.js';
import { checkText } from '../../library/index.js';
import { share } from '../effort.js';
import { KINDS, sample } from '../library/samples.js';

const RUNS = { seed: Number(process.env.AMC_SEED ?? 1), numRuns: Number(process.env.AMC_MUTANTS ?? share(200)) };
const SMALL = { maxStates: 200, threads: 1, limits: { 'family-size': 50, 'expression-size': 20_000, moves: 100 } };
const ODDITIES = [
  ...'0 -1 2147483647 2147483648 1e9 __proto__ constructor /* */ // -- ( ) [ ] { } << >> .. . , ; : = mu X U'.split(
    ' ',
  ),
  ...['9'.repeat(400), '\r', '\uD800', '\u0338', '\u200B', '\uFFFD', '😀', '𝜇', 'ﬁ', '∧', '⟪', '’', '…', '\u3164'],
];
const FORMULAS = {
  amc: 'νX. μY. (home ∧ [team] X) ∨ <walker> Y & A (place < goal U K{walker} forall(i in 1..2: place / i != 1))',
  ispl: 'nu Z. mu Y. (home and <team> X Z) or A (!home U GCK(team, K(walker, walker.GreenStates -> EF Y)));',
  lcgs: '<<walker>> (min(walker.place, 1) / goal < 2 U [[]] G (home ? true : !home ^ 1)) // Nearly there.',
};

const models = [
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

const mutantsOf = (text) =>
  fc.array(edit, { minLength: 1, maxLength: 2, size: 'xsmall' }).map((edits) => mutate(text, edits));

/** Every mutant gets verdicts, or errors that are worded and lie within its text. Gives how many got verdicts. */
async function countChecked(mutants) {
  let checked = 0;
  const copes = async ({ text, ...options }, engine) => {
    const { status, diagnostics } = await checkText(text, { ...options, ...SMALL, engine });
    if (status === 'ok' || status === 'assertion-failed') checked++;
    for (const { message, line = 1, column = 1, endLine = line, inFormula } of diagnostics) {
      const lines = (inFormula ? options.formula : text).split(/\r\n?|\n/);
      expect(message).not.toMatch(/undefined|NaN|\[object|call stack/);
      expect(lines[line - 1].length + 1).toBeGreaterThanOrEqual(column);
      expect(lines.length).toBeGreaterThanOrEqual(endLine);
    }
  };
  await fc.assert(fc.asyncProperty(mutants, fc.constantFrom('auto', ...ENGINES), copes), RUNS);
  return checked;
}

test.each(Object.keys(FORMULAS))('mutated %s models are checked or refused', async (language) => {
  const own = models.filter((model) => model.language === language);
  const mutants = fc.oneof(...own.map((model) => mutantsOf(model.text).map((text) => ({ ...model, text }))));
  expect(await countChecked(mutants)).toBeGreaterThan(0);
});

test.each(Object.entries(FORMULAS))('mutated %s formulas are checked or refused', async (language, original) => {
  const mutants = mutantsOf(original).map((formula) => ({ ...sample(language), formula }));
  expect(await countChecked(mutants)).toBeGreaterThan(0);
});
