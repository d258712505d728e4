// What a measure asks for. Most have one temporal operator over state formulas, and so need no automaton.
import type { FormulaId, Measure, Query, StepWindow } from '../model/formula.js';
import type { TemporalKind } from '../operators/temporal.js';
import { measuredPath, type WrittenGoal } from './goal.js';
import { describeStructure } from './structure.js';

export type MeasuredGoal = Measure & { path: OneOperator | AnyPath };

export interface OneOperator {
  kind: 'operator';
  operator: TemporalKind;
  window?: StepWindow;
  /** Its operands. */
  atoms: FormulaId[];
}

export type AnyPath = { kind: 'any' } & WrittenGoal;

export function measuredGoalOf(query: Query, id: FormulaId): MeasuredGoal {
  const measure = query.formulas[id] as Measure & { operands: FormulaId[] };
  const [structure, path] = [describeStructure(query.formulas), query.formulas[measure.operands[0]]];
  if (path.kind === 'path' && path.operands.every((operand) => !structure[operand].isPath))
    return {
      ...measure,
      path: { kind: 'operator', operator: path.operator, window: path.window, atoms: path.operands },
    };
  return { ...measure, path: { kind: 'any', ...measuredPath(query, measure.operands[0]) } };
}
