// To a plain quantifier, chance is one more opponent. So a goal fails even if only endless bad luck could spoil it.
import { isQuantifier } from '../../model/formula-kinds.js';
import { underWith } from '../../model/formula.js';
import { statesWhereBuilt } from '../property/derived-formulas.js';
import { within } from '../property/optional-work.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Summary } from '../questions.js';

const WORK = 2e9;

/** A remark if the property is one quantifier that fails, and yet its goal is met with probability 1. */
export function remarksOnChance(solved: SolvedProperty): Summary['remarks'] {
  const { query, space, model } = solved.explored;
  const formula = query.formulas[underWith(query.formulas, solved.formula)];
  if (!isQuantifier(formula) || formula.modality !== 'enforce' || formula.strategies) return [];
  const { agents } = space.system;
  if (!agents.some(({ isChance }) => isChance) || query.fairness?.length || !model.isEnumerated) return [];
  const { coalition, profile, operands, origin } = formula;
  const certain = within(solved, WORK, () =>
    statesWhereBuilt(solved, (append) => {
      const { kind } = formula;
      const path =
        kind === 'quantifier'
          ? operands[0]
          : append({ kind: 'path', operator: kind, window: formula.window, operands });
      const measure = { kind: 'measure', measure: 'probability', modality: 'enforce', coalition, profile } as const;
      const test = { kind: 'threshold', comparison: '>=', bound: { numerator: 1n, denominator: 1n } } as const;
      return append({ ...test, operands: [append({ ...measure, operands: [path] })] });
    }),
  );
  if (!certain || !solved.starts.and(certain.not()).isEmpty()) return [];
  const cause = 'Chance counts as an opponent here, and may be unkind for ever.';
  return [{ message: `${cause} Yet probability(${formula.text}) is 1.`, origin }];
}
