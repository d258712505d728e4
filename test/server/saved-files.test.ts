import { expect, test } from 'vitest';
import { RETYPINGS, sample } from '../library/samples.js';
import { bundledServer, eventually } from './client.js';

const server = bundledServer();

test.each(['amc', 'ispl', 'lcgs'])('a typeset %s file with an upper-case extension can be edited', async (language) => {
  const plain = sample(language, { variable: 'côté_fin', agent: '__proto__' }).text;
  const pasted = RETYPINGS['typeset operators'](plain).replace('côté_fin', 'côté_ﬁn'.normalize('NFD'));
  const text = `\uFEFF${RETYPINGS.CR(pasted)}`;
  const file = (await server.start()).open(text, `mon%20%C3%A9t%C3%A9.${language.toUpperCase()}`);
  const lines = text.split('\r');
  const line = lines.findIndex((each) => each.includes('ﬁ'));
  const position = { line, character: lines[line].indexOf('ﬁ') };

  const { changes } = await file.ask('rename', { position, newName: 'où' });
  const renamed = changes[file.uri].map(({ range: { start, end } }) =>
    lines[start.line].slice(start.character, end.character).normalize('NFKC'),
  );
  expect(renamed).toEqual(plain.match(/côté_fin/g));
  expect(file.diagnostics()).toEqual([]);

  file.edit('≥', '≥ $');
  const wrong = lines.findIndex((each) => each.includes('≥'));
  const start = { line: wrong, character: lines[wrong].indexOf('≥') + 2 };
  await eventually(() => expect(file.diagnostics()).toMatchObject([{ range: { start } }]));
});
