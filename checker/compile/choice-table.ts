import { IntList } from '../base/collections/int-list.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { cone, type Expression } from '../model/expression.js';
import type { Option } from '../model/system.js';
import type { Interpreter } from './interpreter.js';
import type { StateLayout } from './layout.js';
import { LineIndex } from './line-index.js';
import { BLOCKED, FAILED } from './notes.js';
import { findShift } from './shifts.js';

/** This stands for an effect that has no id, or a result that is not worked out. */
export const UNKNOWN = -1;
/** A row's own memory counts as this many integers. */
const SIZE_OF_ROW = 64;
const [WORK_PER_VARIABLE, WORK_PER_RESULT] = [20, 150];

/** A choice with its place among the model's choices and options. `room` is how many integers its table may keep. */
export interface PlacedChoice {
  options: Option[];
  number: number;
  firstOption: number;
  room: number;
}

/**
 * Carries out a nondeterministic choice among guarded options. What it does depends only on the *effect*, which is all
 * that is computed from the grand move, and on the variables that it mentions. Those are mostly few, so it is worked
 * out once for all the states that have the same *view* of them.
 */
export class ChoiceTable {
  private readonly index: LineIndex;
  private readonly variables: number[];
  private readonly view: Int32Array;
  private readonly views = new SequenceTable();
  /** For each view and then each effect, where its entry in `results` starts. */
  private readonly rows: IntList[] = [];
  /** The row for the present state's view. */
  private row = new IntList();
  /** Each result is the length of its notes, a shift for each word, and then the notes without their effect. */
  private readonly results = new IntList();
  private readonly shift: Int32Array;
  private room: number;

  constructor(
    private readonly expressions: readonly Expression[],
    private readonly choice: PlacedChoice,
    private readonly layout: StateLayout,
    private readonly interpreter: Interpreter,
  ) {
    const guards = choice.options.map(({ guard }) => guard);
    const updates = choice.options.flatMap((option) => option.updates);
    const parts = cone(expressions, guards.concat(updates.map(({ value }) => value))).map((id) => expressions[id]);
    const read = parts.filter(({ operator }) => operator === 'variable').map(({ value }) => value);
    this.variables = [...new Set(read.concat(updates.map(({ variable }) => variable)))];
    this.view = new Int32Array(this.variables.length);
    this.index = new LineIndex(expressions, guards, interpreter);
    this.shift = new Int32Array(layout.width);
    this.room = choice.room;
  }

  /** Finds the present state's row. Call it once the interpreter has entered the state. */
  enterState(): void {
    const { variables, view, interpreter, rows } = this;
    if (this.room < 0) this.forget();
    for (let at = 0; at < variables.length; at++) view[at] = interpreter.variable(variables[at]);
    interpreter.work += WORK_PER_VARIABLE * (1 + variables.length);
    const id = this.views.intern(view);
    if (id === rows.length) {
      rows.push(new IntList());
      this.room -= SIZE_OF_ROW + view.length;
    }
    this.row = rows[id];
  }

  /**
   * Does what `apply` does for `count` effects, whose ids lie `step` apart. It passes over those whose result is not
   * yet known or has notes, and marks their slots in `isLeft`.
   */
  applyKnown(
    effects: Int32Array,
    first: number,
    step: number,
    count: number,
    out: Int32Array,
    isLeft: Int32Array,
  ): void {
    const { data: starts, length } = this.row;
    const { data } = this.results;
    const { width } = this.layout;
    for (let slot = 0, effect = first; slot < count; slot++, effect += step) {
      const id = effects[effect];
      const start = id !== UNKNOWN && id < length ? starts[id] : UNKNOWN;
      if (start === UNKNOWN || data[start] !== 0) isLeft[slot] = 1;
      else for (let word = 0; word < width; word++) out[slot * width + word] += data[start + 1 + word];
    }
  }

  /**
   * Shifts successor `slot` by the first option that can be carried out, and notes the others. Returns false if
   * evaluation fails.
   */
  apply(effectId: number, slot: number, out: Int32Array, notes: IntList): boolean {
    const { row, results } = this;
    const { width } = this.layout;
    const isKept = effectId !== UNKNOWN;
    let start = isKept && effectId < row.length ? row.data[effectId] : UNKNOWN;
    if (start === UNKNOWN) {
      start = results.length;
      const isEvaluated = this.addResult();
      if (isEvaluated && isKept) this.keep(effectId, start);
      else results.length = start;
      if (!isEvaluated) return false;
    }
    const { data } = results;
    for (let word = 0; word < width; word++) out[slot * width + word] += data[start + 1 + word];
    for (let note = start + 1 + width, end = note + data[start]; note < end; note += 1 + width) {
      notes.push(slot);
      for (let at = note; at <= note + width; at++) notes.push(data[at]);
    }
    return true;
  }

  private keep(effectId: number, start: number): void {
    const { row } = this;
    this.room -= Math.max(0, effectId + 1 - row.length) + this.results.length - start;
    row.pad(effectId + 1, UNKNOWN);
    row.data[effectId] = start;
  }

  private forget(): void {
    this.views.clear();
    this.rows.length = this.results.length = 0;
    this.room = this.choice.room;
  }

  private addResult(): boolean {
    const { shift, results, index, interpreter } = this;
    const { options, number, firstOption } = this.choice;
    const start = results.length;
    const firstShift = (word: number): number => results.data[start + 1 + word];
    results.pad(start + 1 + shift.length, 0);
    interpreter.work += WORK_PER_RESULT;
    const enabled = index.pick();
    let taken = 0;
    for (let at = 0; at < enabled; at++) {
      const line = index.picked[at];
      const { guard, updates } = options[line];
      if (this.expressions[guard].fallible && Number.isNaN(interpreter.value(guard))) return false;
      const status = findShift(updates, interpreter, this.layout, shift);
      if (status === 'failed') return false;
      if (status === 'out of range') this.note(FAILED, () => firstOption + line);
      else if (taken++ === 0) results.data.set(shift, start + 1);
      else if (shift.some((amount, word) => amount !== firstShift(word)))
        this.note(number, (word) => shift[word] - firstShift(word));
    }
    if (enabled > 0 && taken === 0) this.note(BLOCKED, () => 0);
    results.data[start] = results.length - (start + 1 + shift.length);
    return true;
  }

  private note(subject: number, wordFor: (word: number) => number): void {
    this.results.push(subject);
    for (let word = 0; word < this.layout.width; word++) this.results.push(wordFor(word));
  }
}
