import type { Budget } from '../../base/budget.js';
import { countMembers, has } from '../../base/collections/bit-set.js';
import type { NodeId } from '../../logic/nodes.js';
import { listedState } from '../../model/names.js';
import type { StateSpace } from '../../space/state-space.js';
import type { CheckOptions, ListedState, Verdict } from '../../base/options.js';
import type { Estimate } from './estimate.js';
import type { OnTheFly } from './on-the-fly.js';

/** Whether an estimate is good enough for the verdict that the options ask for. */
export function settlesVerdict(space: StateSpace, { lower, upper }: Estimate, options: CheckOptions): boolean {
  const initial = space.initial.view();
  const listsStates = Boolean(options.listHolding || options.listFailing);
  if (!listsStates && initial.some((state) => !has(upper, state))) return true;
  return initial.every((state) => has(lower, state) === has(upper, state));
}

export function holdsInNoInitialState(space: StateSpace, search: OnTheFly, node: NodeId): boolean {
  const meets = (states: Estimate['lower']): boolean => space.initial.view().some((state) => has(states, state));
  return !meets(search.decide(node, ({ lower, upper }) => meets(lower) || !meets(upper)).lower);
}

/** Without `initialOnly`, the estimate must be exact in every state. */
export function summarise(
  space: StateSpace,
  { lower }: Estimate,
  options: CheckOptions,
  budget: Budget,
): Omit<Verdict, 'property' | 'engine'> {
  const initial = space.initial.view();
  const initialSatisfying = initial.reduce((count, state) => count + Number(has(lower, state)), 0);
  const list = (truth: boolean, limit = 0): ListedState[] => {
    const listed: ListedState[] = [];
    const offer = (state: number, isInitial: boolean): void => {
      if (listed.length >= limit || has(lower, state) !== truth) return;
      budget.tick(1000);
      listed.push(listedState(space.system, space.states.valuation(state), isInitial, options.listsAssignments));
    };
    if (limit > 0) for (const state of initial) offer(state, true);
    // The initial states are in ascending order.
    for (let state = 0, next = 0; !options.initialOnly && state < space.bound && listed.length < limit; state++) {
      if (state === initial[next]) next++;
      else if (has(space.members, state)) offer(state, false);
    }
    return listed;
  };
  const counts = {
    states: BigInt(space.count),
    satisfying: BigInt(countMembers(lower)),
    initial: BigInt(initial.length),
    initialSatisfying: BigInt(initialSatisfying),
  };
  return {
    holds: initialSatisfying === initial.length,
    ...(options.initialOnly ? {} : { counts }),
    holdsIn: list(true, options.listHolding),
    failsIn: list(false, options.listFailing),
  };
}
