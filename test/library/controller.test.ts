import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AmcError, checkText, loadFile, loadText } from '../../library/index.js';
import { amc } from '../cli/amc.js';
import { KINDS, sample } from './samples.js';

/** A shuttle between the ends of a corridor has to remember which way it is going. */
const CORRIDOR = `var x: 0..2 = 1
agent a {
  move left when x > 0 do { x = x - 1 }
  move right when x < 2 do { x = x + 1 }
}
property both_ends = <<a>> (G F x == 0 & G F x == 2)
property stays = <<a>> G x == 1
property reaches[k in 0..2] = <<a>> F x == k
property plain = x == 1
`;

function play(model, controller, length) {
  const states = model.initialStates(1);
  while (states.length < length) states.push(model.step(states.at(-1), controller.step(states.at(-1))));
  return states;
}

test.each(KINDS)('a controller walks home in %s', async (kind) => {
  const { text, language } = sample(kind);
  const model = await loadText(text, { language });
  const formula = { ispl: '<team> F home', prism: '<<walker>> Pmax=? [ F "home" ]' }[kind] ?? '<<walker>> F home';
  const controller = await model.controller({ formula });
  expect(controller.agents).toEqual(['walker']);
  expect(Object.values(play(model, controller, 3)[2])[0]).toBe(kind === 'table' ? 'there' : 2);
  if (language !== 'amc') expect(() => controller.export('strategy')).toThrow('Only an .amc file');
});

test('each play has a memory of its own, which a refused state leaves alone', async () => {
  const model = await loadText(CORRIDOR);
  const controller = await model.controller('both_ends');
  const first = controller.step({ x: 1 });
  const end = model.step({ x: 1 }, first);
  expect(() => controller.step({ x: 2 - end.x })).toThrow(/cannot reach this state now: x = \d/);
  expect(() => controller.step({ y: 1 })).toThrow(AmcError);
  controller.step(end);
  expect(controller.fresh().step({ x: 1 })).toEqual(first);
  expect(controller.step({ x: 1 })).not.toEqual(first);
});

test.each(['strategy', 'mealy', 'javascript', 'python'])('exports %s as the command does', async (format) => {
  const controller = await (await loadFile('examples/warehouse.amc')).controller('dodge');
  const { stdout } = amc(['export', 'examples/warehouse.amc', '--property', 'dodge', '--to', format]);
  expect(stdout).toContain('go(');
  expect(controller.export(format)).toBe(stdout);
});

test('an exported strategy can be pasted back', async () => {
  const text = readFileSync('examples/warehouse.amc', 'utf8');
  const strategy = (await (await loadText(text)).controller('dodge')).export('strategy');
  const formula = `with ${/strategy (\w+)/.exec(strategy)[1]}: AG !crash`;
  expect(await checkText(text + strategy, { formula })).toMatchObject({ properties: [{ holds: true }] });
});

test('an agent has a view of a state', async () => {
  const hats = await loadFile('examples/hats.amc');
  const state = { phase: 'guessing', 'hat[1]': 1, 'hat[2]': 2, 'hat[3]': 3 };
  expect(hats.view('prisoner[1]', state)).toEqual({ phase: 'guessing', 'others(1)': 320 });
  expect((await loadFile('examples/carriage.amc')).view('r1', { state: 'q2' })).toEqual({ view: 'q0 | q2' });
  expect(() => hats.view('prisoner', state)).toThrow('The model has no agent `prisoner`.');
});

test.each([
  ['stays', {}, 'usage', 'cannot enforce this goal'],
  ['plain', {}, 'usage', 'does not start with a coalition'],
  ['reaches', {}, 'usage', 'this names 3. Choose one, such as `reaches[0]`.'],
  ['absent', {}, 'usage', 'no property `absent`'],
  [{ formula: '<<a>> F y' }, {}, 'unknown-name', 'Line 1, column 9 of the formula: '],
  ['both_ends', { maxStates: 2 }, 'limit', 'more states than the limit'],
])('there is no controller for %j with %j', async (property, options, code, message) => {
  const asked = (await loadText(CORRIDOR)).controller(property, options);
  await expect(asked).rejects.toMatchObject({ name: 'AmcError', code, message: expect.stringContaining(message) });
});

test('refuses an unknown format', async () => {
  const controller = await (await loadText(CORRIDOR)).controller('reaches[0]');
  expect(() => controller.export('dot')).toThrow('must be strategy, mealy, javascript or python');
});

test('an explanation says when the memory changes', async () => {
  const [{ ruleLists, memoryUpdates }] = (await (await loadText(CORRIDOR)).explain('both_ends')).properties;
  const holdsAt = (x) => (rule) => new Function('x', `return ${rule.when}`)(x);
  const visited = [];
  for (let [x, memory] = [1, undefined]; visited.length < 9;) {
    visited.push(x);
    memory = memoryUpdates.find(({ from }) => from?.id === memory).rules.find(holdsAt(x)).to;
    x += ruleLists.find((list) => list.memory.id === memory).rules.find(holdsAt(x)).move === 'left' ? -1 : 1;
  }
  expect(['1,0,1,2,1,0,1,2,1', '1,2,1,0,1,2,1,0,1']).toContain(`${visited}`);
});
