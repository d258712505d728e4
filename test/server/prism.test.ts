import { readFileSync } from 'node:fs';
import { TextDocument } from 'langium';
import { describe, expect, test } from 'vitest';
import { modelFor } from '../../server/prism-files.js';
import { bundledServer, eventually, FULL_EDITOR } from './client.js';

const bundle = bundledServer();

const COIN = `mdp
const int N; // How many throws there are.
const double P1 = 0.5;
module first
  x : [0..N];
  won : bool;
  [throw] x<N -> P1 : (won'=true) & (x'=N) + 1-P1 : (x'=x+1);
  [rest] x=N -> true;
endmodule
label "won" = won;
rewards "throws"
  [throw] true : 1;
endrewards
`;
const PROPERTIES = `// Of the coin.
label "over" = x=N;
"best": Pmax=? [ F "won" ];
P>=1 [ F "over" ];
"rest": 1 - Pmax=? [ F "won" ];
"cost": R{"throws"}min=? [ F "over" ];
`;
const [TOP, BEST, SURE] = ['// Of', '"best"', 'P>=1'];
const MODEL_URI = 'file:///models/coin.prism';

/** The properties are open. Their model is on disk, and can be opened too. */
async function start({ constants = { N: '2' }, model = COIN, properties = PROPERTIES } = {}) {
  const amc = { ...FULL_EDITOR.experimental.amc, pairings: true };
  const server = await bundle.start({ capabilities: { ...FULL_EDITOR, experimental: { amc } } });
  const file = server.open(properties, 'coin.props');
  const pair = (text, constants) =>
    server.connection.sendNotification('amc/pairing', { uri: file.uri, model: { uri: MODEL_URI, text }, constants });
  await pair(model, constants);
  return { server, file, pair, openModel: () => server.open(model, 'coin.prism') };
}

test.each([
  ['a.prism.props', ['a.prism', 'a.nm', 'a.prism.prism'], 'a.prism'],
  ['a.props', ['b.prism', 'a.smg', 'a.txt'], 'a.smg'],
  ['a.pctl', ['b.PM', 'a.props'], 'b.PM'],
  ['a.props', ['a.nm', 'a.pm'], undefined],
  ['a.props', ['b.nm', 'c.pm'], undefined],
])('the model of %s among %j is %s', (name, names, model) => expect(modelFor(name, names)).toBe(model));

