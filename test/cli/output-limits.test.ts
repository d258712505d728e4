// The limits hold while output is made.
import { readdirSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Cancellation } from '../../checker/base/budget.js';
import { exportDot } from '../../checker/export/dot.js';
import { open } from '../checker/models.js';
import { amc, counter, fileWith, folder } from './amc.js';

const crowd = (agents, states, property) => `var x: 0..${states - 1} = 0
agent a[i in 1..${agents}] { move m(k in 0..5) }
next x = (x + 1 + sum(i in 1..${agents}: a[i].m.k) % 2) % ${states}
${property}`;
const manySteps = fileWith(crowd(5, 5000, 'property p = AG x >= 0'), 'many-steps.amc');
const manyReplies = fileWith(
  crowd(6, 300, 'property q = [[a[1..5]]] G F x == 0\nproperty r = EX x == 1'),
  'replies.amc',
);

/**
 * The clock jumps by an hour, or the process seems to grow by a terabyte, at the first bytes of output or of
 * output that is held back.
 */
const JUMP = `let hasJumped = false;
const after = (owner, name, isSign = () => true) => {
  const call = owner[name].bind(owner);
  owner[name] = (...args) => ((hasJumped ||= isSign(...args)), call(...args));
};
after(process.stdout, 'write');
after(Buffer, 'from', (text) => typeof text === 'string' && text.length >= 2 ** 16);
const [now, rss] = [performance.now.bind(performance), process.memoryUsage.rss];
if (process.env.JUMPS === 'time') performance.now = () => now() + (hasJumped ? 3.6e6 : 0);
else process.memoryUsage.rss = () => rss() + (hasJumped ? 2 ** 40 : 0);`;
const NODE_OPTIONS = `--require ${JSON.stringify(fileWith(JUMP, 'jump.cjs'))}`;
const LIMITS = [
  ['--timeout', 'time'],
  ['--max-memory', 'memory'],
];
const limited = (words, flag, JUMPS) => amc([...words, flag, '3000'], { NODE_OPTIONS, JUMPS });

const long = [fileWith(counter), '-D', 'N=100000'];

test.each([
  ['dot', [manySteps], ...LIMITS[0]],
  ['dot', [manySteps], ...LIMITS[1]],
  ['dot', [...long, '--property', 'stuck'], ...LIMITS[0]],
  ['effectivity', long, ...LIMITS[0]],
  ['pgsolver', [...long, '--formula', '<<a>> F x == N'], ...LIMITS[0]],
])('an export to %s prints nothing once a limit is reached (case %#)', (format, words, flag, jumps) => {
  expect(limited(['export', ...words, '--to', format], flag, jumps)).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringContaining(flag),
  });
});

test('an export that meets the default limit on memory says that it is cut short', () => {
  const { status, stdout, stderr } = amc(['export', manySteps, '--to', 'dot'], { NODE_OPTIONS });
  expect([status, stdout.endsWith('}\n')]).toEqual([3, false]);
  expect(stderr).toMatch(/cut short[^]*--max-memory/);
});

test('a large export that was held back is the same, and leaves no file', () => {
  const TMPDIR = join(folder, 'temporary');
  const words = [
    'export',
    fileWith(`${counter}agent é { move m }`, 'accent.amc'),
    '-D',
    'N=60000',
    '--to',
    'effectivity',
  ];
  const refused = amc([...words, '--timeout', '3000'], { TMPDIR });
  expect(refused).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('TMPDIR') });
  mkdirSync(TMPDIR);
  const [streamed, held] = [amc(words), amc([...words, '--timeout', '3000'], { TMPDIR })];
  expect([held.status, held.stdout === streamed.stdout, readdirSync(TMPDIR)]).toEqual([0, true, []]);
});

test.each(LIMITS)('%s cuts a strategy short, in one JSON object with every verdict', (flag, jumps) => {
  const { status: exit, stdout } = limited(['explain', manyReplies, '--json'], flag, jumps);
  const { status, properties, diagnostics } = JSON.parse(stdout);
  expect([exit, status]).toEqual([3, 'limit']);
  expect(properties).toMatchObject([
    { name: 'q', holds: true, reason: { holds: true } },
    { name: 'r', holds: true },
  ]);
  expect(properties[0].strategy[0]).toMatchObject({ state: 'x = 0' });
  expect(diagnostics[0]).toMatchObject({ code: 'partial-strategy', message: expect.stringContaining(' q ') });
  expect(diagnostics.at(-1)).toMatchObject({ code: 'limit', message: expect.stringContaining(flag) });
});

test('the time limit cuts a text short, and the verdicts follow', () => {
  const words = ['explain', fileWith(`${counter}property far = <<a>> F x == N`, 'far.amc'), '-D', 'N=5000', '--full'];
  const { status, stdout, stderr } = limited(words, ...LIMITS[0]);
  expect([status, stderr]).toEqual([3, expect.stringContaining('--timeout')]);
  expect(stdout).toMatch(/^property far +holds/m);
});

test('Cancel is heard while states are listed, and while the lines of a graph are made', () => {
  const { session, model, check } = open(counter.replace('N = 3', 'N = 20000'), { formula: 'true' });
  let polls = 0;
  check({ engine: 'ef-local' });
  const listing = check({ engine: 'ef-local', listHolding: Infinity }, { isCancelled: () => ++polls > 50 });
  expect(listing).toMatchObject({ status: 'cancelled', verdicts: [] });

  let isCancelled = false;
  const lines = exportDot(
    session.explainerFor(model.query, { engine: 'ef-local' }, { isCancelled: () => isCancelled }),
  );
  isCancelled = true;
  expect(() => [...lines]).toThrow(Cancellation);
});
