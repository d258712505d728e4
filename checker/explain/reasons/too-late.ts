// `F<=k` may fail because its goal is out of reach, or only because it takes longer.
import { counted } from '../../base/wording.js';
import { Closure } from '../../logic/closure.js';
import { ExpressionBuilder } from '../../model/expression-builder.js';
import { type Cost, type Formula, underWith } from '../../model/formula.js';
import { within } from '../property/optional-work.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Summary } from '../questions.js';

const WORK = 2e9;

/** A remark with the bound that would do, if the property is one `F<=k` that fails. */
export function remarksOnLateness(solved: SolvedProperty): Summary['remarks'] {
  const { query, model, space } = solved.explored;
  const formula = query.formulas[underWith(query.formulas, solved.formula)];
  if (formula.kind !== 'eventually' || formula.window?.first !== 0 || formula.strategies) return [];
  if (query.fairness?.length || !model.isEnumerated) return [];
  const { modality, coalition, profile, operands, origin } = formula;
  const builder = ExpressionBuilder.extending([]);
  const amount = { operator: 'integer', expression: builder.constant(1) } as const;
  const steps: Cost = { name: 'steps', origin, expressions: builder.expressions, amount };
  const formulas: Formula[] = [...query.formulas, { kind: 'path', operator: 'eventually', operands, origin, text: '' }];
  const measure = {
    kind: 'measure',
    measure: 'least',
    cost: query.costs?.length ?? 0,
    modality,
    coalition,
    profile,
  } as const;
  formulas.push({ ...measure, operands: [formulas.length - 1], origin, text: '' });

  const closure = new Closure({ ...query, formulas, costs: [...(query.costs ?? []), steps] });
  const least = within(solved, WORK, () => model.solve(closure).measurement?.(closure.addPart(formulas.length - 1)));
  if (!least) return [];
  const needed = space.initial.view().reduce((most, state) => Math.max(most, least.boundsIn(state).lower), 0);
  const message = needed === Infinity ? 'No higher bound would do.' : `It takes ${counted(needed, 'step')}.`;
  return [{ message, origin }];
}
