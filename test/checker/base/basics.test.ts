import { expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { hashIntegers } from '../../../checker/base/collections/hash.js';
import { SequenceTable } from '../../../checker/base/collections/sequence-table.js';
import { TripleTable } from '../../../checker/base/collections/triple-table.js';

test('the limit on states admits just that many', () => {
  const budget = new Budget({ maxStates: 10 });
  for (const admit of [(count) => budget.admitStates(count), (count) => budget.admitListing(count)]) {
    admit(10);
    expect(() => admit(11)).toThrow('--max-states');
  }
});

test('triples keep their numbers while their table grows', () => {
  const table = new TripleTable();
  const triples = Array.from({ length: 3000 }, (_, id) => [Math.floor(id / 6) * 64 - 1, id % 2, id % 3]);
  const ids = [...triples.keys()];
  expect([...triples, ...triples].map((triple) => table.intern(...triple))).toEqual([...ids, ...ids]);
  expect(ids.map((id) => [0, 1, 2].map((part) => table.get(id, part)))).toEqual(triples);
});

test('sequences with one hash stay apart', () => {
  // The hash takes in each value by exclusive or, so a second value can undo any difference in the first.
  const afterFirst = (value) => hashIntegers(Int32Array.of(value ^ 2 ^ 1), 0, 1);
  const [a, b] = [Int32Array.of(5, afterFirst(5)), Int32Array.of(6, afterFirst(6))];
  expect(hashIntegers(a, 0, 2)).toBe(hashIntegers(b, 0, 2));
  const table = new SequenceTable();
  expect([a, b, a, b].map((values) => table.intern(values))).toEqual([0, 1, 0, 1]);
});
