import { expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { measure } from '../../../checker/bdd/inspect.js';
import { BddManager } from '../../../checker/bdd/manager.js';
import { arrange } from '../../../checker/engines/symbolic/arrangement.js';
import { controlledBy } from '../../../checker/engines/symbolic/control.js';
import { BitEncoding } from '../../../checker/engines/symbolic/encoding.js';
import { rulesInBestOrder } from '../../../checker/engines/symbolic/order-trial.js';
import { SymbolicSpace } from '../../../checker/engines/symbolic/symbolic-space.js';
import { Random, upTo } from '../../oracle/random.js';
import { open, LARGE } from '../models.js';

const shuffled = (items, random) =>
  items
    .map((item) => [random.below(1e6), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

function explored(text, forced = {}) {
  const { system, query } = open(text, {}, { forced }).model;
  const space = new SymbolicSpace(system, query.expressions, new Budget());
  space.explore();
  return space;
}

test.each(upTo(5))('a chain is put in order, however it is numbered (seed %i)', (seed) => {
  const chain = shuffled(upTo(60), new Random(seed));
  const neighbours = (at) => [chain[at - 1], chain[at + 1]].filter((node) => node !== undefined);
  const graph = upTo(60).map((node) => new Map(neighbours(chain.indexOf(node)).map((other) => [other, 1])));
  expect([chain, chain.toReversed()]).toContainEqual(arrange(graph, new Budget()));
});

test.each(upTo(3))('copies lie by their originals, wherever they are declared (seed %i)', (seed) => {
  const lines = upTo(20).flatMap((i) => [
    `var x${i}: 0..3`,
    `var y${i}: 0..3 = 0  next y${i} = if a.look(${i}) then x${i} else y${i}`,
  ]);
  const { bdd, found } = explored(`agent a { move look(i in 0..19) }\n${shuffled(lines, new Random(seed)).join('\n')}`);
  expect([bdd.reorderings, measure(bdd, found).size < 200]).toEqual([0, true]);
});

test.each(['initial x < y + 3', 'next y = x', 'property p = x == y'])('numbers are interleaved for `%s`', (line) => {
  const { encoding } = explored(`agent a { move m }  var x: 0..31  var flag: bool  var y: 0..31  ${line}`);
  const [x, , y] = encoding.variableBits;
  expect(x.map((bit, place) => y[place] - bit)).toEqual([2, 2, 2, 2, 2]);
});

test('many narrow numbers in one sum are kept apart', () => {
  const { encoding } = explored('agent a { move m }  var x[i in 1..8]: 0..7  initial sum(i in 1..8: x[i]) == 20');
  for (const [lowest, , highest] of encoding.variableBits) expect(lowest - highest).toBe(4);
});

test.each([0, 1])('of two orders, the one that keeps copies by their originals wins from place %i', (place) => {
  const { system } = open(`agent a { move m }  var x[i in 1..18]: bool  var y[i in 1..18]: bool
    next y[i in 1..18] = x[i]`).model;
  const orders = [upTo(36).map((item) => [item])];
  orders.splice(
    place,
    0,
    upTo(18).flatMap((item) => [[item], [18 + item]]),
  );
  const encodings = orders.map(
    (order) => new BitEncoding(new BddManager({ tick() {}, admitBytes() {} }), system, order),
  );
  expect(encodings.indexOf(rulesInBestOrder(encodings.values(), system.dynamics).encoding)).toBe(place);
});

test('the low thresholds of the random tests do bring on collections and reorderings', () => {
  const { bdd } = explored(
    'agent a { move up, stay }  var x: 0..7 = 0  next x = if a.up then (x + 3) % 8 else x',
    LARGE,
  );
  expect(Math.min(bdd.collections, bdd.reorderings)).toBeGreaterThan(0);
});

test.each([
  ['only its own variables', '', 2],
  ['a variable that another agent moves too', 'var both: bool = false  next both = a.up & b.up', 0],
])('what a member decides alone, if its move is read by %s', (_, more, bits) => {
  const { encoding, rules, found } = explored(`agent a { move up, stay }  agent b { move up, stay }
    var x: 0..3 = 0  next x = if a.up then (x + 1) % 4 else x  ${more}`);
  expect(controlledBy([0], encoding, rules, found).nextBits).toHaveLength(bits);
});
