import { expect, test } from 'vitest';
import { isSatisfiedBy, measure, Solutions } from '../../../checker/bdd/inspect.js';
import { BddManager, not } from '../../../checker/bdd/manager.js';
import { FALSE, TRUE } from '../../../checker/bdd/node-table.js';
import { Conjunction } from '../../../checker/bdd/product.js';
import { LOW_THRESHOLDS } from '../../../checker/bdd/thresholds.js';
import { constantVector, VectorArithmetic } from '../../../checker/bdd/vectors.js';
import { product, Random, upTo } from '../../oracle/random.js';

const manager = () => new BddManager({ tick() {}, admitBytes() {} }, LOW_THRESHOLDS);
const LEVELS = upTo(7);
const POINTS = product(LEVELS.map(() => [0, 1])).map((bits) => Uint8Array.from(bits));
const tableOf = (bdd, f) => POINTS.map((point) => isSatisfiedBy(bdd, f, point));

function existsIn(table, levels) {
  const alike = (a, b) => LEVELS.every((level) => levels.includes(level) || a[level] === b[level]);
  return POINTS.map((point) => POINTS.some((other, index) => table[index] && alike(point, other)));
}

test.each(upTo(10))(
  'operations match truth tables, and equal functions stay equal across collections (seed %i)',
  (seed) => {
    const [random, bdd] = [new Random(seed), manager()];
    const pool = LEVELS.map((level) => [bdd.variable(level), POINTS.map((point) => point[level] === 1)]);
    bdd.holders.add(() => pool.map(([f]) => f));
    for (let round = 0; round < 150; round++) {
      const [[f, a], [g, b], [h, c]] = upTo(3).map(() => random.pick(pool));
      const levels = LEVELS.filter(() => random.chance(0.2));
      const [result, table] = random.pick([
        () => [bdd.and(f, not(g)), a.map((x, i) => x && !b[i])],
        () => [bdd.or(f, g), a.map((x, i) => x || b[i])],
        () => [bdd.xor(f, g), a.map((x, i) => x !== b[i])],
        () => [bdd.ifThenElse(f, g, h), a.map((x, i) => (x ? b[i] : c[i]))],
        () => [bdd.exists(f, bdd.cube(levels)), existsIn(a, levels)],
        () => [
          bdd.andExists(f, g, bdd.cube(levels)),
          existsIn(
            a.map((x, i) => x && b[i]),
            levels,
          ),
        ],
        () => [
          Conjunction.of(bdd, [g, h]).product(levels).of(f),
          existsIn(
            a.map((x, i) => x && b[i] && c[i]),
            levels,
          ),
        ],
        () => [
          Conjunction.of(bdd, [f, g, h])
            .hiding(levels.map((level) => [level]))
            .product(levels)
            .of(TRUE),
          existsIn(
            a.map((x, i) => x && b[i] && c[i]),
            levels,
          ),
        ],
        () => [bdd.shift(bdd.shift(f, 3), -3), a],
      ])();
      expect(tableOf(bdd, result)).toEqual(table);
      expect(new Solutions(bdd, LEVELS).count(result)).toBe(BigInt(table.filter(Boolean).length));
      expect(pool.filter(([, other]) => `${other}` === `${table}`).every(([same]) => same === result)).toBe(true);
      pool[LEVELS.length + random.below(Math.min(20, pool.length - LEVELS.length + 1))] = [result, table];
      if (random.chance(0.3)) bdd.collectIfCrowded();
    }
  },
);

test('a collection frees all that has no holder', () => {
  const bdd = manager();
  const parity = upTo(50).reduce((f, level) => bdd.xor(f, bdd.variable(level)), FALSE);
  bdd.holders.add(() => [parity]);
  bdd.collectIfCrowded();
  expect([bdd.size, measure(bdd, parity).size]).toEqual([51, 51]);
});

test('counts are exact beyond 2^53, and listing can start anywhere', () => {
  const bdd = manager();
  const solutions = new Solutions(bdd, upTo(200));
  const some = bdd.any(upTo(200).map((level) => bdd.variable(level)));
  expect(solutions.count(some)).toBe(2n ** 200n - 1n);
  const listed = [];
  solutions.forEach(some, 2n ** 100n, (bits) => listed.push(BigInt(`0b${bits.join('')}`)) < 2);
  expect(listed).toEqual([2n ** 100n + 1n, 2n ** 100n + 2n]);
});

test('the table grows, and work can be bounded', () => {
  const bdd = manager();
  const equalHalves = () =>
    bdd.all(upTo(14).map((level) => not(bdd.xor(bdd.variable(level), bdd.variable(level + 14)))));
  expect(bdd.within(2000, equalHalves)).toBeUndefined();
  expect(new Solutions(bdd, upTo(28)).count(equalHalves())).toBe(2n ** 14n);
});

test('arithmetic is exact for either sign', () => {
  const bdd = manager();
  const arithmetic = new VectorArithmetic(bdd);
  const [x, y] = [
    [0, 1, 2, 3],
    [4, 5, 6],
  ].map((levels) => levels.map((level) => bdd.variable(level)));
  const { quotient, remainder } = arithmetic.divide(x, y);
  const results = [
    arithmetic.add(x, y),
    arithmetic.subtract(x, y),
    arithmetic.multiply(x, y),
    arithmetic.abs(x),
    [arithmetic.less(x, y), FALSE],
    [arithmetic.equal(x, y), FALSE],
    arithmetic.multiply(x, constantVector(-(2 ** 31))),
  ];
  for (const point of POINTS) {
    const value = (vector) =>
      vector.reduce(
        (sum, bit, index) =>
          sum + (isSatisfiedBy(bdd, bit, point) ? (index === vector.length - 1 ? -1 : 1) * 2 ** index : 0),
        0,
      );
    const [a, b] = [value(x), value(y)];
    expect(results.map(value)).toEqual(
      [a + b, a - b, a * b, Math.abs(a), a < b, a === b, a * -(2 ** 31)].map((n) => n + 0),
    );
    if (b !== 0)
      expect([value(quotient), value(remainder)]).toEqual([Math.floor(a / b) + 0, a - b * Math.floor(a / b)]);
  }
});
