// Formulas that nobody wrote, built from the parts of a property to find out more about it.
import { Closure } from '../../logic/closure.js';
import type { Formula, FormulaId, FormulaShape } from '../../model/formula.js';
import type { StateSet } from '../models/explored-model.js';
import type { SolvedProperty } from './solved-property.js';

/** Where the formula holds that `build` appends last. The parts that it takes have no free variables. */
export function statesWhereBuilt(
  { explored: { query, model }, formula }: SolvedProperty,
  build: (append: (shape: FormulaShape) => FormulaId) => FormulaId,
): StateSet {
  const formulas: Formula[] = [...query.formulas];
  const whole = build((shape) => formulas.push({ ...shape, origin: formulas[formula].origin, text: '' }) - 1);
  const closure = new Closure({ ...query, formulas });
  const node = closure.addPart(whole);
  return model.solve(closure).valueOf(node);
}
