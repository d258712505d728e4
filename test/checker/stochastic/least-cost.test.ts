import { expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { add, emptySet, has } from '../../../checker/base/collections/bit-set.js';
import { solveLeastCost } from '../../../checker/stochastic/least-cost.js';
import { flawInLeastCosts } from '../../../checker/stochastic/verifier/least-costs.js';
import { seeds } from '../../effort.js';
import { Random, upTo } from '../../oracle/random.js';

/** Each state is a list of choices, and each choice a list of `[target, cost]`. */
function costGame(states) {
  const offsets = (lists) =>
    Int32Array.from(lists.reduce((first, list) => [...first, first.at(-1) + list.length], [0]));
  const edges = states.flat(2);
  return {
    size: states.length,
    firstChoice: offsets(states),
    firstEdge: offsets(states.flat()),
    targets: Int32Array.from(edges, ([target]) => target),
    costs: Float64Array.from(edges, ([, cost]) => cost),
  };
}

function firstStateOf(size) {
  const target = emptySet(size);
  add(target, 0);
  return target;
}

test('least costs are the best that can be guaranteed within as many steps as there are states', () => {
  for (const seed of seeds(2000)) {
    const random = new Random(seed);
    const size = random.between(1, 25);
    const edge = () => [random.below(size), random.pick([0, 0, 1, 2, 7])];
    const states = upTo(size).map(() => upTo(random.below(5)).map(() => upTo(random.between(1, 2)).map(edge)));
    const target = firstStateOf(size);
    add(target, random.below(size));
    let values = states.map(() => Infinity);
    const price = (edges) => Math.max(...edges.map(([next, cost]) => cost + values[next]));
    for (let step = 0; step <= size; step++) {
      values = states.map((choices, state) => (has(target, state) ? 0 : Math.min(...choices.map(price))));
    }
    expect([...solveLeastCost(costGame(states), target, new Budget()).value], `seed ${seed}`).toEqual(values);
  }
});

test('the verifier rejects a wrong cost, a cheap reply and a free cycle', () => {
  // prettier-ignore
  const game = costGame([[], [[[1, 0]], [[0, 1], [0, 3]]]]);
  const target = firstStateOf(2);
  const solution = solveLeastCost(game, target, new Budget());
  const flawWith = (change) => flawInLeastCosts(game, target, { ...solution, ...change }, new Budget());
  expect([...solution.value]).toEqual([0, 3]);
  expect(flawWith({ value: Float64Array.of(0, 2) })).toMatch(/minimiser does not secure/);
  expect(flawWith({ value: Float64Array.of(0, 4) })).toMatch(/opponent does not secure/);
  expect(flawWith({ reply: Int32Array.of(0, 1) })).toMatch(/opponent does not secure/);
  expect(flawWith({ choice: Int32Array.of(-1, 0) })).toMatch(/need not arrive/);
});

test('a cost that doubles cannot hold is refused', () => {
  const game = costGame([[], [[[0, 2 ** 52]]], [[[1, 2 ** 52 + 1]]]]);
  expect(() => solveLeastCost(game, firstStateOf(3), new Budget())).toThrow(/cannot be exact/);
});
