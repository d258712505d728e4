import type { Budget } from '../base/budget.js';
import { type BitSet, emptySet } from '../base/collections/bit-set.js';
import { ConditionFault } from '../base/problem.js';
import { threshold } from '../base/thresholds.js';
import { compileCondition, type CompiledCondition, NO_FAILURE } from '../compile/predicates.js';
import type { Expression, ExpressionId } from '../model/expression.js';
import { faultOfCondition } from '../model/faults.js';
import { errorInState } from './paths.js';
import type { StateSpace } from './state-space.js';

const WORDS_BETWEEN_TICKS = threshold('smallBatches', { usual: 32, forced: 1 });

/** Finds where the conditions of a query hold, among the states found so far. */
export class Conditions {
  private readonly compiled = new Map<ExpressionId, CompiledCondition>();

  constructor(
    private readonly expressions: readonly Expression[],
    private readonly space: StateSpace,
  ) {}

  statesWhere(condition: ExpressionId, budget: Budget): BitSet {
    const { space, expressions } = this;
    const run = this.compiled.get(condition) ?? compileCondition(expressions, condition, space.states.layout);
    this.compiled.set(condition, run);
    const holds = emptySet(space.bound);
    for (let from = 0; from < holds.length; from += WORDS_BETWEEN_TICKS.value) {
      const to = Math.min(holds.length, from + WORDS_BETWEEN_TICKS.value);
      const failed = run(space.states.words.data, space.members, from, to, holds, budget);
      if (failed !== NO_FAILURE) {
        const finding = faultOfCondition(expressions, condition, space.states.valuation(failed));
        throw new ConditionFault(errorInState(space, failed, finding), condition);
      }
      budget.tick(128 * (to - from));
    }
    return holds;
  }
}
