import { expect, test } from 'vitest';
import { bundledServer, eventually } from './client.js';
import { DOOR, PENNIES, RACE } from './models.js';

const server = bundledServer();

const GAME = 'agent a { move m }\nvar x: bool = true\nnext x = x\n';
const nested = (depth, core) => `${'('.repeat(depth)}${core}${')'.repeat(depth)}`;
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join('');
const equivalences = (atom) => `${times(60, () => `(${atom} <-> `)}${atom}${')'.repeat(60)}`;
const doubling = (first) => `let d0 = ${first}\n${times(60, (n) => `let d${n} = d${n - 1} & d${n - 1}\n`)}`;

/** What an editor asks while the user types at `place`. */
async function useEverything(file, place) {
  const methods = [
    'codeLens',
    'hover',
    'completion',
    'documentSymbol',
    'foldingRange',
    'semanticTokens/full',
    'formatting',
  ];
  for (const method of methods) await file.askAt(method, place, { options: { tabSize: 2, insertSpaces: true } });
}

test.each([
  ['100,000 nested brackets', 'amc', `${GAME}property p = ${nested(100_000, 'x')}`, 'x)'],
  ['100,000 nested brackets in ISPL', 'ispl', DOOR.replace(/^Formulae/m, `Formulae\n${nested(100_000, 'x')};`), 'x)'],
  ['100,000 nested brackets in LCGS', 'lcgs', `${RACE}\nlabel deep = ${nested(100_000, 'x')};`, 'x)'],
  ['a billion agents', 'amc', `${GAME}agent many[i in 1..1000000000] { move m }\nproperty p = [many] x`, 'many]'],
  ['two billion arguments', 'amc', `${GAME}agent b { move m(n in 1..2000000000) }\nproperty p = [b] x`, 'm(n'],
  ['twelve million characters', 'amc', `${GAME}${'label l = x & x & x\n'.repeat(600_000)}`, 'x &'],
])('%s get a limit error, and the editor keeps working', async (_, language, text, place) => {
  const editor = await server.start({ nodeOptions: ['--max-old-space-size=512'] });
  const file = editor.open(text, `model.${language}`);
  await useEverything(file, place);
  expect(file.diagnostics('limit')).toHaveLength(1);
  expect(editor.all('window/logMessage')).toEqual([]);
});

test.each([
  ['60 nested <->', `${GAME}property p = ${equivalences('([a] x)')}`, '<->'],
  ['60 doubling lets', `${GAME}${doubling('x')}var y: bool = true\nnext y = d60\nproperty p = AG y & d60`, 'AG'],
])('%s are answered, also after an edit', async (_, text, place) => {
  const editor = await server.start({ nodeOptions: ['--max-old-space-size=512'] });
  const file = editor.open(text);
  await file.click('property p');
  file.edit('agent', ' agent');
  await file.click('property p');
  await useEverything(file, place);
  await file.hover('property p');
  expect(file.diagnostics('holds')).toHaveLength(1);
  expect(editor.all('window/logMessage')).toEqual([]);
});

test('a file that was too long is read once its limit is raised', async () => {
  const editor = await server.start({ settings: { limits: { 'file-size': 10 } } });
  const file = editor.open(PENNIES);
  await eventually(() => expect(file.diagnostics('limit')).toHaveLength(1));
  await editor.configure({});
  await file.click('property wins');
  expect(file.declaration('wins').status).toBe('holds');
});
