import { CstUtils } from 'langium';
import { expect, test } from 'vitest';
import { parse as parseAmc } from '../../language/amc/load.js';
import { parse as parseIspl } from '../../language/ispl/load.js';
import { counter, expectError, load, verdictsOf } from './ispl/support.js';

const nested = (depth, open, inner, close = ')') => `${open.repeat(depth)}${inner}${close.repeat(depth)}`;

test.each([
  ['amc', parseAmc, `property p = ${nested(300, '( /* in */ a & ', 'b', ' /* out */ | (c))')}`],
  ['amc paths', parseAmc, `property p = ${nested(300, 'A (a U ', 'b')}`],
  ['ispl', parseIspl, counter({ initial: nested(300, '( -- in\n c.x = 0 and ', 'c.x = 0', ' -- out\n)') })],
])('deep brackets are grafted in with all their text, in order: %s', (_, parse, text) => {
  const { value, parserErrors, overflowed } = parse(text);
  const leaves = CstUtils.flattenCst(value.$cstNode.root).toArray();
  expect([parserErrors, overflowed]).toEqual([[], false]);
  expect(
    leaves
      .map((leaf) => leaf.text)
      .join('')
      .replace(/\s/g, ''),
  ).toBe(text.replace(/\s/g, ''));
});

test('deep conditions, assignments and formulas keep their meaning', () => {
  const evolution = `${nested(200, '(', 'x = x + 1')} if ${nested(240, '(on = true or (x < 3 and ', 'Action = up', '))')};`;
  const formulae = `${nested(400, 'EX (', 'top')}; ${nested(400, 'AX (', 'top')};`;
  expect(verdictsOf(counter({ evolution, formulae }))).toEqual([true, false]);
});

test('a slip deep inside is one error at its place', () => {
  expectError(counter({ initial: nested(300, '(', 'c.x = 0 «true»') }), 'syntax', '`)`');
  expect(expectError(counter({ formulae: `${nested(300, '(', 'top and «or»')}; low;` }), 'syntax').model).toBeDefined();
});

test('the limit can be raised', () => {
  const text = counter({ initial: nested(1000, '(c.on = false and ', 'c.x = 0') });
  expect(load(text).problems).toMatchObject([{ message: expect.stringContaining('--limit nesting=') }]);
  expect(verdictsOf(text, { limits: { nesting: 1010 } })).toEqual([true]);
});
