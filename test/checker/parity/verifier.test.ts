import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verifySolution } from '../../../checker/parity/verifier.js';
import { solveZielonka } from '../../../checker/parity/zielonka.js';
import { gameOf, randomGames, successorsOf, winsFrom } from './games.js';

test('rejects any solution with one winner changed', () => {
  const rejects = (game, pick) => {
    const solution = solveZielonka(game);
    const node = pick % game.owner.length;
    solution.winner[node] ^= 1;
    solution.strategy[node] = game.owner[node] === solution.winner[node] ? successorsOf(game, node)[0] : -1;
    expect(verifySolution(game, solution)).toBeTypeOf('string');
  };
  fc.assert(fc.property(randomGames(20, 6), fc.nat(), rejects), { seed: 3, numRuns: 500 });
});

test('accepts other moves exactly when they still win', () => {
  const judges = (game, pick) => {
    const { winner, strategy } = solveZielonka(game);
    const moves = strategy.map((_, node) => successorsOf(game, node).at(pick % successorsOf(game, node).length));
    const changed = moves.map((move, node) => (strategy[node] < 0 ? -1 : move));
    const wins = winner.every((player, node) => winsFrom(game, player, moves, node));
    expect(verifySolution(game, { winner, strategy: changed }) === undefined).toBe(wins);
  };
  fc.assert(fc.property(randomGames(7, 5), fc.nat(5), judges), { seed: 4, numRuns: 500 });
});

test.each([
  [[0], [1], "does not cover exactly the game's 2 nodes"],
  [[2, 0], [1, -1], 'Node 0 is won by neither player'],
  [[0, 0], [-1, -1], 'strategy at node 0 names none of its successors'],
  [[0, 0], [1, 0], 'Node 1 has a strategy, but its owner loses it'],
  [[0, 1], [1, 0], "leave player 0's region, from node 0 to node 1"],
  [[0, 0], [0, -1], 'a cycle through node 0 whose highest priority is 1'],
])('names the flaw in winners %j with moves %j', (winner, strategy, flaw) => {
  const game = gameOf([
    [1, 0, [0, 1]],
    [2, 1, [0]],
  ]);
  expect(verifySolution(game, { winner: Uint8Array.from(winner), strategy: Int32Array.from(strategy) })).toContain(
    flaw,
  );
});
