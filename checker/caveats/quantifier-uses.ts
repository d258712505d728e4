// Where a property relies on what a coalition can do.
import { type BitSet, has } from '../base/collections/bit-set.js';
import type { Solver } from '../engines/common/solver.js';
import { describeStructure, partsOf } from '../logic/structure.js';
import type { FormulaId, Query } from '../model/formula.js';
import { unreachableStates } from '../space/paths.js';
import { isCoalitional, isConnective } from '../model/formula-kinds.js';

/** A coalition's quantifier without free variables, and the fair states in which the coalition wins and that matters. */
export interface QuantifierUse {
  formula: FormulaId;
  states: number[];
}

/** The formulas on the way from `root` to the quantifiers that are `wanted`, those included. */
export function waysTo({ formulas }: Query, root: FormulaId, wanted: (id: FormulaId) => boolean): Set<FormulaId> {
  const [ways, structure] = [new Set<FormulaId>(), describeStructure(formulas)];
  for (const id of partsOf(formulas, [root]).reverse()) {
    const isEnd = isCoalitional(formulas[id]) && structure[id].freeVariables.size === 0 && wanted(id);
    if (isEnd || formulas[id].operands.some((operand) => ways.has(operand))) ways.add(id);
  }
  return ways;
}

/**
 * A property matters in the initial states, and an operand of a connective where conditions and earlier operands leave
 * the answer open. Under any other operator, every reachable state may matter.
 */
export function* quantifierUsesIn(
  solver: Solver,
  root: FormulaId,
  ways: ReadonlySet<FormulaId>,
): Generator<QuantifierUse> {
  const { closure, frame } = solver.task;
  const { formulas } = closure.query;
  const structure = describeStructure(formulas);
  const fair = closure.fairness ? solver.solve(closure.fairness.fairStates(false)) : frame.space.members;
  const unreachable = new Set(unreachableStates(frame.space));
  const reachable = [...frame.space.allStates()].filter((state) => has(fair, state) && !unreachable.has(state));
  const hasValue = (id: FormulaId): boolean => !structure[id].isPath && structure[id].freeVariables.size === 0;
  const valueOf = (id: FormulaId): BitSet => solver.solve(closure.addPart(id));

  const pending = [{ formula: root, states: [...frame.space.initial.view()].filter((state) => has(fair, state)) }];
  for (const { formula: id, states } of pending) {
    const formula = formulas[id];
    const { kind, operands } = formula;
    if (states.length === 0) continue;
    if (isCoalitional(formula) && hasValue(id)) {
      const [value, wins] = [valueOf(id), formula.modality === 'enforce'];
      yield { formula: id, states: states.filter((state) => has(value, state) === wins) };
    }
    const leftOpenFor = (position: number): number[] =>
      operands.reduce((open, other, at) => {
        const isGuard = at < position || (at > position && formulas[other].condition !== undefined);
        if (!isGuard || !hasValue(other)) return open;
        const [value, settling] = [valueOf(other), kind === 'or' || (kind === 'implies' && at === 1)];
        solver.task.budget.tick(20 * open.length);
        return open.filter((state) => has(value, state) !== settling);
      }, states);
    operands.forEach((operand, position) => {
      if (!ways.has(operand)) return;
      if (kind === 'and' || kind === 'or' || kind === 'implies')
        pending.push({ formula: operand, states: leftOpenFor(position) });
      else pending.push({ formula: operand, states: isConnective(formula) ? states : reachable });
    });
  }
}
