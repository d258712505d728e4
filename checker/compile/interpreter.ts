import { threshold } from '../base/thresholds.js';
import { calculate, type Expression, type ExpressionId } from '../model/expression.js';
import type { StateLayout } from './layout.js';
import { type Evaluator, LineIndex } from './line-index.js';
import type { Lines, Survey } from './lines.js';

/** A list with fewer lines than this is tried line by line, and gets no index. */
const INDEXED_LIST = threshold('indexed', { usual: 6, forced: 1 });
const WORK_PER_NODE = 20;
const WORK_PER_OPERAND = 4;

/**
 * Evaluates expressions that are too bulky to compile. It looks only at the parts that it needs, each once, and picks
 * the lines of long lists from an index. As in compiled code, a failed evaluation is NaN.
 */
export class Interpreter implements Evaluator {
  work = 0;
  private readonly values: Float64Array;
  /** The time on `clock` until which each value is good. */
  private readonly goodUntil: Float64Array;
  private readonly indexes = new Map<Lines, LineIndex>();
  /** The expressions whose values are good until the next state is entered. */
  private readonly ofState: ExpressionId[] = [];
  private clock = 1;
  private words: Int32Array = new Int32Array(0);
  private at = 0;
  private moves: Int32Array = new Int32Array(0);
  private firstMove = 0;

  constructor(
    private readonly expressions: readonly Expression[],
    private readonly survey: Survey,
    private readonly layout: StateLayout,
  ) {
    this.values = new Float64Array(expressions.length);
    this.goodUntil = new Float64Array(expressions.length);
  }

  enterState(words: Int32Array, at: number): void {
    this.words = words;
    this.at = at;
    this.clock++;
    for (const id of this.ofState) this.goodUntil[id] = 0;
    this.ofState.length = 0;
  }

  play(moves: Int32Array, first: number): void {
    this.moves = moves;
    this.firstMove = first;
    this.clock++;
  }

  /** Gives the units of work since the last call, for a `Budget`. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  value(id: ExpressionId): number {
    return this.goodUntil[id] >= this.clock ? this.values[id] : this.refresh(id);
  }

  variable(index: number): number {
    const { word, stride, size, low } = this.layout.fields[index];
    return (Math.floor((this.words[this.at + word] >>> 0) / stride) % size) + low;
  }

  private refresh(id: ExpressionId): number {
    const expression = this.expressions[id];
    const value = (this.values[id] = this.compute(id, expression));
    this.goodUntil[id] = expression.readsMoves ? this.clock : Infinity;
    if (expression.readsState && !expression.readsMoves) this.ofState.push(id);
    this.work += WORK_PER_NODE;
    return value;
  }

  private compute(id: ExpressionId, expression: Expression): number {
    const { operator, operands, value } = expression;
    switch (operator) {
      case 'move':
        return this.moves[this.firstMove + value];
      case 'variable':
        return this.variable(value);
      case 'constant':
        return value;
      case 'fail':
        return NaN;
      case 'not':
        return 1 - this.value(operands[0]);
      case 'holds':
        return Number(this.value(operands[0]) === 1);
      case 'and':
        for (const operand of operands) {
          this.work += WORK_PER_OPERAND;
          const truth = this.value(operand);
          if (truth !== 1) return truth;
        }
        return 1;
      case 'or':
      case 'if':
        return this.decide(this.survey.linesAt(id));
      case 'select': {
        const option = 1 + this.value(operands[0]) - value;
        return option >= 1 && option < operands.length ? this.value(operands[option]) : NaN;
      }
      case 'equal':
      case 'less':
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'divide':
      case 'modulo':
      case 'min':
      case 'max':
      case 'abs': {
        const left = this.value(operands[0]);
        const right = this.value(operands[operands.length - 1]);
        if (Number.isNaN(left) || Number.isNaN(right)) return NaN;
        if (operator === 'equal') return Number(left === right);
        if (operator === 'less') return Number(left < right);
        const result = calculate(operator, left, right);
        return result >= expression.low && result <= expression.high ? result : NaN;
      }
    }
  }

  private decide(lines: Lines): number {
    const { conditions, results } = lines;
    const line = this.firstLine(lines);
    const truth = line < conditions.length ? this.value(conditions[line]) : 0;
    return results && !Number.isNaN(truth) ? this.value(results[line]) : truth;
  }

  /** Finds the first line whose condition is not false, or else gives the number of lines. */
  private firstLine(lines: Lines): number {
    const { conditions } = lines;
    if (conditions.length < INDEXED_LIST.value) {
      let line = 0;
      while (line < conditions.length && this.value(conditions[line]) === 0) line++;
      return line;
    }
    let index = this.indexes.get(lines);
    if (!index) this.indexes.set(lines, (index = new LineIndex(this.expressions, conditions, this)));
    return index.pick() > 0 ? index.picked[0] : conditions.length;
  }
}
