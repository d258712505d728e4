import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verifySolution } from '../../../checker/parity/verifier.js';
import { solveZielonka } from '../../../checker/parity/zielonka.js';
import { bruteForceWinners, gameOf, randomGames } from './games.js';

test('finds the winners that trying all strategies finds', () => {
  const agrees = (game) => void expect(solveZielonka(game).winner).toEqual(bruteForceWinners(game));
  fc.assert(fc.property(randomGames(7, 6), agrees), { seed: 1, numRuns: 500 });
});

test.each([
  [12, 8, 3000],
  [150, 3, 200],
  [150, 2 ** 31 - 1, 200],
])('its solutions verify, on up to %i nodes with priorities up to %i', (nodes, priority, numRuns) => {
  const verifies = (game) => void expect(verifySolution(game, solveZielonka(game))).toBeUndefined();
  fc.assert(fc.property(randomGames(nodes, priority), verifies), { seed: 2, numRuns });
});

test('solves the empty game', () => {
  expect(solveZielonka(gameOf([])).winner).toHaveLength(0);
});

const size = 100_000;
const withOwnPriorities = (successors) => gameOf(Array.from({ length: size }, (_, n) => [n, n % 2, successors(n)]));

test.each([
  ['loops', (n) => [n]],
  ['a path down', (n) => [Math.max(n - 1, 0)]],
  ['a ring', (n) => [(n + 1) % size]],
])('does linear work on %s with a priority for each node', (_, successors) => {
  const game = withOwnPriorities(successors);
  let work = 0;
  const solution = solveZielonka(game, (done) => (work += done));
  expect(verifySolution(game, solution)).toBeUndefined();
  expect(work).toBeLessThan(20 * size);
});

test('stops when its tick throws', () => {
  const game = withOwnPriorities((n) => [n]);
  const stop = () => {
    throw new Error('cancelled');
  };
  expect(() => solveZielonka(game, stop)).toThrow('cancelled');
});
