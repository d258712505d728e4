import { IntList } from '../collections/int-list.js';
import { SequenceTable } from '../collections/sequence-table.js';
import type { Menu } from './menu.js';

/**
 * A state's *shape* is its outcome table with the next states left blank: it sends each grand move to a numbered *slot*,
 * and the state says which next state is in each slot. Most states share their shape with many others, and so share
 * all the work that is done on it.
 */
export class Shapes {
  /** Each is the slot count, each agent's move count, then a slot for each grand move. */
  private readonly table = new SequenceTable();
  private readonly draft = new IntList();

  constructor(private readonly agentCount: number) {}

  get size(): number {
    return this.table.size;
  }

  /** `fill` pushes the slot of each grand move in order, and returns how many slots there are. */
  add(menu: Menu, fill: (slots: IntList) => number): number {
    const { draft } = this;
    draft.length = 0;
    draft.push(0);
    for (const moves of menu) draft.push(moves.length);
    const slotCount = fill(draft);
    draft.data[0] = slotCount;
    return this.table.intern(draft.data, 0, draft.length);
  }

  share(): { items: Int32Array; starts: Int32Array } {
    return { items: this.table.items.share(), starts: this.table.starts.share() };
  }

  /** Adds what another thread has shared, which keeps its numbers if there is nothing here yet. */
  addAll({ items, starts }: { items: Int32Array; starts: Int32Array }): void {
    for (let shape = 0; shape + 1 < starts.length; shape++) this.table.intern(items, starts[shape], starts[shape + 1]);
  }

  slotCount(shape: number): number {
    return this.table.items.data[this.table.starts.data[shape]];
  }

  grandMoveCount(shape: number): number {
    return this.table.starts.data[shape + 1] - this.table.starts.data[shape] - 1 - this.agentCount;
  }

  moveCounts(shape: number): Int32Array {
    return this.table.get(shape).subarray(1, 1 + this.agentCount);
  }

  /** Indexed by grand move. */
  slots(shape: number): Int32Array {
    return this.table.get(shape).subarray(1 + this.agentCount);
  }
}
