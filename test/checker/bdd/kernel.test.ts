import { beforeEach, expect, test } from 'vitest';
import { force } from '../../../checker/base/thresholds.js';
import { isSatisfiedBy, measure, Solutions } from '../../../checker/bdd/inspect.js';
import { BddManager, not } from '../../../checker/bdd/manager.js';
import { FALSE, TRUE } from '../../../checker/bdd/node-table.js';
import { Conjunction } from '../../../checker/bdd/product.js';
import { sift } from '../../../checker/bdd/sifting.js';
import { constantVector, VectorArithmetic } from '../../../checker/bdd/vectors.js';
import { share } from '../../effort.js';
import { product, Random, upTo } from '../../oracle/random.js';
import { LARGE } from '../models.js';

beforeEach(() => force(LARGE));

const manager = () => new BddManager({ tick() {}, admitBytes() {} });
const LEVELS = upTo(7);
const POINTS = product(LEVELS.map(() => [0, 1])).map((bits) => Uint8Array.from(bits));
const tableOf = (bdd, f) => POINTS.map((point) => isSatisfiedBy(bdd, f, point));

function existsIn(table, levels) {
  const alike = (a, b) => LEVELS.every((level) => levels.includes(level) || a[level] === b[level]);
  return POINTS.map((point) => POINTS.some((other, index) => table[index] && alike(point, other)));
}

test.each(upTo(share(10)))(
  'operations match truth tables, and equal functions stay equal across collections and reorderings (seed %i)',
  (seed) => {
    const [random, bdd] = [new Random(seed), manager()];
    const pool = LEVELS.map((level) => [bdd.variable(level), POINTS.map((point) => point[level] === 1)]);
    bdd.holders.add(() => pool.map(([f]) => f));
    bdd.bundles = LEVELS.map((level) => ({ variables: [level], number: level >> 1 }));
    for (let round = 0; round < 150; round++) {
      const [[f, a], [g, b], [h, c]] = upTo(3).map(() => random.pick(pool));
      const levels = LEVELS.filter(() => random.chance(0.2));
      const [result, table] = random.pick([
        () => [bdd.and(f, not(g)), a.map((x, i) => x && !b[i])],
        () => [bdd.or(f, g), a.map((x, i) => x || b[i])],
        () => [bdd.xor(f, g), a.map((x, i) => x !== b[i])],
        () => [bdd.ifThenElse(f, g, h), a.map((x, i) => (x ? b[i] : c[i]))],
        () => [bdd.and(bdd.restrict(f, g), g), a.map((x, i) => x && b[i])],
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
      ])();
      expect(tableOf(bdd, result)).toEqual(table);
      expect(new Solutions(bdd, LEVELS).count(result)).toBe(BigInt(table.filter(Boolean).length));
      expect(pool.filter(([, other]) => `${other}` === `${table}`).every(([same]) => same === result)).toBe(true);
      pool[LEVELS.length + random.below(Math.min(20, pool.length - LEVELS.length + 1))] = [result, table];
      expect(bdd.meets(f, g)).toBe(a.some((x, i) => x && b[i]));
      bdd.dropTemporaries();
    }
    expect(Math.min(bdd.collections, bdd.reorderings)).toBeGreaterThan(0);
  },
);

test('what has no holder is freed in the end', () => {
  const bdd = manager();
  for (const first of upTo(500)) {
    upTo(50).reduce((f, level) => bdd.xor(f, bdd.variable(first + level)), FALSE);
    bdd.dropTemporaries();
  }
  expect(bdd.size).toBeLessThan(2000);
});

test.each(upTo(share(4)))(
  'one operation that blows up is reordered on the way, with its bundles whole (seed %i)',
  (seed) => {
    const [random, bdd, width] = [new Random(seed), manager(), 16];
    const bits = upTo(2 * width).map((bit) => 2 * bit);
    const partners = upTo(width)
      .map((bit) => [random.below(1000), bits[width + bit]])
      .sort(([a], [b]) => a - b);
    const same = (bit) => not(bdd.xor(bdd.variable(bits[bit]), bdd.variable(partners[bit][1])));
    const halves = [0, 1].map((half) => bdd.all(upTo(width / 2).map((bit) => same(2 * bit + half))));
    bdd.holders.add(() => halves);
    bdd.dropTemporaries();
    bdd.bundles = bits.map((bit) => ({ variables: [bit, bit + 1], number: bit }));
    const collections = bdd.collections;

    const equal = bdd.and(...halves);
    expect(bdd.reorderings).toBeGreaterThan(0);
    expect(bdd.collections).toBeGreaterThan(collections);
    expect(measure(bdd, equal).size).toBeLessThan(2 ** width / 16);
    expect(new Solutions(bdd, bits).count(equal)).toBe(2n ** 16n);
    expect(upTo(width).some((bit) => bdd.meets(equal, not(same(bit))))).toBe(false);
    expect(bits.map((bit) => bdd.levelOf[bit + 1] - bdd.levelOf[bit])).toEqual(bits.map(() => 1));
    expect([...measure(bdd, bdd.shift(equal, 1)).support].sort()).toEqual(bits.map((bit) => bit + 1).sort());
    expect(bdd.shift(bdd.shift(equal, 1), -1)).toBe(equal);
  },
);

test('an interruption in the middle of sifting leaves the diagrams sound', () => {
  let isArmed = false;
  const tick = () => {
    if (isArmed && bdd.reorderings > 0) throw new Error('stop');
  };
  const bdd = new BddManager({ tick, admitBytes() {} });
  const build = () => bdd.all(upTo(8).map((bit) => bdd.xor(bdd.variable(bit), bdd.variable(bit + 8))));
  bdd.bundles = upTo(16).map((bit) => ({ variables: [bit], number: bit }));
  isArmed = true;
  expect(build).toThrow('stop');
  isArmed = false;
  expect(new Solutions(bdd, upTo(16)).count(build())).toBe(256n);
});

test('sifting can be interrupted while it places one block', () => {
  const bdd = manager();
  const f = bdd.inFixedOrder(() => bdd.all(upTo(4).map((bit) => bdd.xor(bdd.variable(bit), bdd.variable(bit + 4)))));
  const bundles = upTo(8).map((bit) => ({ variables: [bit], number: bit }));
  const firstOrder = [...bdd.levelOf].slice(0, 8);
  let moved = 0;
  const tick = () => {
    moved = firstOrder.filter((level, variable) => bdd.levelOf[variable] !== level).length;
    throw new Error('stop');
  };
  expect(() => sift(bdd, bundles, [f], { allowance: Infinity, tick })).toThrow('stop');
  expect(moved).toBe(2);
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
