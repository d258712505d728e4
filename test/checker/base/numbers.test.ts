import { expect, test } from 'vitest';
import { boundedNumber, intervalText, mixText, numberText } from '../../../checker/base/numbers.js';
import { seeds } from '../../effort.js';
import { Random } from '../../oracle/random.js';

test.each([
  [17, 17, '17'],
  [Infinity, Infinity, 'infinity'],
  [0.74999999, 0.75000001, '0.75'],
  [0.77567562, 0.77567571, '0.775676'],
  [0.7094243, 0.7094246, '0.70942'],
  [0.99999998, 0.99999999, 'about 1'],
  [12345678.2, 12345678.3, '12345678'],
  [123456701234, 123456734567, '1.234567e+11'],
  [1e-9, 1.0000001e-9, '1e-9'],
  [0.4, 0.611, 'between 0.4 and 0.62'],
  [3.5, Infinity, 'at least 3.5'],
])('from %d to %d reads %s', (lower, upper, text) => {
  expect(numberText({ lower, upper })).toBe(text);
});

test('a finer precision gives more digits', () => {
  expect(numberText({ lower: 1 / 3, upper: 1 / 3 + 1e-15 }, 1e-10)).toBe('0.3333333333');
});

test.each(seeds(40))('bounds are rounded outwards, and the value lies between them (seed %i)', (seed) => {
  const random = new Random(seed);
  const lower = random.between(1, 999_999) * 10 ** random.between(-15, 3);
  const upper = lower * (1 + random.between(1, 9) * 10 ** -random.between(0, 14));
  const [, from, to] = /between (\S+) and (\S+)/.exec(intervalText({ lower, upper })).map(Number);
  const { value } = boundedNumber({ lower, upper });
  expect([from <= lower, lower <= value, value <= upper, upper <= to]).toEqual([true, true, true, true]);
});

test('odds are never rounded to 0% or 100%', () => {
  const mix = (odds) => mixText([odds, 1 - odds].map((each, at) => ({ moves: [{ move: `m${at}` }], odds: each })));
  expect([mix(0.371), mix(0.00002)]).toEqual(['m0 37%, m1 63%', 'm0 0.002%, m1 99.998%']);
  expect(mix(1e-13)).toBe('m0 1e-11%, m1 nearly 100%');
});
