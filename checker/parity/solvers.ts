import { host } from '../base/host.js';
import { threshold } from '../base/thresholds.js';
import type { ParitySolver } from './game.js';
import { solveByTangles, TangleLearning } from './tangle-learning.js';
import { WorkMeter } from './work-meter.js';
import { solveZielonka, Zielonka } from './zielonka.js';

/**
 * Zielonka's algorithm does this much work alone, for each node and edge. Games with few priorities seldom need as
 * much.
 */
const HEAD_START = threshold('tangles', { usual: 10, forced: 0 });
/** After that, it does this much work for each unit that tangle learning does. */
const ZIELONKAS_SHARE = threshold('tangles', { usual: 1, forced: 0 });

/**
 * Zielonka's algorithm takes less memory and is quick on easy games, so it starts alone. On the others either solver can
 * be exponentially slower than its rival, so the one that has worked less takes the next step. Work is counted and not
 * timed, so the same solver wins in every run.
 */
export const solveParityGame: ParitySolver = (game, tick) => {
  const zielonkaWork = new WorkMeter(tick);
  const tangleWork = new WorkMeter(tick);
  const headStart = HEAD_START.value * (game.owner.length + game.successors.length);
  const solvers: { zielonka: Zielonka; tangles?: TangleLearning } = { zielonka: new Zielonka(game, zielonkaWork) };
  host.track?.('parity solvers', solvers);
  for (;;) {
    const isZielonkasTurn = zielonkaWork.spent <= Math.max(headStart, ZIELONKAS_SHARE.value * tangleWork.spent);
    const solver = isZielonkasTurn ? solvers.zielonka : (solvers.tangles ??= new TangleLearning(game, tangleWork));
    const solution = solver.step();
    if (solution) return solution;
  }
};

export const PARITY_SOLVERS = { auto: solveParityGame, zielonka: solveZielonka, tangle: solveByTangles };
