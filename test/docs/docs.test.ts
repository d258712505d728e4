// The models in the docs are valid, and the commands shown there print what is shown.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkText } from '../../library/index.js';
import { amc, fileWith } from '../cli/amc.js';
import { pages } from './pages.js';
import { stepsOf } from './steps.mjs';

const steps = pages.flatMap((page) => stepsOf(readFileSync(page, 'utf8')).map((step) => ({ page, ...step })));

/** Without the closing summary, which tells the time taken and the engine chosen. */
const lasting = (output) =>
  output
    .replace(/^Worked out \d+ values?\. (.+\n)+\n?/m, '')
    .replace(/^\d+ of \d+ holds? initially[^]*/m, '')
    .trim();

/** A last line `…` stands for the rest of the output, of which there must be some. */
function shortenedLike(shown, output) {
  const kept = shown.length - 1;
  return shown.endsWith('\n…') && output.length > kept ? `${output.slice(0, kept)}…` : output;
}

test.each(steps.filter(({ model }) => model))('the model at $page:$line is right', async (step) => {
  const { status, diagnostics } = await checkText(step.model, { language: step.language });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(status).toBe(step.commands.some(({ output }) => output.includes('FAILS')) ? 'assertion-failed' : 'ok');
});

test.each(steps.filter(({ commands }) => commands.length > 0))(
  'the commands below $page:$line print what is shown',
  ({ language, model, commands }) => {
    const files = new Map();
    const isTheModel = (word) => new RegExp(`^[\\w-]+\\.${language}$`).test(word);
    const pathOf = (word) => files.get(word) ?? (isTheModel(word) ? fileWith(model, word) : word);
    for (const {
      words: [program, ...rest],
      output,
    } of commands) {
      if (program === 'cat') files.set(rest[0], fileWith(output, rest[0]));
      else {
        const [shown, printed] = [output, amc(rest.map(pathOf)).stdout].map(lasting);
        expect([program, shortenedLike(shown, printed)]).toEqual(['amc', shown]);
      }
    }
  },
);

test('the tutorial has an assertion fail, explains it and mends it', () => {
  const commands = steps.filter(({ page }) => page === 'docs/tutorial.md').flatMap((step) => step.commands);
  const story = commands.map(({ words, output }) => `${words[1]}: ${output.split('\n')[0]}`).join('\n');
  expect(story).toMatch(/check:.*safe +FAILS.*\nexplain:.*safe.*\ncheck:.*safe +holds/);
});

test.each(['check', 'explain', 'export', 'solve'])('every option of amc %s is documented', (command) => {
  const page = readFileSync('docs/command-and-library.md', 'utf8');
  const options = amc([command, '--help']).stdout.match(/(?<=^ {2})-[\w-]+/gm);
  expect(options.filter((option) => option !== '-h' && !new RegExp(`[\` ]${option}[\` ]`).test(page))).toEqual([]);
});
