// Compiles guards, updates and conditions to functions over packed states.
import type { BitSet } from '../collections/bit-set.js';
import { CodeWriter } from './code-writer.js';
import { cone, type Expression, type ExpressionId } from './expression.js';
import type { Layout } from './layout.js';
import type { System, Update } from './model.js';

export const NO_FAILURE = -1;

/** Adds to `holds` the `states` of the words `from..to` that meet a condition. Returns one where it failed, if any. */
export type CompiledCondition = (words: Int32Array, states: BitSet, from: number, to: number, holds: BitSet) => number;

export function compileCondition(
  expressions: readonly Expression[],
  root: ExpressionId,
  layout: Layout,
): CompiledCondition {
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

export interface CompiledGuards {
  /** The guards that are not constant, each once. */
  guards: ExpressionId[];
  /** Sets a bit of `open` for each of `guards` that holds. Returns false if one failed. */
  run(words: Int32Array, at: number, open: BitSet): boolean;
}

export function compileGuards({ agents, expressions }: System, layout: Layout): CompiledGuards {
  const all = new Set(agents.flatMap((agent) => agent.moves.map((move) => move.guard)));
  const guards = [...all].filter((id) => expressions[id].operator !== 'constant');
  const writer = new CodeWriter(expressions, layout);
  const lines = [writer.compute(guards)];
  guards.forEach((id, bit) => {
    if (expressions[id].fallible) lines.push(`if (Number.isNaN(${writer.number(id)})) return false;`);
    lines.push(`open[${bit >>> 5}] ${bit % 32 === 0 ? '=' : '|='} ${writer.number(id)} << ${bit % 32};`);
  });
  return { guards, run: writer.link('words, at, open', `${lines.join('\n')}\nreturn true;`) };
}

/**
 * The outcome function in two stages. The *effect* of a grand move is the value of all that the updates compute from
 * moves alone. It is the same in every state, and many grand moves have one effect, so the second stage runs far less
 * often than there are grand moves.
 */
export interface CompiledUpdates {
  /** Integers in an effect. */
  effectWidth: number;
  effectOf(moves: Int32Array, effect: Int32Array): void;
  /** Packs into `out` the successor under each of `count` effects. Returns the index of one that failed, if any. */
  successors(words: Int32Array, at: number, effects: Int32Array, first: number, count: number, out: Int32Array): number;
}

export function compileUpdates(system: System, updates: readonly Update[], layout: Layout): CompiledUpdates {
  const { expressions } = system;
  const isMixed = (id: ExpressionId): boolean => expressions[id].readsState && expressions[id].readsMoves;
  const roots = updates.map((update) => update.value);
  const unmixed = cone(expressions, roots, (id) => !isMixed(id)).filter((id) => !isMixed(id));
  const ofMoves = unmixed.filter((id) => expressions[id].readsMoves);
  const ofState = unmixed.filter((id) => !expressions[id].readsMoves);

  const first = new CodeWriter(expressions, layout);
  const second = new CodeWriter(expressions, layout);
  const writes = [first.compute(ofMoves)];
  const perState = [second.compute(ofState)];
  const perEffect: string[] = [];
  let effectWidth = 0;
  for (const id of ofMoves) {
    const column = effectWidth++;
    writes.push(`effect[${column}] = ${first.number(id)};`);
    let read = `effects[effect + ${column}]`;
    // An integer column cannot hold NaN, so a second one says whether it is.
    if (expressions[id].fallible) {
      const flag = effectWidth++;
      writes.push(`effect[${flag}] = Number.isNaN(${first.number(id)}) ? 1 : 0;`);
      read = `effects[effect + ${flag}] === 1 ? NaN : ${read}`;
    }
    perEffect.push(second.provide(id, read));
  }
  perEffect.push(second.compute(roots));

  const untouched = (word: number): string => `untouched${word}`;
  const oldParts = Array.from({ length: layout.width }, (_, word) => [`words[at + ${word}]`]);
  const newParts = Array.from({ length: layout.width }, (_, word) => [untouched(word)]);
  for (const { variable, value } of updates) {
    const { word, stride, low, size } = layout.fields[variable];
    const [bounds, result] = [expressions[value], second.number(value)];
    if (bounds.fallible || bounds.low < low || bounds.high >= low + size) {
      perEffect.push(`if (!(${result} >= ${low} && ${result} < ${low + size})) return index;`);
    }
    oldParts[word].push(`Math.imul(${second.digit(variable)} + (${low}), ${stride | 0})`);
    newParts[word].push(`Math.imul(${result}, ${stride | 0})`);
  }
  oldParts.forEach((parts, word) => perState.push(`const ${untouched(word)} = ${parts.join(' - ')} | 0;`));
  newParts.forEach((parts, word) => perEffect.push(`out[index * ${layout.width} + ${word}] = ${parts.join(' + ')};`));

  return {
    effectWidth,
    effectOf: first.link('moves, effect', writes.join('\n')),
    successors: second.link(
      'words, at, effects, first, count, out',
      `${perState.join('\n')}
      for (let index = 0, effect = first; index < count; index++, effect += ${effectWidth}) {
        ${perEffect.join('\n')}
      }
      return ${NO_FAILURE};`,
    ),
  };
}
