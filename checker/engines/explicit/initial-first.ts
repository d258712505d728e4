import { inputsOf, isOpaque, type ClosureNode, type NodeId } from '../../logic/nodes.js';
import { blaming } from '../../logic/unfolding.js';
import { spaceUnder } from '../../space/narrowed-space.js';
import { Partition } from '../../space/partition.js';
import type { Solver } from '../common/solver.js';
import { LocalSolver } from '../local/local-solver.js';
import { type TruthEstimate, UndecidedPairs } from './estimate.js';

/** Each round searches this many times as many states as the one before. */
const GROWTH = 4;

/**
 * Decides a formula in the initial states while searching for few uniform strategies. Each round solves it on the lower
 * and on the upper bounds, and then searches in states that keep the two apart. `isEnough` must accept an estimate that
 * is exact in the initial states.
 */
export function decideInitialFirst(
  exact: Solver,
  root: NodeId,
  isEnough: (estimate: TruthEstimate) => boolean,
): TruthEstimate {
  const { closure } = exact.task;
  // An automaton reads letters, so what stands inside a path formula must be exact.
  for (const id of closure.reachableFrom([root])) for (const input of inputsOf(closure.nodes[id])) exact.solve(input);
  // Of the opaque nodes, only those with uniform strategies have bounds that a search narrows.
  for (const id of closure.opaqueNodesUnder(root)) if (closure.nodes[id].kind !== 'uniform') exact.solve(id);
  const open = closure.opaqueNodesUnder(root).filter((id) => !exact.values.has(id));

  for (let batch = 1; ; batch *= GROWTH) {
    const [lower, upper] = [false, true].map((isUpper) => {
      const solver = new LocalSolver(exact.task);
      for (const [id, value] of exact.values) solver.values.set(id, value);
      for (const id of open) solver.values.set(id, exact.ability(id).bound(isUpper));
      return solver;
    });
    const estimate = { lower: lower.solve(root), upper: upper.solve(root) };
    if (isEnough(estimate)) return estimate;
    for (const [state, id] of searchesInTheWay(lower, upper, root, batch))
      blaming(closure, id, () => exact.ability(id).isAbleIn(state));
  }
}

/** Finds the searches that an undecided initial state depends on, nearest first. Each is a state and a uniform node. */
function searchesInTheWay(lower: Solver, upper: Solver, root: NodeId, limit: number): [number, NodeId][] {
  const { closure, frame, budget } = lower.task;
  const { space } = frame;
  const pairs = new UndecidedPairs(lower, upper, root);
  const found: [number, NodeId][] = [];
  const statesRead = (node: ClosureNode, state: number): Int32Array | number[] => {
    if (isOpaque(node)) return [state];
    switch (node.kind) {
      case 'enforce':
      case 'allow':
        return spaceUnder(space, closure.query, node.profile).successors(state);
      case 'knows':
      case 'considers':
        return Partition.of(space, node.agents, budget).alike(state);
      case 'condition':
      case 'and':
      case 'or':
      case 'mu':
      case 'nu':
      case 'quantifier':
      case 'read':
        return [state];
    }
  };
  const visit = (state: number, id: NodeId): void => {
    const node = closure.nodes[id];
    if (isOpaque(node)) found.push([state, id]);
    const next = statesRead(node, state);
    for (const operand of node.operands) for (const other of next) pairs.reach(other, operand);
    budget.tick(20 + 10 * next.length);
  };
  pairs.drain(visit, () => found.length >= limit);
  return found;
}
