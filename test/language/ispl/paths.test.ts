import { expect, test } from 'vitest';
import { counter, load, verdictsOf } from './support.js';

const holds = (formula, parts = {}) => verdictsOf(counter({ ...parts, formulae: `${formula};` }))[0];

test.each([
  ['LTL G (top -> G top)', true],
  ['LTL F top', false],
  ['LTL F G top or G !top', true],
  ['LTL K(c, G (top -> X top))', true],
  ['CTL* E ((F G top) and (X low))', true],
  ['CTL* A (G (E (F G top)))', true],
  ['<g> (F G top and X X low)', true],
  ['<g> (F top and G low)', false],
  ['AG F top', false],
  // `U` binds more tightly than `!` and `and`, but only after `LTL` or `CTL*`.
  ['LTL !top U low', false],
  ['A (!top U low)', true],
  ['LTL top and top U low', false],
  ['A (top and top U low)', true],
])('%s is %s', (formula, expected) => expect(holds(formula)).toBe(expected));

test('in CTL*, an operator reaches over the connective after a proposition, with a warning', () => {
  expect(holds('CTL* E F top and low')).toBe(false);
  expect(holds('CTL* (E F top) and low')).toBe(true);
  expect(load(counter({ formulae: 'CTL* E F top and low;' })).problems).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('before `top` reach over the `and`') },
  ]);
});

test.each([
  ['(X top) and top U low', true],
  ['top and top and top U low', true],
  ['top and top U low', false],
  ['(X top) and (X top) U low', false],
])('in CTL*, `U` takes in the connective between a path formula and a proposition: E (%s) is %s', (goal, isTakenIn) => {
  const formula = `CTL* E (${goal})`;
  expect(holds(formula)).toBe(isTakenIn);
  expect(load(counter({ formulae: `${formula};` })).problems).toHaveLength(Number(isTakenIn));
});

test.each([
  ['EF top', true],
  ['CTL* E F top', false],
  ['CTL* E X X X top', false],
  ['LTL G !top', true],
  ['LTL G F low', false],
  ['LTL F G !top', true],
])('a path into a dead end counts in CTL alone: %s is %s', (formula, expected) => {
  expect(holds(formula, { protocol: 'x < 3 : { up, wait };' })).toBe(expected);
});
