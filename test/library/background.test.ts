// A worker runs a bundle, so these tests use the built library.
import { getEventListeners } from 'node:events';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import * as sources from '../../library/index.js';
import { counter } from '../cli/amc.js';

const { checkFile, checkText, loadFile, loadText } = createRequire(import.meta.url)('../../dist/library.cjs');
const timeless = (report) => ({ ...report, seconds: Object.keys(report.seconds) });
const ENDLESS = { constants: { N: 8, H: 9 } };

test('gives the same reports as the calling thread', async () => {
  const model = await loadText(counter);
  for (const ask of [
    (options) => checkText(counter, { ...options, states: true }),
    (options) => checkText('var x: 0..y', options),
    (options) => checkFile('absent.amc', options),
    (options) => model.explain('reaches', options),
  ]) {
    expect(timeless(await ask({ background: true }))).toStrictEqual(timeless(await ask({})));
  }
});

test('finds a controller, which then runs on the calling thread', async () => {
  const controller = await (await loadText(counter)).controller('reaches[1]', { background: true });
  expect(controller.step({ x: 0 })).toEqual({ a: 'up' });
});

test('leaves the caller free, reports progress, and stops at an abort', async () => {
  const [model, stop] = [await loadFile('examples/castle.amc', ENDLESS), new AbortController()];
  // The timer runs only if this thread is free while the check goes on.
  const onProgress = () => setTimeout(() => stop.abort('enough'));
  await expect(model.check({ engine: 'cgf-local', signal: stop.signal, onProgress })).rejects.toBe('enough');
  await expect(model.explain('survives', { signal: stop.signal })).rejects.toBe('enough');
  expect(getEventListeners(stop.signal, 'abort')).toEqual([]);
});

test('a callback that throws ends the check', async () => {
  const onProgress = () => {
    throw new Error('mine');
  };
  const options = { ...ENDLESS, engine: 'cgf-local', background: true, onProgress };
  await expect(checkFile('examples/castle.amc', options)).rejects.toThrow('mine');
});

test('a limit holds there too', async () => {
  expect(await checkText(counter, { background: true, maxStates: 2 })).toMatchObject({ status: 'limit' });
});

test('says which file is missing where the bundle is not there', async () => {
  const diagnostics = [{ code: 'unsupported', message: expect.stringContaining('background.cjs') }];
  expect(await sources.checkText(counter, { background: true })).toMatchObject({ status: 'error', diagnostics });
});
