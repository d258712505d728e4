import type { Budget } from '../base/budget.js';
import { IntList } from '../base/collections/int-list.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import { threshold } from '../base/thresholds.js';
import { cone, type ExpressionId } from '../model/expression.js';
import type { System, UpdateDynamics, Write } from '../model/system.js';
import { separateWrites } from '../model/writes.js';
import { Scatter } from './scatter.js';
import { ChoiceTable, UNKNOWN } from './choice-table.js';
import type { Effects } from './effects.js';
import { Interpreter } from './interpreter.js';
import type { StateLayout } from './layout.js';
import type { Survey } from './lines.js';
import { NO_FAILURE } from './predicates.js';
import { findShift } from './shifts.js';
import type { CompiledUpdates } from './compiled-updates.js';

/** With more values than this, working out an effect costs more than sharing it saves. */
const MAX_EFFECT_VALUES = threshold('effectsByMoves', { usual: 256, forced: 0 });
/** What choices do is remembered for this many effects, and in this many integers. */
const MAX_NUMBERED_EFFECTS = threshold('forgetsChoices', { usual: 2 ** 14, forced: 3 });
const MAX_REMEMBERED = threshold('forgetsChoices', { usual: 2 ** 22, forced: 200 });
const WORK_PER_CHOICE = 6;

/** Does what compiled updates do, by interpreting. It serves a model with too many guarded lines to try them all. */
export class InterpretedUpdates implements CompiledUpdates {
  readonly effects: Effects;
  readonly cost: number;
  private readonly interpreter: Interpreter;
  private readonly writes: Write[];
  private readonly scatter: Scatter;
  private readonly choices: ChoiceTable[];
  private readonly shift: Int32Array;
  private readonly isLeft = new IntList();

  /** `ofMoves` is all that the updates compute from moves alone. */
  constructor(
    system: System,
    private readonly dynamics: UpdateDynamics,
    private readonly layout: StateLayout,
    survey: Survey,
    ofMoves: readonly ExpressionId[],
  ) {
    const { choices = [] } = dynamics;
    this.interpreter = new Interpreter(system.expressions, survey, layout);
    this.effects = interpretEffects(system, ofMoves, this.interpreter);
    this.writes = separateWrites(dynamics);
    this.scatter = new Scatter(layout);
    let optionCount = 0;
    this.choices = choices.map(({ options }, number) => {
      const placed = { options, number, firstOption: optionCount, room: MAX_REMEMBERED.value / choices.length };
      optionCount += options.length;
      return new ChoiceTable(system.expressions, placed, layout, this.interpreter);
    });
    this.cost = 20 + WORK_PER_CHOICE * choices.length;
    this.shift = new Int32Array(layout.width);
  }

  successors(
    words: Int32Array,
    at: number,
    effects: Int32Array,
    first: number,
    count: number,
    out: Int32Array,
    notes: IntList,
    budget: Budget,
  ): number {
    const { interpreter, shift } = this;
    const { width } = this.layout;
    interpreter.enterState(words, at);
    for (const choice of this.choices) choice.enterState();
    const isLeft = this.applyKnown(words, at, effects, first, count, out);
    for (let slot = 0, effect = first; slot < count; slot++, effect += this.effects.effect.length) {
      if (isLeft[slot] === 0) continue;
      interpreter.play(effects, effect + 1);
      if (findShift(this.dynamics.updates, interpreter, this.layout, shift) !== 'done') return slot;
      for (let word = 0; word < width; word++) out[slot * width + word] = words[at + word] + shift[word];
      if (!this.write(out, slot * width)) return slot;
      for (const choice of this.choices) if (!choice.apply(effects[effect], slot, out, notes)) return slot;
      budget.tick(interpreter.takeWork());
    }
    budget.tick(interpreter.takeWork());
    return NO_FAILURE;
  }

  /**
   * Works out the successors that take nothing but remembered results, a choice at a time, which is several times as
   * quick as a successor at a time. Gives a flag for each slot that is left to do.
   */
  private applyKnown(
    words: Int32Array,
    at: number,
    effects: Int32Array,
    first: number,
    count: number,
    out: Int32Array,
  ): Int32Array {
    const { isLeft } = this;
    const { width } = this.layout;
    const hasOnlyChoices = this.dynamics.updates.length + this.writes.length === 0;
    isLeft.length = 0;
    isLeft.pad(count, Number(!hasOnlyChoices));
    if (!hasOnlyChoices) return isLeft.data;
    for (let slot = 0; slot < count; slot++)
      for (let word = 0; word < width; word++) out[slot * width + word] = words[at + word];
    for (const choice of this.choices)
      choice.applyKnown(effects, first, this.effects.effect.length, count, out, isLeft.data);
    return isLeft.data;
  }

  /** Carries out the writes on a packed successor. Returns false if one is faulty. */
  private write(out: Int32Array, at: number): boolean {
    const { interpreter, scatter } = this;
    scatter.begin();
    for (const { when, target, value } of this.writes) {
      const happens = interpreter.value(when);
      if (happens === 0) continue;
      if (happens !== 1 || !scatter.write(interpreter.value(target), interpreter.value(value), out, at)) return false;
    }
    return true;
  }
}

/** An effect is kept as an id and one grand move that has it, so its size does not grow with the lines. */
function interpretEffects(system: System, ofMoves: readonly ExpressionId[], interpreter: Interpreter): Effects {
  const { agents, expressions } = system;
  const telling =
    ofMoves.length <= MAX_EFFECT_VALUES.value
      ? ofMoves
      : cone(expressions, ofMoves).filter((id) => expressions[id].operator === 'move');
  const effect = new Int32Array(1 + agents.length);
  const ids = new SequenceTable();
  const key = new Int32Array(2 * telling.length);
  const run: Effects['run'] = (moves, _firstChanged, budget) => {
    effect.set(moves, 1);
    interpreter.play(effect, 1);
    for (let column = 0; column < telling.length; column++) {
      const value = interpreter.value(telling[column]);
      key[2 * column] = value;
      key[2 * column + 1] = Number(Number.isNaN(value));
    }
    effect[0] = ids.size < MAX_NUMBERED_EFFECTS.value ? ids.intern(key) : UNKNOWN;
    budget.tick(interpreter.takeWork() + 40 + 4 * key.length);
  };
  return { effect, key, run };
}
