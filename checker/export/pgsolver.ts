import type { BitSet } from '../collections/bit-set.js';
import { GameBuilder } from '../engines/game-builder.js';
import { LocalSolver } from '../engines/local-solver.js';
import type { EnumeratedGround } from '../explain/enumerated-ground.js';
import type { Investigation } from '../explain/investigation.js';
import { Closure, type NodeId } from '../logic/closure.js';
import type { Property } from '../logic/formula.js';
import { Conditions } from '../model/conditions.js';
import { writeGame } from '../parity/pgsolver.js';

/** The lines of the unsolved model-checking game. In node 0, player 1 picks an initial state. */
export function exportPgsolver(
  { query, space, ground, budget }: Investigation,
  { formula }: Property,
): Iterable<string> {
  const { frame } = ground as EnumeratedGround;
  const closure = new Closure(query);
  const root = closure.add(formula);
  const task = { closure, frame, budget, conditions: new Conditions(query.expressions, space), assumption: false };
  const solver = new LocalSolver(task);
  const conditions = new Map<NodeId, BitSet>();
  closure.nodes.forEach(({ kind }, id) => {
    if (kind === 'condition') conditions.set(id, solver.solve(id));
  });
  return writeGame(new GameBuilder(task, conditions).build(root, space.initial.view()));
}
