import { host } from '../base/host.js';
import type { Budget } from '../base/budget.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { compileObservation } from '../compile/predicates.js';
import type { Coalition } from '../model/system.js';
import type { StateSpace } from './state-space.js';

const partitions = new WeakMap<StateSpace, Map<string, Partition>>();

/** The classes of states that some agents cannot tell apart, even if they pool all that they observe. */
export class Partition {
  /** The class of each state. */
  readonly classOf: Int32Array;
  /** Class `c` is `members[first[c]..first[c + 1]]`. */
  readonly first: Int32Array;
  readonly members: Int32Array;

  private constructor(space: StateSpace, agents: Coalition, budget: Budget) {
    const { system, states } = space;
    const observed = [...new Set(agents.flatMap((agent) => system.agents[agent].observes ?? []))];
    const observe = compileObservation(system.expressions, observed, states.layout);
    const [views, view, all] = [new SequenceTable(), new Int32Array(2 * observed.length), space.allStates()];
    this.classOf = new Int32Array(space.bound);
    for (const state of all) {
      observe(states.words.data, state * states.layout.width, view);
      this.classOf[state] = views.intern(view);
      budget.tick(100 + 5 * view.length);
    }
    // Counting leaves each class's entry at the end of its range, and filling backwards brings it to the start.
    this.first = new Int32Array(views.size + 1);
    this.members = new Int32Array(all.length);
    for (const state of all) this.first[this.classOf[state]]++;
    for (let each = 1; each <= views.size; each++) this.first[each] += this.first[each - 1];
    for (const state of all.reverse()) this.members[--this.first[this.classOf[state]]] = state;
  }

  /** Gives the partition for some agents, which is kept for later calls. The space must be fully explored. */
  static of(space: StateSpace, agents: Coalition, budget: Budget): Partition {
    const known = partitions.get(space) ?? new Map<string, Partition>();
    host.track?.('partitions', known);
    const partition = known.get(agents.join()) ?? budget.unbroken(() => new Partition(space, agents, budget));
    partitions.set(space, known.set(agents.join(), partition));
    return partition;
  }

  get size(): number {
    return this.first.length - 1;
  }

  /** Lists the states that look like `state`, itself included, in ascending order. */
  alike(state: number): Int32Array {
    return this.members.subarray(this.first[this.classOf[state]], this.first[this.classOf[state] + 1]);
  }
}
