// The explorer never takes one formula for another.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findAgain } from '../../client/webview/bookmark.js';
import { bundledServer, eventually } from './client.js';

const bundle = bundledServer();
const LIGHTHOUSE = readFileSync('examples/lighthouse.ispl', 'utf8');
const numbered = (letters) => [...letters].map((formula, at) => ({ name: `${at + 1}`, formula }));

test.each([
  ['abc', 1, undefined],
  ['abcx', 1, undefined],
  ['xabc', 2, /now number 3/],
  ['bc', 0, /now number 1/],
  ['cab', 2, /now number 3/],
  ['axc', 1, /has been changed. It was: b/],
  ['yaxc', 2, /has been changed/],
  ['ac', undefined, /no longer has the formula b/],
  ['axyc', undefined, /no longer/],
  ['aac', undefined, /no longer/],
  ['xyz', undefined, /no longer/],
])('the second of the formulae abc is found among %s at %s', (now, at, news) => {
  const before = numbered('abc');
  expect(findAgain(before[1], numbered(now), before)).toEqual({ at, news: news && expect.stringMatching(news) });
});

test('a property with a name is found by that alone', () => {
  const now = [{ name: 'new' }, { name: 'safe' }];
  expect([findAgain({ name: 'safe' }, now).at, findAgain({ name: 'live' }, now).at]).toEqual([1, undefined]);
});

test('a lens from before an edit still leads to its formula, however long that is', async () => {
  const long = `AG (${'fog or '.repeat(40)}`;
  const capabilities = { experimental: { amc: { explore: true } } };
  const file = (await bundle.start({ capabilities })).open(
    LIGHTHOUSE.replace('<both> F home;', `${long}home);`),
    'model.ispl',
  );
  const [, name, formula] = (await file.lenses(long)).find(({ title }) => title === 'Explore').arguments;
  file.edit(long, `${long}wreck);\n  ${long}`);
  const { declarations } = (await file.explore('outline')).answer;
  expect([name, findAgain({ name, formula }, declarations).at]).toEqual(['2', 2]);
});

test.each([
  ['another reading of strategies', (server) => server.configure({ strategies: 'ir' })],
  ['another query', (_, file) => file.execute('amc.checkQuery', '<<>> G n > 1')],
])('%s makes the explorer stale without an edit, and tells it so', async (_, change) => {
  const server = await bundle.start();
  const isQuery = change.length === 2;
  const counter = "n : [0 .. 3] init 0; n' = min(n + 1, 3); player p = t []; template t [go] 1; endtemplate";
  const file = isQuery ? server.open(counter, 'model.lcgs') : server.open(LIGHTHOUSE, 'model.ispl');
  if (isQuery) await file.execute('amc.checkQuery', '<<>> F n > 1');
  const { revision, declarations } = (await file.explore('outline')).answer;
  const given = { revision, declaration: declarations[0].name };
  await file.explore('check', given);
  expect((await file.explore('standing', given)).answer.kind).toBe('holds');
  const told = server.all('amc/results').length;
  await change(server, file);
  await eventually(async () => expect((await file.explore('standing', given)).status).toBe('stale'));
  expect(server.all('amc/results').length).toBeGreaterThan(told);
});