describe('a properties file', () => {
  test('has lenses, hovers and tests', async () => {
    const { file } = await start();
    expect(await file.titles(TOP)).toBe('Model: coin.prism | Constants: N = 2 | ▶ Check all');
    await file.execute('amc.checkAll');
    expect(await file.titles(BEST)).toBe('▶ Work out value | = 0.75');
    expect(await file.titles('"rest"')).toContain('= 0.25');
    expect(await file.titles('"cost"')).toContain('= 1.5');
    expect(await file.titles(SURE)).toContain('✓ holds');
    expect(file.declaration('2')).toMatchObject({
      label: 'Property 2: P>=1 [ F "over" ]',
      range: { start: { line: 3 } },
    });
    expect(await file.hover('N;')).toContain('How many throws there are');
    expect(await file.hover('"rest"')).toContain('0.25');
    await eventually(async () => expect(await file.hover('"won"')).toMatch(/A label[^]*holds in 1 of 4 states/));
  });

  test('loses its verdicts to every change of its model or constants', async () => {
    const { file, pair, openModel } = await start();
    const expectStaleThen = async (number) => {
      expect(await file.titles(BEST)).toContain('Stale');
      expect(file.diagnostics('value', 'holds')).toEqual([]);
      await file.execute('amc.checkAll');
      expect(await file.titles(BEST)).toBe(`▶ Work out value | = ${number}`);
    };
    await file.execute('amc.checkAll');
    const { revision } = (await file.explore('outline')).answer;
    const model = openModel();
    expect(await file.titles(BEST)).toContain('= 0.75');

    model.edit('P1 = 0.5', 'P1 = 0.1');
    await expectStaleThen('0.19');
    expect(await file.explore('standing', { revision, declaration: 'best' })).toMatchObject({ status: 'stale' });
    model.close();
    await expectStaleThen('0.75');
    await pair(COIN, { N: '3' });
    await expectStaleThen('0.875');
    await pair(COIN.replace('0.5', '0.2'), { N: '3' });
    await expectStaleThen('0.488');
    await pair(undefined, { N: '3' });
    expect(await file.titles(TOP)).toBe('▶ Choose a model…');
    expect(file.diagnostics()).toMatchObject([{ message: expect.stringContaining('no model') }]);
  });

  test('is told of the withdrawal before the new model is loaded', async () => {
    const { server, file, openModel } = await start();
    const model = openModel();
    await file.execute('amc.checkProperty', 'best');
    const { basis } = server.all('amc/results').findLast(({ uri }) => uri === file.uri);
    model.edit('endmodule', '');
    await file.titles(TOP);
    const [first] = server.all('amc/results').filter((each) => each.uri === file.uri && each.basis > basis);
    expect(first.declarations[0]).toMatchObject({ name: 'best', status: 'stale' });
  });

  test('finds an open model where the client says nothing', async () => {
    const server = await bundle.start();
    const [text, properties] = ['prism', 'props'].map((ending) => readFileSync(`examples/courier.${ending}`, 'utf8'));
    const file = server.open(properties, 'courier.props');
    const model = server.open(text, 'courier.prism');
    await file.execute('amc.checkAll');
    expect(await file.titles('"safe"')).toContain('✓ holds');
    await model.execute('amc.checkAll');
    expect(server.messages()).toEqual([expect.stringContaining('.props')]);
    model.close();
    expect(await file.titles(TOP.slice(0, 2))).toContain('no model');
  });

  test('says which constants it lacks, and uses a remembered value only where there is none', async () => {
    const { file, pair } = await start({
      constants: {},
      properties: `${PROPERTIES}const k;\n"soon": Pmax=? [ F<=k won ]`,
    });
    expect(await file.titles(TOP)).toContain('Constants: N = ?, k = ?');
    expect(file.diagnostics()).toMatchObject([
      { severity: 3, message: 'coin.prism, line 2: The constant `N` needs a value.' },
    ]);
    expect(file.declaration('best').lacksConstant).toBe(true);
    await pair(COIN, { N: '2', P1: '1', gone: '3' });
    await file.execute('amc.checkProperty', 'best');
    expect(await file.titles(BEST)).toContain('= 0.75');
    expect(file.declaration('soon').lacksConstant).toBe(true);
  });

  test("has its own errors in place, and its model's at the top", async () => {
    const { file, openModel } = await start();
    const model = openModel();
    file.edit('F "over" ];', 'F "ever" ];');
    await file.titles(TOP);
    expect(file.diagnostics()).toMatchObject([{ range: { start: file.position('"ever"') } }]);
    file.edit('"ever"', '"over"');
    model.edit('1-P1', '0.25');
    const message = expect.stringMatching(/^coin.prism, line 7: /);
    await file.execute('amc.checkAll');
    await eventually(() => expect(file.diagnostics()).toMatchObject([{ message, range: { start: { line: 0 } } }]));
  });

  test('is explored, with a filter in its own words', async () => {
    const { file } = await start({ properties: `${PROPERTIES}"open": E [ F "won" ];` });
    const { revision, declarations } = (await file.explore('outline')).answer;
    expect(declarations.map(({ members }) => members[0].account).slice(0, 3)).toEqual([
      'attainment',
      'attainment',
      'calculation',
    ]);
    const table = (filter) => file.explore('table', { revision, formulas: [], filter, offset: 0, limit: 9 });
    expect((await table('"over" & !"won" & x=N')).answer.rows.total).toBe('1');
    expect((await table('"open" & x>0')).answer.rows.total).toBe('2');
    expect(await table('x>0 & nope')).toMatchObject({ status: 'error', inFilter: [6, 10] });
    for (const filter of ['x+1', 'x=0 x=1', 'const a;'])
      expect(await table(filter)).toMatchObject({ message: expect.stringContaining('one formula') });
  });
});

