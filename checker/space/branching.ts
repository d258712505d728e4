import type { Budget } from '../base/budget.js';
import { equalIntegers } from '../base/collections/hash.js';
import { IntList } from '../base/collections/int-list.js';
import { BLOCKED, FAILED } from '../compile/notes.js';

/**
 * Spells out the successors of a state in a nondeterministic model, where a grand move's effect may have none, or
 * several.
 */
export class Branching {
  /** The index of each effect's first successor, and then the number of all successors. */
  readonly firstSlots = new IntList();
  /** The options that were enabled and could not be carried out, each once. */
  readonly faults = new IntList();
  private readonly result = new IntList();

  constructor(private readonly width: number) {}

  /** Replaces the one successor that `packed` has for each effect, as the `notes` of the compiled updates say. */
  apply(packed: IntList, effectCount: number, notes: IntList, budget: Budget): void {
    const { width, result, firstSlots, faults } = this;
    const noteLength = 2 + width;
    result.length = firstSlots.length = faults.length = 0;
    for (let effect = 0, note = 0; effect < effectCount; effect++) {
      const start = result.length;
      firstSlots.push(start / width);
      result.append(packed.data, effect * width, (effect + 1) * width);
      let isBlocked = false;
      for (let choice = -1, before = 0; note < notes.length && notes.data[note] === effect; note += noteLength) {
        const subject = notes.data[note + 1];
        if (subject === BLOCKED) isBlocked = true;
        else if (subject === FAILED) this.noteFault(notes.data[note + 2]);
        else {
          if (subject !== choice) [choice, before] = [subject, result.length];
          this.addShifted(start, before, notes.data, note + 2, budget);
        }
      }
      if (isBlocked) result.length = start;
    }
    firstSlots.push(result.length / width);
    packed.length = 0;
    packed.append(result.data, 0, result.length);
    packed.reserve(2);
    packed.length = 0;
  }

  private noteFault(option: number): void {
    if (!this.faults.view().includes(option)) this.faults.push(option);
  }

  /** Adds the successors in `start..end` again, shifted by another option, unless an earlier option had the same result. */
  private addShifted(start: number, end: number, shifts: Int32Array, at: number, budget: Budget): void {
    const { width, result } = this;
    const size = end - start;
    budget.admitBytes(4 * size * Int32Array.BYTES_PER_ELEMENT);
    budget.tick(size);
    result.reserve(size);
    const { data, length } = result;
    for (let index = 0; index < size; index++)
      data[length + index] = data[start + index] + shifts[at + (index % width)];
    for (let earlier = start; earlier < length; earlier += size)
      if (equalIntegers(data, earlier, data, length, width)) return;
    result.length += size;
  }
}
