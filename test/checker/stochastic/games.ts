// Small stochastic games as plain lists: by state, row and column, a cell `{ cost, edges: [[odds, target], …] }`.
import Fraction from 'fraction.js';
import { add, emptySet } from '../../../checker/base/collections/bit-set.js';
import { GameBuilder } from '../../../checker/stochastic/builder.js';
import { upTo } from '../../oracle/random.js';

/** A cell that draws a target by its weight, from pairs `[weight, target]`. */
export function draw(pairs, cost = 0) {
  const total = pairs.reduce((sum, [weight]) => sum + weight, 0);
  return { cost: new Fraction(cost), edges: pairs.map(([weight, target]) => [new Fraction(weight, total), target]) };
}

export const go = (target, cost = 0) => draw([[1, target]], cost);

export function gameOf(states) {
  const builder = new GameBuilder();
  for (const rows of states) {
    builder.addState(rows.length, rows[0].length);
    for (const { cost, edges } of rows.flat()) {
      builder.addCell(builder.distribution(edges.map(([odds]) => odds)), builder.cost(cost));
      for (const [, target] of edges) builder.addTarget(target);
    }
  }
  return builder.finish();
}

export function setOf(size, members) {
  const set = emptySet(size);
  for (const member of members) add(set, member);
  return set;
}

/** The numbers of rows and columns that a state may have, in each kind of game. */
export const SHAPES = {
  chain: [[1, 1]],
  maximiser: [
    [1, 1],
    [2, 1],
    [2, 1],
    [3, 1],
  ],
  minimiser: [
    [1, 1],
    [1, 2],
    [1, 2],
    [1, 3],
  ],
  turns: [
    [1, 1],
    [2, 1],
    [1, 2],
    [2, 1],
    [1, 2],
    [3, 1],
    [1, 3],
  ],
  concurrent: [
    [1, 1],
    [2, 1],
    [1, 2],
    [2, 2],
    [2, 2],
    [3, 2],
    [2, 3],
  ],
};

/** States 0 and 1 loop. Many cells are certain and free, which makes end components and ties. */
export function randomStates(random, shapes, { size = random.between(3, 7), hasRareOdds = false } = {}) {
  const weights = hasRareOdds ? [1, 1, 2, 999_999_999] : [1, 1, 2, 3];
  const cell = () =>
    draw(
      upTo(random.pick([1, 1, 2, 2, 3])).map(() => [random.pick(weights), random.below(size)]),
      random.pick([0, 0, 1, 2.5]),
    );
  return upTo(size).map((state) => {
    const [rows, columns] = random.pick(shapes);
    return state < 2 ? [[go(state)]] : upTo(rows).map(() => upTo(columns).map(cell));
  });
}
