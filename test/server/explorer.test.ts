import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node.js';
import { bundledServer, eventually } from './client.js';
import { COUNTER, ENDLESS, PENNIES } from './models.js';

const bundle = bundledServer();
const uri = 'file:///models/model.amc';

async function explore(text, options?) {
  const server = await bundle.start(options);
  const file = server.open(text);
  const outlineNow = () => server.connection.sendRequest('amc/explorer/outline', { uri });
  const { answer: outline } = await outlineNow();
  const send = (name, given, ...token) =>
    server.connection.sendRequest(`amc/explorer/${name}`, { uri, revision: outline.revision, ...given }, ...token);
  const answer = async (name, given) => {
    const reply = await send(name, given);
    expect(reply.status).toBe('answered');
    return reply.answer;
  };
  const formulas = outline.declarations[0].members.map(({ formula }) => formula);
  return { file, outline, outlineNow, send, answer, formulas };
}

describe('a property', () => {
  test('is checked as by its lens, and both say the same', async () => {
    const { file, answer } = await explore(PENNIES);
    expect((await answer('standing', { declaration: 'robbed' })).kind).toBe('unchecked');
    await answer('check', { declaration: 'robbed' });
    expect(await answer('standing', { declaration: 'robbed' })).toMatchObject({
      kind: 'fails',
      verdicts: [
        { word: 'fails', mark: '✗', isPassed: false, text: expect.stringContaining('holds in 1 of 4 states') },
      ],
    });
    expect(await file.titles('property robbed')).toContain('✗ fails (holds in 1 of 4 states)');
  });

  test('has its digits grouped, unlike the diagnostic that programs read', async () => {
    const { file, answer } = await explore('agent a { move m } var n: 0..1999 next n = n property low = n < 1000');
    await answer('check', { declaration: 'low' });
    const { verdicts } = await answer('standing', { declaration: 'low' });
    expect(verdicts[0].text).toBe(
      'low fails: it holds in 1,000 of 2,000 states, but not in 1,000 of the 2,000 initial ones.',
    );
    expect(file.diagnostics('fails')[0].message).toContain('1000 of 2000 states');
  });

  test('lists its members and subformulas, which lead to their text', async () => {
    const { file, outline, answer, formulas } = await explore(COUNTER);
    expect(outline.declarations[0].members.map(({ name }) => name)).toEqual(['reaches[2]', 'reaches[3]', 'reaches[4]']);
    const parts = await answer('parts', { formula: formulas[1] });
    expect(parts.map(({ depth, text }) => `${depth} ${text}`)).toEqual(['0 AF n == 3', '1 n == 3']);
    expect((await answer('locate', { origin: parts[1].origin })).start).toEqual(file.position('n == k'));
  });

  test('can be running, cancelled or at a limit', async () => {
    const { answer } = await explore(ENDLESS);
    const declaration = 'ends';
    const check = answer('check', { declaration });
    await eventually(async () => expect((await answer('standing', { declaration })).kind).toBe('running'));
    await answer('cancel', { declaration });
    await check;
    expect((await answer('standing', { declaration })).kind).toBe('cancelled');

    const limited = await explore(ENDLESS, { settings: { maxStates: 10 } });
    await limited.answer('check', { declaration });
    expect((await limited.answer('standing', { declaration })).kind).toBe('limit');
    expect((await limited.send('ask', { question: { kind: 'overview', limit: 1 } })).status).toBe('limit');
  });

  test('that is gone, or whose model is broken, says so', async () => {
    const { file, send, outlineNow } = await explore(PENNIES);
    expect((await send('check', { declaration: 'lost' })).message).toBe('This file has no property named lost.');
    file.edit('-> over', '-> nowhere');
    expect(await outlineNow()).toMatchObject({ status: 'error', message: expect.stringContaining('line 10') });
  });
});

describe('a question', () => {
  const question = { kind: 'overview', limit: 1 };

  test('about an earlier text, or a closed file, is stale', async () => {
    const { file, send, answer, outlineNow } = await explore(COUNTER);
    expect((await answer('ask', { question })).states).toBe('4');
    file.edit('0..3', '0..4');
    expect((await send('ask', { question })).status).toBe('stale');
    file.close();
    expect((await outlineNow()).status).toBe('stale');
  });

  test('can be cancelled, and is stale if an edit overtakes it', async () => {
    const { file, send, answer } = await explore(ENDLESS);
    const source = new CancellationTokenSource();
    const [cancelled, overtaken] = [send('ask', { question }, source.token), send('ask', { question })];
    await answer('standing', { declaration: 'ends' });
    source.cancel();
    expect((await cancelled).status).toBe('cancelled');
    file.edit('long', 'very long');
    expect((await overtaken).status).toBe('stale');
  });
});

