// A `select` among many constants or many variables is a *lookup* in a table, so that `cell[x]` unpacks only that cell.
import { threshold } from '../base/thresholds.js';
import { type Expression, type ExpressionId, isWide } from '../model/expression.js';

/** Among fewer options a `switch` is as quick. */
const LEAST_OPTIONS = threshold('lookedUp', { usual: 12, forced: 1 });

export function isLookup(expressions: readonly Expression[], id: ExpressionId): boolean {
  const { operator, operands } = expressions[id];
  if (operator !== 'select' || operands.length <= LEAST_OPTIONS.value || isWide(expressions[id])) return false;
  const kind = expressions[operands[1]].operator;
  if (kind !== 'constant' && kind !== 'variable') return false;
  return operands.every((option, at) => at === 0 || expressions[option].operator === kind);
}

/** The operands that need code of their own. */
export function operandsOfCode(expressions: readonly Expression[], id: ExpressionId): ExpressionId[] {
  const { operands } = expressions[id];
  return isLookup(expressions, id) ? operands.slice(0, 1) : operands;
}

/** Lists the roots and all that they are built from, operands first. It leaves out the options of lookups. */
export function coneOfCode(
  expressions: readonly Expression[],
  roots: readonly ExpressionId[],
  opaque: (id: ExpressionId) => boolean = () => false,
): ExpressionId[] {
  const found = new Set(roots);
  for (const id of found) if (!opaque(id)) for (const operand of operandsOfCode(expressions, id)) found.add(operand);
  return [...found].sort((a, b) => a - b);
}
