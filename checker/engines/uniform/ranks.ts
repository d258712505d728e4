import { IntList } from '../../base/collections/int-list.js';
import { Marks } from '../../base/collections/marks.js';
import { type Arena, FIRST_OPEN, WON } from './arena.js';

const UNRANKED = 2 ** 30;
const known = new WeakMap<Arena, Ranks>();

/**
 * The *rank* of a position is the number of steps in which the coalition, if it saw everything, could force play to an
 * even priority or a win. Ranks decide nothing. They only say which moves to try first.
 */
export class Ranks {
  private readonly ranks: Int32Array;

  static of(arena: Arena): Ranks {
    if (!known.has(arena)) known.set(arena, new Ranks(arena));
    return known.get(arena) as Ranks;
  }

  private constructor(private readonly arena: Arena) {
    const ranks = (this.ranks = new Int32Array(arena.size).fill(UNRANKED));
    const { firstPredecessor, predecessors } = arena.predecessors;
    const [queue, tried] = [new IntList(), new Marks()];
    const enter = (position: number, rank: number): void => {
      ranks[position] = rank;
      queue.push(position);
    };
    enter(WON, 0);
    for (let position = FIRST_OPEN; position < arena.size; position++)
      if (arena.isOpen(position) && arena.priorityOf(position) % 2 === 0) enter(position, 0);
    for (let head = 0, rank = 1; head < queue.length; rank++) {
      tried.reset(arena.size);
      for (const end = queue.length; head < end; head++) {
        const target = queue.data[head];
        for (let edge = firstPredecessor[target]; edge < firstPredecessor[target + 1]; edge++) {
          const source = predecessors[edge];
          if (ranks[source] === UNRANKED && tried.add(source) && this.canStepBelow(source, rank)) enter(source, rank);
        }
        arena.budget().tick(20 + 10 * (firstPredecessor[target + 1] - firstPredecessor[target]));
      }
    }
  }

  /** The highest rank to which some slots of a position lead. A loss is higher than any. */
  after(position: number, slots: readonly number[]): number {
    const { successors, firstSuccessor } = this.arena;
    let worst = 0;
    for (const slot of slots) worst = Math.max(worst, this.ranks[successors[firstSuccessor[position] + slot]]);
    return worst;
  }

  private canStepBelow(position: number, rank: number): boolean {
    const sets = this.arena.minimalSetsOf(position);
    this.arena.budget().tick(20 * sets.length);
    return sets.some((slots) => this.after(position, slots) < rank);
  }
}
