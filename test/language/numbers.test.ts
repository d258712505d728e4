import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { ratioText } from '../../checker/model/amount.js';
import { Session } from '../../checker/session.js';
import { errorsOf, evaluate, expectError, load, modelOf } from './support.js';

const GAME = `var x: 0..3 = 0
var y: -2..2 = 0
agent a { move go when x < 3 do { x = x + 1 }  move stay }
label p = x == 3
cost fuel = if a.go then 2 else 1
`;

function lastOf(text, options?) {
  const { formulas, properties } = modelOf(GAME + text, options).query;
  return { formulas, root: formulas[properties.at(-1)!.formula] };
}

const METHODS = { add: 'add', subtract: 'sub', multiply: 'mul', divide: 'div' };

function valueOf(amount, expressions, state): Fraction {
  const of = (operand) => valueOf(operand, expressions, state);
  if (amount.operator === 'ratio') return new Fraction(amount.value.numerator, amount.value.denominator);
  if (amount.operator === 'integer') return new Fraction(evaluate(expressions, amount.expression, state));
  if (amount.operator === 'if') return of(amount.operands[1 - evaluate(expressions, amount.condition, state)]);
  const [left, right] = amount.operands.map(of);
  return METHODS[amount.operator]
    ? left[METHODS[amount.operator]](right)
    : left.lt(right) === (amount.operator === 'min')
      ? left
      : right;
}

/** What becomes of a move with this weight in each state: the weight, or `0` or the error that its guard gives. */
function weighing(weight, declarations = '', options?) {
  const { agents, expressions } = modelOf(
    `${GAME}${declarations}\nchance c { move m weight ${weight}  move n }`,
    options,
  ).system;
  const [move] = agents[1].moves;
  return (state) => {
    try {
      return evaluate(expressions, move.guard, state)
        ? valueOf(move.weight, expressions, state).toFraction()
        : 'inadmissible';
    } catch ({ message }) {
      return message;
    }
  };
}

describe('a number of steps', () => {
  test.each([
    ['<<a>> F<=3 p', 'eventually', 3],
    ['AG<=0 p', 'always', 0],
    ['E F ≤ K p', 'eventually', 2],
    ['[[a]] (G<=(K + 2) p)', 'always', 4],
    ['EF<=K (p)', 'eventually', 2],
    ['AF<=K [a] p', 'eventually', 2],
  ])('%s', (formula, kind, last) => {
    expect(lastOf(`const K = 2\nproperty q = ${formula}`).root).toMatchObject({ kind, window: { first: 0, last } });
  });

  test('stands anywhere on a path, and is part of its text', () => {
    const { formulas } = lastOf('property q[k in 2..2] = <<a>> G<=5 (p -> F<=k !p)');
    const paths = formulas.filter(({ kind }) => kind === 'path');
    expect(paths.map(({ text, window }) => [text, window.last])).toEqual([
      ['F<=2 !p', 2],
      ['G<=5 (p -> F<=2 !p)', 5],
    ]);
  });

  test.each([
    ['property q = AF<=«x» p', 'type', 'must be constant'],
    ['property q = AF<=«(0 - 1)» p', 'out-of-range', 'negative'],
    ['property q = AF<=«1.5» p', 'type', 'decimal'],
    ['property q = <<a>> X<=«2» p', 'type', 'exactly one step'],
  ])('%s', (text, code, words) => void expectError(GAME + text, code, words));
});

