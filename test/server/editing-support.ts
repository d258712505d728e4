import { expect } from 'vitest';
import { Session } from '../../checker/session.js';
import { amc } from '../../server/editing/amc/language.js';
import { quickFixes } from '../../server/editing/quick-fixes.js';
import { afterEdits, parseSource } from '../../server/editing/syntax.js';

/** `‸` marks the cursor. */
export function marked(text) {
  const source = parseSource(amc, text.replace('‸', ''));
  const offset = text.indexOf('‸');
  return { source, offset, position: source.text.positionAt(offset) };
}

/** From reading the text and from exploring the model. */
export function errorsIn(text) {
  const { model, problems, spans } = amc.load(text);
  const found = model ? new Session(model.system).inspect(model.query).problems : [];
  return [...problems, ...found.map((problem) => ({ ...problem, span: spans[problem.origin!] }))].filter(
    ({ severity }) => severity === 'error',
  );
}

export const firstError = (text, language = amc) =>
  language.load(text).problems.find(({ severity }) => severity === 'error');

/** The text after each of the problem's quick fixes. */
export function fixesAt(text, problem, language = amc) {
  const source = parseSource(language, text);
  return quickFixes(source, [problem], problem.span).map(({ edit }) =>
    afterEdits(source, edit!.changes!['']).text.getText(),
  );
}

/** Takes the one fix of the first error until no error is left. */
export function mended(text, language = amc, rounds = 12) {
  const error = firstError(text, language);
  if (!error) return text;
  const fixes = fixesAt(text, error, language);
  expect(rounds && fixes, `${text}\n${error.message}`).toHaveLength(1);
  return mended(fixes[0], language, rounds - 1);
}

/** Expects the first error on the text between « and », with these words. Gives the text after each of its fixes. */
export function expectSlip(withMarks, words, language = amc) {
  const text = withMarks.replace(/[«»]/g, '');
  const [error, document] = [firstError(text, language), parseSource(language, text).text];
  const [from, to] = [error!.span!.start, error!.span!.end].map((place) => document.offsetAt(place));
  expect(`${text.slice(0, from)}«${text.slice(from, to)}»${text.slice(to)}`, error!.message).toBe(withMarks);
  expect(error!.message).toContain(words);
  return fixesAt(text, error, language);
}
