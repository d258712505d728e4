import { expect, test } from 'vitest';
import { bundledServer, eventually } from './client.js';

const server = bundledServer();
const MODEL = 'agent a { move go, stop }\ninitial state s {\n  (go) -> s\n}\n';

test('answers from the text after the last edit, and offers the fixes that exploring found', async () => {
  const { connection, open } = await server.start();
  const file = open(MODEL);
  const ask = (method, params = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: file.uri }, ...params });
  file.edit('stop', 'halt');
  const position = file.position('go)');
  expect((await ask('completion', { position })).map(({ label }) => label)).toEqual(['go', 'halt', '_']);
  expect((await ask('semanticTokens/full')).data).toHaveLength(6 * 5);
  await expect(ask('rename', { position, newName: 'halt' })).rejects.toThrow('taken');

  await eventually(() => expect(file.diagnostics('missing-outcome')).toHaveLength(1));
  const diagnostics = file.diagnostics('missing-outcome');
  const [fix] = await ask('codeAction', { range: diagnostics[0].range, context: { diagnostics } });
  expect(fix).toMatchObject({ title: 'Add the missing row (halt)', diagnostics });
});

test('completions come though the word is typed on, but not once the text before it has changed', async () => {
  // After an edit, so long a file is loaded only when typing pauses.
  const filler = Array.from({ length: 5000 }, (_, index) => `label l${index} = unlocked\n`).join('');
  const file = (await server.start()).open(`state unlocked\ninitial state s { otherwise -> s }\n${filler}`);
  await file.lenses('state');
  file.edit('-> s', '-> u');
  const offered = file.askAt('completion', ' }');
  file.edit('-> u', '-> un');
  expect((await offered).map(({ label }) => label)).toEqual(['unlocked', 's']);
  file.edit('-> un', '-> unl');
  const overtaken = file.askAt('completion', ' }');
  file.edit('initial', '// initial');
  await expect(overtaken).rejects.toThrow('The text has changed.');
});
