import { describe, expect, test } from 'vitest';
import { COUNTER, evaluate, load, modelOf, shapeOf, TABLE, textAt } from './support.js';

function nextValue(expression, state, moves = [0, 0, 0], declarations = '') {
  const { expressions, dynamics } = modelOf(`${COUNTER}${declarations}\nnext x = ${expression}`).system;
  return evaluate(expressions, dynamics.updates[0].value, state, moves);
}

describe('expressions', () => {
  test.each([
    ['-1 % 10', 9],
    ['-7 / 2', -4],
    ['10 - 3 - 2 * x', 1],
    ['1 + if x > 3 then 1 else if x ≥ 3 then 2 else 3 + 4', 3],
    ['min(x, 2, 9) + max(1) + abs(−x)', 6],
    ['sum(i in 1..3, j in i..3: j) + count(i in 1..0: true)', 14],
    ['if y != 0 & 6 / y > 1 then 1 else -2147483648', -2147483648],
    ['if y == 0 -> x == 3 -> false then 1 else 0', 0],
  ])('%s', (expression, value) => expect(nextValue(expression, [3, 0])).toBe(value));

  test('moves and their arguments', () => {
    const moves = [1, 2, 0];
    expect(nextValue('count(i in 1..3: k[i].go)', [0, 0], moves)).toBe(2);
    expect(nextValue('count(i in 1..3: k[i].go(2) | k[i].go(7))', [0, 0], moves)).toBe(1);
    expect(nextValue('count(i in 1..3: k[i].go(y))', [0, 1], moves)).toBe(1);
    expect(nextValue('k[x].go.n', [1, 0], moves)).toBe(2);
    expect(() => nextValue('k[2].go.n', [0, 0], moves)).toThrow('does not play');
    expect(() => nextValue('k[x].go.n', [4, 0], moves)).toThrow('outside `k`');
    const pairs = 'agent c { move w, m(p in 1..2, q in p..3) }';
    expect(nextValue('10 * c.m.p + c.m.q', [0, 0], [0, 0, 0, 4], pairs)).toBe(22);
  });
});

test('the indexes of a next', () => {
  const { variables, dynamics, expressions } = modelOf(`
    enum Side { left, right }
    const N = 2
    var c[i in 1..N, s in Side]: 0..9
    var d[i in 1..N]: 0..9
    agent a[i in 1..N] { var v: 0..9  move m  next d[i] = i + 4 }
    next c[j, left] = j
    next c[N, right] = 7
    next c[j in 1..1, right] = 8
    next a[j].v = j + 2`).system;
  expect(
    dynamics.updates
      .map(({ variable, value }) => `${variables[variable].name}=${evaluate(expressions, value)}`)
      .join(' '),
  ).toBe('d[1]=5 d[2]=6 c[1,left]=1 c[2,left]=2 c[2,right]=7 c[1,right]=8 a[1].v=3 a[2].v=4');
});

test('tables', () => {
  const text = `agent k[i in 1..2] { move go(n in 1..2), stop }\nagent z { move w }
    initial state s { allow k { go(2), stop } (go | stop, go(1 + 1), _) -> t }\nstate t { {k[2], z} forces {t, s}, {} }`;
  expect(modelOf(text).system.dynamics.states).toMatchObject([
    {
      allowed: [0, 1].map((agent) => ({ agent, moves: [1, 2] })),
      rows: [{ target: 1, columns: [[{ moves: [0, 1] }, { moves: [2] }], [{ moves: [1] }], []] }],
    },
    { forces: [{ coalition: [1, 2], sets: [[0, 1], []] }] },
  ]);
});

describe('guards between formulas', () => {
  const conditionsAt = (formula, state) => {
    const { formulas, expressions } = modelOf(`${COUNTER}property p = ${formula}`).query;
    return formulas
      .filter(({ text }) => text === '10 / y > 1')
      .map(({ condition }) => evaluate(expressions, condition, state));
  };

  test.each(['y != 0 -> (10 / y > 1 & AX true)', 'y == 0 | AX true | 10 / y > 1', '!(y == 0 | EX true) & 10 / y > 1'])(
    '%s',
    (formula) => {
      expect([conditionsAt(formula, [0, 0]), conditionsAt(formula, [0, 2])]).toEqual([[0], [1]]);
    },
  );

  test.each(['y != 0 -> AX 10 / y > 1', 'y != 0 & mu X. 10 / y > 1 | AX X'])('%s is not guarded', (formula) => {
    expect(() => conditionsAt(formula, [0, 0])).toThrow('divides by zero');
  });

  test('a constant guard excludes a coalition', () => {
    expect(shapeOf(`${COUNTER}property p[i in 1..3] = i < 3 -> [k[i + 1]] x > 0`)).toMatch(/^implies\(3 < 3, /);
    expect(shapeOf(`${COUNTER}property p = exists(i in 3..4: i == 3 | [k[i]] true)`)).toBe('or(or(3 == 3))');
  });
});

test('unrolled members have their own text', () => {
  const text = `${COUNTER}label lost[i in 1..3] = x == i\nproperty p[n in 2..2] = forall(i in 1..n: !lost[i]) & lost[n + 1]`;
  expect(shapeOf(text)).toBe('and(and(not(lost[1]), not(lost[2])), lost[3])');
  const { model, spans } = load(text);
  expect(
    model!.query.formulas.slice(3, 5).map((formula) => [formula.text, textAt(text, spans[formula.origin])]),
  ).toEqual([
    ['!lost[2]', '!lost[i]'],
    ['forall(i in 1..2: !lost[i])', 'forall(i in 1..n: !lost[i])'],
  ]);
});

test('the system is the same after an edit to a property, a label, a comment or white space', () => {
  const system = `${COUNTER}let f = 6 / y\nnext x = f`;
  const edited = `const K = 77 // new\nlabel l = f > K / x\nproperty p = AG l\n${system.replaceAll(' ', '  ')}`;
  expect(modelOf(edited).system).toEqual(modelOf(system).system);
});

describe('options', () => {
  const text = 'enum E { p, q }\nconst N = 1\nconst M = N + 1\nconst V = p\nvar x: 0..M';
  test('constants', () =>
    expect(
      modelOf(text, {
        constants: new Map([
          ['N', '4'],
          ['V', 'q'],
        ]),
      }).system.variables[0].high,
    ).toBe(5));

  test.each([
    ['n', '1', 'Did you mean `N`?'],
    ['N', '1.5', 'whole number'],
    ['V', '0', '`p` or `q`'],
  ])('-D %s=%s', (name, value, message) => {
    expect(load(text, { constants: new Map([[name, value]]) }).problems).toMatchObject([
      { code: 'usage', message: expect.stringContaining(message) },
    ]);
  });

  test('a formula replaces the properties', () => {
    const { model, spans, problems } = load(`${TABLE}property p = 1`, { formula: '<<a>> F t' });
    expect([problems, model!.query.properties.map(({ name }) => name)]).toEqual([[], ['formula']]);
    expect(spans[model!.query.properties[0].origin].file).toBe(1);
  });

  test.each(['', 's &', 's t', 'nobody', '1', 'mu X. !X', '?', 's /*', '/* c */'])(
    'the formula "%s" is wrong',
    (formula) => {
      expect(load(TABLE, { formula }).problems).toMatchObject([{ severity: 'error', span: { file: 1 } }]);
    },
  );
});
