import { expect, test } from 'vitest';
import { bundledServer, eventually } from './client.js';
import { COUNTER, PENNIES } from './models.js';

const server = bundledServer();

test('a lens checks a property, and an edit then shows an inadmissible move', async () => {
  const file = (await server.start()).open(PENNIES);
  expect(await file.titles('property wins')).toBe('▶ Check property | ○ Not checked');

  await file.click('property wins');
  expect(await file.titles('property wins')).toContain('✓ holds in 2 of 4 states');
  expect(await file.titles('property robbed')).toContain('Not checked');
  expect(file.diagnostics('holds', 'fails')).toMatchObject([
    {
      range: { start: file.position('wins') },
      severity: 4,
      message: 'wins holds in 2 of 4 states, including the initial state.',
    },
  ]);
  expect(await file.hover('wins')).toContain(
    '`wins` holds in: `toss` (initial), `same`\n\n`wins` fails in: `differ`, `over`',
  );

  file.edit('(heads, heads)', '(heads, tails)');
  await eventually(() => expect(file.diagnostics('inadmissible-move')).toHaveLength(1));
  expect(file.diagnostics('inadmissible-move')[0].range.start).toEqual(file.position('tails) ->'));
  expect(file.diagnostics('holds', 'fails', 'fails-here')).toEqual([]);
});

test('a failed assertion is an error, and a failed property is not', async () => {
  const file = (await server.start()).open(PENNIES);
  await file.click('// Matching', 'Check all');
  expect(file.diagnostics('fails')).toMatchObject([
    { severity: 2, message: 'robbed fails: it holds in 1 of 4 states, but not in the initial state.' },
    { severity: 1, range: { start: file.position('rigged') } },
  ]);
  expect(await file.titles('// Matching')).toBe('▶ Check all | ✓ 1 property holds · ✗ 2 properties fail');
});

test('a named state shows each verdict there', async () => {
  const file = (await server.start()).open(PENNIES);
  await file.click('property wins');
  await file.click('property robbed');
  expect(await file.hover('toss')).toContain('✓ `wins` holds here  \n✗ `robbed` fails here');
  expect(await file.hover('same\nstate differ')).toContain('✓ `wins` holds here  \n✓ `robbed` holds here');
  expect(await file.hover('over }')).toMatch(/state over\n[^]*✗ `wins` fails here/);
  expect(file.diagnostics('fails-here')).toMatchObject([
    { severity: 4, message: 'robbed fails in toss.', range: { start: file.position('toss') } },
    { message: 'wins, robbed fail in differ.' },
    { message: 'wins, robbed fail in over.' },
  ]);
});

test('each member of a family has its own verdict', async () => {
  const file = (await server.start()).open(COUNTER);
  await file.click('property reaches');
  expect(file.diagnostics('holds', 'fails').map(({ message }) => message)).toEqual([
    'reaches[2] holds in 3 of 4 states, including the initial state.',
    'reaches[3] holds in 4 of 4 states, including the initial state.',
    'reaches[4] fails: it holds in 0 of 4 states.',
  ]);
  expect(await file.titles('property reaches')).toContain('✓ holds: reaches[2], reaches[3] | ✗ fails: reaches[4]');
  expect(await file.hover('reaches')).toContain('holds in: `n = 0` (initial), `n = 1`');
});

test('an edit makes verdicts stale in every view', async () => {
  const file = (await server.start()).open(PENNIES);
  await file.click('property wins');
  file.edit('-> same', '-> over');
  expect(await file.titles('property wins')).toBe('▶ Check property | ↻ Stale: edited since the last check');
  expect(await file.titles('property robbed')).toContain('Not checked');
  expect(await file.hover('wins')).toContain('Stale');
  expect(await file.hover('toss')).not.toContain('holds');
  expect(file.diagnostics('holds', 'fails', 'fails-here')).toEqual([]);
});

