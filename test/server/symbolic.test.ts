import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeProgress } from '../../server/views/wording.js';
import { bundledServer, eventually } from './client.js';
import { ENDLESS } from './models.js';

const server = bundledServer();
const example = (name) => readFileSync(`examples/${name}.amc`, 'utf8');
const dinner = (guests) => example('dining-cryptographers').replace('N = 3', `N = ${guests}`);

async function explorerOf(file, name) {
  const { revision, declarations } = (await file.explore('outline')).answer;
  const send = (request, given) => file.explore(request, { revision, ...given });
  const ask = (question) => send('ask', { question });
  const [{ key: state }] = (await ask({ kind: 'overview', limit: 1 })).answer.initial.items;
  return { ...declarations.find((each) => each.name === name).members[0], state, send, ask };
}

test('a model too large to enumerate has exact counts, hovers, a table, steps and a strategy', async () => {
  const editor = await server.start();
  const file = editor.open(dinner(60));
  // Who paid, if anyone, and the coins, before and after they speak.
  const states = 61n * 2n ** 60n * 2n;
  const everywhere = `holds in ${states.toLocaleString('en')} of ${states.toLocaleString('en')} states`;
  await file.click('learns_that');
  expect(await file.titles('learns_that')).toContain(`✓ holds in ${states} of ${states} states`);
  await eventually(async () => expect(await file.hover('AG')).toContain(`It ${everywhere}`));

  const { formula, property, state, send, ask } = await explorerOf(file, 'learns_that');
  const table = await send('table', { formulas: [formula], filter: '', offset: 0, limit: 2 });
  expect(table.answer.rows).toMatchObject({ total: `${states}`, items: [{ cells: [true] }, { cells: [true] }] });
  const csv = await send('csv', { formulas: [formula], filter: '', offset: 0 });
  expect(csv).toMatchObject({ status: 'limit', message: expect.stringContaining('Narrow it with a filter') });
  expect((await ask({ kind: 'steps', state, limit: 3, movesPerStep: 1 })).answer.steps.total).toBe('1');
  expect((await ask({ kind: 'strategy', property, states: [state], limit: 1 })).answer.items).toHaveLength(1);

  await file.click('knows_at_once');
  await eventually(async () => expect(await file.hover('knows_at_once')).toContain('the same state but with'));
  expect((await file.hover('knows_at_once')).length).toBeLessThan(2000);
});

test('a symbolic check shows progress, and can be cancelled', async () => {
  const editor = await server.start({ settings: { engine: 'symbolic' } });
  const file = editor.open(ENDLESS);
  const ended = file.click('property ends');
  await eventually(async () => expect(await file.titles('property ends')).toContain('Exploring…'));
  await file.click('property ends', 'Cancel');
  await ended;
  expect(await file.titles('property ends')).toContain('Cancelled');
});

test('progress gives no digits that it does not know', () => {
  const exploring = (total) => describeProgress({ phase: 'explore', done: 0, total });
  expect([0, 12, 2 ** 70].map(exploring)).toEqual(['Exploring…', 'Exploring… 12 states', 'Exploring… 1.18e+21 states']);
});

test('steps that are too many to list say so, and the verdicts stay', async () => {
  const editor = await server.start({ settings: { engine: 'symbolic' } });
  const text = example('modulo').replace('N = 3', 'N = 20').replace('M = 4', 'M = 10');
  const file = editor.open(`${text}property steers = <<player[1..20]>> F at[5]`);
  await file.click('property steers');
  const { formula, state, send, ask } = await explorerOf(file, 'steers');
  const steps = await ask({ kind: 'steps', state, limit: 3, movesPerStep: 1 });
  expect(steps).toMatchObject({ status: 'limit', message: expect.stringContaining('moves') });
  expect((await send('table', { formulas: [formula], filter: '', offset: 0, limit: 1 })).answer.rows.total).toBe('10');
  expect(await file.titles('property steers')).toContain('✓ holds in 10 of 10 states');
  expect(await file.hover('steers')).toContain('holds in: `total = 0`');
});
