import { threshold } from '../base/thresholds.js';

/** The variables are first reordered at this many live nodes, or after this many steps. */
const NODES_TO_REORDER = threshold('reordered', { usual: 25_000, forced: 20 });
const STEPS_TO_REORDER = threshold('reordered', { usual: 3_000_000, forced: 400 });
/** Poor results put the next reordering off by at most this factor. */
const MOST_PATIENCE = threshold('reordered', { usual: 8, forced: 1 });
/** Sifting has paid if it leaves no more than this share of the nodes. */
const GOOD_SHARE = 0.7;

/** Says when to sift: once the diagrams have grown, or much work has gone by. It waits longer after each poor result. */
export class ReorderingSchedule {
  private dueAtNodes = NODES_TO_REORDER.value;
  private dueAtStep = STEPS_TO_REORDER.value;
  private lastStep = 0;
  private lastNodes = 0;
  private patience = 1;

  /** An operation that was interrupted before must get further than it did then, or it might never end. */
  isDue(live: number, steps: number, interruptions: number): boolean {
    if (interruptions === 0) return live >= this.dueAtNodes || steps >= this.dueAtStep;
    return live >= Math.max(this.dueAtNodes, 1.5 * this.lastNodes);
  }

  /** Gives the steps of work that sifting may take even if it gains nothing. */
  allowance(steps: number): number {
    const stepsToReorder = STEPS_TO_REORDER.value;
    // The first time is the cheapest, and has most to gain, so it is not cut short by a poor start.
    return Math.max(this.lastNodes === 0 ? stepsToReorder / 2 : stepsToReorder / 16, (steps - this.lastStep) / 8);
  }

  note(nodesBefore: number, nodesAfter: number, steps: number, cost: number): void {
    this.patience = nodesAfter <= GOOD_SHARE * nodesBefore ? 1 : Math.min(MOST_PATIENCE.value, 2 * this.patience);
    this.dueAtNodes = Math.max(NODES_TO_REORDER.value, 2 * this.patience * nodesAfter);
    this.dueAtStep = steps + 2 * this.patience * Math.max(STEPS_TO_REORDER.value, cost);
    [this.lastStep, this.lastNodes] = [steps, nodesBefore];
  }
}
