import type { Budget } from '../base/budget.js';
import { type BitSet, listMembers } from '../base/collections/bit-set.js';
import { IntList } from '../base/collections/int-list.js';
import { stateName } from '../model/names.js';
import type { GivenEffectivity } from './given-effectivity.js';
import type { Problem } from '../base/problem.js';
import type { AdmissibleMoves } from '../model/admissible-moves.js';
import type { System } from '../model/system.js';
import type { Shapes } from './shapes.js';
import type { States } from './states.js';

export const UNEXPANDED = -1;

/**
 * The states found so far, and the steps from those that are expanded. An expanded state has a *shape*, which is an
 * outcome table that leads to numbered *slots*, and a next state in each slot.
 */
export abstract class StateSpace {
  abstract readonly states: States;
  abstract readonly shapes: Shapes;
  /** The initial states, in ascending order. */
  readonly initial = new IntList();
  /** The shape of each state, or `UNEXPANDED`. */
  readonly shapeOf = new IntList();
  /** The next state in slot `k` of state `s` is `s + offsets[firstOffset[s] + k]`. Two slots may hold the same one. */
  readonly firstOffset = new IntList();
  readonly offsets = new IntList();
  /** The states that give their effectivity directly. Their shapes have slots but no moves. */
  readonly given = new Map<number, GivenEffectivity>();
  expandedCount = 0;
  /** The number of slots of all expanded states. */
  edgeCount = 0;

  constructor(readonly system: System) {}

  get count(): number {
    return this.states.count;
  }

  /** All state numbers are below this. */
  get bound(): number {
    return this.states.bound;
  }

  get members(): BitSet {
    return this.states.members();
  }

  get isComplete(): boolean {
    return this.initial.length > 0 && this.expandedCount === this.count;
  }

  /** Finds the initial states, unless that is done. */
  abstract start(budget: Budget): void;

  /** Finds the steps from a state that is not yet expanded. An interruption leaves it either expanded or untouched. */
  abstract expand(state: number, budget: Budget): void;

  /** The admissible moves of an expanded state. */
  abstract admissibleIn(state: number): AdmissibleMoves;

  /** The same with none left out. A named state leaves out of `admissibleIn` the moves that its rows do not tell apart. */
  everyMoveIn(state: number): AdmissibleMoves {
    return this.admissibleIn(state);
  }

  /** Lists what is legal but probably not meant. The space must be fully explored. */
  abstract warnings(): Problem[];

  /** Lists the states found, in ascending order. */
  allStates(): Int32Array {
    return listMembers(this.members);
  }

  nameOf(state: number): string {
    return stateName(this.system, this.states.valuation(state));
  }

  isExpanded(state: number): boolean {
    return this.shapeOf.data[state] !== UNEXPANDED;
  }

  slotCount(state: number): number {
    return this.isExpanded(state) ? this.shapes.slotCount(this.shapeOf.data[state]) : 0;
  }

  /** Gives the next state in each slot. */
  successors(state: number): Int32Array {
    const first = this.firstOffset.data[state];
    const successors = this.offsets.data.slice(first, first + this.slotCount(state));
    for (let slot = 0; slot < successors.length; slot++) successors[slot] += state;
    return successors;
  }

  /** The next states under the grand move with that number. */
  outcomesOf(state: number, grandMove: number): number[] {
    const shape = this.shapeOf.data[state];
    const [outcome, firstSlots] = [this.shapes.outcomes(shape)[grandMove], this.shapes.firstSlots(shape)];
    const [from, to] = firstSlots ? firstSlots.subarray(outcome, outcome + 2) : [outcome, outcome + 1];
    const first = this.firstOffset.data[state];
    return Array.from(this.offsets.data.subarray(first + from, first + to), (offset) => state + offset);
  }

  /** Gives a function from a grand move that the model admits in an expanded state to its number in the state's shape. */
  grandMoveNumbering(state: number): (moves: ArrayLike<number>) => number {
    const positions = this.positionsIn(state);
    const counts = this.shapes.moveCounts(this.shapeOf.data[state]).slice();
    return (moves) =>
      positions.reduce((number, own, agent) => number * counts[agent] + (own.get(moves[agent]) as number), 0);
  }

  /** For each agent, the position that each of its admissible moves has in `admissibleIn`. */
  positionsIn(state: number): Map<number, number>[] {
    return this.admissibleIn(state).map((moves) => new Map(moves.map((move, position) => [move, position])));
  }

  /** Subclasses call this once they have appended a state's offsets, or else say where those are. */
  protected markExpanded(state: number, shape: number, firstOffset?: number): void {
    const slotCount = this.shapes.slotCount(shape);
    this.coverNewStates();
    this.shapeOf.data[state] = shape;
    this.firstOffset.data[state] = firstOffset ?? this.offsets.length - slotCount;
    this.expandedCount++;
    this.edgeCount += slotCount;
  }

  protected coverNewStates(): void {
    for (let state = this.shapeOf.length; state < this.bound; state++) {
      this.shapeOf.push(UNEXPANDED);
      this.firstOffset.push(0);
    }
  }
}
