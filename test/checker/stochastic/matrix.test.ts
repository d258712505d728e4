import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { solveExactly } from '../../../checker/matrix/exact-matrix.js';
import { MatrixSolver } from '../../../checker/matrix/matrix-solver.js';
import { compareRatios, ratioOf, roundDown, roundUp } from '../../../checker/matrix/ratio.js';
import { seeds } from '../../effort.js';
import { Random, upTo } from '../../oracle/random.js';
import { bestOf, exactly } from './oracle.js';

/** What a player's mix secures against the best reply. */
function secured(matrix, player, weights) {
  const lines = player === 0 ? matrix[0].map((_, column) => matrix.map((row) => row[column])) : matrix;
  const total = weights.reduce((sum, weight) => sum.add(weight));
  const worth = (line) =>
    line.reduce((sum, entry, move) => sum.add(exactly(entry).mul(weights[move])), new Fraction(0));
  return bestOf(1 - player, lines.map(worth)).div(total);
}

test('both mixes secure the value of a matrix, from whatever support the search starts', () => {
  const solver = new MatrixSolver(6, 6);
  const mixes = new Float64Array(12);
  for (const seed of seeds(1200)) {
    const random = new Random(seed);
    const [rows, columns] = [random.between(1, 6), random.between(1, 6)];
    const entries = random.pick([
      [0, 1],
      [0, 1, 2, 3, 5, 8],
      [0, 1e-9, 0.5, 1 - 1e-9, 1],
    ]);
    const matrix = upTo(rows).map(() => upTo(columns).map(() => random.pick(entries)));
    const exact = solveExactly(matrix.flat().map(ratioOf), rows, columns);
    const value = new Fraction(exact.value.n, exact.value.d);
    solver.entries.set(matrix.flat());
    solver.solve(rows, columns, mixes, 0, 1e-12);
    const found = [mixes.subarray(0, rows), mixes.subarray(rows, rows + columns)];
    for (const [player, weights] of [exact.rowWeights, exact.columnWeights].entries()) {
      expect(
        secured(
          matrix,
          player,
          weights.map((weight) => new Fraction(weight)),
        ).equals(value),
        `seed ${seed}`,
      ).toBe(true);
      const error = secured(matrix, player, Array.from(found[player], exactly)).sub(value).abs();
      expect(error.lte(value.div(1e11)), `seed ${seed}`).toBe(true);
    }
  }
});

test.each([
  [1n, 3n],
  [10n ** 400n + 1n, 10n ** 400n],
  [1n, 10n ** 320n],
  [1n, 10n ** 400n],
])('a ratio that is no double lies strictly between its roundings (%#)', (n, d) => {
  const [down, up] = [roundDown({ n, d }), roundUp({ n, d })];
  expect([down, up].map((each) => compareRatios(ratioOf(each), { n, d }))).toEqual([-1, 1]);
  expect([down, up]).toContain((down + up) / 2);
});
