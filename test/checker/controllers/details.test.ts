import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { force } from '../../../checker/base/thresholds.js';
import { Translator } from '../../../checker/controllers/formulas.js';
import { movesOf } from '../../../checker/controllers/run.js';
import { sensorsOfAll, valueFor } from '../../../checker/controllers/sensors.js';
import { verifyController } from '../../../checker/controllers/verify.js';
import { abilityOf } from '../../../checker/explain/controller/ability.js';
import { printController } from '../../../checker/export/controllers/formats.js';
import { evaluate } from '../../../checker/model/evaluate.js';
import { Session } from '../../../checker/session.js';
import { loadModel } from '../../../language/load.js';
import { product, upTo } from '../../oracle/random.js';
import { interview } from '../explain/cases.js';
import { open } from '../models.js';
import { inJavaScript, inPython, lastMoves } from './programs.js';

afterAll(() => force({}));

const example = (name) => readFileSync(`examples/${name}`, 'utf8');
const rule = (when, gives) => ({ when, text: '', gives });

function responseFor(file, name, formula?) {
  const { model } = loadModel(example(file), file.split('.')[1], { formula });
  const property = Math.max(
    0,
    model.query.properties.findIndex((each) => each.name === name),
  );
  return new Session(model.system).ask(model.query, { kind: 'controller', property });
}

/** A machine without memory, for which play can reach all values of the inputs. */
function controllerOf(agent, inputs, values, definitions, rules) {
  const reachable = [[], ...values.map((own, at) => [{ values: own, next: at + 1 < values.length ? at + 2 : 0 }])];
  const memories = [{ description: agent, reachable: 1, updates: [rule(true, 0)], plays: [{ agent, rules }] }];
  return { property: agent, machines: [{ agents: [agent], inputs, definitions, memories, reachable }] };
}

test('a label has the same value in the model, in the data and in both programs', () => {
  const labels = [
    'x / 2 == -1 | x % 3 == 2 | x % -2 == -1',
    '(x - (y - 1)) * -(y + 1) < 2 - x - y',
    'min(x, y) + max(x, 0) > abs(x) / (y + 1)',
    '!(b & x > 0) <-> (d != south | !b)',
    '(if b then x else y) + (if d == e then 1 else 2) >= dx[d] * y',
    '(if x < y then d else north) == e',
    'b == (x == y) & count(k in 0..2: y >= k & b) != 1',
    'turned[d] == e',
  ];
  const { system, query } = open(`enum Way { north, south, east }
    const dx[way in Way] = [0, -1, 2]
    const turned[way in Way] = [south, east, north]
    agent a { move m }
    var x: -3..2  var y: 0..2  var b: bool  var d: Way  var e: Way
    ${labels.map((label, at) => `label l${at} = ${label}`).join('\n')}`).model;
  const { expressions, terms } = query.vocabulary;
  const sensors = sensorsOfAll(system);
  const translator = new Translator(expressions, new Map(sensors.map((sensor, at) => [terms[at].expression, sensor])));
  const numbers = system.variables.map(({ low, high }) => upTo(high - low + 1).map((step) => low + step));
  const values = numbers.map((own, at) => own.map((number) => valueFor(sensors[at], number)));
  const inputs = sensors.map(({ input }) => input);
  const states = product(values).map((own) => Object.fromEntries(own.map((value, at) => [inputs[at].name, value])));
  const plays = states.map((state) => ({ states: [state] }));
  const jobs = terms.slice(sensors.length).map(({ text: name, expression }) => {
    expect(translator.canTranslate(expression), name).toBe(true);
    const definitions = [{ name, value: translator.translate(expression, 'bool') }];
    const controller = controllerOf('a', inputs, values, definitions, [
      rule({ definition: name }, '1'),
      rule(true, '0'),
    ]);
    const expected = product(numbers).map((valuation) => ({ a: `${evaluate(expressions, expression, valuation)}` }));
    const [create, [machine]] = [inJavaScript(controller), controller.machines];
    expect(
      plays.map((play) => lastMoves(create, play)),
      name,
    ).toEqual(expected);
    expect(
      states.map((state) => Object.fromEntries(movesOf(machine, 0, (input) => state[input]))),
      name,
    ).toEqual(expected);
    return { controller, plays, expected };
  });
  expect(jobs).toHaveLength(labels.length);
  expect(inPython(jobs)).toEqual(jobs.map(({ expected }) => expected));
});

