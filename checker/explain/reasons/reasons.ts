import { numberText } from '../../base/numbers.js';
import { isBinder, looksElsewhere } from '../../model/formula-kinds.js';
import type { FormulaId, Query } from '../../model/formula.js';
import { valuesBehind } from './atom-values.js';
import { settledAtOnce } from './first-state.js';
import { groundsFor } from './grounds.js';
import { chainOfLookalikes, describeLink } from './indistinguishable.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Reason } from '../questions.js';

const MAX_PARTS = 12;
const MAX_DEPTH = 8;

/** Whether a formula holds in a state, with the parts that make it so. */
export function reasonFor(solved: SolvedProperty, id: FormulaId, state: number, depth = 0): Reason {
  const { explored } = solved;
  const formula = explored.query.formulas[id];
  const holds = solved.truthOf(id)(state);
  if (formula.kind === 'knows' && !holds && depth < MAX_DEPTH) {
    const chain = chainOfLookalikes(solved, formula, state);
    const parts = [reasonFor(solved, formula.operands[0], chain.at(-1)?.state ?? state, depth + 1)];
    const indistinguishable = chain.map((link) => describeLink(explored, link));
    return { ...explored.subformula(id), holds, parts, ...(chain.length > 0 ? { indistinguishable } : {}) };
  }
  const operands: FormulaId[] = looksElsewhere(formula) || depth === MAX_DEPTH ? [] : formula.operands;
  // One failing conjunct decides, as does one holding disjunct. Otherwise it takes all the operands.
  const isDecisive = (truth: boolean, position: number): boolean => {
    if (formula.kind === 'and' || formula.kind === 'or') return truth === holds;
    return formula.kind !== 'implies' || !holds || truth === (position === 1);
  };
  const parts: Reason[] = [];
  let isSettled = false;
  for (const [position, operand] of operands.entries()) {
    if (parts.length === MAX_PARTS) break;
    if (isSettled && (formula.kind === 'implies' || needsGuard(explored.query, operand))) continue;
    const truth = solved.statesIfDefined(operand)?.has(state);
    isSettled ||= formula.kind !== 'iff' && truth === (formula.kind === 'or');
    if (truth !== undefined && isDecisive(truth, position)) parts.push(reasonFor(solved, operand, state, depth + 1));
  }
  return { ...explored.subformula(id), holds, parts, ...evidenceFor(solved, id, state, holds, depth) };
}

/** What there is to say of a formula that has no parts in the same state. */
function evidenceFor(
  solved: SolvedProperty,
  id: FormulaId,
  state: number,
  holds: boolean,
  depth: number,
): Pick<Reason, 'values' | 'grounds' | 'settledBy'> {
  const { formulas } = solved.explored.query;
  if (formulas[id].kind === 'threshold') {
    const [measure] = formulas[id].operands;
    const bounds = solved.measurementOf(measure).boundsIn(state);
    return { values: [{ text: formulas[measure].text, value: numberText(bounds) }] };
  }
  const values = valuesBehind(solved.explored, id, state, holds);
  if (values.length > 0) return { values };
  const grounds = holds && formulas[id].kind === 'knows' ? groundsFor(solved, id, state) : [];
  if (grounds.length > 0) return { grounds };
  const settled = depth < MAX_DEPTH ? settledAtOnce(solved, id) : undefined;
  if (!settled?.[holds ? 'holds' : 'fails'].has(state)) return {};
  const parts = settled.decidedBy(state).slice(0, MAX_PARTS);
  return { settledBy: parts.map((part) => reasonFor(solved, part, state, depth + 1)) };
}

/** For a state in which no fair path starts. */
export function unfairness({ explored, formula }: SolvedProperty): Reason {
  const { formulas, fairness = [] } = explored.query;
  return { formula, text: 'a fair path starts here', origin: formulas[fairness[0]].origin, holds: false, parts: [] };
}

/** A condition that can fail is evaluated only where the operands before it leave the answer open. */
function needsGuard(query: Query, id: FormulaId): boolean {
  const formula = query.formulas[id];
  if (formula.condition !== undefined) return query.expressions[formula.condition].fallible;
  return !(looksElsewhere(formula) || isBinder(formula)) && formula.operands.some((part) => needsGuard(query, part));
}
