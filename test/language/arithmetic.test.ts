import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../checker/base/options.js';
import { Session } from '../../checker/session.js';
import { loadModel } from '../../language/load.js';
import { fractionOf, integerOf, randomTree, textOf } from '../oracle/random-arithmetic.js';
import { Random, upTo } from '../oracle/random.js';
import { counter, expectError } from './ispl/support.js';
import { errorsOf } from './support.js';

const LIMIT = 2n ** 53n;
const BEYOND = expect.stringContaining('beyond ±2^53');

/** Every engine gives the expected verdicts, or error. */
function expectAnswer(text, expected, language = 'ispl', options = {}) {
  const loaded = loadModel(text, language, options);
  expect(errorsOf(loaded), text).toEqual([]);
  const { system, query } = loaded.model;
  for (const engine of ENGINES) {
    const result = new Session(system).check(query, { engine });
    const [error] = errorsOf(result);
    const answer = error ? `${error.code}: ${error.message}` : result.verdicts.map(({ result }) => result.holds);
    expect(answer, `${engine}\n${text}`).toEqual(expected);
  }
}

/** For each place of a condition: a model whose formula holds if the condition does, in the state `start`. */
function placesOf(condition, vars, start) {
  const [own, named] = [condition(''), condition('c.')];
  const parts = {
    vars: `${vars} on : boolean;`,
    protocol: 'Other : { up };',
    evolution: '',
    evaluation: 'top if c.on = true;',
    initial: `${start} and c.on = false`,
  };
  return [
    { evolution: `on = true if ${own};` },
    { evolution: `on = true if Action = up and ${own};` },
    { protocol: `${own} : { up }; Other : { wait };`, evolution: 'on = true if Action = up;' },
    { evaluation: `top if ${named};` },
    { red: `${own};`, formulae: 'c.RedStates;' },
    { initial: `${start} and (c.on = true and ${named} or c.on = false and !(${named}))` },
  ].map((place) => counter({ ...parts, ...place }));
}

/** Two narrow ranges far from zero, and a value in each. */
function randomState(random) {
  const [x, y] = upTo(2).map(() => random.pick([-3, 2000, 46339, -65538, 94906264, 2 ** 31 - 4, -(2 ** 31) + 1]));
  const state = { x: BigInt(x + random.below(4)), y: BigInt(y + random.below(4)) };
  return { state, x: `${x} .. ${x + 3}`, y: `${y} .. ${y + 3}` };
}

describe('at the limits', () => {
  test.each(['large-guard', 'large-value'])('%s', (name) => {
    expectAnswer(readFileSync(`test/fixtures/${name}.ispl`, 'utf8'), [true, false]);
  });

  test.each([
    [`@x + ${LIMIT - 3n} = ${LIMIT}`, [true]],
    [`@x + ${LIMIT - 2n} > 0`, BEYOND],
    [`${2n - LIMIT} - @x < 0`, BEYOND],
    [`@x * ${(LIMIT + 1n) / 3n} > 0`, BEYOND],
    [`(@x - 1) * ${LIMIT / 2n} = ${LIMIT}`, [true]],
    ['@x * 4294967296 = 0', [false]],
    ['@x / 3000000 + @x / 3000000 + @x / 3000000 = 3 / 1000000', [true]],
    [`(@x = 3 or @x * ${LIMIT} > 0)`, [true]],
  ])('%s, wherever it stands', (condition, expected) => {
    for (const text of placesOf((prefix) => condition.replaceAll('@', prefix), 'x : 0 .. 3;', 'c.x = 3'))
      expectAnswer(text, expected);
  });

  test.each([`on = true if x * ${LIMIT} > 0;`, `x = x * ${LIMIT} / ${LIMIT} if Action = wait;`])(
    'an overflow in `%s` comes with its state and path',
    (line) => {
      expectAnswer(
        counter({ evolution: `x = x + 1 if Action = up; ${line}`, formulae: 'AG !top;' }),
        expect.stringMatching(/^out-of-range: .*beyond ±2\^53.* in state c.x = 2, .*\nA shortest path, of 2 steps/),
      );
    },
  );

  test.each([
    { evolution: `x = 1 if x * ${LIMIT} = 0;` },
    { evolution: `x = x + 1 if Action = up; x = x * ${LIMIT} if x = 0;` },
    { evolution: `x = x + 1 if x < 3; x = 0 if Action = up and x * ${LIMIT} < 0;`, protocol: 'Other : { wait };' },
    { initial: `c.x * ${LIMIT} = 0 and c.x = 0` },
  ])('an overflow that no reachable state computes is no error: %j', (parts) => {
    expectAnswer(counter({ ...parts, formulae: 'AG EF !low;' }), [true]);
  });

  test('a sum in LCGS overflows only if it does from the left', () => {
    const text = `player p = t; x : [-2000000000 .. -1999999999] init -2000000000;
      x' = x + 2000000000 * p.go + 2000000000 * p.go - 2000000000 - 2000000000;
      template t [go] 1; endtemplate`;
    expectAnswer(text, [true], 'lcgs', { formula: '<<p>> G x < 0' });
  });
});