test('working out the rules can be cancelled, and then gives the rules that it would have given', async () => {
  const text = readFileSync('examples/carriage.amc', 'utf8');
  const question = { kind: 'rules', property: 0 };
  const undisturbed = await (await explore(text)).answer('ask', { question });
  expect(undisturbed.lists).not.toEqual([]);

  // The first search waits, in the middle of its work, until it is cancelled.
  const log = join(bundle.folder, 'rules.txt');
  bundle.extendWorker(`{
    const [note, learn] = [(word) => require('node:fs').appendFileSync(${JSON.stringify(log)}, word), listsUnder];
    listsUnder = (headings, points) => {
      listsUnder = learn;
      note('begun');
      try { for (;;) points.solved.explored.budget.poll(); } finally { note(' stopped'); }
    };
  }`);
  const { send, answer } = await explore(text);
  const source = new CancellationTokenSource();
  const cancelled = send('ask', { question }, source.token);
  await eventually(() => expect(readFileSync(log, 'utf8')).toBe('begun'));
  source.cancel();
  expect((await cancelled).status).toBe('cancelled');
  expect(await answer('ask', { question })).toEqual(undisturbed);
  expect(readFileSync(log, 'utf8')).toBe('begun stopped');
});

describe('the table', () => {
  test('is paged, and filtered by an expression or a formula', async () => {
    const { answer, formulas } = await explore(COUNTER);
    const rows = async (filter, offset) => (await answer('table', { formulas, filter, offset, limit: 2 })).rows;
    expect(await rows('n > 0', 2)).toMatchObject({
      total: '3',
      items: [{ values: ['3'], cells: [false, true, false] }],
    });
    expect(await rows('AX n == 2', 0)).toMatchObject({ total: '1', items: [{ values: ['1'] }] });
    expect((await rows(' ', 0)).total).toBe('4');
  });

  test("places a filter's errors in the filter", async () => {
    const { send, formulas } = await explore(COUNTER);
    const reply = (filter) => send('table', { formulas, filter, offset: 0, limit: 1 });
    expect(await reply('n > mm')).toMatchObject({ status: 'error', inFilter: [4, 6] });
    expect(await reply('n >')).toMatchObject({ status: 'error', inFilter: expect.any(Array) });
    expect(await reply('1 / n == 1')).toMatchObject({ status: 'error', message: expect.stringContaining('zero') });
  });

  test('exports text that no spreadsheet runs, and numbers as numbers', async () => {
    const { answer, formulas } = await explore(
      'var n: -1..0 = -1 agent a { move m } next n = 0 property p = AF -n == max(0, n)',
    );
    const [, atom] = await answer('parts', { formula: formulas[0] });
    const { text } = await answer('csv', { formulas: [...formulas, atom.formula], filter: '', offset: 0 });
    expect(text).toBe(`\ufeffn,initial,p,"'-n == max(0, n)"\r\n-1,true,true,false\r\n0,false,true,true\r\n`);
  });

  test('exports every row that passes, under one heading', async () => {
    const { answer } = await explore(COUNTER.replaceAll('3', '30000'));
    let text = '';
    for (let offset = 0; offset !== undefined;) {
      const stretch = await answer('csv', { formulas: [], filter: 'n >= 5000', offset });
      [text, offset] = [text + stretch.text, stretch.next];
    }
    expect(text.trim().split('\r\n')).toEqual([
      'n,initial',
      ...Array.from({ length: 25_001 }, (_, at) => `${5000 + at},false`),
    ]);
  });

  test('exports named states by name', async () => {
    const { answer, formulas } = await explore(readFileSync('examples/effectivity.amc', 'utf8'));
    const { text } = await answer('csv', { formulas, filter: '!p', offset: 0 });
    expect(text).toBe('\ufeffstate,initial,pair_forces_q\r\nw1,true,true\r\nw3,false,true\r\n');
  });
});
