// An expression graph, with the few further shapes that commands and their numbers are lowered to.
import type { Origin } from '../../../checker/base/problem.js';
import { EXACT_INTEGERS, ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import type { ExpressionId } from '../../../checker/model/expression.js';

/** This is given where the bounds rule a fault out. */
const NOWHERE: Origin = 0;

export class Graph extends ExpressionBuilder {
  constructor() {
    super(EXACT_INTEGERS);
  }

  is(id: ExpressionId, value: number): ExpressionId {
    return this.compare('==', id, this.constant(value));
  }

  /** Adds up terms that are too small to overflow. */
  total(terms: readonly ExpressionId[]): ExpressionId {
    return this.sum(terms, NOWHERE);
  }

  /** `options[index]`, where the index is known to have an option. */
  pick(index: ExpressionId, options: readonly ExpressionId[]): ExpressionId {
    const distinct = new Map([...new Set(options)].map((option, at) => [option, at]));
    if (distinct.size === 1) return options[0];
    const isTable = options.every((option) => this.constantValue(option) !== undefined);
    // A table of constants is cheap to read, and leaves less code for the rest.
    if (!isTable && distinct.size < options.length) {
      const positions = options.map((option) => distinct.get(option)!);
      return this.pick(this.lookUp(index, positions), [...distinct.keys()]);
    }
    const last = options.length - 1;
    const isWithin = this.expressions[index].high <= last;
    const bounded = isWithin ? index : this.arithmetic('min', index, this.constant(last), NOWHERE);
    return this.select(bounded, 0, options, { message: 'There is no case {}', origin: NOWHERE });
  }

  lookUp(index: ExpressionId, table: readonly (number | boolean)[]): ExpressionId {
    const constants = table.map((entry) => this.constant(entry));
    return this.pick(index, constants);
  }

  /** The result of the first case whose condition holds. */
  firstOf(cases: readonly [condition: ExpressionId, result: ExpressionId][], otherwise: ExpressionId): ExpressionId {
    return cases.reduceRight((rest, [condition, result]) => this.conditional(condition, result, rest), otherwise);
  }

  /** A *check* is an expression that is true or else fails. This one fails where `isWrong` holds. */
  forbid(isWrong: ExpressionId, message: string, origin: Origin): ExpressionId {
    return this.conditional(isWrong, this.fail({ message, origin }), this.constant(true));
  }

  /** Has the value of `id` where the checks pass. */
  after(checks: readonly ExpressionId[], id: ExpressionId): ExpressionId {
    return this.conditional(this.and(checks), id, id);
  }

  several(conditions: readonly ExpressionId[]): ExpressionId {
    return this.compare('>', this.total(conditions), this.constant(1));
  }
}