test('ISPL refuses a number beyond 2^53, and a range beyond 32 bits', () => {
  expectError(counter({ evaluation: `top if c.x + 1 < «${LIMIT + 1n}»;` }), 'out-of-range', '2^53');
  expectError(counter({ vars: 'x : 0 .. 3; on : boolean; y : 0 .. «2147483648»;' }), 'out-of-range', '32');
});

test('random ISPL arithmetic is exact up to 2^53, and an error beyond', () => {
  const seen = { wide: 0, beyond: 0, assigned: 0 };
  for (const seed of upTo(100)) {
    const random = new Random(seed);
    const { state, x, y } = randomState(random);
    const tree = randomTree(random, ['x', 'y'], [...'+-**/'], true);
    const { top, bottom, largest } = fractionOf(tree, state);
    // Beyond 2^53, a fraction may still get by on a smaller common denominator.
    if (bottom === 0n || (largest > LIMIT && textOf(tree).includes('/'))) continue;
    const [vars, start] = [`x : ${x}; y : ${y};`, `c.x = ${state.x} and c.y = ${state.y}`];
    const near = largest > LIMIT ? 0n : top / bottom;
    const [comparison, holds] = random.pick([
      ['=', top === near * bottom],
      ['<', top < near * bottom],
      ['>', top > near * bottom],
    ]);
    const condition = (prefix) => `${textOf(tree, prefix)} ${comparison} ${near}`;
    const assignment = counter({
      vars: `${vars} z : -1 .. 1; on : boolean;`,
      protocol: 'Other : { up };',
      evolution: `z = ${textOf(tree)} - ${near} and on = true if on = false;`,
      evaluation: 'top if c.on = true and c.z = 0;',
      initial: `${start} and c.z = 1 and c.on = false`,
    });
    const cases = [
      [random.pick(placesOf(condition, vars, start)), holds],
      [assignment, top === near * bottom],
    ];
    for (const [text, expected] of cases) expectAnswer(text, largest > LIMIT ? BEYOND : [expected]);
    if (largest > 2n ** 31n) seen[largest > LIMIT ? 'beyond' : 'wide']++;
    if (largest <= LIMIT && top === near * bottom) seen.assigned++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test.each(['amc', 'lcgs'])('random %s arithmetic is exact within 32 bits, and an error beyond', (language) => {
  let errors = 0;
  for (const seed of upTo(40)) {
    const random = new Random(seed);
    const { state, x, y } = randomState(random);
    const tree = randomTree(random, ['x', 'y'], [...(language === 'amc' ? '+-*/%' : '+-*/')], false, 2);
    const value = integerOf(tree, state, language === 'amc');
    // The first operand keeps a constant that fails from being refused on loading.
    const isRight = `x != 0 && ${textOf(tree)} == ${value ?? 0} || x == 0`;
    if (state.x === 0n || value === -(2n ** 31n)) continue;
    const text =
      language === 'amc'
        ? `agent p { move go }\nvar x: ${x}\nvar y: ${y}\nvar on: bool\ninitial x == ${state.x} & y == ${state.y} & !on\nnext on = ${isRight}`
        : `player p = t; template t [go] 1; endtemplate x : [${x}] init ${state.x}; x' = x; y : [${y}] init ${state.y}; y' = y;
           on : [0 .. 1] init 0; on' = ${isRight};`;
    const expected = value === undefined ? expect.stringMatching(/^out-of-range/) : [true];
    expectAnswer(text, expected, language, { formula: '<<p>> X on' });
    errors += Number(value === undefined);
  }
  expect(errors).toBeGreaterThan(5);
  expect(errors).toBeLessThan(30);
});
