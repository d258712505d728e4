import type { Update } from '../model/system.js';
import type { Interpreter } from './interpreter.js';
import type { StateLayout } from './layout.js';

const WORK_PER_UPDATE = 30;

/** Sets `shift` to what the updates add to each word of the interpreter's state. */
export function findShift(
  updates: readonly Update[],
  interpreter: Interpreter,
  { fields }: StateLayout,
  shift: Int32Array,
): 'done' | 'out of range' | 'failed' {
  let isInRange = true;
  for (let word = 0; word < shift.length; word++) shift[word] = 0;
  interpreter.work += WORK_PER_UPDATE * updates.length;
  for (const { variable, value } of updates) {
    const { word, stride, low, size } = fields[variable];
    const result = interpreter.value(value);
    if (Number.isNaN(result)) return 'failed';
    isInRange &&= result >= low && result < low + size;
    shift[word] += Math.imul(result - interpreter.variable(variable), stride);
  }
  return isInRange ? 'done' : 'out of range';
}
