// The subformulas at which the winner does something that a strategy lists.

import { type NodeId, isModal, isEpistemic } from '../../logic/nodes.js';
import type { FormulaId } from '../../model/formula.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Subformula } from '../questions.js';

/** A modality, or knowledge that the winner disputes. */
export function hasEntries(solved: SolvedProperty, id: NodeId): boolean {
  const node = solved.closure.nodes[id];
  return isModal(node) || (isEpistemic(node) && solved.winnerChooses(id));
}

/** Those that read alike, such as `[a] X` under two binders, are numbered in the order of the text: `[a] X #2`. */
export function modalSubformulas(solved: SolvedProperty): Map<FormulaId, Subformula> {
  const { closure, explored } = solved;
  const formulas = new Set(closure.sources.filter((_, id) => hasEntries(solved, id)).map(({ formula }) => formula));
  const byText = new Map<string, Subformula[]>();
  for (const formula of [...formulas].sort((a, b) => a - b)) {
    const subformula = explored.subformula(formula);
    const alike = byText.get(subformula.text) ?? [];
    alike.push(subformula);
    byText.set(subformula.text, alike);
  }
  return new Map(
    [...byText].flatMap(([text, alike]) =>
      alike.map((each, index) => [each.formula, alike.length > 1 ? { ...each, text: `${text} #${index + 1}` } : each]),
    ),
  );
}
