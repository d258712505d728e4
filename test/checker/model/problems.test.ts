import { describe, expect, test } from 'vitest';
import { names, open } from '../models.js';

function problemsOf(text) {
  const { model, session, check, textAt } = open(text);
  const { problems } = check();
  expect(session.inspect(model.query).problems).toEqual(problems);
  const where = ({ code, origin, message }) => [code, origin, message.split('\n').length];
  expect(check({ engine: 'symbolic' }).problems.map(where)).toEqual(problems.map(where));
  return problems.map((problem) => ({ code: problem.code, on: textAt(problem), message: problem.message }));
}

describe('errors found by exploring', () => {
  test('a step out of range names the grand move, the state and a shortest path', () => {
    const [problem] = problemsOf('var x: 0..3 = 0  agent a { move one, two }  next x = x + if a.one then 1 else 2');
    expect(problem.code).toBe('out-of-range');
    expect(problem.message.split('\n')).toEqual([
      "'x' would become 4, outside its range 0..3, on the grand move (two) in state x = 2.",
      'A shortest path, of 1 step:',
      '  x = 0',
      '  (two) → x = 2',
    ]);
  });

  test.each([
    ['an update', 'next y = 6 / x', 'divides by zero'],
    ['an update of moves alone', 'agent b { move pick(n in 0..1) }  next y = 6 / b.pick.n', 'divides by zero'],
    ['a guard', 'agent b { move go when 6 % x < 9 }', 'divides by zero'],
    ['a property', 'property p = AG 6 / x > 0', 'divides by zero'],
    ['an initial condition', 'var z: 0..2  initial 6 / z > 0', 'divides by zero'],
    ['a product', 'next y = (2000000000 * (3 - x)) % 2', '32 signed bits'],
    ['an index', 'var c[i in 1..2]: bool = true  next y = if c[x] then 1 else 0', '0'],
    ['an argument', 'agent b { move wait, pick(n in 1..2) }  next y = b.pick.n', 'pick'],
  ])('a fault in %s', (_, declarations, words) => {
    const problems = problemsOf(`var x: 0..2 = 2  var y: 0..6 = 0  next x = max(0, x - 1)  ${declarations}`);
    expect(problems.filter(({ code }) => code === 'out-of-range')).toMatchObject([
      { message: expect.stringContaining(words) },
    ]);
  });

  test('a guarded fault is none', () => {
    const text = `var x: 0..2  var y: 0..6 = 0  initial x == 0 | 6 / x > 0
      agent a { move go when x != 0 -> 6 / x > 0 }
      next y = if x == 0 then 0 else 6 / x
      property p = AG (x != 0 & 6 / x > 0 | x == 0)`;
    expect(problemsOf(text)).toEqual([]);
  });

  test('every wrong move in the tables is reported, and the gaps they cause are not', () => {
    const problems = problemsOf(`agent a { move l, r  move edge when t }
      initial state s { allow a { l } (r) -> t }
      state t { (edge) -> u  (_) -> t }
      state u { (l | edge) -> s  (r) -> s }`);
    expect(problems.map(({ code, on }) => [code, on])).toEqual([
      ['inadmissible-move', 'r'],
      ['inadmissible-move', 'edge'],
    ]);
  });

  test('a gap is named', () => {
    const [{ code, message }] = problemsOf(
      'agent a { move l, r } agent b { move l, r } initial state s { (l, _) -> s }',
    );
    expect([code, message]).toEqual([
      'missing-outcome',
      'No row matches the grand move (r, l), or 1 other, in the initial state s.',
    ]);
  });

  test('game frames refuse a model given by forces', () => {
    const { status, problems } = open('agent a {} initial state s { {a} forces {s} }').check({ engine: 'cgf-local' });
    expect([status, problems[0].message]).toEqual(['error', expect.stringContaining('ef-local')]);
  });
});

test('warnings for what can never happen', () => {
  const problems = problemsOf(`agent a { move l, r  move never when false }
    initial state s { (l | r) -> s  otherwise -> island }
    state island`);
  expect(problems.map(({ code }) => code)).toEqual(['dead-row', 'dead-move', 'unreachable-state']);
});

describe('packing', () => {
  test('finds a few initial states among very many', () => {
    const text = `var x: -2147483647 - 1..2147483647  var y: 0..2000000000  var z: bool = true
      initial x >= 2147483646 | x < -2147483647  initial y > 1999999999
      next y = 7  property p = y != 7`;
    const { states, verdicts } = open(text).check({ listHolding: 9 });
    expect(states).toBe(6n);
    expect(names(verdicts[0].result.holdsIn)).toEqual(
      [-2147483648, 2147483646, 2147483647].map((x) => `x = ${x}, y = 2000000000, z = true`),
    );
  });

  test('keeps states of many words apart', () => {
    const text = `var bit[i in 1..700]: bool = i == 1
      next bit[i] = if i == 1 then bit[700] else bit[i - 1]
      property once = AG count(i in 1..700: bit[i]) == 1`;
    expect(open(text).check()).toMatchObject({ states: 700n, verdicts: [{ result: { holds: true } }] });
  });
});
