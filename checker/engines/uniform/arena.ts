import { host } from '../../base/host.js';
import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/collections/int-list.js';
import { SequenceTable } from '../../base/collections/sequence-table.js';
import { ShapeEffectivityFrame } from '../../frames/effectivity-frame.js';
import { type Frame, setsOf } from '../../frames/frame.js';
import { GameFrame } from '../../frames/game-frame.js';
import type { Coalition } from '../../model/system.js';
import { EVEN, ODD } from '../../parity/game.js';
import { solveParityGame } from '../../parity/solvers.js';
import type { StateSpace } from '../../space/state-space.js';
import type { GoalMonitor } from './goal-monitor.js';
import type { Views } from './views.js';

/** The two positions in which play is over. */
export const [WON, LOST] = [0, 1];
export const FIRST_OPEN = 2;

/**
 * The product of a complete space and a goal's automaton. A *position* is a state, the memory after reading it, and the
 * priority of that step. Positions that the coalition loses even with perfect information are replaced by `LOST`.
 */
export class Arena {
  /** By state, the position in which a play from there starts. */
  readonly entries: Int32Array;
  private readonly positions = new SequenceTable();
  /** Slot `k` of position `p` leads to `targets[firstTarget[p] + k]`. */
  private readonly firstTarget = new IntList();
  private readonly targets = new IntList();
  private readonly gameFrame: Frame;
  private readonly slotsByShape: number[][][] = [];
  /** The coalition's minimal sets of slots. */
  private readonly minimalSets: number[][][] = [];
  /** By position, the one among those that wins with perfect information; negative if none does. */
  private readonly winningSet: Int32Array;

  constructor(
    readonly space: StateSpace,
    readonly coalition: Coalition,
    monitor: GoalMonitor,
    readonly budget: () => Budget,
  ) {
    this.gameFrame = new GameFrame(space);
    host.track?.('arena', this);
    this.entries = new Int32Array(space.bound);
    this.explore(monitor);
    this.winningSet = this.solveWithPerfectInformation();
    for (const list of [this.entries, this.targets.view()]) {
      for (let at = 0; at < list.length; at++) if (list[at] !== WON && !this.isOpen(list[at])) list[at] = LOST;
    }
  }

  get size(): number {
    return this.positions.size;
  }

  /** Whether play goes on, and the coalition would win it if it saw everything. */
  isOpen(position: number): boolean {
    return this.winningSet[position] >= 0;
  }

  stateOf(position: number): number {
    return this.positions.items.data[3 * position];
  }

  priorityOf(position: number): number {
    return this.positions.items.data[3 * position + 2];
  }

  shapeOf(position: number): number {
    return this.space.shapeOf.data[this.stateOf(position)];
  }

  /** By slot. */
  targetsOf(position: number): Int32Array {
    return this.targets.data.subarray(this.firstTarget.data[position], this.firstTarget.data[position + 1]);
  }

  /** By joint move, the slots that the others can choose from. */
  slotsOf(position: number): number[][] {
    return (this.slotsByShape[this.shapeOf(position)] ??= this.setsIn(this.gameFrame, position));
  }

  /** The slots of a joint move that wins with perfect information. */
  winningSlots(position: number): number[] {
    return this.minimalSets[this.shapeOf(position)][this.winningSet[position]];
  }

  /** By member. */
  viewsAt(position: number, views: Views): number[] {
    const state = this.stateOf(position);
    return this.coalition.map((_, member) => views.of(member, state));
  }

  private setsIn(frame: Frame, position: number): number[][] {
    return setsOf(frame.workOutFamily(this.stateOf(position), this.coalition, this.budget()).view());
  }

  private explore(monitor: GoalMonitor): void {
    const { space, positions, targets, firstTarget } = this;
    const [budget, key] = [this.budget(), new Int32Array(3)];
    const enter = (memory: number, state: number): number => {
      const ruling = monitor.read(memory, state);
      if (typeof ruling === 'boolean') return ruling ? WON : LOST;
      key[0] = state;
      key[1] = ruling.target;
      key[2] = ruling.priority;
      return positions.intern(key);
    };
    for (const end of [WON, LOST]) {
      positions.intern(Int32Array.of(-1, -1, end === WON ? 0 : 1));
      firstTarget.push(0);
    }
    for (const state of space.allStates()) {
      this.entries[state] = enter(monitor.firstStage, state);
      budget.tick(60);
    }
    for (let position = FIRST_OPEN; position < positions.size; position++) {
      const [state, memory] = positions.get(position);
      firstTarget.push(targets.length);
      for (const successor of space.successors(state)) targets.push(enter(memory, successor));
      budget.tick(100 + 40 * space.slotCount(state));
    }
    firstTarget.push(targets.length);
  }

  /** A parity game, with a further node for each set that the coalition can choose. */
  private solveWithPerfectInformation(): Int32Array {
    const { size } = this;
    const [budget, frame] = [this.budget(), new ShapeEffectivityFrame(this.space)];
    const setsAt = (position: number): number[][] =>
      (this.minimalSets[this.shapeOf(position)] ??= this.setsIn(frame, position));
    const [first, successors] = [new IntList(), new IntList()];
    let nodeCount = size;
    for (let position = 0; position < size; position++) {
      first.push(successors.length);
      if (position < FIRST_OPEN) successors.push(position);
      else if (setsAt(position).length === 0) successors.push(LOST);
      else for (let set = setsAt(position).length; set > 0; set--) successors.push(nodeCount++);
    }
    const priority = new Int32Array(nodeCount);
    for (let position = 0; position < size; position++) priority[position] = this.priorityOf(position);
    for (let position = FIRST_OPEN; position < size; position++) {
      const targets = this.targetsOf(position);
      for (const set of setsAt(position)) {
        first.push(successors.length);
        if (set.length === 0) successors.push(WON);
        for (const slot of set) successors.push(targets[slot]);
        budget.tick(20 + 5 * set.length);
      }
    }
    first.push(successors.length);
    const owner = new Uint8Array(nodeCount).fill(EVEN).fill(ODD, size);
    const game = { owner, priority, firstSuccessor: first.view(), successors: successors.view() };
    budget.admitBytes(game.successors.byteLength + 6 * priority.byteLength);
    const { winner, strategy } = solveParityGame(game, (work) => budget.tick(work));
    return strategy
      .slice(0, size)
      .map((set, position) =>
        position >= FIRST_OPEN && winner[position] === EVEN ? set - successors.data[first.data[position]] : -1,
      );
  }
}
