import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { LONG_CHECK } from '../../bench/long-check.mjs';
import { counter, fileWith, startAmc } from './amc.js';

/** Poses as a terminal, and has each helper thread say that it runs. */
const WATCHER = `import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.stderr.isTTY = true;
else writeSync(2, 'helper');`;

async function interruptAt(sign) {
  const NODE_OPTIONS = `--import ${pathToFileURL(fileWith(WATCHER, 'watcher.mjs'))}`;
  const words = ['check', fileWith(LONG_CHECK, 'long.amc'), '--engine', 'cgf-local', '--threads', '2'];
  const { child, ended } = startAmc(words, { NODE_OPTIONS, TERM: 'xterm' });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stdout = '';
  child.stdout.on('data', (data) => (stdout += data));
  child.stderr.on('data', (data) => data.includes(sign) && child.kill('SIGINT'));
  return { ...(await ended), stdout };
}

test('Ctrl-C under the progress bar prints no verdict, and leaves the terminal in the mode it was in', async () => {
  const { signal, stdout, stderr } = await interruptAt('Exploring');
  expect({ signal, stdout }).toEqual({ signal: 'SIGINT', stdout: '' });
  expect(stderr.replaceAll('\x1b[K', '')).not.toContain('\x1b');
});

test.skipIf(availableParallelism() < 2)('Ctrl-C ends the helper threads too', async () => {
  expect(await interruptAt('helper')).toMatchObject({ signal: 'SIGINT', stdout: '' });
});

const model = fileWith(counter);

test.each([
  [0, '--help'],
  [0, 'check', model, '--json'],
  [0, 'explain', model],
  [0, 'export', model, '--to', 'dot'],
  [0, 'solve', fileWith('parity 0;\n0 0 0 0;\n', 'game.gm')],
  [1, 'check', fileWith(`${counter}assert wrong = false`, 'wrong.amc')],
  [2, 'check', 'missing.amc', '--json'],
  [2],
])('with nobody reading, the exit code is still %i (call %#)', async (status, ...words) => {
  const { child, ended } = startAmc(words);
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await ended).toMatchObject({ status, signal: null });
});
