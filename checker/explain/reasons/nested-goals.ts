// `<<C>> G <<C>> F p` lets the coalition keep `p` within reach without ever getting there.
import { print } from '../../logic/notation.js';
import { describeStructure } from '../../logic/structure.js';
import type { FormulaId } from '../../model/formula.js';
import { statesWhereBuilt } from '../property/derived-formulas.js';
import { asOperand } from '../property/goal-text.js';
import type { Summary } from '../questions.js';
import type { SolvedProperty } from '../property/solved-property.js';

/** A remark if the formula is of that form, and holds where `<<C>> G F p` does not. It may be `askedInitially` only. */
export function remarksOnNesting(solved: SolvedProperty, id: FormulaId, askedInitially: boolean): Summary['remarks'] {
  const { query, space } = solved.explored;
  const outer = query.formulas[id];
  if (outer.kind !== 'always' || describeStructure(query.formulas)[id].freeVariables.size > 0) return [];
  const { modality, coalition, origin } = outer;
  const inner = query.formulas[outer.operands[0]];
  if (inner.kind !== 'eventually' || inner.modality !== modality || `${inner.coalition}` !== `${coalition}`) return [];
  if (outer.strategies || inner.strategies || outer.window || inner.window) return [];
  // Over all paths, the two say the same.
  if (coalition.length === (modality === 'enforce' ? 0 : space.system.agents.length)) return [];

  const [eventually, always] = [
    { kind: 'path', operator: 'eventually' } as const,
    { kind: 'path', operator: 'always' } as const,
  ];
  const quantifier = { kind: 'quantifier', modality, coalition, profile: outer.profile } as const;
  const recurs = statesWhereBuilt(solved, (append) => {
    const often = append({ ...always, operands: [append({ ...eventually, operands: inner.operands })] });
    return append({ ...quantifier, operands: [often] });
  });
  const misled = solved
    .statesWhere(id)
    .and(recurs.not())
    .and(askedInitially ? solved.starts : solved.fair);
  if (misled.isEmpty()) return [];

  const goal = asOperand(query.formulas, inner.operands[0]);
  const names = space.system.agents.map(({ name }) => name);
  const meant = print(quantifier, [print(always, [print(eventually, [goal])])], names).text;
  const state = solved.explored.describe(misled.select(1).items[0]).name;
  const message = `${outer.text} only keeps ${goal.text} within reach. To make it happen again and again is ${meant}, which fails in ${state}.`;
  return [{ message, origin }];
}
