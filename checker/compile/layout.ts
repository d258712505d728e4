import { threshold } from '../base/thresholds.js';
import type { Bounds } from '../model/bounds.js';

const VALUES_PER_WORD = threshold('severalWords', { usual: 2 ** 32, forced: 8 });

/** Where a variable sits in a packed state: it adds `(value - low) * stride` to an unsigned 32-bit word. */
export interface Field {
  word: number;
  stride: number;
  size: number;
  low: number;
}

/**
 * Packs valuations into words, in a mixed radix. Variables with few values, such as flags, tend to go round in cycles
 * and come lowest. Those with many, such as counters, tend to drift one way, and so do the packed values then.
 */
export class StateLayout {
  readonly fields: Field[];
  /** The number of words in a state. */
  readonly width: number;
  /** How many packed states there could be. It is infinite if a state takes several words. */
  readonly range: number;

  constructor(variables: readonly Bounds[]) {
    let [word, stride] = [0, 1];
    this.fields = variables.map(({ low, high }) => ({ word, stride, size: high - low + 1, low }));
    for (const field of this.fields.toSorted((a, b) => a.size - b.size)) {
      if (stride > 1 && stride * field.size > VALUES_PER_WORD.value) [word, stride] = [word + 1, 1];
      Object.assign(field, { word, stride });
      stride *= field.size;
    }
    this.width = word + 1;
    this.range = word === 0 ? stride : Infinity;
  }

  /** The variables, from the one that counts most in the packed value. The last word is the highest. */
  bySignificance(): number[] {
    const { fields } = this;
    return [...fields.keys()].sort((a, b) => fields[b].word - fields[a].word || fields[b].stride - fields[a].stride);
  }

  pack(valuation: readonly number[], words: Int32Array): void {
    words.fill(0);
    this.fields.forEach(({ word, stride, low }, variable) => (words[word] += (valuation[variable] - low) * stride));
  }

  unpack(words: Int32Array, at: number): number[] {
    return this.fields.map(
      ({ word, stride, size, low }) => (Math.floor((words[at + word] >>> 0) / stride) % size) + low,
    );
  }
}
