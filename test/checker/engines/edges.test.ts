import { expect, test } from 'vitest';
import { seeds } from '../../effort.js';
import { extendedCase } from '../../oracle/random-extensions.js';
import { Random } from '../../oracle/random.js';
import { names, open, LARGE } from '../models.js';
import { RACING } from '../clock.js';

const SEEDS = seeds(12);
const [MIN, MAX] = ['(-2147483647 - 1)', '2147483647'];

/** Engines may pick different states to show, but equally near ones. */
function gist({ status, verdicts, problems }) {
  return {
    status,
    verdicts: verdicts.map(({ result: { holds, counts, holdsIn } }) => [holds, counts, names(holdsIn)]),
    problems: problems.map(({ code, origin, message }) => [code, origin, message.match(/of \d+ step/)?.[0]]),
  };
}

function expectAgreement(text, patch = undefined) {
  const check = (engine, setup, initialOnly = false) =>
    gist(open(text, {}, setup, patch).check({ engine, initialOnly, listHolding: Infinity, timeoutSeconds: 30 }));
  const expected = check('cgf-local', {});
  expect(check('symbolic', {}), text).toEqual(expected);
  for (const engine of ['symbolic', 'ef-game']) expect(check(engine, { forced: LARGE }), text).toEqual(expected);
  if (expected.status === 'decided')
    expect(check('symbolic', {}, true).verdicts).toEqual(check('cgf-local', {}, true).verdicts);
  return expected;
}

const PROPERTIES = 'property a = AG p  property b = EF !p  property c = nu X. p & EX X';

test.each([
  ['no agents', `var x: 0..3 = 0  next x = (x + 1) % 4  label p = x < 2 ${PROPERTIES}`, 'decided'],
  ['one named state', `initial state s {}  label p = s ${PROPERTIES}`, 'decided'],
  ['one value', `var x: 5..5  agent g { move m }  next x = 5  label p = x == 5 ${PROPERTIES}`, 'decided'],
  ['one value, left', `var x: 5..5  agent g { move m, n }  next x = if g.m then 5 else 6`, 'error'],
  ['a dead move', `var x: 0..2 = 0  agent g { move m  move n when x == 2 }  next x = 1`, 'decided'],
  ['a stuck agent', `var x: 0..2 = 0  agent g { move m when x < 2 }  next x = min(2, x + 1)`, 'error'],
  ['a faulty guard', `var x: 0..2 = 2  agent g { move m  move n when 2 / x == 1 }  next x = max(0, x - 1)`, 'error'],
  ['a faulty start', `var x: 0..2  initial 2 / x == 1`, 'error'],
  ['no start', `var x: 0..2  initial x * x == 3`, 'error'],
  [
    'a faulty property in a named state',
    `agent g { move m }  initial state s { (m) -> t }  state t { (m) -> t }  property f = AG 1 / (if t then 0 else 1) == 1`,
    'error',
  ],
  [
    'full ranges that meet',
    `var x: ${MIN}..${MAX} = ${MIN}  var y: ${MIN}..${MAX} = ${MAX}  agent g { move swap, halve }
     next x = if g.swap then y else x / 4  next y = if g.swap then x else y  label p = x < y ${PROPERTIES}`,
    'decided',
  ],
  ['an overflow', `var x: ${MIN}..${MAX} = ${MAX} - 2  next x = x + 1`, 'error'],
  ['the lowest value negated', `var x: ${MIN}..${MAX} = ${MIN} + 1  next x = -abs(x) - 1`, 'error'],
])('engines agree on a model with %s', (_, text, status) => expect(expectAgreement(text).status).toBe(status));

test('all engines warn of an unfair model, even with no property to check', () => {
  const { problems } = expectAgreement('var x: 0..1 = 0  next x = 0  fairness f = x == 1');
  expect(problems.map(([code]) => code)).toContain('no-fair-path');
});

test.each(SEEDS)('engines agree on arithmetic near the ends of 32 bits (seed %i)', (seed) => {
  const random = new Random(seed);
  const literal = (value) => (value === -(2 ** 31) ? MIN : `(${value})`);
  const lows = [-(2 ** 31), -(2 ** 30) - 1, -65537, -46342, -2, -2, 46339, 65535, 2 ** 30 - 1, 2 ** 31 - 4];
  const term = (depth) => {
    if (depth === 0) return random.pick(['x', 'y', 'x', 'y', literal(random.pick(lows) + random.below(4))]);
    const [a, b, operator] = [term(depth - 1), term(random.below(depth)), random.pick([...'+-*/%/%', 'min', 'abs'])];
    return operator === 'abs'
      ? `abs(${a} + x - x)`
      : operator === 'min'
        ? `min(${a}, ${b})`
        : `(${a} ${operator} ${b})`;
  };
  const variable = (name, low) => `var ${name}: ${literal(low)}..${literal(low + 3)}`;
  const variables = `${variable('x', random.pick(lows))} ${variable('y', random.pick(lows))}`;
  for (const depth of [1, 1, 2]) {
    const value = term(depth).replace(/^\((\(-?\d+\)|\(-\d+ - 1\)) /, '(x ');
    expectAgreement(`${variables}  property odd = ${value} % 7 < 3  property low = ${value} < y`);
  }
});

test.each(SEEDS)('engines warn of the same dead ends (seed %i)', (seed) => {
  const { text, patch } = extendedCase(seed);
  expect(expectAgreement(text, patch).status).toBe('decided');
});

test('auto uses the side that can take a model, and says so if neither can', () => {
  const wide = 'var w[i in 1..50]: 0..2147483647 = 0';
  const crowd = 'agent c[i in 1..31] { move yes, no }  var x: bool = false  next x = c[1].yes';
  const check = (text) => open(`${text}  property p = AG true`, {}, { forced: RACING }).check();
  expect(check(`${wide}  var n: 0..9999 = 0  next n = (n + 1) % 10000`)).toMatchObject({ states: 10000n });
  expect(check(crowd).verdicts).toMatchObject([{ engine: 'symbolic', result: { holds: true } }]);
  expect(check(`${wide} ${crowd}`).problems[0].message).toMatch(/^No engine can take .* grand moves.* bits.*\d\.$/);
});
