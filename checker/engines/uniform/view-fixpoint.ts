// The lower bound, after Jamroga, Knapik and Kurpiewski, "Fixpoint approximation of strategic abilities under imperfect
// information": fixpoints whose step takes all positions that hang together by views at once, or none of them.
import { IntList } from '../../base/collections/int-list.js';
import { threshold } from '../../base/thresholds.js';
import { type Arena, WON } from './arena.js';
import { Blocks } from './blocks.js';
import { CommonOptions } from './common-options.js';
import { UNCHOSEN, type Views } from './views.js';

/** The fixpoints stop after looking at each position this often on average. What they leave is searched. */
const LOOKS_PER_POSITION = threshold('noViewFixpoint', { usual: 8, forced: -1 });

/** One strategy. Whether it wins where it is meant to is for the verifier to say. */
export interface LowerBound {
  /** By view, an option or `UNCHOSEN`. */
  chosen: Int32Array;
  /** By position, whether it is meant to win from there. */
  isGood: Uint8Array;
}

export function fixpointOverViews(arena: Arena, views: Views): LowerBound {
  const [chosen, isGood] = [new Int32Array(views.optionCounts.length).fill(UNCHOSEN), new Uint8Array(arena.size)];
  const [blocks, common] = [new Blocks(arena, views), new CommonOptions(arena, views, isGood)];
  const { first, members, blockOf } = blocks;
  const { firstPredecessor, predecessors } = arena.predecessors;
  const isPending = new Uint8Array(blocks.count);
  let looksLeft = 0;

  /** Chooses options that lead only to good positions from a whole block. For one agent, it finds them if there are any. */
  const fits = (block: number): boolean => {
    const { length } = arena.coalition;
    common.reset();
    // The first pass drops the options that are of no use somewhere, and the second commits.
    for (let pass = 0; pass < (length > 1 ? 2 : 1); pass++) {
      for (let at = first[block]; at < first[block + 1]; at++) {
        looksLeft--;
        if (!common.narrow(members[at], pass > 0)) return false;
      }
    }
    for (let at = first[block]; at < first[block + 1]; at++) {
      for (let member = 0; member < length; member++) {
        const view = views.of(member, arena.stateOf(members[at]));
        chosen[view] = common.nextLeft(view);
      }
    }
    return true;
  };
  /** Moves blocks out of the good positions, or into them, until none is left to move. */
  const iterate = (value: number): void => {
    let [pending, next] = [new IntList(), new IntList()];
    const offer = (block: number): void => {
      if (isPending[block] || isGood[members[first[block]]] === value) return;
      isPending[block] = 1;
      next.push(block);
    };
    isPending.fill(0);
    for (let block = blocks.count - 1; block >= 0; block--) offer(block);
    for (looksLeft = LOOKS_PER_POSITION.value * arena.size; next.length > 0;) {
      [pending, next] = [next, pending];
      next.length = 0;
      for (const block of pending.view()) {
        if (looksLeft < 0) return;
        isPending[block] = 0;
        if (Number(fits(block)) !== value) continue;
        for (let at = first[block]; at < first[block + 1]; at++) isGood[members[at]] = value;
        for (let at = first[block]; at < first[block + 1]; at++) {
          for (let edge = firstPredecessor[members[at]]; edge < firstPredecessor[members[at] + 1]; edge++)
            if (arena.isOpen(predecessors[edge])) offer(blockOf[predecessors[edge]]);
        }
      }
    }
  };

  // First where the coalition can stay for ever, then from where it can get there or win outright.
  isGood[WON] = 1;
  for (let block = 0; block < blocks.count; block++) {
    let at = first[block];
    while (at < first[block + 1] && arena.priorityOf(members[at]) % 2 === 0) at++;
    if (at === first[block + 1]) while (at > first[block]) isGood[members[--at]] = 1;
  }
  iterate(0);
  iterate(1);
  return { chosen, isGood };
}
