// From a place in the text to the subformulas that were lowered from it.
import type { Position } from 'vscode-languageserver';
import { describeStructure } from '../../../checker/logic/structure.js';
import { type Formula, type FormulaId, isNumber, valuedOperands } from '../../../checker/model/formula.js';
import type { LoadedModel, PropertyDeclaration } from '../../../language/source.js';
import { compare, contains, type Span } from '../../../language/spans.js';

/** A piece of a property's text. It has an instance for each member of a family, and each value of a quantifier. */
export interface FormulaOccurrence {
  declaration: PropertyDeclaration;
  span: Span;
  instances: { member: string; formula: FormulaId }[];
  /** Whether the piece holds of paths, so that no state has a value for it. */
  isPath: boolean;
  /** Whether it is a measure, which has a number in each state. */
  isNumber: boolean;
}

/** The formula and all its parts that have a value, outer ones first. */
export function partsOf(formulas: Formula[], root: FormulaId): FormulaId[] {
  const parts = [root];
  for (const id of parts) for (const operand of valuedOperands(formulas, id)) parts.push(operand);
  return parts;
}

/** Lists the parts without the `G F p` of `AG F p`, which shares its text with its quantifier. */
export function writtenParts(formulas: Formula[], root: FormulaId): FormulaId[] {
  const parts = partsOf(formulas, root);
  const quantifiers = new Set(
    parts.filter((id) => formulas[id].kind === 'quantifier').map((id) => formulas[id].origin),
  );
  return parts.filter((id) => formulas[id].kind !== 'path' || !quantifiers.has(formulas[id].origin));
}

/** The innermost subformula that covers the character at `position`. */
export function occurrenceAt(
  { model, spans, declarations }: LoadedModel,
  position: Position,
): FormulaOccurrence | undefined {
  const declaration = declarations.find(({ span }) => contains(span, position));
  if (!model || !declaration) return undefined;
  const { formulas, properties } = model.query;
  let found: FormulaOccurrence | undefined;
  for (const { name: member, formula: root } of declaration.members.map((index) => properties[index])) {
    for (const formula of writtenParts(formulas, root)) {
      const span = spans[formulas[formula].origin];
      if (!contains(span, position) || compare(position, span.end) === 0) continue;
      if (!found || (span !== found.span && contains(found.span, span.start) && contains(found.span, span.end))) {
        const { isPath } = describeStructure(formulas)[formula];
        found = { declaration, span, instances: [], isPath, isNumber: isNumber(formulas, formula) };
      }
      if (span === found.span) found.instances.push({ member, formula });
    }
  }
  return found;
}
