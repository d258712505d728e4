import { IntList } from '../base/collections/int-list.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import type { AdmissibleMoves } from '../model/admissible-moves.js';

export type SharedShapes = { items: Int32Array; starts: Int32Array }[];

/** Where the parts of a shape's entry stand. */
const [TABLE, SLOT_COUNT, FAULT_COUNT, FAULTS] = [0, 1, 2, 3];

/**
 * A state's *shape* is its outcome table with the next states left blank: it sends each grand move to a numbered
 * *outcome*, which has *slots*, and the state says which next state is in each slot. Most states share their shape with
 * many others, and so share all the work that is done on it.
 *
 * In a deterministic model each outcome is its one slot. Otherwise it may have several slots, or none.
 */
export class Shapes {
  /** Each table is every agent's move count, and then an outcome for each grand move. */
  private readonly tables = new SequenceTable();
  /**
   * Each entry has its table, its counts of slots and of faults, and its faults. Unless outcomes are slots, it ends
   * with each outcome's first slot and then the count of slots.
   */
  private readonly entries = new SequenceTable();
  private readonly draft = new IntList();

  constructor(private readonly agentCount: number) {}

  get size(): number {
    return this.entries.size;
  }

  /** `fill` pushes the outcome of each grand move in order, and returns how many outcomes there are. */
  add(admissible: AdmissibleMoves, fill: (outcomes: IntList) => number): number {
    const { draft } = this;
    draft.length = 0;
    for (const moves of admissible) draft.push(moves.length);
    return this.addTable(draft, fill(draft));
  }

  /** `table` has every agent's move count, and then an outcome for each grand move. */
  addTable(table: IntList, outcomeCount: number): number {
    return this.entries.intern(Int32Array.of(this.tables.intern(table.data, 0, table.length), outcomeCount, 0));
  }

  /** Adds a shape with the table of `plain`. `faults` are the options that left some outcome with fewer slots. */
  addBranching(plain: number, firstSlots: IntList, faults: IntList): number {
    const { draft } = this;
    draft.length = 0;
    draft.push(this.part(plain, TABLE));
    draft.push(firstSlots.data[firstSlots.length - 1]);
    draft.push(faults.length);
    draft.append(faults.data, 0, faults.length);
    draft.append(firstSlots.data, 0, firstSlots.length);
    return this.entries.intern(draft.data, 0, draft.length);
  }

  share(): SharedShapes {
    return [this.tables, this.entries].map(({ items, starts }) => ({ items: items.share(), starts: starts.share() }));
  }

  /** Adds what another thread has shared, which keeps its numbers if there is nothing here yet. */
  addAll(shared: SharedShapes): void {
    [this.tables, this.entries].forEach((table, index) => {
      const { items, starts } = shared[index];
      for (let id = 0; id + 1 < starts.length; id++) table.intern(items, starts[id], starts[id + 1]);
    });
  }

  slotCount(shape: number): number {
    return this.part(shape, SLOT_COUNT);
  }

  grandMoveCount(shape: number): number {
    const table = this.part(shape, TABLE);
    return this.tables.starts.data[table + 1] - this.tables.starts.data[table] - this.agentCount;
  }

  moveCounts(shape: number): Int32Array {
    return this.tables.get(this.part(shape, TABLE)).subarray(0, this.agentCount);
  }

  /** Gives the outcome of each grand move, by the grand move's number. */
  outcomes(shape: number): Int32Array {
    const [{ items, starts }, table] = [this.tables, this.part(shape, TABLE)];
    return items.data.subarray(starts.data[table] + this.agentCount, starts.data[table + 1]);
  }

  /**
   * Outcome `o` has the slots `firstSlots[o]..firstSlots[o + 1]`. This gives nothing if each outcome is its one slot.
   */
  firstSlots(shape: number): Int32Array | undefined {
    const { items, starts } = this.entries;
    const [from, to] = [starts.data[shape] + FAULTS + this.part(shape, FAULT_COUNT), starts.data[shape + 1]];
    return from < to ? items.data.subarray(from, to) : undefined;
  }

  /** Whether the shape has no grand move, or one without a next state. */
  hasDeadEnd(shape: number): boolean {
    const isEmpty = (first: number, outcome: number, all: Int32Array): boolean => first === all[outcome + 1];
    return this.grandMoveCount(shape) === 0 || (this.firstSlots(shape)?.some(isEmpty) ?? false);
  }

  faults(shape: number): Int32Array {
    return this.entries.get(shape).subarray(FAULTS, FAULTS + this.part(shape, FAULT_COUNT));
  }

  /** The first grand move that can fill `slot`. */
  grandMoveTo(shape: number, slot: number): number {
    const firstSlots = this.firstSlots(shape);
    return this.outcomes(shape).indexOf(firstSlots ? firstSlots.findLastIndex((first) => first <= slot) : slot);
  }

  private part(shape: number, part: number): number {
    return this.entries.items.data[this.entries.starts.data[shape] + part];
  }
}
