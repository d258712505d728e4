import { expect, test } from 'vitest';
import { counter as isplCounter } from '../language/ispl/support.js';
import { amc, checkJson, counter, fileWith } from './amc.js';

const model = fileWith(counter);
const LCGS = "player p = t; template t [up] 1; endtemplate x : [0..1] init 0; x' = p.up; label top = x;";
const verdicts = ({ properties }) => properties.map(({ name, holds }) => `${name} ${holds}`);

test.each([
  ['amc', counter, ['EF x == 3', 'EF zzz', 'EF zzz', 'EF (', 'AG x == 0']],
  ['ispl', isplCounter(), ['EF top', 'EF zzz', 'EF zzz', 'EF (', 'AG low']],
  ['lcgs', LCGS, ['<<p>> F top', '<<p>> F zzz', '<<p>> F zzz', '<<p>> F (', '<<p>> G top']],
])('each formula for an .%s file gets its verdict or its own error', (language, text, formulas) => {
  const report = checkJson(fileWith(text, `several.${language}`), ...formulas.flatMap((each) => ['--formula', each]));
  expect([report.exit, verdicts(report)]).toEqual([2, ['formula1 true', 'formula5 false']]);
  expect(report.diagnostics).toMatchObject([1, 2, 3].map((formulaIndex) => ({ inFormula: true, formulaIndex })));
});

test('a fault that checking meets is quoted from the text that it lies in', () => {
  const dividing = fileWith(`${counter}\nlet ratio = 6 / x\n`, 'dividing.amc');
  const inFile = fileWith('EF\n  7 / x == 9', 'second.txt');
  const words = ['--formula', 'EF x == 3', '--formula-file', inFile, '--formula', 'EF ratio == 9'];
  const { stderr } = amc(['check', dividing, ...words]);
  expect(stderr).toMatch(/second\.txt:2:3: error: .*\n +2 \| +7 \/ x == 9\n/);
  expect(stderr).toMatch(/dividing\.amc:\d+:13: error: .*\n.*\| let ratio = 6 \/ x\n/);
});

test('formulas and files of formulas keep their order, and a message shows the right one', () => {
  const [sound, wrong] = [fileWith('AG x == 0', 'sound.txt'), fileWith('EF zzz', 'wrong.txt')];
  const words = ['--formula-file', sound, '--formula', 'EF x == 3', '--formula-file', wrong, '--formula', 'AX yyy'];
  const { stdout, stderr } = amc(['check', model, ...words]);
  expect(stdout).toMatch(/formula1 +fails.*\n.*formula2 +holds/);
  expect(stderr).toMatch(/wrong\.txt:1:4: .*\n.*\| EF zzz\n[^]*^--formula:1:4: .*\n.*\| AX yyy\n/m);
  expect(verdicts(checkJson(model, '--formula-file', sound))).toEqual(['formula false']);
});

test('several formulas are all explained or exported, or else refused', () => {
  const two = [model, '--formula', 'EF x == 3', '--formula', 'AG x == 0'];
  expect(amc(['explain', ...two]).stdout).toMatch(/^formula1 holds[^]*^formula2 fails/m);
  const frame = fileWith(amc(['export', ...two, '--to', 'effectivity']).stdout, 'frame.amc');
  expect(verdicts(checkJson(frame))).toEqual(['formula1 true', 'formula2 false']);
  for (const format of ['dot', 'pgsolver', 'hoa'])
    expect(amc(['export', ...two, '--to', format])).toMatchObject({ status: 2, stdout: '' });
});

test('every other option keeps its last value, with a warning', () => {
  const pairs = [
    ['-D', 'N=5', 'N=4'],
    ['--limit', 'agents=7', 'agents=8'],
    ['--strategies', 'ir', 'perfect'],
    ['--engine', 'symbolic', 'ef-game'],
    ['--convert', 'eager', 'lazy'],
    ['--threads', '2', '1'],
    ['--timeout', '0.0001', '3000'],
    ['--max-states', '1', '100'],
    ['--max-memory', '1', '3000'],
  ];
  const report = checkJson(model, ...pairs.flatMap(([flag, first, last]) => [flag, first, flag, last]));
  expect(report).toMatchObject({ exit: 0, states: 5 });
  expect(report.properties[0].engine).toBe('ef-game');
  expect(report.diagnostics).toMatchObject(
    pairs.map(([flag]) => ({ severity: 'warning', code: 'usage', message: expect.stringMatching(`^${flag} `) })),
  );
  expect(report.diagnostics[0].message).toBe("-D N is given as '5' and as '4'. Only the last counts.");
});

test.each([
  [0, '--to is given', 'export', model, '--to', 'hoa', '--to', 'dot'],
  [0, '--solver is given', 'solve', fileWith('0 0 0 0;', 'game.pg'), '--solver', 'tangle', '--solver', 'zielonka'],
  [2, "given as '1' already", 'lsp', '--stdio', '--clientProcessId', '1', '--clientProcessId', '2'],
  [2, 'Too many arguments', 'check', model, model],
])('exit code %i comes with "%s"', (status, message, ...words) => {
  expect(amc(words)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('nothing is lost, or said, where values agree or have different names', () => {
  const words = ['-D', 'N=4', '--define', 'N = 4', '--limit', 'agents=7', '--limit', 'nesting=50', '--json'];
  expect(checkJson(model, ...words, '--engine', 'auto', '--engine', 'auto').diagnostics).toEqual([]);
});
