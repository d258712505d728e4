import { expect, test } from 'vitest';
import { patternsOf } from '../../../checker/explain/states/move-patterns.js';

const admissible = [
  { agent: 'a', moves: ['x', 'y'] },
  { agent: 'b', moves: ['x', 'y', 'z'] },
  { agent: 'c', moves: ['x', 'y'] },
];
const all = [...Array(12).keys()];
const movesOf = (number) => ({
  a: 'xy'[Math.floor(number / 6)],
  b: 'xyz'[Math.floor(number / 2) % 3],
  c: 'xy'[number % 2],
});

test('every set of grand moves is matched exactly, each by one pattern', () => {
  for (let set = 0; set < 1 << 12; set += 7) {
    const chosen = all.filter((number) => set & (1 << number));
    const matched = patternsOf(admissible, chosen).flatMap((pattern) =>
      all.filter((number) => pattern.every(({ agent, moves }) => moves.includes(movesOf(number)[agent]))),
    );
    expect(matched.sort((a, b) => a - b)).toEqual(chosen);
  }
});

test('an agent whose move makes no difference is left out, and moves alike share a row', () => {
  const chosen = all.filter((number) => movesOf(number).b !== 'y');
  expect(patternsOf(admissible, chosen)).toEqual([[{ agent: 'b', moves: ['x', 'z'] }]]);
});
