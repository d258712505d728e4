import { describe, expect, test } from 'vitest';
import { bundledServer } from './client.js';
import { RACE } from './models.js';

const bundle = bundledServer();
const open = async (text = RACE) => (await bundle.start()).open(text, 'race.lcgs');
const TOP = '// Two';

describe('a query', () => {
  test('is asked for, gets a verdict like a property, and goes stale', async () => {
    const server = await bundle.start();
    const file = server.open(RACE, 'race.lcgs');
    expect(await file.titles(TOP)).toBe('▶ Check a query…');
    await file.execute('amc.checkAll');
    expect(server.messages()).toEqual([expect.stringContaining('Check a Query')]);

    await file.execute('amc.checkQuery', '// Alone\n<<ann>> F\n  ann.home');
    expect(await file.titles(TOP)).toMatch(/^▶ Check <<ann>> F ann.home \| ✗ fails \(holds in 5 of 7 states\)/);
    expect(file.diagnostics()).toMatchObject([{ code: 'fails', range: { start: { line: 0 } } }]);
    expect(await file.hover(TOP)).toContain('`Query` fails');

    file.edit('place <= rival.place', 'rival.place >= 0');
    expect(await file.titles(TOP)).toContain('Stale');
    expect(file.diagnostics()).toEqual([]);
    await file.click(TOP);
    expect(await file.titles(TOP)).toContain('✓ holds in 9 of 9 states');
    await file.click(TOP, 'Clear');
    expect(await file.titles(TOP)).toBe('▶ Check a query…');
    expect(file.diagnostics()).toEqual([]);
  });

  test('loses its verdict and its explorer when it is replaced', async () => {
    const server = await bundle.start();
    const file = server.open(RACE, 'race.lcgs');
    await file.execute('amc.checkQuery', '<<ann, bob>> F ann.home');
    const { revision, declarations } = (await file.explore('outline')).answer;
    expect(declarations).toMatchObject([{ name: 'formula', label: 'Query: <<ann, bob>> F ann.home' }]);
    const table = () => file.explore('table', { revision, formulas: [], filter: 'bob.home', offset: 0, limit: 9 });
    expect((await table()).answer.rows.total).toBe('2');

    await server.connection.sendNotification('amc/query', { uri: file.uri, query: '<<>> F ann.home' });
    expect(await file.titles(TOP)).toMatch(/<<>> F ann.home.*Not checked/);
    expect(file.diagnostics()).toEqual([]);
    expect((await table()).status).toBe('stale');
  });

  test('has its errors placed in its own text, and no fix made in the model', async () => {
    const file = await open();
    await file.execute('amc.checkQuery', '<<anne>> F ann.home');
    expect(await file.titles(TOP)).toContain('Cannot check: In the query, at column 3');
    const diagnostics = file.diagnostics('unknown-name');
    expect(await file.ask('codeAction', { range: diagnostics[0].range, context: { diagnostics } })).toEqual([]);
  });

  test('is refused for a file with properties of its own', async () => {
    const server = await bundle.start();
    await server.open('initial state s').execute('amc.checkQuery', 'AG s');
    expect(server.messages()).toEqual(['Open an LCGS model to check a query.']);
  });
});

describe('a name', () => {
  test('leads to its declaration, has a hover, and is renamed through a relabelling', async () => {
    const file = await open();
    expect(await file.askAt('definition', 'place;')).toMatchObject([{ range: { start: file.position('place :') } }]);
    expect(await file.hover('place;')).toMatch(/A variable of each `runner`[^]*How far/);
    const rename = (part, newName) => file.askAt('rename', part, { newName });
    expect((await rename('place :', 'spot')).changes[file.uri]).toHaveLength(6);
    expect((await rename('rival.', 'other')).changes[file.uri]).toHaveLength(3);
    await expect(rename('ann =', 'bob')).rejects.toThrow('taken');
  });

  test('is in the outline and has a colour, and a template folds', async () => {
    const file = await open();
    const outline = await file.ask('documentSymbol');
    expect(outline.map(({ name }) => name)).toEqual(['goal', 'ann', 'bob', 'runner']);
    expect(outline[3].children.map(({ name }) => name)).toEqual(['home', 'place', 'rest', 'step']);
    expect((await file.ask('semanticTokens/full')).data.slice(0, 3)).toEqual([1, 6, 'goal'.length]);
    expect(await file.ask('foldingRange')).toContainEqual({ startLine: 6, endLine: 14 });
  });

  test('is underlined when unknown, and offered where it fits', async () => {
    const file = await open(RACE.replace('[rest] 1', '[rest] gaol'));
    const offered = async (part) => (await file.askAt('completion', part)).map(({ label }) => label);
    expect(await offered('runner [')).toEqual(['runner']);
    expect(file.diagnostics()).toMatchObject([{ code: 'unknown-name', range: { start: file.position('gaol') } }]);
    expect(await offered('gaol')).toEqual(expect.arrayContaining(['place', 'rival', 'goal', 'min']));
    expect(await offered('far')).toEqual([]);
    file.edit('gaol;', 'rival.\t');
    expect(await offered('\t')).toEqual(['home', 'place', 'step']);
  });
});
