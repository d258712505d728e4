import { execFileSync } from 'node:child_process';
import typescript from 'typescript';
import { expect, test } from 'vitest';
import { checkFile, checkText } from '../../library/index.js';
import { reportOf, toCount } from '../../library/report.js';
import { amc, counter, fileWith } from '../cli/amc.js';

const timeless = (report) => ({ ...report, seconds: Object.keys(report.seconds) });

test('gives the object that the command prints, for a file and for text', async () => {
  const file = fileWith(counter);
  const printed = timeless(JSON.parse(amc(['check', file, '-D', 'N=5', '--states', '--json']).stdout));
  const options = { constants: { N: 5 }, states: true };
  expect(printed).toMatchObject({ status: 'ok', states: 6, seconds: ['parse', 'explore', 'convert', 'solve'] });
  expect(timeless(await checkFile(file, options))).toStrictEqual(printed);
  expect(timeless(await checkText(counter, options))).toStrictEqual(printed);
});

test.each([
  [{ property: 'stuck' }, "There is no option 'property'"],
  [{ properties: 'stuck' }, 'must be a list of names'],
  [{ maxStates: NaN }, 'must be a whole number'],
  [{ constants: new Map([['N', 1]]) }, 'must be a plain object'],
  [{ formula: 'true', properties: ['stuck'] }, 'not both'],
])('refuses the options %j', async (options, message) => {
  const diagnostics = [{ code: 'usage', message: expect.stringContaining(message) }];
  expect(await checkText(counter, options)).toMatchObject({ status: 'error', diagnostics });
});

test('warns that a game-frame engine converts nothing', async () => {
  const report = await checkText(counter, { engine: 'cgf-game', convert: 'eager' });
  expect(report).toMatchObject({ status: 'ok', diagnostics: [{ severity: 'warning', code: 'usage' }] });
});

test('ranks an error above a failed assertion, and that above a limit', () => {
  const properties = [{ assertion: true, holds: false }];
  const [limit, type] = ['limit', 'type'].map((code) => ({ severity: 'error', code }));
  const reports = [reportOf([limit, type], { properties }), reportOf([limit], { properties }), reportOf([limit])];
  expect(reports.map(({ status }) => status)).toEqual(['error', 'assertion-failed', 'limit']);
});

test('gives a count above 2^53 as a string', () => {
  expect([toCount(2n ** 53n), toCount(2n ** 53n + 1n)]).toEqual([9007199254740992, '9007199254740993']);
});

test('the package imports by its name, and exports just what it promises', () => {
  const script = `import * as amc from 'amc-workbench';
    console.log(Object.keys(amc).join(), (await amc.checkFile('examples/three-agents.amc')).states + '');`;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })).toBe(
    'AmcError,checkFile,checkText,loadFile,loadText 3\n',
  );
});

test('its declarations stand alone', () => {
  const program = typescript.createProgram(['dist/types/library/index.d.ts'], {
    strict: true,
    types: [],
    lib: ['lib.es5.d.ts'],
  });
  expect(typescript.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
});
