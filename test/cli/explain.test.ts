import { expect, test } from 'vitest';
import { amc, checkJson, counter, fileWith } from './amc.js';

const file = fileWith(`${counter}var idle: bool = true\nassert low = AG x < 2\n`);
const explain = (...args) => amc(['explain', file, ...args]);
const explainJson = (...args) => JSON.parse(amc(['explain', ...args, '--json']).stdout);

test('the JSON is that of check, with the strategy', () => {
  const { properties, engineChoice } = explainJson(file, '--property', 'reaches');
  expect(properties).toMatchObject(checkJson(file, '--property', 'reaches').properties);
  expect(engineChoice).toMatch(/^Chose /);
  expect(properties[0].strategy).toEqual([
    {
      state: 'x = 0, idle = true',
      valuation: { x: 0, idle: true },
      subformula: '<<a>> F x == 1',
      line: 5,
      column: 31,
      moves: { a: 'up' },
    },
  ]);
});

test('replies name what they answer, in moves or in sets', () => {
  const [{ strategy }] = explainJson('examples/three-agents.amc', '--property', 'a1_forces_p').properties;
  expect(strategy.map(({ against }) => against)).toEqual([{ a1: 'one' }, { a1: 'two' }]);
  const given = fileWith('agent a {} agent b {} initial state s { {a} forces {t}, {u} } state t state u', 'given.amc');
  expect(explainJson(given, '--formula', '[a] t').properties[0].strategy).toMatchObject([{ forces: ['t'] }]);
  expect(explainJson(given, '--formula', '[b] t').properties[0].strategy).toMatchObject([
    { against: ['t', 'u'], next: 'u' },
  ]);
});

test('a failed assertion shows its path as a table, and exits with 1', () => {
  const { status, stdout } = explain('--property', 'low');
  expect(status).toBe(1);
  expect(stdout).toContain('  step  x   a\n     0  0   up\n     1  1*  up\n     2  2*\n  Throughout: idle = true\n');
});

test('a lasso says where it loops', () => {
  expect(explain('--formula', 'AF x == 1').stdout).toMatch(/↻ 0 +0 +stay\n.*back to step 0/);
  expect(explainJson(file, '--formula', 'AF x == 1').properties[0].trace.loopsTo).toBe(0);
});

test('a wide path keeps to the width of a terminal, and --full has every variable', () => {
  const wide = fileWith(
    'agent a { move up }\nvar counter[i in 1..40]: 0..1 = 0\nnext counter[i in 1..40] = 1\nassert low = AG counter[40] == 0',
    'wide.amc',
  );
  const [brief, full] = [[], ['--full']].map((flags) => amc(['explain', wide, ...flags]).stdout);
  expect(brief.split('\n').filter((line) => line.length > 100)).toEqual([]);
  expect(brief).toMatch(/step .*counter\[40\]/);
  expect(brief).toMatch(/--full shows \d+ more columns/);
  expect(full.match(/1\*/g)).toHaveLength(40);
});

test('what is long is abridged, unless --full is given', () => {
  const long = ['-D', 'N=100', '--formula', 'mu X. x == N | [a] X'];
  expect(explain(...long).stdout).toContain('--full');
  expect(explain(...long, '--full').stdout.match(/play a: up/g)).toHaveLength(100);
});

test('a limit or a wrong name still gives one JSON object', () => {
  expect(explainJson(file, '--property', 'low', '--max-states', '2').status).toBe('limit');
  expect(explainJson(file, '--property', 'lwo').status).toBe('error');
});

test('exports go to standard output, and can be read back', () => {
  const exported = (format, ...args) => amc(['export', file, '--to', format, ...args]);
  const verdicts = (path) => checkJson(path).properties.map(({ name, holds }) => [name, holds]);
  expect(verdicts(fileWith(exported('effectivity').stdout, 'frame.amc'))).toEqual(verdicts(file));
  const game = fileWith(exported('pgsolver', '--property', 'reaches[2]').stdout, 'game.pg');
  expect(amc(['solve', game]).stdout).toMatch(/^0 0\b/m);
  expect(exported('dot').stdout).toMatch(/^digraph/);
  expect(exported('pgsolver', '--property', 'reaches')).toMatchObject({ status: 2, stdout: '' });
  expect(exported('dot', '--max-states', '2')).toMatchObject({ status: 3, stdout: '' });
});

test('uniform strategies are told by views', () => {
  const told = (property) => amc(['explain', 'examples/kuhn-poker.amc', '--property', property]).stdout;
  expect(told('loses_little')).toContain('sees card[1] = jack, phase = opening → check');
  expect(told('calls_well')).toMatch(/sees card\[1\] = queen, phase = reraised\n.*only with call\n[^]*only with fold/);
});

test('knowledge that decides a goal is told by a play and by what the agent sees, and not by a table of choices', () => {
  const trackers = ['test/fixtures/explain/trackers.amc', '--property', 'resist'];
  const { stdout } = amc(['explain', ...trackers]);
  expect(stdout).toMatch(/Knowledge decides it[^]*board\[3\][^]*✓ K\{coercer\} !obeyed\n +coercer sees board/);
  expect(stdout).not.toContain('answer voter[1]');
  const [{ knowledge }] = explainJson(...trackers).properties;
  const { grounds } = knowledge.finally.parts[0].parts[1].parts[0];
  expect([knowledge.steps.length, grounds[0].agents, Object.keys(grounds[0].sees).length]).toEqual([8, ['coercer'], 3]);
});

test('a comparison has its values, and a goal that is settled at once says by what', () => {
  const formula = ['--formula', '<<a>> G x + 1 > 2'];
  expect(explain(...formula).stdout).toContain(
    'is settled at once, whatever is played:\n    ✗ x + 1 > 2  (x + 1 is 1)\n',
  );
  expect(explainJson(file, ...formula).properties[0].reason).toMatchObject({
    parts: [],
    settledBy: [{ subformula: 'x + 1 > 2', holds: false, values: { 'x + 1': '1' } }],
  });
});
