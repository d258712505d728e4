import { expect, test } from 'vitest';
import { IntList } from '../../../checker/base/collections/int-list.js';
import { footprintOf } from '../../../checker/base/hosts/footprint.js';

const buffersOf = (...roots) => footprintOf(roots).buffers;
const many = (make) => Array.from({ length: 10_000 }, (_, index) => make(index));

test('a buffer counts once, as far as it is used', () => {
  const array = new Int32Array(1000);
  expect(buffersOf({ array, parts: [array.subarray(0, 500), array.subarray(100)] })).toBe(4000);
  const list = new IntList();
  list.reserve(1_000_000);
  list.pad(100, 0);
  expect(buffersOf(list)).toBe(400);
  expect(buffersOf({ memory: new WebAssembly.Memory({ initial: 2 }) })).toBe(2 * 2 ** 16);
});

test('a long collection is judged by a sample', () => {
  const item = () => ({ bits: new Uint8Array(100) });
  for (const collection of [many(item), new Set(many(item)), new Map(many((index) => [index, item()]))]) {
    expect(buffersOf(collection)).toBe(1_000_000);
  }
  expect(buffersOf(many((index) => index % 2 === 0 && item())) / 500_000).toBeCloseTo(1, 0);
  expect(footprintOf([many((index) => `${index}`.padEnd(1000))]).objects / 10_000_000).toBeCloseTo(1, 1);
});

test('what the items share is not multiplied', () => {
  const shared = new Uint8Array(1_000_000);
  expect(buffersOf(many(() => ({ shared })))).toBe(1_000_000);
});

test('a long chain that ends in a cycle is walked to its end', () => {
  const last = { bits: new Uint8Array(100), next: undefined };
  last.next = many(() => 0).reduce((next) => ({ next }), last);
  expect(buffersOf(last.next)).toBe(100);
});
