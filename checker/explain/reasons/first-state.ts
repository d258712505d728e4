// Quantifiers that the first state of a path decides, whatever is played from there.
import { isQuantifier } from '../../model/formula-kinds.js';
import type { Formula, FormulaId } from '../../model/formula.js';
import { unroll } from '../../operators/expansion.js';
import { TEMPORAL, type TemporalKind } from '../../operators/temporal.js';
import { certain, connected, every, open, type PartialTruth, some } from '../property/partial-truth.js';
import type { SolvedProperty } from '../property/solved-property.js';

/** Where the quantifier has its value for that reason alone. Absent for any other formula. */
export function settledAtOnce(solved: SolvedProperty, id: FormulaId): PartialTruth | undefined {
  const { query, model } = solved.explored;
  const formula = query.formulas[id];
  if (!isQuantifier(formula) || formula.kind === 'next' || startsLater(formula)) return undefined;
  const { kind, operands, coalition, modality, strategies } = formula;
  const path = kind === 'quantifier' ? ofPath(solved, operands[0]) : ofOperator(solved, kind, operands);
  // Under fairness and at dead ends, a quantifier may not follow its path formula.
  const actual = solved.statesWhere(id);
  const settled = { ...path, holds: path.holds.and(actual), fails: path.fails.and(actual.not()) };
  // Under `_ir`, the coalition has to win from every state that a member cannot rule out.
  const won = modality === 'enforce' ? 'holds' : 'fails';
  for (const agent of strategies === 'ir' ? coalition : [])
    settled[won] = settled[won].and(model.lookingLike([agent], path[won].not()).not());
  return settled;
}

function startsLater(formula: Formula): boolean {
  return 'window' in formula && (formula.window?.first ?? 0) > 0;
}

function ofPath(solved: SolvedProperty, id: FormulaId): PartialTruth {
  const formula = solved.explored.query.formulas[id];
  if (!solved.isPath(id)) return certain(solved, id);
  if (startsLater(formula)) return open(solved);
  if (formula.kind === 'path') return ofOperator(solved, formula.operator, formula.operands);
  return connected(formula, (operand) => ofPath(solved, operand)) as PartialTruth;
}

/** Each operator is unfolded once, and what it asks of later states is left open. */
function ofOperator(solved: SolvedProperty, operator: TemporalKind, operands: FormulaId[]): PartialTruth {
  const later = open(solved);
  return unroll(TEMPORAL[operator].expansion, operands, {
    join: (connective, operand, rest) => (connective === 'and' ? every : some)([ofPath(solved, operand), rest()]),
    next: () => later,
    again: () => later,
  });
}