test.each(['__proto__', 'constructor', 'class', 'größe', '水', 'a"b\\', 'two\nlines\u2028*/ """ ${x}'])(
  'the name %j stays text',
  (name) => {
    const inputs = [{ name, type: 'enum', values: [name, 'other'] }];
    const definitions = [{ name, value: { operator: '==', operands: [{ input: name }, name] } }];
    const controller = controllerOf(name, inputs, [[name, 'other']], definitions, [
      rule({ definition: name }, name),
      rule(true, null),
    ]);
    const plays = [[[name, name]], [[name, 'other']], [[name, 'neither']], []].map((entries) => ({
      states: [Object.fromEntries(entries)],
    }));
    const expected = JSON.stringify([Object.fromEntries([[name, name]]), {}, null, null]);
    expect(JSON.stringify(plays.map((play) => lastMoves(inJavaScript(controller), play)))).toBe(expected);
    expect(JSON.stringify(inPython([{ controller, plays }])[0])).toBe(expected);
  },
);

test('under hidden information each agent has a controller of its own, which is given only what it sees', () => {
  const controller = responseFor('hats.amc', 'by_a_plan').answer;
  const create = inJavaScript(controller);
  expect(controller.machines.length).toBeGreaterThan(1);
  for (const [at, { agents, inputs }] of controller.machines.entries()) {
    expect(agents).toEqual([`prisoner[${at + 1}]`]);
    expect(inputs.map(({ name }) => name)).toEqual(['phase', `others(${at + 1})`]);
  }
  expect(() => create()).toThrow('Name the agent whose controller is wanted: prisoner[1], prisoner[2]');
});

test('under `with`, a controller counts on the others keeping to their strategies', () => {
  const player = inJavaScript(responseFor('crossroads.amc', 'one_can_break_the_jam').answer)();
  const cars = (...places) => Object.fromEntries(places.map((place, at) => [`car[${at + 1}].at`, place]));
  expect(player.step(cars('away', 'away', 'away', 'away'))).toEqual({ 'car[1]': 'wait' });
  expect(() => player.step(cars('away', 'crossing', 'crossing', 'away'))).toThrow('cannot reach');
});

describe('the verifier rejects a controller', () => {
  const MODEL = `agent a { var x: 0..2 = 0  move up when x < 2 do { x = x + 1 }  move rest }  property top = <<a>> F a.x == 2`;
  test.each([
    ['that never arrives', (memory) => (memory.plays[0].rules = [rule(true, 'rest')]), 'endless'],
    ['that has no admissible move once the goal is met', (memory) => memory.plays[0].rules.shift(), 'inadmissible'],
    ['that refuses a state of its own play', (_, machine) => machine.reachable[1][0].values.pop(), 'no move'],
  ])('%s', (_, spoil, flaw) => {
    const { ask, session, query } = interview(MODEL);
    const controller = structuredClone(ask('controller', { property: 0 }));
    const ability = abilityOf(session.explainerFor(query).solve(0));
    spoil(controller.machines[0].memories[0], controller.machines[0]);
    expect(() => verifyController(controller, ability, ability, new Budget({}))).toThrow(flaw);
  });
});

test('a table without short rules becomes a tree that is not deep', () => {
  const text = `var n: 0..599
    agent a { move say(k in 0..6) }
    var ok: bool = true
    next ok = a.say.k == (n * n + n / 5) % 7
    property right = <<a>> G ok`;
  const controller = interview(text).ask('controller', { property: 0 });
  const depthOf = (rules) => 1 + Math.max(...rules.map((each) => (each.rules ? depthOf(each.rules) : 0)));
  expect(depthOf(controller.machines[0].memories[0].plays[0].rules)).toBeLessThan(10);
  const plays = upTo(600).map((n) => ({ states: [{ n, ok: true }] }));
  const expected = upTo(600).map((n) => ({ a: `say(${(n * n + Math.floor(n / 5)) % 7})` }));
  const create = inJavaScript(controller);
  expect(plays.map((play) => lastMoves(create, play))).toEqual(expected);
  expect(inPython([{ controller, plays }])).toEqual([expected]);
});

test.each([
  ['warehouse.amc', 'deliver_alone', undefined, '{robot[1]} cannot enforce this goal'],
  ['warehouse.amc', '', 'EF crash', 'does not start with a coalition'],
  ['warehouse.amc', '', 'nu X. !crash & [robot] X', 'does not start with a coalition'],
  ['effectivity.amc', '', '<<a1, a2, a3>> G true', "given by 'forces'"],
])('%s has no controller for %s %s', (file, name, formula, reason) => {
  expect(responseFor(file, name, formula).problems[0].message).toContain(reason);
});

test('a model in another language has programs, but no place for a strategy', () => {
  const controller = responseFor('bridge.lcgs', '', '<<east>> F east.crossing').answer;
  expect(printController(controller, 'python')).toContain('def move_of_');
  expect(() => printController(controller, 'strategy')).toThrow('Only an .amc file');
});
