// Checks least costs from the two strategies. The minimiser's must arrive, and pay no more than the value. The
// opponent's must make every choice cost at least the value.
import type { Budget } from '../../base/budget.js';
import { type BitSet, has } from '../../base/collections/bit-set.js';
import type { CostGame, LeastCosts } from '../cost-game.js';

/** Gives the first flaw in words, or `undefined` if the solution is right. */
export function flawInLeastCosts(
  { size, firstChoice, firstEdge, targets, costs }: CostGame,
  target: BitSet,
  { value, choice, reply, rank }: LeastCosts,
  budget: Budget,
): string | undefined {
  for (let state = 0; state < size; state++) {
    budget.tick(10 + 10 * (firstChoice[state + 1] - firstChoice[state]));
    if (has(target, state)) {
      if (value[state] !== 0) return `The target ${state} has a cost.`;
      continue;
    }
    for (let each = firstChoice[state]; each < firstChoice[state + 1]; each++) {
      const edge = reply[each];
      const isOwn = edge >= firstEdge[each] && edge < firstEdge[each + 1];
      if (isOwn && costs[edge] + value[targets[edge]] >= value[state]) continue;
      return `The opponent does not secure the least cost of state ${state}.`;
    }
    if (value[state] === Infinity) continue;
    const chosen = choice[state];
    if (chosen < firstChoice[state] || chosen >= firstChoice[state + 1]) return `State ${state} has no choice.`;
    for (let edge = firstEdge[chosen]; edge < firstEdge[chosen + 1]; edge++) {
      if (rank[targets[edge]] >= rank[state]) return `Play need not arrive from state ${state}.`;
      if (costs[edge] + value[targets[edge]] <= value[state]) continue;
      return `The minimiser does not secure the least cost of state ${state}.`;
    }
  }
  return undefined;
}
