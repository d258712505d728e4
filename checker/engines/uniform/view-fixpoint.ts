// The lower bound, after Jamroga, Knapik and Kurpiewski, "Fixpoint approximation of strategic abilities under imperfect
// information": fixpoints whose step takes all positions that hang together by views at once, or none of them.
import { IntList } from '../../base/collections/int-list.js';
import { threshold } from '../../base/thresholds.js';
import { type Arena, FIRST_OPEN, WON } from './arena.js';
import { type Box, jointMovesIn, optionsOf } from './joint-moves.js';
import type { Views } from './views.js';

/** The fixpoints stop after looking at each position this often on average. What they leave is searched. */
const LOOKS_PER_POSITION = threshold('noViewFixpoint', { usual: 8, forced: -1 });
export const UNCHOSEN = -1;

/** By view, an option or `UNCHOSEN`. Where it wins is for the verifier to say. */
export function fixpointOverViews(arena: Arena, views: Views): Int32Array {
  const chosen = new Int32Array(views.count).fill(UNCHOSEN);
  const { blocks, readers } = blocksOf(arena, views);
  const isGood = new Uint8Array(arena.size);
  let looksLeft = 0;
  const mark = (block: number, value: number): void => blocks[block].forEach((position) => (isGood[position] = value));
  const fits = (block: number): boolean => {
    const choice = keepGood(arena, views, blocks[block], isGood, () => looksLeft--);
    for (const [view, [option]] of choice ?? []) chosen[view] = option;
    return choice !== undefined;
  };
  /** Moves blocks out of the good positions, or into them, until none is left to move. */
  const iterate = (candidates: number[], value: number): void => {
    const [pending, movable] = [new Set(candidates), new Set(candidates)];
    looksLeft = LOOKS_PER_POSITION.value * arena.size;
    for (const block of pending) {
      if (looksLeft < 0) return;
      pending.delete(block);
      if (Number(fits(block)) !== value) continue;
      mark(block, value);
      movable.delete(block);
      for (const reader of readers[block]) if (movable.has(reader)) pending.add(reader);
    }
  };

  // First where the coalition can stay for ever, then from where it can get there or win outright.
  const all = [...blocks.keys()].reverse();
  const calm = all.filter((block) => blocks[block].every((position) => arena.priorityOf(position) % 2 === 0));
  isGood[WON] = 1;
  for (const block of calm) mark(block, 1);
  iterate(calm, 0);
  const rest = all.filter((block) => !isGood[blocks[block][0]]);
  iterate(rest, 1);
  return chosen;
}

/** Options for the views of a block that lead only to good positions. For one agent, it finds them if there are any. */
function keepGood(
  arena: Arena,
  views: Views,
  block: readonly number[],
  isGood: Uint8Array,
  look: () => void,
): Map<number, number[]> | undefined {
  const left = new Map<number, number[]>();
  // The first pass drops the options that are of no use somewhere, and the second commits.
  for (const commits of arena.coalition.length > 1 ? [false, true] : [false]) {
    for (const position of block) {
      const [own, slots, targets] = [
        arena.viewsAt(position, views),
        arena.slotsOf(position),
        arena.targetsOf(position),
      ];
      const counts = own.map((view) => views.movesIn(view).length);
      const box: Box = own.map((view) => left.get(view) ?? [...views.movesIn(view).keys()]);
      const good = jointMovesIn(box, counts).filter((joint) => slots[joint].every((slot) => isGood[targets[slot]]));
      look();
      arena.budget().tick(500 + 30 * slots.length);
      if (good.length === 0) return undefined;
      const kept = (commits ? good.slice(0, 1) : good).map((joint) => optionsOf(joint, counts));
      own.forEach((view, member) => left.set(view, [...new Set(kept.map((options) => options[member]))]));
    }
  }
  return left;
}

/** The open positions, joined where a member has a choice and one view of both. `readers` have a step into a block. */
function blocksOf(arena: Arena, views: Views): { blocks: number[][]; readers: number[][] } {
  const parent = Int32Array.from({ length: arena.size }, (_, position) => position);
  const rootOf = (position: number): number => {
    let at = position;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  const [open, firstWith] = [new IntList(), new Int32Array(views.count)];
  for (let position = FIRST_OPEN; position < arena.size; position++) {
    if (!arena.isOpen(position)) continue;
    open.push(position);
    for (const view of arena.viewsAt(position, views)) {
      if (views.movesIn(view).length > 1) parent[rootOf(position)] = rootOf((firstWith[view] ||= position));
    }
    arena.budget().tick(100);
  }
  const [blocks, blockOf] = [[] as number[][], new Int32Array(arena.size).fill(-1)];
  for (const position of open.view()) {
    const root = rootOf(position);
    if (blockOf[root] < 0) blockOf[root] = blocks.push([]) - 1;
    blocks[(blockOf[position] = blockOf[root])].push(position);
  }
  const readers = blocks.map((): number[] => []);
  blocks.forEach((positions, block) => {
    for (const position of positions) {
      const targets = arena.targetsOf(position);
      for (const target of targets) {
        const list = target < FIRST_OPEN ? undefined : readers[blockOf[target]];
        if (list && list.at(-1) !== block) list.push(block);
      }
      arena.budget().tick(50 + 10 * targets.length);
    }
  });
  return { blocks, readers };
}
