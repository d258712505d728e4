// What the Testing view is told, when the news come later than a test in the real editor could wait.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { leavesFor, tell } from '../../client/testing/leaves.js';
import { FileTests } from '../../client/testing/file-tests.js';

const document = vi.hoisted(() => ({ uri: 'file:///model.amc', text: '', getText: () => document.text }));
vi.mock('vscode', () => ({
  Location: class {},
  Range: class {},
  TestRunRequest: class {},
  TestMessage: class {
    constructor(readonly message) {}
  },
  workspace: { textDocuments: [document] },
}));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
const FAILS = { holds: false, message: 'p fails', range, awaitsReason: true };
const EXPLAINED = { ...FAILS, message: 'p fails because', awaitsReason: false };

function resultsWith(verdict?, version = 1) {
  const [status, members] = [verdict ? 'fails' : 'unchecked', [{ name: 'p', verdict }]];
  return { version, declarations: [{ name: 'p', label: 'p', range, status, statusText: '', members }] };
}

function itemNamed(id) {
  let items = [];
  const children = { get: (name) => items.find((item) => item.id === name), replace: (next) => (items = next) };
  return { id, label: id, children };
}

/** Runs the one test of a file, whose check fails. Each entry of `runs` is what one run was told. */
function startRun() {
  const runs = [];
  const createTestRun = () => {
    const told = runs[runs.push([]) - 1];
    const failed = (_, messages) => told.push(`failed: ${messages[0]?.message}`);
    const token = { onCancellationRequested() {} };
    return { token, failed, skipped: () => told.push('skipped'), started() {}, appendOutput() {}, end() {} };
  };
  const controller = { createTestRun, createTestItem: itemNamed, invalidateTestResults() {} };
  const file = new FileTests(controller, itemNamed(document.uri), () => {});
  const update = async (results, after) => {
    await vi.advanceTimersByTimeAsync(after);
    file.update(results);
    await vi.runAllTimersAsync();
  };
  document.text = 'as checked';
  file.update(resultsWith());
  void file.run(
    createTestRun(),
    () => true,
    async () => file.update(resultsWith(FAILS)),
  );
  return { file, runs, update };
}

test.each([
  [1000, 'failed: p fails because'],
  [60_000, 'failed: p fails'],
])('a reason that takes %i ms starts no second run', async (delay, told) => {
  const { runs, update } = startRun();
  await update(resultsWith(EXPLAINED), delay);
  expect(runs).toEqual([[told]]);
});

test.each([
  ['as checked', 1],
  ['changed meanwhile', 2],
])('a file that is closed and comes back %s has had %i runs', async (text, count) => {
  const { file, runs, update } = startRun();
  await update(resultsWith(EXPLAINED), 0);
  file.close();
  document.text = text;
  await update(resultsWith(), 0);
  expect(runs).toEqual([['failed: p fails because'], ['skipped']].slice(0, count));
});

test('a change to the model or the constants of a properties file withdraws its results', async () => {
  const { runs, update } = startRun();
  await update(resultsWith(EXPLAINED), 0);
  await update({ ...resultsWith(), basis: 2 }, 0);
  expect(runs[1]).toEqual(['skipped']);
});

test('an edit withdraws the results, and so does a change on disk once the file is closed', async () => {
  const edited = startRun();
  await edited.update(resultsWith(EXPLAINED), 0);
  edited.file.changedOnDisk();
  expect(edited.runs).toHaveLength(1);
  await edited.update(resultsWith(undefined, 2), 0);
  expect(edited.runs[1]).toEqual(['skipped']);

  const closed = startRun();
  await closed.update(resultsWith(EXPLAINED), 0);
  closed.file.close();
  closed.file.changedOnDisk();
  expect(closed.runs[1]).toEqual(['skipped']);
});

test('a number is shown beside its test, which is neither passed nor failed', () => {
  const member = (name, brief, isClosed) => ({ name, number: { brief, message: name, isClosed } });
  const declarations = [
    { name: 'v', range, status: 'value', statusText: '', members: [member('v', '= 17', true)] },
    {
      name: 'f',
      isFamily: true,
      range,
      status: 'limit',
      statusText: '',
      members: [member('f[1]', '= 0.5', true), member('f[2]', '= between 0.1 and 0.2', false)],
    },
  ];
  const told = [];
  const note = (word) => (item) => told.push(`${item.id} ${item.description}: ${word}`);
  const run = { skipped: note('skipped'), errored: note('errored'), appendOutput() {} };
  for (const leaf of leavesFor({ declarations }, itemNamed(document.uri), { createTestItem: itemNamed }))
    tell(run, leaf, { withMessage: true });
  expect(told).toEqual(['v = 17: skipped', 'f[1] = 0.5: skipped', 'f[2] = between 0.1 and 0.2: errored']);
});
