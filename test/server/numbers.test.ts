// Values in the editor: their lenses, hovers, diagnostics and tests, and what the explorer asks about them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeProgress } from '../../server/views/wording.js';
import { bundledServer, eventually } from './client.js';

const bundle = bundledServer();
const [TORCH, PIG, PENALTY] = ['torch', 'pig', 'penalty'].map((name) => readFileSync(`examples/${name}.amc`, 'utf8'));

/** Its value is 1e-360, which is too small for a double. */
const LONG_SHOT = `
var wins: -1..40 = 0
chance luck { move win weight 0.000000001  move lose }
next wins = if wins == 40 then 40 else if wins >= 0 & luck.win then wins + 1 else -1
value jackpot = probability(AF wins == 40)
`;

async function opened(text, options?) {
  const server = await bundle.start(options);
  return Object.assign(server.open(text), { server });
}

/** A hover waits only a moment for the checker. */
const hoverHas = (file, part, text) => eventually(async () => expect(await file.hover(part)).toContain(text));

describe('a value', () => {
  test('has its number in the lens, and no mark of a truth anywhere', async () => {
    const file = await opened(TORCH);
    await file.click('value quickest', 'Work out');
    await file.click('value if_they_dither', 'Work out');
    expect(await file.titles('value quickest')).toBe('▶ Work out value | = 17');
    expect(await file.titles('value if_they_dither')).toBe('▶ Work out value | = infinity');
    expect(await file.titles('// Four')).toBe('▶ Check all | 2 values are known · 3 undecided');
    await hoverHas(file, 'quickest', '`cross(3,4)` if `!torch`');
    const hover = await file.hover('quickest');
    expect(hover).toMatch(/^`quickest` is 17 in the initial state\.\n\n- \*\*\d+\*\* in that state, but with/);
    expect(hover).not.toMatch(/[✓✗]|holds|fails/);
    expect(file.diagnostics('holds', 'fails')).toEqual([]);
    expect(file.declaration('quickest').members).toEqual([
      { name: 'quickest', property: 0, number: { brief: '= 17', message: expect.any(String), isClosed: true } },
    ]);
  });

  test('has a number for each member of a family, and rules with odds', async () => {
    const file = await opened(PENALTY);
    await file.click('value at_least', 'Work out');
    expect(await file.titles('value at_least')).toContain(
      'at_least[1] = 0.988712, at_least[2] = 0.871612, at_least[3] = 0.466703',
    );
    await hoverHas(file, 'at_least', 'aim(left) 34%, aim(centre) 12%, aim(right) 54%');
    expect(await file.hover('at_least')).toContain('`at_least[3]` is 0.466703');
  });

  test('gets the digits that amc.precision asks for', async () => {
    const file = await opened(PENALTY, { settings: { precision: 1e-10 } });
    await file.click('value first_kick', 'Work out');
    // It is 287/370.
    expect(await file.titles('value first_kick')).toMatch(/= 0\.7756756757$/);
    await file.server.configure({ precision: 5 });
    await file.click('value first_kick', 'Work out');
    expect(await file.titles('value first_kick')).toMatch(/= 0\.775676$/);
  });

  test('shows bounds that did not close, with their error, until a setting changes', async () => {
    const file = await opened(LONG_SHOT);
    await file.click('value jackpot', 'Work out');
    expect(await file.titles('value jackpot')).toMatch(/◷ Limit reached: .* \| = between 0 and [\d.]+e-\d+$/);
    await eventually(() => expect(file.diagnostics('limit')).toMatchObject([{ severity: 1 }]));
    expect(file.diagnostics('limit')[0].range.start).toEqual(file.position('jackpot'));
    expect(file.declaration('jackpot')).toMatchObject({
      status: 'limit',
      members: [{ number: { isClosed: false } }],
    });
    await file.server.configure({ precision: 0.01 });
    await eventually(async () => expect(await file.titles('value jackpot')).toContain('Not checked'));
  });

  test('is given in the hover of a named state', async () => {
    const file = await opened(`chance coin { move heads, tails }
      initial state toss { (heads) -> won  (tails) -> lost }
      state won
      state lost
      value odds = probability(AF won)`);
    await file.click('value odds', 'Work out');
    expect(await file.hover('toss')).toContain('`odds` is 0.5 here');
    expect(await file.hover('odds')).toContain('- **1** in `won`\n- **0** in `lost`');
  });

  test('tells its progress by its bounds', () => {
    const closing = { lower: 0.4, upper: 0.61 };
    expect(describeProgress({ phase: 'solve', done: 0, total: 1, closing })).toBe('Solving… between 0.4 and 0.61');
  });

  test('with a negative cost is underlined without a check, with the state and a path', async () => {
    const text = `var n: 0..3 = 0 agent a { move up do { n = min(3, n + 1) } }
      cost c = 3 - n
      value v = least(c: <<a>> F n == 3)`;
    const file = await opened(text);
    file.edit('3 - n', '1 - n');
    await eventually(() => expect(file.diagnostics('out-of-range')).toHaveLength(1));
    const [{ message, range }] = file.diagnostics('out-of-range');
    expect(range.start).toEqual(file.position('1 - n'));
    expect(message).toMatch(/negative.* n = 2[^]*shortest path, of 2 steps/);
  });
});

