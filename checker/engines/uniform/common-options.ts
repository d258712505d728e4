import { Marks } from '../../base/collections/marks.js';
import type { Arena } from './arena.js';
import type { Views } from './views.js';

/** The options that the views have left, once some positions each demand a joint move that leads only to good ones. */
export class CommonOptions {
  /** All options are numbered in one row. By view, this is the number of its first. */
  private readonly firstOptions: Int32Array;
  private readonly optionCount: number;
  private readonly dropped = new Marks();
  /** The options that are part of a good joint move in the position at hand. */
  private readonly useful = new Marks();

  /** `isGood` goes by position, and may change between calls. */
  constructor(
    private readonly arena: Arena,
    private readonly views: Views,
    private readonly isGood: Uint8Array,
  ) {
    const { optionCounts } = views;
    const firstOptions = (this.firstOptions = new Int32Array(optionCounts.length + 1));
    optionCounts.forEach((count, view) => (firstOptions[view + 1] = firstOptions[view] + count));
    this.optionCount = firstOptions[optionCounts.length];
  }

  /** Gives each view all its options back. */
  reset(): void {
    this.dropped.reset(this.optionCount);
  }

  /** Keeps the options of the position's good joint moves or, if it `commits`, of the first one. Says whether there is any. */
  narrow(position: number, commits = false): boolean {
    const { arena, views, firstOptions, useful } = this;
    arena.budget().tick(50 + 20 * arena.slotsOf(position).length);
    useful.reset(this.optionCount);
    if (!this.markUseful(position, 0, 0, commits)) return false;
    for (let member = 0; member < arena.coalition.length; member++) {
      const view = views.of(member, arena.stateOf(position));
      for (let each = firstOptions[view]; each < firstOptions[view + 1]; each++)
        if (!useful.has(each)) this.dropped.add(each);
    }
    return true;
  }

  /** The first option from `option` on that the view has left, or else its number of options. */
  nextLeft(view: number, option = 0): number {
    const [first, end] = [this.firstOptions[view], this.firstOptions[view + 1]];
    let each = first + option;
    while (each < end && this.dropped.has(each)) each++;
    return each - first;
  }

  /** The joint move that is left in a position, unless there are several. */
  onlyJointMove(position: number): number | undefined {
    const { arena, views } = this;
    let joint = 0;
    for (let member = 0; member < arena.coalition.length; member++) {
      const view = views.of(member, arena.stateOf(position));
      const option = this.nextLeft(view);
      if (this.nextLeft(view, option + 1) < views.optionCounts[view]) return undefined;
      joint = joint * views.optionCounts[view] + option;
    }
    return joint;
  }

  /** Whether the members from this one on can complete a good joint move. Those before have made `joint`. */
  private markUseful(position: number, member: number, joint: number, commits: boolean): boolean {
    const { arena, views, firstOptions } = this;
    if (member === arena.coalition.length) return this.leadsToGood(position, joint);
    const view = views.of(member, arena.stateOf(position));
    const count = views.optionCounts[view];
    let isFound = false;
    for (let option = 0; option < count && !(isFound && commits); option++) {
      if (this.dropped.has(firstOptions[view] + option)) continue;
      if (!this.markUseful(position, member + 1, joint * count + option, commits)) continue;
      this.useful.add(firstOptions[view] + option);
      isFound = true;
    }
    return isFound;
  }

  private leadsToGood(position: number, joint: number): boolean {
    const { arena } = this;
    const first = arena.firstSuccessor[position];
    for (const slot of arena.slotsOf(position)[joint]) if (!this.isGood[arena.successors[first + slot]]) return false;
    return true;
  }
}
