// The goals of a property that turn on knowledge, and the states in which that knowledge is on the winner's side.
import { describeStructure, partsOf } from '../../logic/structure.js';
import { isConnective, polarityOf } from '../../model/formula-kinds.js';
import type { FormulaId } from '../../model/formula.js';
import { type StateSet, union } from '../models/explored-model.js';
import { certain, connected, open, type PartialTruth } from '../property/partial-truth.js';
import type { SolvedProperty } from '../property/solved-property.js';

/** A largest state formula under a temporal operator or a fixpoint that is made of knowledge and connectives. */
export interface KnowledgeGoal {
  formula: FormulaId;
  /** Itself, and the connectives and knowledge in it that are asked in the same state. */
  parts: FormulaId[];
  /** The quantifier or fixpoint round it. */
  owner: FormulaId;
  /** Where it has the value that the winner needs, and only by what the agents know of facts that are true. */
  decided: StateSet;
}

/** Leaves out those that knowledge decides nowhere. */
export function knowledgeGoals(solved: SolvedProperty): KnowledgeGoal[] {
  const { formulas } = solved.explored.query;
  const structure = describeStructure(formulas);
  const goals: KnowledgeGoal[] = [];
  const partsIn = (id: FormulaId): FormulaId[] => {
    if (formulas[id].kind === 'knows') return [id];
    const inner = isConnective(formulas[id]) ? formulas[id].operands.flatMap(partsIn) : [];
    return inner.length > 0 ? [id, ...inner] : [];
  };
  // Under `<->`, either value may be the one that is needed.
  const pending: { id: FormulaId; needed?: boolean; owner?: FormulaId }[] = [
    { id: solved.formula, needed: solved.holds },
  ];
  for (const { id, needed, owner } of pending) {
    const { kind, operands } = formulas[id];
    // What goes round a fixpoint is as open as what speaks of later states.
    const isOpen = solved.isPath(id) || (isConnective(formulas[id]) && structure[id].freeVariables.size > 0);
    const parts = owner === undefined || isOpen ? [] : partsIn(id);
    if (owner !== undefined && parts.length > 0) {
      const decided = decidedByKnowledge(solved, id, needed);
      if (!decided.isEmpty()) goals.push({ formula: id, parts, owner, decided });
    }
    if (kind === 'knows') continue;
    const inner = isOpen ? owner : isConnective(formulas[id]) ? undefined : id;
    operands.forEach((operand, position) => {
      const polarity = polarityOf(formulas[id], position);
      pending.push({
        id: operand,
        needed: polarity === 'mixed' || needed === undefined ? undefined : needed === (polarity === 'positive'),
        owner: inner,
      });
    });
  }
  return goals;
}

export function speaksOfKnowledge({ explored: { query }, formula }: SolvedProperty): boolean {
  return partsOf(query.formulas, [formula]).some((id) => query.formulas[id].kind === 'knows');
}

function decidedByKnowledge(solved: SolvedProperty, id: FormulaId, needed: boolean | undefined): StateSet {
  const { holds, fails } = withoutKnowledge(solved, id);
  const undecided = union(holds, fails).not().and(solved.fair);
  if (needed === undefined) return undecided;
  return undecided.and(needed ? solved.statesWhere(id) : solved.statesWhere(id).not());
}

/** Nobody knows what is false, so only where the fact is true does it take a look at what the agents see. */
function withoutKnowledge(solved: SolvedProperty, id: FormulaId): PartialTruth {
  const formula = solved.explored.query.formulas[id];
  if (formula.kind === 'knows') return { ...open(solved), fails: solved.statesWhere(formula.operands[0]).not() };
  const parts = formula.condition === undefined && connected(formula, (operand) => withoutKnowledge(solved, operand));
  return parts || certain(solved, id);
}