describe('a hover', () => {
  test('on a measure gives its numbers, wherever it stands', async () => {
    const file = await opened(`${TORCH}property nested = AG (torch -> least(time: AF across) > 3)`);
    await hoverHas(
      file,
      'least(time: <<party>> F across) <=',
      'It is **17** in the initial state. Over all states it ranges from 0 to',
    );
    await hoverHas(
      file,
      'least(time: AF across) >',
      'It is infinity in 25 of 30 states, and elsewhere it ranges from 0 to 10.',
    );
    expect(await file.hover('least(time: AF across) >')).not.toMatch(/[✓✗]/);
    await hoverHas(file, '<= 17', '✓ It holds in 26 of 30 states');
    expect(await file.hover('F across) <=')).toContain('Hover over `least` to see its number.');
  });

  test('on a value that starts with `with` gives the numbers under that', async () => {
    await hoverHas(await opened(PENALTY), 'with always_left', 'It is **0.55** in the initial state.');
  });

  test.each(['<<party>> F<=4', 'AG<=2', 'AG (torch |'])(
    'on %s has no fixpoint that ignores the bound',
    async (part) => {
      const file = await opened(`${TORCH}property p = AG<=2 !across\nproperty q = AG (torch | EF<=1 torch)`);
      await hoverHas(file, part, 'holds in');
      expect(await file.hover(part)).not.toContain('As fixpoints');
    },
  );
});

describe('the explorer', () => {
  async function explore(text, name) {
    const file = await opened(text);
    const { answer: outline } = await file.explore('outline');
    const send = (request, given) => file.explore(request, { revision: outline.revision, ...given });
    const call = async (request, given) => {
      const reply = await send(request, given);
      expect(reply).toMatchObject({ status: 'answered' });
      return reply.answer;
    };
    const [member] = outline.declarations.find((each) => each.name === name).members;
    const ask = (kind, given) => call('ask', { question: { kind, property: member.property, ...given } });
    return { outline, member, send, call, ask };
  }

  test('knows which properties and parts are numbers', async () => {
    const { outline, member, call } = await explore(PIG, 'favourite');
    expect(outline.chance).toEqual(['die']);
    expect(
      outline.declarations.filter(({ members }) => members[0].account !== 'attainment').map(({ name }) => name),
    ).toEqual(['sure_win']);
    const parts = await call('parts', { formula: member.formula });
    expect(parts.map(({ measure }) => measure)).toEqual([undefined, 'probability', undefined]);
  });

  test('sorts its table by a number, across pages and under a filter, and saves it so', async () => {
    const { member, call, send } = await explore(TORCH, 'quickest');
    const { formula } = member;
    const choice = (isDescending, filter = '') => ({ formulas: [formula], filter, order: { formula, isDescending } });
    const numbers = async (given, offset, limit) =>
      (await call('table', { ...given, offset, limit })).rows.items.map(({ cells }) => cells[0].value);
    const all = (await numbers({ formulas: [formula], filter: '' }, 0, 99)).sort((a, b) => a - b);
    expect([...(await numbers(choice(false), 0, 7)), ...(await numbers(choice(false), 7, 99))]).toEqual(all);
    expect(await numbers(choice(true), 0, 99)).toEqual(all.toReversed());
    expect(await numbers(choice(false, '!before_the_torch_dies'), 0, 99)).toEqual(all.filter((each) => each > 17));
    expect(await numbers(choice(false, 'least(time: <<party>> F across) < 5'), 0, 99)).toEqual(
      all.filter((each) => each < 5),
    );
    const { text } = await call('csv', { ...choice(false), offset: 0 });
    expect(text.split('\r\n').slice(0, 2)).toEqual([
      expect.stringMatching(/,quickest$/),
      'true,true,true,true,true,false,0',
    ]);
    expect(await send('table', { ...choice(false, 'quickest > 3'), offset: 0, limit: 1 })).toMatchObject({
      message: expect.stringContaining('Compare the measure itself'),
      inFilter: [0, 8],
    });
  });

  test('gets the odds of each step, and none of a step that a written strategy rules out', async () => {
    const { ask } = await explore(PENALTY, 'predictable');
    const [{ steps }] = await ask('weighedSteps', { states: ['0,0'], rowsPerStep: 9 });
    const rows = steps.find(({ to }) => to === '1,1').rows.items;
    expect(rows.map(({ pattern, odds }) => `${pattern.flatMap(({ moves }) => moves)} ${odds}`)).toEqual([
      'dive(right) 0.95',
      'dive(centre) 0.9',
      'dive(left) 0.55',
    ]);
    const timid = await explore(PIG, 'against_timid');
    const [held] = await timid.ask('weighedSteps', { states: ['2,3,0,0'], rowsPerStep: 9 });
    expect(held.steps).toEqual([{ to: '1,0,0,3', rows: { items: [{ pattern: [], odds: 1 }], total: '1' } }]);
  });

  test("gets the strategy's steps, except where play is over", async () => {
    const { ask } = await explore(TORCH, 'quickest');
    expect(await ask('openings', { states: ['0,0,0,0,0', '1,1,1,1,1'] })).toEqual([
      {
        state: '0,0,0,0,0',
        mix: [{ moves: [{ agent: 'party', move: 'cross(1,2)' }], odds: 1 }],
        leadsTo: ['1,1,0,0,1'],
      },
    ]);
  });
});
