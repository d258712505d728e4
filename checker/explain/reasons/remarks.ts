// Signs that a verdict does not mean what its author hoped.
import { noFairPathWarning } from '../../logic/fairness.js';
import { abridge, verdictWord } from '../../base/wording.js';
import { isConnective, isQuantifier, polarityOf } from '../../model/formula-kinds.js';
import { type FormulaId, underWith } from '../../model/formula.js';
import { Antecedents, type Occasion } from './antecedents.js';
import { remarksOnChance } from './bad-luck.js';
import { settledAtOnce } from './first-state.js';
import { remarksOnNesting } from './nested-goals.js';
import type { Summary } from '../questions.js';
import { unfairness } from './reasons.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { remarksOnLateness } from './too-late.js';

type Remarks = Summary['remarks'];

const MAX_REMARKS = 12;
const PARTS_NAMED = 3;

export function remarksOn(solved: SolvedProperty): Remarks {
  const { query } = solved.explored;
  if (solved.isVacuous) return [{ message: noFairPathWarning(query).message, origin: unfairness(solved).origin }];
  if (solved.holds) {
    const remarks = remarksOnParts(solved);
    return remarks.length > 0 ? remarks : remarksOnEarlyWin(solved);
  }
  const causes = [...remarksOnLateness(solved), ...remarksOnChance(solved)];
  if (causes.length > 0 || !solved.statesWhere(solved.formula).and(solved.fair).isEmpty()) return causes;
  const message = `It holds in no ${solved.closure.fairness ? 'fair ' : ''}state at all.`;
  return [{ message, origin: query.formulas[solved.formula].origin }];
}

function remarksOnParts(solved: SolvedProperty): Remarks {
  const { formulas } = solved.explored.query;
  const antecedents = new Antecedents(solved);
  const remarks: Remarks = [];
  const pending: ({ id: FormulaId; negated: boolean } & Occasion)[] = [
    { id: solved.formula, negated: false, isInitial: true, assumed: [] },
  ];
  for (const { id, negated, ...occasion } of pending) {
    const { kind, operands } = formulas[id];
    if (polarityOf(formulas[id], 0) === 'mixed' || remarks.length >= MAX_REMARKS) continue;
    if (!negated) remarks.push(...remarksOnNesting(solved, id, occasion.isInitial));
    const isAssumption = kind === 'implies' && !negated;
    if (isAssumption && antecedents.rulesOutMember(operands[0])) continue;
    const remark = isAssumption && antecedents.remarkOn(id, occasion);
    if (remark) {
      remarks.push(remark);
      continue;
    }
    const { isInitial, assumed, profile } = occasionUnder(solved, id, occasion);
    operands.forEach((operand, position) =>
      pending.push({
        id: operand,
        negated: negated !== (polarityOf(formulas[id], position) === 'negative'),
        isInitial,
        profile,
        assumed: isAssumption && position === 1 ? [...assumed, operands[0]] : assumed,
      }),
    );
  }
  return remarks;
}

/** A quantifier starts new paths in the same state, unless it is one that starts in all states that look alike. */
function occasionUnder(solved: SolvedProperty, id: FormulaId, occasion: Occasion): Occasion {
  const formula = solved.explored.query.formulas[id];
  if (isConnective(formula)) return occasion;
  const { profile } = isQuantifier(formula) ? formula : occasion;
  if (formula.kind !== 'quantifier' || formula.strategies === 'ir') return { isInitial: false, assumed: [], profile };
  return { ...occasion, profile, assumed: occasion.assumed.filter((each) => !solved.isPath(each)) };
}

/** For a property that is one quantifier, and that every initial state settles. */
function remarksOnEarlyWin(solved: SolvedProperty): Remarks {
  const { formulas } = solved.explored.query;
  const settled = settledAtOnce(solved, underWith(formulas, solved.formula));
  if (!settled || !solved.starts.and(settled.holds.not()).isEmpty()) return [];
  const { items, total } = solved.starts.select(1);
  const facts = settled
    .decidedBy(items[0])
    .map((id) => `${formulas[id].text} ${verdictWord(solved.truthOf(id)(items[0]))}`);
  const place = total === '1' ? 'The initial state settles it' : 'Each initial state settles it';
  const message = `${place} before any move is made: ${total === '1' ? '' : 'in the first, '}${abridge(facts, PARTS_NAMED)}.`;
  return [{ message, origin: formulas[solved.formula].origin }];
}
