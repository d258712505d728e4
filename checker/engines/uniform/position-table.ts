import { IntList } from '../../base/collections/int-list.js';

/** Where the parts of a position stand. `EARLIER` is the last position before it that has the same state. */
const [STATE, MEMORY, PRIORITY, EARLIER, WIDTH] = [0, 1, 2, 3, 4];
const NONE = -1;

/**
 * Numbers the positions of an arena in the order first seen. A state has few positions, so they are found along a chain
 * from the state. A hash table would scatter neighbouring states all over the memory.
 */
export class PositionTable {
  size = 0;
  private readonly items = new IntList();
  /** By state. */
  private readonly latest: Int32Array;

  constructor(stateBound: number) {
    this.latest = new Int32Array(stateBound).fill(NONE);
  }

  stateOf(position: number): number {
    return this.items.data[WIDTH * position + STATE];
  }

  memoryOf(position: number): number {
    return this.items.data[WIDTH * position + MEMORY];
  }

  priorityOf(position: number): number {
    return this.items.data[WIDTH * position + PRIORITY];
  }

  intern(state: number, memory: number, priority: number): number {
    for (let each = this.latest[state]; each !== NONE; each = this.items.data[WIDTH * each + EARLIER])
      if (this.memoryOf(each) === memory && this.priorityOf(each) === priority) return each;
    return (this.latest[state] = this.add(state, memory, priority, this.latest[state]));
  }

  /** Adds a position in which play is over, and which has no state. */
  addEnd(priority: number): void {
    this.add(NONE, NONE, priority, NONE);
  }

  private add(state: number, memory: number, priority: number, earlier: number): number {
    const { items } = this;
    items.push(state);
    items.push(memory);
    items.push(priority);
    items.push(earlier);
    return this.size++;
  }
}
