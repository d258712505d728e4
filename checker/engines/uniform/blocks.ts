import { type Arena, FIRST_OPEN } from './arena.js';
import type { Views } from './views.js';

/** The open positions, joined into *blocks* wherever a member has a choice and one view of both. */
export class Blocks {
  readonly count: number;
  /** By open position. */
  readonly blockOf: Int32Array;
  /** Block `b` is `members[first[b]..first[b + 1]]`. */
  readonly first: Int32Array;
  readonly members: Int32Array;

  constructor(arena: Arena, views: Views) {
    const blockOf = (this.blockOf = joinByViews(arena, views));
    let count = 0;
    // A parent comes before its children, so its entry holds its block by the time that they look.
    for (let position = FIRST_OPEN; position < arena.size; position++)
      if (arena.isOpen(position))
        blockOf[position] = blockOf[position] === position ? count++ : blockOf[blockOf[position]];
    this.count = count;

    // Counting leaves each block's entry at the end of its range, and filling backwards brings it to the start.
    const first = (this.first = new Int32Array(count + 1));
    for (let position = FIRST_OPEN; position < arena.size; position++)
      if (arena.isOpen(position)) first[blockOf[position]]++;
    for (let block = 1; block <= count; block++) first[block] += first[block - 1];
    this.members = new Int32Array(first[count]);
    for (let position = arena.size - 1; position >= FIRST_OPEN; position--)
      if (arena.isOpen(position)) this.members[--first[blockOf[position]]] = position;
  }
}

/** A forest for union and find: by open position, its parent. The lowest position of a block is its own parent. */
function joinByViews(arena: Arena, views: Views): Int32Array {
  const [parents, firstWith] = [new Int32Array(arena.size), new Int32Array(views.optionCounts.length)];
  const rootOf = (position: number): number => {
    let at = position;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  };
  for (let position = FIRST_OPEN; position < arena.size; position++) {
    if (!arena.isOpen(position)) continue;
    parents[position] = position;
    for (let member = 0; member < arena.coalition.length; member++) {
      const view = views.of(member, arena.stateOf(position));
      if (views.optionCounts[view] === 1) continue;
      const [own, other] = [rootOf(position), rootOf((firstWith[view] ||= position))];
      parents[Math.max(own, other)] = Math.min(own, other);
    }
    arena.budget().tick(30);
  }
  return parents;
}