test('a click just after an edit checks the new text', async () => {
  const file = (await server.start()).open(PENNIES);
  await file.click('property wins');
  file.edit('<<alice>> F same', '<<alice>> F over');
  await file.execute('amc.checkProperty', 'wins');
  expect(file.diagnostics('holds')[0].message).toContain('holds in 3 of 4 states');
  file.edit('otherwise -> over', 'otherwise -> same');
  await file.execute('amc.checkProperty', file.position('wins').line);
  expect(file.diagnostics('fails')[0].message).toContain('holds in 1 of 4 states');
});

test('a file with an error says why it cannot be checked', async () => {
  const editor = await server.start();
  const file = editor.open(PENNIES.replace('-> differ', '-> nowhere'));
  await file.click('property wins');
  expect(await file.titles('property wins')).toMatch(/⚠ Cannot check: line 7: .*nowhere/);
  expect(editor.messages()).toEqual([expect.stringMatching(/^Cannot check model\.amc: line 7: .*nowhere/)]);
  expect(file.diagnostics('unknown-name')).toHaveLength(1);
});

test('an error in one property leaves the others to be checked', async () => {
  const file = (await server.start()).open(PENNIES.replace('<<bob>>', '<<eve>>'));
  await file.execute('amc.checkAll');
  expect(await file.titles('property wins')).toContain('✓');
  expect(await file.titles('property robbed')).toMatch(/Cannot check: line 13: .*eve/);
});

test('exploring finds errors while typing, and a check does not repeat them', async () => {
  const file = (await server.start()).open(COUNTER);
  file.edit('min(n + 1, 3)', 'n + 1');
  await eventually(() => expect(file.diagnostics('out-of-range')).toHaveLength(1));
  expect(file.diagnostics('out-of-range')[0].message).toContain('n = 3');
  await file.click('property reaches');
  await file.click('property reaches');
  expect(await file.titles('property reaches')).toContain('Cannot check: line 4');
  expect(file.diagnostics().filter(({ severity }) => severity === 1)).toHaveLength(1);

  file.edit('move tick', 'move tick when n < 3');
  await eventually(() => expect(file.diagnostics('no-admissible-move')).toHaveLength(1));
  expect(file.diagnostics('out-of-range')).toEqual([]);
});

test('an editor with no optional features gets verdicts and no requests', async () => {
  const editor = await server.start({ capabilities: {} });
  const file = editor.open(PENNIES);
  await file.execute('amc.checkAll');
  expect(file.diagnostics('holds', 'fails')).toHaveLength(3);
  expect(new Set(editor.received.map(({ method }) => method))).toEqual(new Set(['textDocument/publishDiagnostics']));
});

test('saving checks the file when the setting asks for it', async () => {
  const file = (await server.start({ settings: { checkOnSave: true } })).open(PENNIES);
  file.save();
  await eventually(() => expect(file.diagnostics('holds', 'fails')).toHaveLength(3));
});

test('a command that names no property says so', async () => {
  const editor = await server.start();
  const file = editor.open(PENNIES);
  await file.execute('amc.checkProperty', 'constructor');
  await file.execute('amc.checkProperty', 0);
  expect(editor.messages()).toEqual([
    'model.amc has no property named constructor.',
    'Put the cursor on a property to check it.',
  ]);
});

test('a limit on the size of a model follows its setting', async () => {
  const editor = await server.start({ settings: { limits: { agents: 1 } } });
  const file = editor.open(PENNIES);
  await eventually(() => expect(file.diagnostics('limit')).toHaveLength(1));
  await editor.configure({});
  await file.click('property wins');
  expect(file.diagnostics('limit', 'holds')).toMatchObject([{ code: 'holds' }]);
});

test('half-typed text always gets lenses and hovers, and logs no fault', async () => {
  const editor = await server.start();
  const file = editor.open('// start');
  for (let length = 1; length <= PENNIES.length; length++) {
    file.edit(PENNIES.slice(0, length - 1) || '// start', PENNIES.slice(0, length));
    await Promise.all([file.lenses('/'), file.hover(PENNIES.slice(Math.max(0, length - 3), length))]);
  }
  expect(editor.all('window/logMessage')).toEqual([]);
  expect(await file.titles('property wins')).toContain('Not checked');
});
