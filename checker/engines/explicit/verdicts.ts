import type { Budget } from '../../base/budget.js';
import { add, countMembers, emptySet, has, listMembers, without, type BitSet } from '../../base/collections/bit-set.js';
import type { NodeId } from '../../logic/nodes.js';
import { listedState } from '../../model/names.js';
import type { StateSpace } from '../../space/state-space.js';
import type { CheckOptions } from '../../base/options.js';
import type { TruthEstimate } from './estimate.js';
import type { OnTheFly } from './on-the-fly.js';
import { listsStates, listsByPackedValue } from '../common/listing-order.js';
import type { Truth, ListedState } from '../../base/result.js';

/** Whether an estimate is good enough for the verdict that the options ask for. */
export function settlesVerdict(space: StateSpace, { lower, upper }: TruthEstimate, options: CheckOptions): boolean {
  const initial = space.initial.view();
  if (!listsStates(options) && initial.some((state) => !has(upper, state))) return true;
  return initial.every((state) => has(lower, state) === has(upper, state));
}

export function holdsInNoInitialState(space: StateSpace, search: OnTheFly, node: NodeId): boolean {
  const meets = (states: TruthEstimate['lower']): boolean => space.initial.view().some((state) => has(states, state));
  return !meets(search.decide(node, ({ lower, upper }) => meets(lower) || !meets(upper)).lower);
}

/** Turns the states in which a property holds into its result. Without `initialOnly`, the estimate must be exact. */
export function summarise(space: StateSpace, { lower }: TruthEstimate, options: CheckOptions, budget: Budget): Truth {
  const initial = space.initial.view();
  const initialSatisfying = initial.reduce((count, state) => count + Number(has(lower, state)), 0);
  const list = (states: BitSet, limit = 0): ListedState[] =>
    listStates(space, states, limit, options, budget).map(([listed]) => listed);
  const counts = {
    states: BigInt(space.count),
    satisfying: BigInt(countMembers(lower)),
    initial: BigInt(initial.length),
    initialSatisfying: BigInt(initialSatisfying),
  };
  return {
    kind: 'truth',
    holds: initialSatisfying === initial.length,
    ...(options.initialOnly ? {} : { counts }),
    holdsIn: list(lower, options.listHolding),
    failsIn: list(without(space.members, lower), options.listFailing),
  };
}

/** Lists the first of the `wanted` states, initial ones first, each with its number. */
export function listStates(
  space: StateSpace,
  wanted: BitSet,
  limit: number,
  options: CheckOptions,
  budget: Budget,
): [ListedState, number][] {
  if (limit === 0) return [];
  const isByValue = listsByPackedValue(space.system, space.count, options);
  const wantedInitially = emptySet(space.bound);
  for (const state of space.initial.view()) if (has(wanted, state)) add(wantedInitially, state);
  const firstOf = (states: BitSet, count: number, isInitial: boolean): [ListedState, number][] =>
    Array.from(isByValue ? space.states.lowest(states, count) : listMembers(states, count), (state) => {
      budget.tick(1000);
      return [listedState(space.system, space.states.valuation(state), isInitial, options.listsAssignments), state];
    });
  const listed = firstOf(wantedInitially, limit, true);
  if (options.initialOnly) return listed;
  return listed.concat(firstOf(without(wanted, wantedInitially), limit - listed.length, false));
}
