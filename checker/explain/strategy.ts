import type { BitSet } from '../collections/bit-set.js';
import { FALSE, GameBuilder, TRUE } from '../engines/game-builder.js';
import { solveGame } from '../engines/game-solver.js';
import type { Task } from '../engines/solver.js';
import { isEpistemic, type NodeId } from '../logic/closure.js';
import type { Strategy } from './ground.js';
import type { PropertyStudy } from './property-study.js';

/**
 * Staying among won positions is not enough: under a `mu`, the winner must also arrive. So the strategy comes from the
 * parity game, built without the positions that the winner is known to lose.
 */
export function findStrategy(study: PropertyStudy, task: Task, values: ReadonlyMap<NodeId, BitSet>): Strategy {
  const conditions = new Map<NodeId, BitSet>();
  for (const id of study.closure.reachableFrom([study.root]))
    if (study.isCondition(id)) conditions.set(id, values.get(id) as BitSet);
  const lost = study.holds ? FALSE : TRUE;
  const builder = new GameBuilder(task, conditions, (state, node) => (study.isWon(node, state) ? undefined : lost));
  const game = builder.build(study.root, study.listedStarts);
  const { strategy } = solveGame(game, task.budget);

  const stepsFrom = (node: number): number[] =>
    strategy[node] >= 0
      ? [strategy[node]]
      : [...game.successors.subarray(game.firstSuccessor[node], game.firstSuccessor[node + 1])];
  return (node, state) => {
    const formula = study.closure.nodes[node];
    // The game has the choice among the states that look alike only at the first of them.
    const here = builder.find(
      isEpistemic(formula) ? study.investigation.ground.alike(formula.agents, state)[0] : state,
      node,
    );
    const steps =
      here === undefined ? [] : stepsFrom(here).flatMap((next) => (builder.isSetNode(next) ? stepsFrom(next) : [next]));
    const allowed = new Set<number | undefined>(steps);
    return (nextNode, nextState) =>
      study.isCondition(nextNode) ? study.isWon(nextNode, nextState) : allowed.has(builder.find(nextState, nextNode));
  };
}
