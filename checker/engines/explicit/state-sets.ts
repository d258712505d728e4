import type { Budget } from '../../base/budget.js';
import { add, type BitSet, emptySet, has, listMembers, without } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import type { ExpressionId } from '../../model/expression.js';
import type { Narrowing } from '../../model/narrowing.js';
import type { System } from '../../model/system.js';
import { Conditions } from '../../space/conditions.js';
import { NarrowedSpace } from '../../space/narrowed-space.js';
import { Partition } from '../../space/partition.js';
import type { StateSpace } from '../../space/state-space.js';
import type { StateAlgebra } from '../common/strategy-audit.js';

/** Sets of enumerated states, for the audit of written strategies. */
export class EnumeratedSets implements StateAlgebra<BitSet> {
  readonly system: System;

  constructor(
    private readonly space: StateSpace,
    private readonly budget: Budget,
  ) {
    this.system = space.system;
  }

  reached(narrowing: Narrowing): BitSet {
    const narrowed = NarrowedSpace.of(this.space, narrowing);
    narrowed.start(this.budget);
    const [reached, queue] = [emptySet(narrowed.bound), new IntList()];
    const reach = (state: number): void => {
      if (!has(reached, state)) queue.push(state);
      add(reached, state);
    };
    narrowed.initial.view().forEach(reach);
    for (let head = 0; head < queue.length; head++) {
      const [state, { offsets, firstOffset }] = [queue.data[head], narrowed];
      const count = narrowed.slotCount(state);
      for (let slot = 0; slot < count; slot++) reach(state + offsets.data[firstOffset.data[state] + slot]);
      this.budget.tick(20 + 10 * count);
    }
    return reached;
  }

  where({ expressions }: Narrowing, condition: ExpressionId, among = this.space.members): BitSet {
    const holds = new Conditions(expressions, this.space).statesWhere(condition, this.budget);
    return holds.map((word, at) => word & among[at]);
  }

  without(states: BitSet, others: BitSet): BitSet {
    return without(states, others);
  }

  lookingLike(agent: number, states: BitSet, among: BitSet): BitSet {
    const { classOf, size } = Partition.of(this.space, [agent], this.budget);
    const [views, alike] = [emptySet(size), emptySet(this.space.bound)];
    for (const state of listMembers(states)) add(views, classOf[state]);
    for (const state of listMembers(among)) if (has(views, classOf[state])) add(alike, state);
    this.budget.tick(10 * this.space.count);
    return alike;
  }

  only(valuation: readonly number[]): BitSet {
    const states = emptySet(this.space.bound);
    add(states, this.space.states.find(valuation) as number);
    return states;
  }

  isEmpty(states: BitSet): boolean {
    return states.every((word) => word === 0);
  }

  first(states: BitSet): number[] | undefined {
    const state = this.space.states.lowest(states, 1).at(0);
    return state === undefined ? undefined : this.space.states.valuation(state);
  }
}
