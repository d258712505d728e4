// The models in the docs are valid, and the commands shown below them print what is shown.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { amc, checkJson, fileWith } from '../cli/amc.js';
import { stepsOf } from './steps.mjs';

const pages = readdirSync('docs').filter((name) => name.endsWith('.md') && name !== 'language.md');
const stepsIn = (page) => stepsOf(readFileSync(page, 'utf8'));

/** Without the closing summary, which tells the time taken and the engine chosen. */
const lasting = (output) => output.replace(/^\d+ of \d+ holds? initially[^]*/m, '').trim();

describe.each(
  ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    stepsIn(page).map((step) => ({ page, ...step })),
  ),
)('$page:$line', ({ model, commands }) => {
  test('the model has no error', () => {
    const { exit, diagnostics } = checkJson(fileWith(model));
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(exit).toBeLessThan(2);
  });

  // A bare file name stands for the model above it.
  const onThisModel = commands.filter(({ words }) => words[0] === 'amc' && /^[\w-]+\.amc$/.test(words[2]));
  test.each(onThisModel)('$words prints what is shown', ({ words: [, command, name, ...options], output }) => {
    expect(lasting(amc([command, fileWith(model, name), ...options]).stdout)).toBe(lasting(output));
  });
});

test('the tutorial has an assertion fail, explains it and mends it', () => {
  const commands = stepsIn('docs/tutorial.md').flatMap((step) => step.commands);
  const story = commands.map(({ words, output }) => `${words[1]}: ${output.split('\n')[0]}`).join('\n');
  expect(story).toMatch(/check:.*safe +FAILS.*\nexplain:.*safe.*\ncheck:.*safe +holds/);
});
