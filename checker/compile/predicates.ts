// Compiles guards, conditions and observations to functions over packed states.
import type { Budget } from '../base/budget.js';
import { type BitSet, has } from '../base/collections/bit-set.js';
import { CodeWriter } from './code-writer.js';
import { type Expression, type ExpressionId } from '../model/expression.js';
import type { StateLayout } from './layout.js';
import { Interpreter } from './interpreter.js';
import { Survey } from './lines.js';
import type { System } from '../model/system.js';

export const NO_FAILURE = -1;

/**
 * Adds to `holds` the `states` in the words `from..to` that meet a condition. Returns a state where it failed to
 * evaluate, if any.
 */
export type CompiledCondition = (
  words: Int32Array,
  states: BitSet,
  from: number,
  to: number,
  holds: BitSet,
  budget: Budget,
) => number;

export function compileCondition(
  expressions: readonly Expression[],
  root: ExpressionId,
  layout: StateLayout,
): CompiledCondition {
  const survey = new Survey(expressions, [root]);
  if (survey.favoursInterpreting())
    return interpretCondition(new Interpreter(expressions, survey, layout), root, layout);
  const writer = new CodeWriter(expressions, layout);
  return writer.link(
    'words, states, from, to, holds',
    `for (let word = from; word < to; word++) for (let rest = states[word]; rest !== 0; rest &= rest - 1) {
      const state = word << 5 | 31 - Math.clz32(rest & -rest), at = state * ${layout.width};
      ${writer.compute([root])}
      ${expressions[root].fallible ? `if (Number.isNaN(${writer.number(root)})) return state;` : ''}
      holds[state >>> 5] |= ${writer.number(root)} << state;
    }
    return ${NO_FAILURE};`,
  );
}

function interpretCondition(interpreter: Interpreter, root: ExpressionId, { width }: StateLayout): CompiledCondition {
  return (words, states, from, to, holds, budget) => {
    for (let state = 32 * from; state < 32 * to; state++) {
      if (!has(states, state)) continue;
      interpreter.enterState(words, state * width);
      const truth = interpreter.value(root);
      if (Number.isNaN(truth)) return state;
      holds[state >>> 5] |= truth << state;
      budget.tick(interpreter.takeWork());
    }
    return NO_FAILURE;
  };
}

export interface CompiledGuards {
  /** The guards that are not constant, each once. */
  guards: ExpressionId[];
  /** Sets a bit of `open` for each of `guards` that holds. Returns false if one failed. */
  run(words: Int32Array, at: number, open: BitSet): boolean;
  /** The units of work that the last run took. */
  work: number;
}

export function compileGuards({ agents, expressions }: System, layout: StateLayout): CompiledGuards {
  const all = new Set(agents.flatMap((agent) => agent.moves.map((move) => move.guard)));
  const guards = [...all].filter((id) => expressions[id].operator !== 'constant');
  const survey = new Survey(expressions, guards);
  if (survey.favoursInterpreting()) return interpretGuards(new Interpreter(expressions, survey, layout), guards);
  const writer = new CodeWriter(expressions, layout);
  const lines = [writer.compute(guards)];
  guards.forEach((id, bit) => {
    if (expressions[id].fallible) lines.push(`if (Number.isNaN(${writer.number(id)})) return false;`);
    lines.push(`open[${bit >>> 5}] ${bit % 32 === 0 ? '=' : '|='} ${writer.number(id)} << ${bit % 32};`);
  });
  return { guards, work: survey.size, run: writer.link('words, at, open', `${lines.join('\n')}\nreturn true;`) };
}

function interpretGuards(interpreter: Interpreter, guards: ExpressionId[]): CompiledGuards {
  return {
    guards,
    work: 0,
    run(words, at, open) {
      interpreter.enterState(words, at);
      open.fill(0);
      for (let bit = 0; bit < guards.length; bit++) {
        const truth = interpreter.value(guards[bit]);
        if (Number.isNaN(truth)) return false;
        open[bit >>> 5] |= truth << bit;
      }
      this.work = interpreter.takeWork();
      return true;
    },
  };
}

/** Writes two integers for each observed expression: its value, and whether it failed, which can be observed too. */
export type CompiledObservation = (words: Int32Array, at: number, view: Int32Array) => void;

export function compileObservation(
  expressions: readonly Expression[],
  observed: readonly ExpressionId[],
  layout: StateLayout,
): CompiledObservation {
  const writer = new CodeWriter(expressions, layout);
  const lines = [writer.compute(observed)];
  observed.forEach((id, index) => {
    lines.push(`view[${2 * index}] = ${writer.number(id)};`);
    if (expressions[id].fallible) lines.push(`view[${2 * index + 1}] = Number.isNaN(${writer.number(id)}) ? 1 : 0;`);
  });
  return writer.link('words, at, view', lines.join('\n'));
}

/** Enters the value of each root, or NaN if it fails, for the state packed at `words[at]` and a grand move. */
export type CompiledValues = (words: Int32Array, at: number, moves: Int32Array, values: Float64Array) => void;

export function compileValues(
  expressions: readonly Expression[],
  roots: readonly ExpressionId[],
  layout: StateLayout,
): CompiledValues {
  const survey = new Survey(expressions, roots);
  if (survey.favoursInterpreting()) {
    const interpreter = new Interpreter(expressions, survey, layout);
    return (words, at, moves, values) => {
      interpreter.enterState(words, at);
      interpreter.play(moves, 0);
      roots.forEach((id, index) => (values[index] = interpreter.value(id)));
    };
  }
  const writer = new CodeWriter(expressions, layout);
  const lines = [writer.compute(roots), ...roots.map((id, index) => `values[${index}] = ${writer.number(id)};`)];
  return writer.link('words, at, moves, values', lines.join('\n'));
}
