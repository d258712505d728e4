import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { textAt } from '../support.js';
import { counter, open, verdictsOf } from './support.js';

const statesOf = (parts) => Number(open(counter(parts)).check().states);

test.each([
  ['c.x / 2 > 1 and c.x / 2 < 2', true],
  ['c.x / 2 * 2 = 3', true],
  ['c.x / -2 < -1', true],
  ['c.x / (c.x - 3) > 1000', true],
  ['(c.x - 3) / (c.x - 3) = 0', true],
  ['c.x - 1 - 1 = 1 and 1 + c.x * 2 = 7', true],
  ['c.on | c.on ^ c.on = false', true],
  ['c.on ^ c.on & ~c.on = true', true],
  ['!c.x = 3 or c.x = 3', true],
  ['c.x = 3 or c.x = 3 and c.x = 0', true],
  ['c.on + 1 = 1', true],
  ['c.few = c.many and hi <> c.many', true],
  ['c.few <> c.many', false],
])('%s is %s', (condition, expected) => {
  const vars = 'x : 0 .. 3; on : boolean; few : { mid, lo }; many : { lo, hi, mid };';
  const initial = 'c.x = 3 and c.on = true and c.few = mid and c.many = mid';
  expect(verdictsOf(counter({ vars, initial, evaluation: `top if ${condition};`, formulae: 'top;' }))).toEqual([
    expected,
  ]);
});

test.each([
  ['EF top and low', true],
  ['<g> F top and low', true],
  ['top -> top -> top', true],
  ['A(low U !low)', false],
  ['E(!top U top)', true],
  ['<g>(!top U top)', true],
  ['O(c, !top) and EF c.RedStates', true],
  ['O(c, low)', false],
  ['K(c, low) and !K(Environment, low)', true],
  ['mu Z. top or <g> X Z', true],
  ['nu X. low and AX X', false],
  ['nu mu. mu nu. (top and EX mu) or EX nu', true],
])('%s is %s', (formula, expected) => {
  expect(verdictsOf(counter({ red: 'x = 3;' }), { formula })).toEqual([expected]);
});

test('mu and nu are still names', () => {
  expect(verdictsOf(counter({ evaluation: 'mu if c.x = 0; nu if c.x = 1;', formulae: 'mu and EX nu;' }))).toEqual([
    true,
  ]);
});

test('one enabled line is carried out for each agent, or for each variable', () => {
  const parts = { evolution: 'x = 1 if x = 0 and on = false; on = true if x = 0 and on = false;' };
  expect([statesOf(parts), statesOf({ ...parts, before: 'Semantics = SingleAssignment;' })]).toEqual([3, 2]);
  expect(verdictsOf(counter({ ...parts, formulae: 'EX low; <g> X low;' }))).toEqual([true, false]);
});

test.each([
  [{ protocol: 'Other : { up };' }, 'x = x + 1'],
  [{ protocol: 'x < 3 : { up };' }, 'Protocol'],
  [{ evolution: 'x = 3 if x = 0; x = x / 2 if x = 3;' }, 'x = x / 2'],
])('a dead end is a warning on its line: %j', (parts, blamed) => {
  const text = counter({ ...parts, formulae: 'EF (top and !EX true);' });
  const { check, spans } = open(text);
  const { verdicts, problems } = check();
  expect(verdicts[0].result.holds).toBe(true);
  expect(problems.map(({ code, origin }) => [code, textAt(text, spans[origin])])).toEqual([['dead-end', blamed]]);
});

test('forcing an overflow reaches only a goal that holds somewhere', () => {
  const parts = { evolution: 'x = x - 1 if Action = up; x = 1 if Action = wait;', formulae: '<g> X top; <g> F top;' };
  expect(verdictsOf(counter(parts))).toEqual([true, false]);
  expect(verdictsOf(counter({ ...parts, evaluation: 'top if c.x = 1;' }))).toEqual([true, true]);
});

test('under an empty protocol, the Environment may play none of three actions, but not of two', () => {
  const idles = (actions) => {
    const before = `Agent Environment Actions = { ${actions.join(', ')} }; Protocol: end Protocol end Agent`;
    const evolution = `x = 3 if !(${actions.map((action) => `Environment.Action = ${action}`).join(' or ')});`;
    return verdictsOf(counter({ before, evolution }))[0];
  };
  expect([['a'], ['a', 'b'], ['a', 'b', 'd']].map(idles)).toEqual([true, false, true]);
});

test('an agent sees its own variables, the Obsvars and its Lobsvars', () => {
  const before =
    'Agent Environment Obsvars: a : boolean; end Obsvars Vars: b : boolean; d : boolean; end Vars end Agent';
  const names = ['a', 'b', 'd'];
  const evaluation = names.map((name) => `${name} if Environment.${name} = true;`).join(' ');
  const formulae = names.map((name) => `${name} -> K(c, ${name});`).join(' ');
  expect(verdictsOf(counter({ before, name: 'c Lobsvars = { b };', evaluation, formulae }))).toEqual([
    true,
    true,
    false,
  ]);
});

test('fairness rules out waiting for ever', () => {
  const verdicts = ['', 'top;'].flatMap((fairness) => verdictsOf(counter({ fairness, formulae: 'AF top;' })));
  expect(verdicts).toEqual([false, true]);
});

test('the system depends neither on the formulas nor on the layout', () => {
  const other = counter({ evaluation: 'odd if c.x / 2 > 0;', formulae: 'AG odd;' }).replaceAll(';', '; -- so\n');
  expect(open(other).model.system).toEqual(open(counter()).model.system);
});

test('conditions on actions alone stay together', () => {
  const evolution = 'x = 1 if (!Action = up and x = 0) and !Action = wait and on = true;';
  const { expressions, dynamics } = open(counter({ evolution })).model.system;
  const parts = expressions[dynamics.choices[0].options[0].guard].operands.map((id) => expressions[id]);
  expect(parts).toMatchObject([{ readsMoves: false }, { readsState: false }]);
});

test('the example', () => {
  const verdicts = verdictsOf(readFileSync('examples/lighthouse.ispl', 'utf8'));
  expect(verdicts).toEqual([true, false, true, true, false, true, true]);
});
