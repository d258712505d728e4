import type { Budget } from '../base/budget.js';
import type { Bounds } from '../model/bounds.js';
import { CodeWriter } from './code-writer.js';
import { cone, type Expression, type ExpressionId, isWide } from '../model/expression.js';
import { StateLayout } from './layout.js';

/**
 * The *effect* of a grand move is the value of all that the updates compute from moves alone. It is the same in every
 * state, and many grand moves have one effect.
 */
export interface Effects {
  /** The effect of the last grand move that `run` was given. */
  effect: Int32Array;
  /**
   * A packed form of that effect, which is quick to look up. Two grand moves share a key only if they have one effect.
   */
  key: Int32Array;
  /**
   * Sets `effect` and `key`. The agents before `firstChanged` play as in the last call, and what they decide is not
   * redone.
   */
  run(moves: Int32Array, firstChanged: number, budget: Budget): void;
}

export interface CompiledEffects extends Effects {
  /** For each root, code that reads its value from `effects` at `effect`. */
  reads: string[];
}

/** Every root must fit 32 bits, though its parts need not. */
export function compileEffects(expressions: readonly Expression[], roots: readonly ExpressionId[]): CompiledEffects {
  const writer = new CodeWriter(expressions, new StateLayout([]));
  const columns: Bounds[] = [];
  const writes = new Map<ExpressionId, (value: string) => string>();
  const reads = roots.map((id) => {
    const { low, high, fallible } = expressions[id];
    const column = columns.push(fallible ? { low: Math.min(0, low), high: Math.max(0, high) } : { low, high }) - 1;
    if (!fallible) {
      writes.set(id, (value) => `effect[${column}] = ${value};`);
      return `effects[effect + ${column}]`;
    }
    // An integer column cannot hold NaN, so a second column says whether the value is NaN.
    const flag = columns.push({ low: 0, high: 1 }) - 1;
    writes.set(id, (value) => `effect[${column}] = ${value}; effect[${flag}] = Number.isNaN(${value}) ? 1 : 0;`);
    return `effects[effect + ${flag}] === 1 ? NaN : effects[effect + ${column}]`;
  });

  let keptCount = 0;
  const stages = stagesOf(expressions, roots).map(([agent, results]) => {
    const lines = [writer.compute(results)];
    for (const id of results) {
      const slot = `${expressions[id].fallible || isWide(expressions[id]) ? 'keptDoubles' : 'kept'}[${keptCount++}]`;
      lines.push(`${slot} = ${writer.number(id)};`, writes.get(id)?.(writer.number(id)) ?? '');
      writer.alias(id, slot);
    }
    return `if (firstChanged <= ${agent}) {\n${lines.join('\n')}\n}`;
  });

  const { fields, width } = new StateLayout(columns);
  const terms = Array.from({ length: width }, () => ['0']);
  fields.forEach(({ word, stride }, column) => terms[word].push(`Math.imul(effect[${column}], ${stride | 0})`));
  const packing = terms.map((parts, word) => `key[${word}] = ${parts.join(' + ')};`);
  const [effect, key] = [new Int32Array(columns.length), new Int32Array(width)];
  const memory = { effect, key, kept: new Int32Array(keptCount), keptDoubles: new Float64Array(keptCount) };
  return { effect, key, reads, run: writer.link('moves, firstChanged', [...stages, ...packing].join('\n'), memory) };
}

/**
 * Groups the roots by the last agent whose move they read, along with the parts that a later agent's stage builds on.
 */
function stagesOf(expressions: readonly Expression[], roots: readonly ExpressionId[]): [number, ExpressionId[]][] {
  const lastAgent = new Map<ExpressionId, number>();
  const results = new Set(roots);
  for (const id of cone(expressions, roots)) {
    const { operator, value, operands } = expressions[id];
    const agent = operands.reduce(
      (last, operand) => Math.max(last, lastAgent.get(operand) as number),
      operator === 'move' ? value : 0,
    );
    lastAgent.set(id, agent);
    for (const operand of operands) {
      if (lastAgent.get(operand) !== agent && expressions[operand].operator !== 'constant') results.add(operand);
    }
  }
  const stages = new Map<number, ExpressionId[]>();
  for (const id of results) {
    const agent = lastAgent.get(id) as number;
    if (!stages.get(agent)?.push(id)) stages.set(agent, [id]);
  }
  return [...stages].sort(([a], [b]) => a - b);
}
