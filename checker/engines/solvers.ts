import type { Engine } from '../options.js';
import { GameSolver } from './game-solver.js';
import { LocalSolver } from './local-solver.js';
import type { Solver, Task } from './solver.js';

export function solverFor(engine: Engine, task: Task): Solver {
  return engine.endsWith('game') ? new GameSolver(task) : new LocalSolver(task);
}
