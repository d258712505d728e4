import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AmcError, loadFile, loadText } from '../../library/index.js';
import { seeds } from '../effort.js';
import { randomModel } from '../mcmas/random-models.js';
import { effectsCase } from '../oracle/random-effects.js';
import { randomCase } from '../oracle/random-games.js';
import { forcesCase, recordingCase } from '../oracle/random-tables.js';
import { product } from '../oracle/random.js';
import { KINDS, sample } from './samples.js';

const grandMovesIn = (model, state) =>
  product(Object.entries(model.admissibleMoves(state)).map(([agent, moves]) => moves.map((move) => [agent, move]))).map(
    Object.fromEntries,
  );

/** Breadth first. `visit` is told of each step. */
function reachable(model, visit = () => {}) {
  const states = new Map(model.initialStates().map((state) => [JSON.stringify(state), state]));
  for (const state of states.values()) {
    for (const moves of grandMovesIn(model, state)) {
      for (const next of model.successors(state, moves)) {
        visit(state, moves, next);
        states.set(JSON.stringify(next), next);
      }
    }
  }
  return [...states.values()];
}

/** The oracle's name for a state. */
function nameOf({ state, ...values }) {
  if (state) return [state, ...Object.keys(values).filter((record) => values[record])].join(' & ');
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

function errorOf(work) {
  try {
    work();
  } catch (thrown) {
    expect(thrown).toBeInstanceOf(AmcError);
    return thrown;
  }
  throw new Error('Nothing was thrown');
}

describe.each([
  ['games', randomCase],
  ['named states under fairness on moves', recordingCase],
])('random %s', (_, caseOf) => {
  test.each(seeds(48))('step as the oracle does (seed %i)', async (seed) => {
    const { game, text } = caseOf(seed);
    const model = await loadText(text);
    expect(model.agents).toEqual(game.agents);
    expect(model.initialStates().map(nameOf).sort()).toEqual(game.initial.toSorted());
    const states = reachable(model, (state, moves, next) => {
      expect(nameOf(next)).toBe(game.outcome(nameOf(state), Object.values(moves)));
      expect(model.step(state, moves)).toEqual(next);
    });
    for (const state of states) {
      const expected = game.agents.map((_, agent) => game.moves(nameOf(state), agent));
      expect(Object.values(model.admissibleMoves(state))).toEqual(expected);
    }
  });
});

test.each(seeds(48))('random effects reach the states of the oracle, or its fault (seed %i)', async (seed) => {
  const { game, text, faults } = effectsCase(seed);
  const model = await loadText(text);
  if (game) return expect(reachable(model).map(nameOf).sort()).toEqual(game.states.toSorted());
  const { code, message, diagnostics } = errorOf(() => reachable(model));
  expect(faults).toContainEqual({ code, state: /in state (.*)\.$/.exec(message)[1] });
  expect(diagnostics[0].line).toBeGreaterThan(0);
});

test.each(seeds(48))('a random ISPL model reaches the states that a check lists (seed %i)', async (seed) => {
  const text = randomModel(seed).text.replace(/^Fairness[^]*^end Fairness/m, '');
  const model = await loadText(text, { language: 'ispl' });
  const [atom] = /(?<=Evaluation\s+)\w+/.exec(text);
  const { properties } = await model.check({ formula: `${atom} or !${atom}`, states: true });
  expect(reachable(model).map(nameOf).sort()).toEqual(properties[0].holdsIn.toSorted());
});

test.each(KINDS)('a walker walks in %s', async (kind) => {
  const { text, language } = sample(kind);
  const model = await loadText(text, { language });
  const [start] = model.initialStates();
  expect(model.admissibleMoves(start)).toEqual({ walker: ['step', 'rest'] });
  expect(model.step(start, { walker: 'rest' })).toEqual(start);
  expect(model.step(start, { walker: 'step' })).toEqual(
    {
      amc: { place: 1, mood: 'calm' },
      ispl: { 'walker.place': 1, 'walker.mood': 'calm' },
      lcgs: { 'walker.place': 1 },
      prism: { place: 1 },
      table: { state: 'near' },
    }[kind],
  );
});

test.each(readdirSync('examples').filter((name) => /\.(amc|ispl|lcgs)$/.test(name)))('%s loads', async (name) => {
  expect((await loadFile(`examples/${name}`)).initialStates(1)).toHaveLength(1);
});

test('an ISPL step may have several next states, or none', async () => {
  const model = await loadText(
    `Agent coin
      Vars: side : {edge, heads, tails}; tosses : 0..1; end Vars
      Actions = {toss};
      Protocol: side != heads : {toss}; end Protocol
      Evolution:
        side = heads and tosses = tosses + 1 if Action = toss;
        side = tails and tosses = tosses + 1 if Action = toss;
        side = tails and tosses = tosses + 1 if side = edge;
      end Evolution
    end Agent
    Evaluation up if coin.side = heads; end Evaluation
    InitStates coin.side = edge and coin.tosses = 0; end InitStates
    Formulae EF up; end Formulae`,
    { language: 'ispl' },
  );
  const [start] = model.initialStates();
  const [heads, tails] = ['heads', 'tails'].map((side) => ({ 'coin.side': side, 'coin.tosses': 1 }));
  expect(model.successors(start, {})).toEqual([heads, tails]);
  expect(errorOf(() => model.step(start, {})).message).toMatch(/may lead to several states .* Use successors/);
  expect(model.successors(tails, {})).toEqual([]);
  expect(errorOf(() => model.step(tails, {})).message).toContain('lead to no state');
  expect(model.admissibleMoves(heads)).toEqual({ coin: [] });
  expect(errorOf(() => model.successors(heads, {})).message).toContain('Admissible there: none.');
});

const LAMP = `enum Colour { red, green }
agent a { move up(by in 1..2) when x < 3  move stay }
agent clock { move tick }
var x: 0..3 = 0
var on: bool = false
var colour: Colour = red
next x = if a.up(1) then x + 1 else if a.up(2) then x + 2 else x
`;
const DARK = { x: 0, on: false, colour: 'red' };

test.each([
  [undefined, {}, 'A state must be a plain object with a field for each variable, not undefined.'],
  [[DARK], {}, 'not an array.'],
  [new Map(), {}, 'not this Map.'],
  [{ x: 0, on: false }, {}, 'The state has no value for `colour`.'],
  [{ ...DARK, color: 'red' }, {}, 'The model has no variable `color`. Did you mean `colour`?'],
  [{ ...DARK, x: 4 }, {}, '`x` must be a whole number in 0..3, not 4.'],
  [{ ...DARK, x: 0.5 }, {}, 'not 0.5.'],
  [{ ...DARK, x: '0' }, {}, "not '0'."],
  [{ ...DARK, on: 0 }, {}, '`on` must be true or false, not 0.'],
  [{ ...DARK, colour: 1 }, {}, "`colour` must be 'red' or 'green', not 1."],
  [DARK, 'stay', "The moves must be a plain object with a field for each agent, not 'stay'."],
  [DARK, { robot: 'stay' }, 'The model has no agent `robot`. It has a and clock.'],
  [DARK, {}, '`a` needs a move in state x = 0, on = false, colour = red. Admissible there: up(1), up(2), stay.'],
  [DARK, { a: 'up' }, "`a` cannot play 'up' in state"],
  [{ ...DARK, x: 3 }, { a: 'up(1)' }, 'Admissible there: stay.'],
  [DARK, { a: 'stay', clock: 'tock' }, "`clock` cannot play 'tock'"],
])('refuses the state %j with the moves %j', async (state, moves, message) => {
  const model = await loadText(LAMP);
  expect(errorOf(() => model.step(state, moves))).toMatchObject({
    code: 'usage',
    message: expect.stringContaining(message),
  });
});

test.each([
  [LAMP, { ...DARK, x: 2 }, { a: 'up(2)' }, 'out-of-range', 7],
  ['var x: 0..1 = 0\nagent a { move go when 1 / x == 1 }', { x: 0 }, {}, 'out-of-range', 2],
  ['var x: 0..1 = 0\nagent a { move go }\nagent b { move go when x == 1 }', { x: 0 }, {}, 'no-admissible-move', 3],
  ['agent a { move l, r }\ninitial state s { (l) -> s }', { state: 's' }, { a: 'r' }, 'missing-outcome', 2],
  [forcesCase(1).text, { state: 's0' }, {}, 'unsupported', expect.any(Number)],
])('an error of the model is thrown with its place (%#)', async (text, state, moves, code, line) => {
  const model = await loadText(text);
  expect(errorOf(() => model.step(state, moves))).toMatchObject({ code, diagnostics: [{ code, line }] });
});

test('a state that is changed between two calls is read again', async () => {
  const [model, state] = [await loadText(LAMP), { ...DARK }];
  expect(model.admissibleMoves(state).a).toHaveLength(3);
  state.x = 3;
  expect(model.admissibleMoves(state).a).toEqual(['stay']);
});

test('a made-up state needs no records of fairness', async () => {
  const model = await loadText(`${LAMP}fairness rests = a.stay`);
  expect(model.step(DARK, { a: 'stay' })).toEqual({ ...DARK, 'met(rests)': true });
});

test('lists the first of very many initial states, and says so if there is none', async () => {
  const model = await loadText('var x[i in 1..3]: 0..99999');
  expect(model.initialStates(2).map(Object.values)).toEqual([
    [0, 0, 0],
    [0, 0, 1],
  ]);
  expect(errorOf(() => model.initialStates()).code).toBe('limit');
  expect(errorOf(() => model.initialStates(0)).code).toBe('usage');
  const none = await loadText('var x: 0..3  initial x * x == 2');
  expect(errorOf(() => none.initialStates()).code).toBe('no-initial-state');
});
