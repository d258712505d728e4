import { CstUtils } from 'langium';
import { expect, test } from 'vitest';
import { parse as parseAmc } from '../../language/amc/full-parser.js';
import { parse as parseIspl } from '../../language/ispl/full-parser.js';
import { counter, expectError, load, verdictsOf } from './ispl/support.js';
import { COUNTER, modelOf } from './support.js';

const nested = (depth, open, inner, close = ')') => `${open.repeat(depth)}${inner}${close.repeat(depth)}`;

test.each([
  ['amc', parseAmc, `property p = ${nested(300, '( /* in */ a & ', 'b', ' /* out */ | (c))')}`],
  ['amc paths', parseAmc, `property p = ${nested(300, 'A (a U ', 'b')}`],
  ['amc prefixes', parseAmc, `property p = ${nested(300, '! /* in */ v[', 'b', '] /* out */ + 1')}`],
  ['ispl', parseIspl, counter({ initial: nested(300, '( -- in\n c.x = 0 and ', 'c.x = 0', ' -- out\n)') })],
])('deep parts keep all their text, in order: %s', (_, parse, text) => {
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

test.each([
  ['!', '', 900],
  ['[k] ', '', 750],
  ['K{k[1]} ', '', 750],
  ['mu X. ', '', 430],
  ['if x > 1 then ', ' else false', 430],
  ['forall(i in 1..1: ', ')', 400],
])('%s nests as deep as the limit allows, with or without brackets', (open, close, depth) => {
  const text = `${COUNTER}property p = ${nested(depth, open, 'x > 0', close)}`;
  expect(modelOf(text).query.properties).toHaveLength(1);
});

test('a quantifier and its bracket count as little more than one level', () => {
  expect(parseAmc(`property p = ${nested(440, 'A (a U ', 'b')}`).firstAtLevel.length).toBeLessThanOrEqual(500);
});
