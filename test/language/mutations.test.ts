import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENGINES } from '../../checker/base/options.js';
import { checkText } from '../../library/index.js';
import { sample } from '../library/samples.js';
import { FORMULAS, models, mutantsOf, RUNS } from './mutants.js';

const SMALL = { maxStates: 200, threads: 1, limits: { 'family-size': 50, 'expression-size': 20_000, moves: 100 } };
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
