import type { StateLayout } from './layout.js';

/** Writes single variables of a packed successor, at a cost that does not depend on how many there are. */
export class Scatter {
  /** For each variable, the number of the successor in which it was last written. */
  private readonly writtenIn: Float64Array;
  private successor = 0;

  constructor(private readonly layout: StateLayout) {
    this.writtenIn = new Float64Array(layout.fields.length);
  }

  /** Starts on another successor. */
  begin(): void {
    this.successor++;
  }

  /**
   * Returns false if `variable` or `value` failed to evaluate, or the value is out of range or conflicts with an
   * earlier one.
   */
  write(variable: number, value: number, words: Int32Array, at: number): boolean {
    if (Number.isNaN(variable)) return false;
    const { word, stride, size, low } = this.layout.fields[variable];
    if (!(value >= low && value < low + size)) return false;
    const change = value - low - ((((words[at + word] >>> 0) / stride) >>> 0) % size);
    if (this.writtenIn[variable] === this.successor) return change === 0;
    this.writtenIn[variable] = this.successor;
    words[at + word] += Math.imul(change, stride);
    return true;
  }
}
