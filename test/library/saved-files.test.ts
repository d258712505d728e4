import { describe, expect, test } from 'vitest';
import { checkFile, checkText } from '../../library/index.js';
import { amc, checkJson, fileWith, folder } from '../cli/amc.js';
import { KINDS, RESULT, RETYPINGS, sample } from './samples.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) =>
  Buffer.from(
    text.replace(/[œ’–]/g, (each) => ({ œ: '\x9C', '’': '\x92', '–': '\x96' })[each]),
    'latin1',
  );
const ENCODINGS = {
  'UTF-8 with a mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': (text) => utf16(text).swap16(),
  'Windows-1252': windows1252,
  'Windows-1252 in one line of UTF-8': (text) => {
    const end = text.indexOf('\n');
    return Buffer.concat([windows1252(text.slice(0, end)), Buffer.from(text.slice(end))]);
  },
};

describe.each(KINDS)('%s', (kind) => {
  const { text, formula, language } = sample(kind);

  test.each(Object.entries(RETYPINGS))('with %s', async (_, retype) => {
    const options = { language, formula: formula && retype(formula) };
    expect(await checkText(retype(text), options)).toMatchObject(RESULT);

    const misspelt = text.replace(/home(?=( and \(| & \(| & !| = .*&&))/, 'hmoe');
    const wrong = retype(misspelt.replace('walker.p', 'walker.q').replace('[step] p', '[step] q'));
    const [{ line, column, endColumn, message }] = (await checkText(wrong, options)).diagnostics;
    const blamed = wrong.split(/\r\n?|\n/)[line - 1].slice(column - 1, endColumn - 1);
    expect(blamed).toMatch(/^(hmoe|qlace)\u200B?$/);
    expect(message).toContain(blamed.replace('\u200B', ''));
  });

  test.each(Object.entries(ENCODINGS))('in %s', async (_, encode) => {
    const accented = sample(kind, { agent: 'sœur', label: 'arrivée' });
    const file = fileWith(encode(accented.text.replace('A walk', 'L’été – déjà')), `Été 1.${language.toUpperCase()}`);
    const reaches =
      { ispl: 'EF K(sœur, arrivée)', prism: '<<sœur>> P>=1 [ F “arrivée” ]' }[kind] ?? '<<sœur>> F arrivée';
    expect(await checkFile(file, { formula: reaches })).toMatchObject(RESULT);
  });

  test('a byte-order mark takes no column', async () => {
    const { diagnostics } = await checkText(`\uFEFF$${text}`, { language, formula });
    expect(diagnostics).toMatchObject([{ line: 1, column: 1, message: 'The character `$` has no meaning here.' }]);
  });
});

test('a query file may start with a symbol, in UTF-16 without a mark', () => {
  const query = fileWith(utf16('⟪walker⟫ F home'), 'QUERY.ATL');
  expect(checkJson(fileWith(sample('lcgs').text, 'walk.lcgs'), '--formula-file', query)).toMatchObject(RESULT);
});

test('a parity game may be typeset, in UTF-16', () => {
  const game = fileWith(utf16('\uFEFFparity\u00A01;\r0\u20092 0 1 “a;b”;\r\u200B1\t1 1 0'), 'jeu é.GM');
  expect(amc(['solve', game]).stdout).toBe('paritysol 1;\n0 0 1;\n1 0;\n');
});

test('constants and properties are found however they are typed', async () => {
  const { text } = sample('amc', { constant: 'fin_é', property: 'défi' });
  const options = { constants: { 'ﬁn_e\u0301': '\u00A04' }, properties: ['de\u0301ﬁ'] };
  expect(await checkText(text, options)).toMatchObject({ states: 5, properties: [{ name: 'défi' }] });
  const signed = 'const N = 0\nvar x: -9..9 = N\nproperty p = x == -2';
  expect(await checkText(signed, { constants: { N: '−2' } })).toMatchObject({ properties: [{ holds: true }] });
});

test('subscripts tell names apart', async () => {
  const text = 'var x1: bool = true\nvar x₁: bool = false\nproperty p = 𝜈𝑍. x1 ∧ ¬x₁ ∧ 𝑍';
  expect(await checkText(text)).toMatchObject({ status: 'ok', properties: [{ holds: true }] });
});

test.each([
  ['ispl', sample('ispl').text.replace('--', '–'), 'Write `-` for a minus, or `--` to start a comment.'],
  ['amc', 'var caf\uFFFD: bool', 'not UTF-8'],
  ['amc', 'var x: bool = true ¡Ä true', 'save the file as UTF-8.'],
  ['lcgs', '\x1B[1mconst a = 1;', 'colour code'],
  ['amc', '// Nothing yet', 'This model has no states.'],
  ['ispl', '-- Nothing yet', 'This model is empty.'],
  ['lcgs', '/* Nothing yet */', 'The model is empty.'],
  ['amc', '', 'The model is empty.'],
])('says what is wrong with %s text %#', async (language, text, cause) => {
  expect((await checkText(text, { language })).diagnostics).toMatchObject([
    { message: expect.stringContaining(cause) },
  ]);
});

test.each([
  [' \n', 'model.amc', 'is empty.'],
  [utf16('\uFEFF'), 'model.ispl', 'is empty.'],
  ['PK\x03\x04\0\0', 'model.amc', 'is not a text file.'],
  [Buffer.from(Array.from({ length: 255 }, (_, byte) => byte + 1)), 'model.lcgs', 'is not a text file.'],
  [Buffer.from('fffe000061000000', 'hex'), 'model.amc', 'is UTF-32 text: save it as UTF-8.'],
  ['{\\rtf1 var x: bool}', 'model.amc', 'is a formatted document: save it as plain text.'],
  [
    'var x: bool',
    'model.txt',
    'is not a model: its name must end in .amc, .ispl, .lcgs, .prism, .pm, .nm, .smg or .sm.',
  ],
])('refuses file %#', async (content, name, reason) => {
  const file = fileWith(content, name);
  expect((await checkFile(file)).diagnostics).toEqual([
    { severity: 'error', code: 'usage', message: `'${file}' ${reason}` },
  ]);
});

test.each([
  [folder, 'is a folder, not a file.'],
  [`${folder}.amc`, 'does not exist.'],
])('refuses path %#', async (path, reason) => {
  expect((await checkFile(path)).diagnostics).toMatchObject([{ message: `'${path}' ${reason}` }]);
});