describe('a weight', () => {
  test.each([
    ['0.1 + 0.2', '3/10'],
    ['1 / 3', '1/3'],
    ['1e-9', '1/1000000000'],
    ['12345678901234567890', '12345678901234567890'],
    ['x / 4', '1/2'],
    ['x / 4 % 3 + 1', '1'],
    ['1 - 1e-12 * x', '499999999999/500000000000'],
    ['if x / 4 == 0 then 0.5 else 2', '1/2'],
    ['sum(i in 1..3: 1 / i)', '11/6'],
    ['abs(y / 2)', '1/2'],
    ['P * half(x)', '1/4'],
    ['odds[x]', '7/10'],
    ['odds[y]', 'The index {} is outside `odds`, which runs from 0 to 2'],
    ['x - 2', 'inadmissible'],
    ['0.3 - 0.1 * (x + 1)', 'inadmissible'],
    ['y', 'The weight of `c.m` is negative'],
    ['1 / (x - 2)', 'This divides by zero'],
  ])('%s', (weight, expected) => {
    const declarations = 'const P = 0.25\nconst odds[i in 0..2] = [0, 0.3, 1 - 0.3]\nlet half(n: int) = n * 0.5';
    expect(weighing(weight, declarations)([2, -1])).toBe(expected);
  });

  test('agrees with exact arithmetic, and so does its guard', () => {
    const leaves = [
      ['x', ([x]) => x],
      ['y', ([, y]) => y],
      ...['0', '1', '3', '0.5', '0.2'].map((text) => [text, () => text]),
    ];
    const binary = {
      '+': (l, r) => l.add(r),
      '-': (l, r) => l.sub(r),
      '*': (l, r) => l.mul(r),
      '/': (l, r) => l.div(r),
      min: (l, r) => (l.lt(r) ? l : r),
      max: (l, r) => (l.gt(r) ? l : r),
    };
    const terms = (depth) => {
      const leaf = fc.constantFrom(...leaves).map(([text, at]) => ({ text, at: (state) => new Fraction(at(state)) }));
      if (depth === 0) return leaf;
      const inner = terms(depth - 1);
      const compound = fc
        .tuple(fc.constantFrom(...Object.keys(binary), 'if'), inner, inner)
        .map(([operator, left, right]) => {
          if (operator === 'if')
            return {
              text: `(if x > y then ${left.text} else ${right.text})`,
              at: (state) => (state[0] > state[1] ? left : right).at(state),
            };
          const text =
            operator.length > 1
              ? `${operator}(${left.text}, ${right.text})`
              : `(${left.text} ${operator} ${right.text})`;
          return { text, at: (state) => binary[operator](left.at(state), right.at(state)) };
        });
      return fc.oneof(leaf, { arbitrary: compound, weight: 5 });
    };
    const expectedOf = (term, state) => {
      try {
        const value = term.at(state);
        return value.lt(0) ? 'negative' : value.gt(0) ? `^${value.toFraction()}$` : 'inadmissible';
      } catch {
        return 'divides by zero';
      }
    };
    const agrees = (term) => {
      const at = weighing(term.text);
      for (let x = 0; x <= 3; x++)
        for (let y = -2; y <= 2; y++)
          expect(at([x, y]), `${term.text} at ${[x, y]}`).toMatch(new RegExp(expectedOf(term, [x, y])));
    };
    fc.assert(fc.property(terms(3), agrees), { seed: 23, numRuns: 250 });
  });

  test('of 0 leaves room for `otherwise`', () => {
    const { agents, expressions } = modelOf(
      `${GAME}chance c { move m weight x  move n otherwise weight 2 - y }`,
    ).system;
    const admissibleIn = (state) =>
      agents[1].moves.filter(({ guard }) => evaluate(expressions, guard, state)).map(({ name }) => name);
    expect(
      [
        [1, 0],
        [0, 0],
        [0, 2],
      ].map(admissibleIn),
    ).toEqual([['m'], ['n'], []]);
    expect(agents.map(({ isChance }) => isChance)).toEqual([undefined, true]);
  });

  test.each([
    [`${GAME}chance c { move m, n weight 1 - x / 2 }`, 'no-admissible-move', /weight is above 0.*x = 2/],
    [`${GAME}chance c { move m weight 1.5 - x  move n }`, 'out-of-range', /weight of .c\.m. is negative.*x = 2/],
    [
      'chance c { move m weight if s then 1 else 0 }\ninitial state s { (m) -> t }\nstate t { otherwise -> t }',
      'no-admissible-move',
      /weight/,
    ],
  ])('is at fault in a state: %s', (text, code, words) => {
    const { system, query } = modelOf(text);
    const errors = new Session(system).inspect(query).problems.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ code, message: expect.stringMatching(words) }]);
  });

  test('can be set from outside', () => {
    const given = (text) => ({ constants: new Map([['P', text]]) });
    expect(weighing('P', 'const P = 0.5', given('0.125'))([0, 0])).toBe('1/8');
    expect(errorsOf(load(`${GAME}const P = 0.5`, given('half')))).toMatchObject([{ code: 'usage' }]);
  });

  test.each([
    ['agent b { move m weight «2» }', 'type', '`chance b`'],
    ['chance c { move m weight «true» }', 'type', 'a number'],
    ['chance c { move m weight if «a.go» then 1 else 2 }', 'type', 'A weight sees just the state'],
    ['chance c { move m(n in 1..2), k weight «n» }', 'type', 'This weight also covers'],
    ['chance c { move m weight «1e999» }', 'out-of-range', 'exponent'],
    ['chance c { move m weight «0.5» % 2 }', 'type', 'decimal'],
    ['const P = 1 / 3\nchance c { move m weight 1 - «P» }', 'type', '`1.0 / 3`'],
    ['const P = 0.5\nlabel l = x < «P»', 'type', '`P` is a decimal'],
    ['var z: 0..«2.5»', 'type', 'whole numbers'],
    ['chance c { move m }\nproperty q = <<a, «c»>> F p', 'type', 'joins no coalition'],
    ['chance c[i in 1..2] { move m }\ncoalition all = {«c[1]»}', 'type', 'joins no coalition'],
  ])('%s', (text, code, words) => void expectError(GAME + text, code, words));
});

