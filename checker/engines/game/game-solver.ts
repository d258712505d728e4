import type { Budget } from '../../base/budget.js';
import { add, emptySet } from '../../base/collections/bit-set.js';
import type { NodeId } from '../../logic/nodes.js';
import { EVEN, type ParityGame, type ParitySolution } from '../../parity/game.js';
import { solveParityGame } from '../../parity/solvers.js';
import { GameBuilder, START } from './game-builder.js';
import { Solver } from '../common/solver.js';

/** Builds the parity game for a formula, and solves that. */
export class GameSolver extends Solver {
  protected solveNodes(root: NodeId): void {
    this.task.budget.unbroken(() => this.solveGameOf(root));
  }

  private solveGameOf(root: NodeId): void {
    const { budget, frame } = this.task;
    const states = frame.space.allStates();
    const game = new GameBuilder(this.task, this.values, this.alphabets).build(root, states);
    const { winner } = solveGame(game, budget);

    const holds = emptySet(frame.space.bound);
    states.forEach((state, index) => {
      if (winner[game.successors[game.firstSuccessor[START] + index]] === EVEN) add(holds, state);
    });
    this.values.set(root, holds);
  }
}

export function solveGame(game: ParityGame, budget: Budget): ParitySolution {
  budget.admitBytes(game.successors.byteLength + 6 * game.priority.byteLength);
  return solveParityGame(game, (work) => budget.tick(work));
}
