import { expect, test } from 'vitest';
import { bundledServer, eventually } from './client.js';
import { COUNTER, ENDLESS, PENNIES } from './models.js';

const server = bundledServer();

async function startEndlessCheck() {
  const editor = await server.start();
  const file = editor.open(ENDLESS, 'endless.amc');
  const ended = file.click('property ends');
  await eventually(async () => expect(await file.titles('property ends')).toContain('Exploring…'));
  return { editor, file, ended };
}

test('the Cancel lens stops a check, and the next one works', async () => {
  const { file, ended } = await startEndlessCheck();
  await file.click('property ends', 'Cancel');
  await ended;
  expect(await file.titles('property ends')).toBe('▶ Check property | ⊘ Cancelled');
  expect(await file.hover('ends')).toContain('Cancelled');
  file.edit('2000000000)', '3)');
  await file.click('property ends');
  expect(file.diagnostics('fails')[0].message).toContain('holds in 0 of 4 states');
});

test('the progress notification cancels a check', async () => {
  const { editor, file, ended } = await startEndlessCheck();
  await eventually(() => expect(editor.all('$/progress')).not.toEqual([]));
  const [{ token, value }] = editor.all('$/progress');
  expect(value).toMatchObject({ kind: 'begin', title: 'Checking ends', cancellable: true });
  await editor.connection.sendNotification('window/workDoneProgress/cancel', { token });
  await ended;
  expect(await file.titles('property ends')).toContain('Cancelled');
  expect(editor.all('$/progress').at(-1).value.kind).toBe('end');
});

test('an edit ends a check', async () => {
  const { file, ended } = await startEndlessCheck();
  file.edit('AF', 'AG');
  await ended;
  expect(await file.titles('property ends')).toContain('Stale');
});

test('other files are checked and inspected during a long check', async () => {
  const { editor, file, ended } = await startEndlessCheck();
  const pennies = editor.open(PENNIES);
  await pennies.click('property wins');
  expect(pennies.diagnostics('holds')).toHaveLength(1);
  const counter = editor.open(COUNTER.replace('min(n + 1, 3)', 'n + 1'), 'counter.amc');
  await eventually(() => expect(counter.diagnostics('out-of-range')).toHaveLength(1));
  expect(await file.hover('ends')).toContain('Exploring');
  await file.execute('amc.cancel');
  await ended;
});

test('closing a file ends its check and withdraws its diagnostics', async () => {
  const { editor, file, ended } = await startEndlessCheck();
  file.close();
  await ended;
  await eventually(() => expect(file.publications().at(-1)).toEqual({ uri: expect.any(String), diagnostics: [] }));
  expect(await editor.open(ENDLESS, 'endless.amc').titles('property ends')).toContain('Not checked');
});

test('the server exits in the middle of a check when the editor goes away', async () => {
  const { editor, ended } = await startEndlessCheck();
  ended.catch(() => {});
  editor.child.stdin.end();
  const [, signal] = await editor.exited;
  expect(signal).toBeNull();
});

test('a limit says how to raise it, and raising it helps', async () => {
  const editor = await server.start({ settings: { maxStates: 2 } });
  const file = editor.open(COUNTER);
  await file.click('property reaches');
  expect(await file.titles('property reaches')).toContain('◷ Limit reached');
  expect(file.diagnostics('limit')).toMatchObject([{ message: expect.stringContaining('amc.maxStates') }]);
  await editor.configure({ maxStates: 10 });
  await file.click('property reaches');
  expect(file.diagnostics().map(({ code }) => code)).toEqual(['holds', 'holds', 'fails']);
});
