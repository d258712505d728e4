import { host } from '../../base/host.js';
import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/collections/int-list.js';
import { TripleTable } from '../../base/collections/triple-table.js';
import { ShapeEffectivityFrame } from '../../frames/effectivity-frame.js';
import { type Frame, setsOf } from '../../frames/frame.js';
import { GameFrame } from '../../frames/game-frame.js';
import type { Coalition } from '../../model/system.js';
import { EVEN, ODD } from '../../parity/game.js';
import { type Predecessors, reverseEdges } from '../../parity/indexes.js';
import { solveParityGame } from '../../parity/solvers.js';
import type { StateSpace } from '../../space/state-space.js';
import type { GoalMonitor } from './goal-monitor.js';
import type { Views } from './views.js';

/** The two positions in which play is over. */
export const [WON, LOST] = [0, 1];
export const FIRST_OPEN = 2;
/** The parts of a position. */
const [STATE, MEMORY, PRIORITY] = [0, 1, 2] as const;

/**
 * The product of a complete space and a goal's automaton. A *position* is a state, the memory after reading it, and the
 * priority of that step. Positions that the coalition loses even with perfect information are replaced by `LOST`.
 */
export class Arena {
  /** By state, the position in which a play from there starts. */
  readonly entries: Int32Array;
  /** Slot `k` of position `p` leads to `successors[firstSuccessor[p] + k]`. */
  readonly firstSuccessor: Int32Array;
  readonly successors: Int32Array;
  private readonly positions = new TripleTable();
  private readonly gameFrame: Frame;
  private readonly effectivityFrame: Frame;
  private readonly slotsByShape: number[][][] = [];
  private readonly minimalSetsByShape: number[][][] = [];
  /** By position, who wins with perfect information. */
  private readonly winners: Uint8Array;
  private reversed: Predecessors | undefined;

  constructor(
    readonly space: StateSpace,
    readonly coalition: Coalition,
    monitor: GoalMonitor,
    readonly budget: () => Budget,
  ) {
    this.gameFrame = new GameFrame(space);
    this.effectivityFrame = new ShapeEffectivityFrame(space);
    host.track?.('arena', this);
    this.entries = new Int32Array(space.bound);
    [this.firstSuccessor, this.successors] = this.explore(monitor);
    this.winners = this.solveWithPerfectInformation();
    for (const list of [this.entries, this.successors]) {
      for (let at = 0; at < list.length; at++) if (list[at] !== WON && !this.isOpen(list[at])) list[at] = LOST;
    }
  }

  get size(): number {
    return this.positions.size;
  }

  get predecessors(): Predecessors {
    return (this.reversed ??= reverseEdges(this));
  }

  /** Whether play goes on, and the coalition would win it if it saw everything. */
  isOpen(position: number): boolean {
    return position >= FIRST_OPEN && this.winners[position] === EVEN;
  }

  stateOf(position: number): number {
    return this.positions.get(position, STATE);
  }

  priorityOf(position: number): number {
    return this.positions.get(position, PRIORITY);
  }

  shapeOf(position: number): number {
    return this.space.shapeOf.data[this.stateOf(position)];
  }

  /** By slot. */
  targetsOf(position: number): Int32Array {
    return this.successors.subarray(this.firstSuccessor[position], this.firstSuccessor[position + 1]);
  }

  /** By joint move, the slots that the others can choose from. */
  slotsOf(position: number): number[][] {
    return (this.slotsByShape[this.shapeOf(position)] ??= this.setsIn(this.gameFrame, position));
  }

  /** Those among these sets of slots that have no smaller one inside. */
  minimalSetsOf(position: number): number[][] {
    return (this.minimalSetsByShape[this.shapeOf(position)] ??= this.setsIn(this.effectivityFrame, position));
  }

  /** By member. */
  viewsAt(position: number, views: Views): number[] {
    const state = this.stateOf(position);
    return this.coalition.map((_, member) => views.of(member, state));
  }

  private setsIn(frame: Frame, position: number): number[][] {
    return setsOf(frame.workOutFamily(this.stateOf(position), this.coalition, this.budget()).view());
  }

  private explore(monitor: GoalMonitor): [firstSuccessor: Int32Array, successors: Int32Array] {
    const { space, positions } = this;
    const [budget, first, successors] = [this.budget(), new IntList(), new IntList()];
    const enter = (memory: number, state: number): number => {
      const ruling = monitor.read(memory, state);
      if (typeof ruling === 'boolean') return ruling ? WON : LOST;
      if (this.isStuckInVain(monitor, ruling.target, state)) return LOST;
      return positions.intern(state, ruling.target, ruling.priority);
    };
    for (const end of [WON, LOST]) {
      positions.intern(-1, -1, end === WON ? 0 : 1);
      first.push(0);
    }
    for (const state of space.allStates()) {
      this.entries[state] = enter(monitor.firstStage, state);
      budget.tick(30);
    }
    for (let position = FIRST_OPEN; position < positions.size; position++) {
      const [state, memory] = [positions.get(position, STATE), positions.get(position, MEMORY)];
      const [from, count] = [space.firstOffset.data[state], space.slotCount(state)];
      first.push(successors.length);
      for (let slot = 0; slot < count; slot++) successors.push(enter(memory, state + space.offsets.data[from + slot]));
      budget.tick(30 + 20 * count);
    }
    first.push(successors.length);
    return [first.view(), successors.view()];
  }

  /** Whether play stays in the state for ever and so loses. In a game that ends, most states are like that. */
  private isStuckInVain(monitor: GoalMonitor, memory: number, state: number): boolean {
    const { space } = this;
    if (space.slotCount(state) !== 1 || space.offsets.data[space.firstOffset.data[state]] !== 0) return false;
    const ruling = monitor.read(memory, state);
    if (typeof ruling === 'boolean' || ruling.target !== memory || ruling.priority % 2 === 0) return false;
    return !space.shapes.hasDeadEnd(space.shapeOf.data[state]);
  }

  /** A parity game. Where the coalition has several sets to choose from, each set is a further node. */
  private solveWithPerfectInformation(): Uint8Array {
    const { size } = this;
    const [budget, first, successors, choosing] = [this.budget(), new IntList(), new IntList(), new IntList()];
    const addNodeFor = (position: number, set: readonly number[]): void => {
      first.push(successors.length);
      if (set.length === 0) successors.push(WON);
      for (const slot of set) successors.push(this.successors[this.firstSuccessor[position] + slot]);
      budget.tick(20 + 5 * set.length);
    };
    let nodeCount = size;
    for (const end of [WON, LOST]) {
      first.push(successors.length);
      successors.push(end);
    }
    for (let position = FIRST_OPEN; position < size; position++) {
      const sets = this.minimalSetsOf(position);
      if (sets.length === 1) {
        addNodeFor(position, sets[0]);
        continue;
      }
      choosing.push(position);
      first.push(successors.length);
      if (sets.length === 0) successors.push(LOST);
      for (let set = 0; set < sets.length; set++) successors.push(nodeCount++);
    }
    const [owner, priority] = [new Uint8Array(nodeCount).fill(ODD), new Int32Array(nodeCount)];
    for (let position = 0; position < size; position++) priority[position] = this.priorityOf(position);
    for (const position of choosing.view()) {
      owner[position] = EVEN;
      for (const set of this.minimalSetsOf(position)) addNodeFor(position, set);
    }
    first.push(successors.length);
    const game = { owner, priority, firstSuccessor: first.view(), successors: successors.view() };
    budget.admitBytes(game.successors.byteLength + 6 * priority.byteLength);
    return solveParityGame(game, (work) => budget.tick(work)).winner;
  }
}
