// Dijkstra's algorithm for min-max games, after Khachiyan, Boros, Borys, Elbassioni, Gurvich, Rudolf and Zhao, "On short
// paths interdiction problems: total and node-wise limited interdiction" (2008). A choice gets its price once all its
// edges lead to finished states, and the cheapest state is finished next.
import type { Budget } from '../base/budget.js';
import { type BitSet, has } from '../base/collections/bit-set.js';
import { error, InternalFault, Refusal } from '../base/problem.js';
import type { CostGame, LeastCosts } from './cost-game.js';
import { groupByTarget, ownersOf } from './graph/reversal.js';
import { StateHeap } from './graph/state-heap.js';
import { flawInLeastCosts } from './verifier/least-costs.js';

/** The least cost up to `target` that the minimiser can guarantee for sure, in every state. It has been verified. */
export function solveLeastCost(game: CostGame, target: BitSet, budget: Budget): LeastCosts {
  const { size, firstChoice, firstEdge } = game;
  budget.admitBytes(32 * size + 12 * firstChoice[size] + 4 * firstEdge[firstChoice[size]]);
  const stateOf = ownersOf(firstChoice, size);
  const entering = groupByTarget(firstEdge, stateOf.length, game.targets, size, budget);
  const openEdges = stateOf.map((_, choice) => firstEdge[choice + 1] - firstEdge[choice]);
  const value = new Float64Array(size).fill(Infinity);
  const choice = new Int32Array(size).fill(-1);
  const rank = new Int32Array(size);
  const heap = new StateHeap(value);
  for (let state = 0; state < size; state++) if (has(target, state)) heap.lower(state, 0);
  for (let finished = 0; !heap.isEmpty; finished++) {
    const state = heap.pop();
    if (value[state] > Number.MAX_SAFE_INTEGER) {
      throw new Refusal(error('limit', `A least cost is above ${Number.MAX_SAFE_INTEGER}, and so cannot be exact.`));
    }
    rank[state] = finished;
    for (let at = entering.first[state]; at < entering.first[state + 1]; at++) {
      const each = entering.sources[at];
      if (--openEdges[each] > 0) continue;
      const edge = dearestEdge(game, value, each);
      const price = game.costs[edge] + value[game.targets[edge]];
      if (price >= value[stateOf[each]]) continue;
      choice[stateOf[each]] = each;
      heap.lower(stateOf[each], price);
    }
    budget.tick(100 + 20 * (entering.first[state + 1] - entering.first[state]));
  }
  const solution = { value, choice, rank, reply: stateOf.map((_, each) => dearestEdge(game, value, each)) };
  const flaw = flawInLeastCosts(game, target, solution, budget);
  if (flaw) throw new InternalFault(flaw);
  return solution;
}

function dearestEdge({ firstEdge, targets, costs }: CostGame, value: Float64Array, choice: number): number {
  let dearest = firstEdge[choice];
  for (let edge = dearest + 1; edge < firstEdge[choice + 1]; edge++) {
    if (costs[edge] + value[targets[edge]] > costs[dearest] + value[targets[dearest]]) dearest = edge;
  }
  return dearest;
}
