import type { BitSet } from '../base/collections/bit-set.js';
import { error, Refusal } from '../base/problem.js';
import { GameBuilder } from '../engines/game/game-builder.js';
import { LocalSolver } from '../engines/local/local-solver.js';
import type { EnumeratedModel } from '../explain/models/enumerated-model.js';
import type { Explainer } from '../explain/explainer.js';
import { Closure } from '../logic/closure.js';
import type { NodeId, OpaqueNode } from '../logic/nodes.js';
import type { Property } from '../model/formula.js';
import { Conditions } from '../space/conditions.js';
import { writeGame } from '../parity/pgsolver.js';

const WHY_NO_GAME: Record<OpaqueNode['kind'], string> = {
  uniform: 'its strategies go by what agents see, and the players of a parity game see everything',
  measure: 'a number is not decided by who wins one',
  calculation: 'a number is not decided by who wins one',
  within: 'its bound on steps is too high to be written out',
};

/** The lines of the unsolved model-checking game. In node 0, player 1 picks an initial state. */
export function exportPgsolver({ query, space, model, budget }: Explainer, { formula }: Property): Iterable<string> {
  const { frame } = model as EnumeratedModel;
  const closure = new Closure(query);
  const root = closure.add(formula);
  refuseOpaqueNodes(closure, root);
  const task = { closure, frame, budget, conditions: new Conditions(query.expressions, space), assumption: false };
  const solver = new LocalSolver(task);
  // The letters of an automaton depend on where its atoms hold.
  for (const quantifier of closure.quantifiersUnder(root)) solver.unfold(quantifier);
  const conditions = new Map<NodeId, BitSet>();
  closure.nodes.forEach(({ kind }, id) => {
    if (kind === 'condition') conditions.set(id, solver.solve(id));
  });
  return writeGame(new GameBuilder(task, conditions, solver.alphabets).build(root, space.initial.view()));
}

function refuseOpaqueNodes(closure: Closure, root: NodeId): void {
  const id = closure.opaqueNodesUnder(root).at(0);
  if (id === undefined) return;
  const why = WHY_NO_GAME[(closure.nodes[id] as OpaqueNode).kind];
  const { origin } = closure.query.formulas[closure.sources[id].formula];
  throw new Refusal(error('unsupported', `This cannot be exported as a parity game: ${why}.`, origin));
}
