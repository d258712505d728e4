import type { ParitySolver } from './game.js';
import { solveByTangles } from './tangle-learning.js';
import { solveZielonka } from './zielonka.js';

/** The work that Zielonka's algorithm may do for each node and edge. Games with few priorities seldom need as much. */
const ZIELONKA_ALLOWANCE = 10;

class AllowanceSpent extends Error {}

/** Zielonka's algorithm takes less memory and is quick on easy games. Tangle learning takes over on the others. */
export const solveParityGame: ParitySolver = (game, tick) => {
  let allowance = ZIELONKA_ALLOWANCE * (game.owner.length + game.successors.length);
  try {
    return solveZielonka(game, (work) => {
      tick?.(work);
      allowance -= work;
      if (allowance < 0) throw new AllowanceSpent();
    });
  } catch (thrown) {
    if (!(thrown instanceof AllowanceSpent)) throw thrown;
    return solveByTangles(game, tick);
  }
};

export const PARITY_SOLVERS = { auto: solveParityGame, zielonka: solveZielonka, tangle: solveByTangles };