describe('names', () => {
  const TWO = `${COIN}const double P2 = 0.25;\nmodule second = first [x=y, won=hit, P1=P2, throw=cast] endmodule\n`;

  async function renamed(file, part, newName, texts) {
    const { changes } = await file.askAt('rename', part, { newName });
    return texts.map(({ uri, text }) =>
      TextDocument.applyEdits(TextDocument.create(uri, '', 0, text), changes[uri] ?? []),
    );
  }

  test('lead from the properties to a model that is not open', async () => {
    const { file } = await start();
    expect(await file.askAt('definition', '"won"')).toMatchObject([{ uri: MODEL_URI, range: { start: { line: 9 } } }]);
    expect(await file.askAt('definition', '"over" ]')).toMatchObject([
      { uri: file.uri, range: { start: { line: 1 } } },
    ]);
  });

  test('are renamed in the model and all its properties', async () => {
    const { server, file, openModel } = await start({ model: TWO });
    const [model, more] = [openModel(), server.open('E [ F x>y & "won" ]', 'more.pctl')];
    const all = [model, file, more];
    const replaced = (pattern, name) => all.map(({ text }) => text.replace(pattern, name));
    expect(await renamed(model, 'x :', 'count', all)).toEqual(replaced(/\bx\b/g, 'count'));
    expect(await renamed(more, 'y &', 'z', all)).toEqual(replaced(/\by\b/g, 'z'));
    expect(await renamed(file, '"won"', 'heads', all)).toEqual(replaced(/"won"/g, '"heads"'));
    expect(await renamed(file, '"throws"', '"n"', all)).toEqual(replaced(/"throws"/g, '"n"'));
    expect(await renamed(model, 'throw]', 'toss', all)).toEqual(replaced(/\bthrow\b/g, 'toss'));
    expect(await renamed(model, 'P2 =', 'Q', all)).toEqual(replaced(/P2/g, 'Q'));
    expect(await model.askAt('references', '"won"', { context: { includeDeclaration: false } })).toHaveLength(3);

    await expect(renamed(model, '"won"', 'over', all)).rejects.toThrow('taken');
    await expect(renamed(model, 'throw]', 'rest', all)).rejects.toThrow('something else');
    await expect(renamed(model, 'x :', 'F', all)).rejects.toThrow('keyword');
    more.edit(']', '');
    await expect(renamed(model, 'x :', 'n', all)).rejects.toThrow('in more.pctl');
  });

  test('are listed in the outline', async () => {
    const { file, openModel } = await start({ model: TWO });
    const names = (symbols) => symbols.flatMap(({ name, children }) => [name, ...(children ? [names(children)] : [])]);
    const expected = ['N', 'P1', 'first', ['x', 'won'], '"won"', '"throws"', 'P2', 'second', ['y', 'hit']];
    expect(names(await openModel().ask('documentSymbol'))).toEqual(expected);
    expect(names(await file.ask('documentSymbol'))).toEqual(['"over"', '"best"', '"rest"', '"cost"']);
  });

  test('are completed', async () => {
    const { file, openModel } = await start();
    const model = openModel();
    const offered = async (where, line, typed) => {
      where.edit(line, `${typed}\n${line}`);
      const position = { line: where.position(line).line - 1, character: typed.length };
      const items = await where.ask('completion', { position });
      where.edit(`${typed}\n${line}`, line);
      return items.map(({ label }) => label);
    };
    expect(await offered(file, SURE, 'R{"')).toEqual(['"throws"']);
    expect(await offered(file, SURE, 'Pmax=? [ F "w')).toEqual(expect.arrayContaining(['"won"', '"over"', '"init"']));
    expect(await offered(file, SURE, 'Pmax=? [ F ')).toEqual(expect.arrayContaining(['x', 'N', '"won"']));
    expect(await offered(file, SURE, '// x')).toEqual([]);
    expect((await offered(model, '  [rest]', '  [')).sort()).toEqual(['rest', 'throw']);
    expect(await offered(model, '  [rest]', '  [] w')).toEqual(expect.arrayContaining(['won', 'P1', 'min']));
    expect(await offered(model, 'label', 'mo')).toContain('module');
  });
});