describe('a cost', () => {
  test('reads the moves in a graph of its own, and fails where it is negative', () => {
    const { costs, expressions } = modelOf(`${GAME}cost toll[k in 1..2] = if a.go then k * y else 0`).query;
    expect(costs!.map(({ name }) => name)).toEqual(['fuel', 'toll[1]', 'toll[2]']);
    const at = (state, moves) => evaluate(costs![2].expressions, costs![2].amount.expression, state, moves);
    expect([at([0, 2], [0]), at([0, -2], [1])]).toEqual([4, 0]);
    expect(() => at([0, -1], [0])).toThrow('The cost `toll[2]` is negative');
    expect(expressions.some(({ readsMoves }) => readsMoves)).toBe(false);
  });

  test.each([
    ['value v = least(steps: AF p)', 'steps', 1],
    ['cost steps = 5\nvalue v = least(steps: AF p)', 'steps', 5],
    ['cost c[k in 1..3] = k\nvalue v[k in 2..2] = expected(c[k + 1]: AF p)', 'c[3]', 3],
  ])('%s', (text, name, amount) => {
    const { costs, formulas } = modelOf(GAME + text).query;
    const cost = costs![formulas.at(-1)!.cost];
    expect([cost.name, evaluate(cost.expressions, cost.amount.expression)]).toEqual([name, amount]);
  });

  test('with an error costs only the values that use it', () => {
    const loaded = load(`${GAME}cost c = 0.5\nvalue v = least(c: AF p)\nvalue w = least(fuel: AF p)`);
    expect(errorsOf(loaded)).toHaveLength(1);
    expect(loaded.model!.query.properties).toMatchObject([{ name: 'w', isValue: true }]);
  });
});

describe('a measure', () => {
  test.each([
    ['probability(<<a>> F p)', { measure: 'probability', modality: 'enforce', coalition: [0] }, 'F p'],
    ['probability([[a]] (G F p))', { modality: 'allow', coalition: [0] }, 'G F p'],
    ['(least(fuel: EF AG p))', { measure: 'least', modality: 'allow', coalition: [], cost: 0 }, 'F AG p'],
    ['expected(fuel: A (F p))', { measure: 'expected', modality: 'enforce', coalition: [] }, 'F p'],
  ])('%s', (text, shape, goal) => {
    const { root, formulas } = lastOf(`value v = ${text}`);
    expect(root).toMatchObject({ kind: 'measure', ...shape });
    expect(formulas[root.operands[0]]).toMatchObject({ kind: 'path', text: goal });
  });

  test.each([
    ['probability(AF p) >= 0.99', '>= 0.99'],
    ['1 / 3 < (probability(AF p))', '> 1/3'],
    ['least(fuel: AF p) == 2 * K', '== 14'],
    ['expected(fuel: AF p) ≤ K / 2', '<= 3.5'],
  ])('%s', (text, expected) => {
    const { root } = lastOf(`const K = 7\nproperty q = ${text}`);
    expect(`${root.kind} ${root.comparison} ${ratioText(root.bound)}`).toBe(`threshold ${expected}`);
  });

  test('that is given as a formula is a value', () => {
    const kindOf = (formula) => modelOf(GAME, { formula }).query.properties[0].isValue;
    expect(['probability(AF p)', 'probability(AF p) > 0'].map(kindOf)).toEqual([true, undefined]);
  });

  test.each([
    ['property q = «probability(AF p)»', 'type', '`value NAME = probability(…)`'],
    ['property q = «probability(AF p)» + 1 > 1', 'type', 'compared with a constant'],
    ['property q = probability(AF p) > «probability(EF p)»', 'type', 'another measure'],
    ['property q = probability(AF p) > «x»', 'type', 'must be constant'],
    ['property q = probability(AF p) > «1 / 0»', 'out-of-range', 'divides by zero'],
    ['property q = mu Z. probability(AF «Z») > 0', 'type', 'cannot stand inside `probability`'],
    ['label l = «probability(AF p)» > 0', 'type', 'only in a property'],
    ['value v = «AF p»', 'type', 'use `property`'],
    ['value v = probability(«F p»)', 'type', 'takes one quantifier'],
    ['value v = probability(«AF p & x > 0»)', 'type', 'unless brackets follow'],
    ['value v = probability(«[a] p»)', 'type', 'takes one quantifier'],
    ['value v = least(fuel: «AG p»)', 'type', 'plain `F`'],
    ['value v = least(fuel: «AF<=2 p»)', 'type', 'plain `F`'],
    ['value v = expected(fuel: «A F G p»)', 'type', 'plain `F`'],
    ['value v = least(«feul»: AF p)', 'unknown-name', '`fuel`'],
    ['value v = least(«x»: AF p)', 'type', 'Expected a cost'],
    ['const steps = 1\nvalue v = least(«steps»: AF p)', 'type', 'is a constant'],
    ['value v = probability(<<a>>«_ir» F p)', 'unsupported', 'subscript'],
    ['fairness f = p\nvalue v = «least»(fuel: AF p)', 'unsupported', '`fairness`'],
  ])('%s', (text, code, words) => void expectError(GAME + text, code, words));

  test('is refused with `forces`, and where strategies are read as uniform', () => {
    const forced = 'agent a {}\ninitial state s { {a} forces {s} }\n';
    expectError(`${forced}value v = «least»(steps: AF s)`, 'unsupported', '`forces`');
    expectError(`${forced}chance «c» { move m }`, 'unsupported', '`forces`');
    expect(errorsOf(load(`${GAME}value v = probability(<<a>> F p)`, { strategies: 'ir' }))).toMatchObject([
      { code: 'unsupported' },
    ]);
  });
});
