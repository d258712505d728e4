import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundledServer, eventually } from './client.js';
import { PENNIES } from './models.js';

const server = bundledServer();

const NEED_900_MB = `
  try { admitToHeap(900 * 2 ** 20); }
  catch ({ problems }) { return { ...check.apply(this, given), status: 'limit', verdicts: [], problems }; }`;

/** Makes each check do this first. */
function beforeEachCheck(code) {
  server.extendWorker(`
    const { check } = Session.prototype;
    Session.prototype.check = function (...given) { ${code}; return check.apply(this, given); };`);
}

async function outcomeOfCheck(file) {
  await file.click('property wins');
  return file.diagnostics('limit')[0]?.message ?? file.declaration('wins').status;
}

test('amc.maxMemory sizes the heap of the next check, also of a file that is open', async () => {
  beforeEachCheck(NEED_900_MB);
  const editor = await server.start({ settings: { maxMemory: 1000 } });
  const file = editor.open(PENNIES);
  expect(await outcomeOfCheck(file)).toMatch(/heap of 1000 MB\. Raise the editor setting amc\.maxMemory\.$/);
  await editor.configure({ maxMemory: 1500 });
  expect(await outcomeOfCheck(file)).toBe('holds');
  await editor.configure({ maxMemory: 700 });
  expect(await outcomeOfCheck(file)).toContain('heap of 700 MB');
});

test('a thread that dies of a full heap names the setting, and raising that helps', async () => {
  beforeEachCheck('Array.from({ length: 15_000 }, () => new Array(1000).fill(0.5))');
  const editor = await server.start({ settings: { maxMemory: 1 } });
  const file = editor.open(PENNIES);
  expect(await outcomeOfCheck(file)).toMatch(/ran out of memory\. Raise the editor setting amc\.maxMemory\.$/);
  await editor.configure({ maxMemory: 1e300 });
  expect(await outcomeOfCheck(file)).toBe('holds');
});

test('a flag of the process that overrides the setting is named', async () => {
  beforeEachCheck(NEED_900_MB);
  const editor = await server.start({ settings: { maxMemory: 1500 }, nodeOptions: ['--max-old-space-size=200'] });
  expect(await outcomeOfCheck(editor.open(PENNIES))).toMatch(/heap of 200 MB.*--max-old-space-size, which overrides/);
});

test('where a larger setting cannot help, it is not advised', async () => {
  beforeEachCheck(NEED_900_MB.replace('900', '2 ** 20'));
  const outcomeWith = async (preamble, maxMemory) => {
    const nodeOptions = ['--require', join(server.folder, 'preamble.cjs')];
    writeFileSync(nodeOptions[1], preamble);
    return outcomeOfCheck((await server.start({ settings: { maxMemory }, nodeOptions })).open(PENNIES));
  };
  const machine = "require('node:os').totalmem = () => 2 ** 34; process.constrainedMemory = () => 0;";
  const desktop = `${machine} process.versions.electron = '37.0.0';`;
  expect(await outcomeWith(desktop, 8192)).toMatch(/heap of 4096 MB\. In desktop VS Code .* no setting .* amc check/);
  expect(await outcomeWith(desktop, 2048)).toMatch(/heap of 2048 MB\. Raise the editor setting/);
  expect(await outcomeWith(machine, 8192)).toMatch(/heap of 8192 MB\. Raise the editor setting/);
  expect(await outcomeWith(machine, 20_000)).toMatch(/heap of 16384 MB\. That is all the memory of this machine/);
});

test('a file too long for the heap of the server is sent to the command', async () => {
  const editor = await server.start({ nodeOptions: ['--max-old-space-size=128'] });
  const file = editor.open(`var x: bool = true\n${'label l = x & x & x\n'.repeat(25_000)}`);
  await eventually(() => expect(file.diagnostics('limit')).toHaveLength(1));
  expect(file.diagnostics('limit')[0].message).toMatch(/heap of 128 MB\. No editor setting .* run amc check/);
});
