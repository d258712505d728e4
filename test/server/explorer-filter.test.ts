import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bundledServer } from './client.js';

const bundle = bundledServer();
const LIGHTHOUSE = readFileSync('examples/lighthouse.ispl', 'utf8');
const LADDER = `var n: 0..4 = 0
agent a { move up when n < 4 do { n = n + 1 }  move rest }
label high = n > 2
property dodge = AG n != 2
property reach[k in 1..2] = EF n == k
property high = n == 0
property loop = mu X. n == 1 | EX X`;

async function tableOf(text, name, settings) {
  const file = (await bundle.start({ settings })).open(text, name);
  if (name?.endsWith('.lcgs')) await file.execute('amc.checkQuery', '<<>> G n > 1');
  const { revision, declarations } = (await file.explore('outline')).answer;
  const send = (request, given) => file.explore(request, { revision, ...given });
  const reply = (filter, formulas = []) => send('table', { formulas, filter, offset: 0, limit: 1000 });
  const rows = async (filter, formulas) => {
    const { answer, message } = await reply(filter, formulas);
    expect(message, filter).toBeUndefined();
    return answer.rows.items;
  };
  const keys = async (filter, formulas) =>
    (await rows(filter, formulas))
      .map(({ state }) => state.key)
      .sort()
      .join(' ');
  const blamed = async (filter) => filter.slice(...(await reply(filter)).inFilter);
  return { send, reply, rows, keys, blamed, formulas: declarations.map(({ members }) => members[0].formula) };
}

test.each(['ef-local', 'symbolic'])('a filter may name the columns (%s)', async (engine) => {
  const { send, reply, keys, blamed, formulas } = await tableOf(LADDER, undefined, { engine });
  for (const [filter, expected] of [
    ['dodge', '3 4'],
    ['!dodge', '0 1 2'],
    ['!dodge & n > 0 & !reach[1]', '2'],
    ['EX dodge & !dodge', '2'],
    ['reach[2] <-> reach[1]', '0 1 3 4'],
    ['false & dodge', ''],
    ['forall(k in 0..1: n == k -> "dodge")', '2 3 4'],
    ['exists(dodge in 1..2: n == dodge)', '1 2'],
    ['high', '3 4'],
    ['"high" | high & dodge & n == 4', '0 4'],
  ])
    expect(await keys(filter), filter).toBe(expected);
  expect((await reply('high & dodge')).answer.shadowed).toEqual(['high']);
  expect([await blamed('!dodge & reach[1] & mm'), await blamed('dodge + 1 > 0')]).toEqual(['mm', 'dodge']);

  const step = (await send('parts', { formula: formulas[3] })).answer.find(({ text }) => text === 'EX X');
  expect(await keys('!EX X', [step.formula])).toBe('2 3 4');
});

test('a column that is named agrees with its ticks, also in unfair states and for records of fairness', async () => {
  const { rows, formulas } = await tableOf(
    `${LADDER}\nfairness low = n < 4\nfairness idle = a.rest\nproperty none = n == 1`,
  );
  const all = await rows('', [formulas[4]]);
  const where = (test) => all.filter(test).map(({ state }) => state);
  expect(where(({ cells, values }) => cells[0] && values[0] === '4')).not.toEqual([]);
  expect((await rows('none')).map(({ state }) => state)).toEqual(where(({ cells }) => cells[0]));
  expect((await rows('!met(idle)')).map(({ state }) => state)).toEqual(where(({ values }) => values[1] === 'false'));
});

test.each(['ef-local', 'symbolic'])(
  'an ISPL filter may mix variables, propositions and columns (%s)',
  async (engine) => {
    const { rows, keys, blamed, reply, formulas } = await tableOf(LIGHTHOUSE, 'model.ispl', { engine });
    for (const [filter, alike] of [
      ['Ship.miles=0', 'home'],
      ['!Ship.wrecked', '!wreck'],
      ['(Ship.miles + 1) * 2 = 2 or (fog and Ship.wrecked <> false)', 'home or (fog and wreck)'],
      ['<both>F Ship.miles<1 and Ship.GreenStates', '<both> F home'],
      [
        'K(Ship, Environment.foggy = true) -> A(Ship.miles > 0 U Environment.lit = true)',
        'K(Ship, fog) -> A(!home U lamp)',
      ],
      ['nu Z. Ship.wrecked = false and <crew> X Z', 'Formula 7'],
      ['!Formula 1 or Ship.miles = 0', 'home or !<crew> G !wreck'],
    ]) {
      expect(await keys(filter), filter).toBe(await keys(alike));
      expect(await keys(filter)).not.toBe('');
    }
    expect(new Set((await rows('!"Formula 1"', [formulas[0]])).map(({ cells }) => cells[0]))).toEqual(new Set([false]));
    expect(await blamed('Formula 1 and Ship.mils = 1')).toContain('mils');
    expect(await blamed('Ship.miles = 1 and hom')).toBe('hom');
    expect((await reply('Ship.miles = 9')).message).toContain('outside the range');
    expect((await reply('Ship.miles =')).message).not.toContain('filter_');
  },
);

test('an ISPL file needs no section Evaluation for that', async () => {
  const text = LIGHTHOUSE.replace(/Evaluation[^]*end Evaluation/, '-- No Evaluation').replace(
    /Formulae[^]*/,
    'Formulae AG true; end Formulae',
  );
  const { rows } = await tableOf(text, 'model.ispl');
  expect(new Set((await rows('Ship.miles = 2')).map(({ state }) => /miles = (\d)/.exec(state.name)[1]))).toEqual(
    new Set(['2']),
  );
});

test('an LCGS filter may name the query', async () => {
  const counter = "n : [0 .. 3] init 0; n' = min(n + 1, 3); player p = t []; template t [go] 1; endtemplate";
  expect(await (await tableOf(counter, 'model.lcgs')).keys('!Query && n > 0')).toBe('1');
});
