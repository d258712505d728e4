import { Marks } from '../../base/collections/marks.js';
import { threshold } from '../../base/thresholds.js';
import { type Arena, FIRST_OPEN, LOST } from './arena.js';
import { CommonOptions } from './common-options.js';
import type { Views } from './views.js';

/** Forced moves are followed through this many positions. Tests lower it, so that the search has to refute as well. */
const MAX_FORCED_POSITIONS = threshold('noForcedMoves', { usual: Infinity, forced: 0 });

/** The positions that are known to be lost for every uniform strategy, and a way to refute starts without a search. */
export class Refutations {
  /** By position. */
  private readonly mayWin: Uint8Array;
  private readonly common: CommonOptions;
  private readonly reached = new Marks();

  constructor(
    private readonly arena: Arena,
    views: Views,
  ) {
    this.mayWin = new Uint8Array(arena.size).fill(1);
    this.mayWin[LOST] = 0;
    this.common = new CommonOptions(arena, views, this.mayWin);
  }

  isLost(position: number): boolean {
    return this.mayWin[position] === 0;
  }

  add(position: number): void {
    this.mayWin[position] = 0;
  }

  /**
   * Whether the moves that the coalition is forced to play already show that no strategy wins from all these open
   * positions. Each position that play is sure to reach bars the options that lose there, until some view has none left.
   * Play is sure to go on only where one joint move is left. It is followed depth first, since clashes come late.
   */
  clashesByForce(starts: readonly number[]): boolean {
    const { arena, common, reached } = this;
    common.reset();
    reached.reset(arena.size);
    const pending = starts.filter((start) => reached.add(start));
    for (let looks = 0; pending.length > 0 && looks < MAX_FORCED_POSITIONS.value; looks++) {
      const position = pending.pop() as number;
      if (!common.narrow(position)) return true;
      const joint = common.onlyJointMove(position);
      if (joint === undefined) continue;
      for (const slot of arena.slotsOf(position)[joint]) {
        const target = arena.successors[arena.firstSuccessor[position] + slot];
        if (target >= FIRST_OPEN && reached.add(target)) pending.push(target);
      }
    }
    return false;
  }
}
