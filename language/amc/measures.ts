// Where a measure may stand: as the whole of a `value`, or on one side of a comparison.
import type * as ast from '../generated/ast.js';

export function withoutBrackets(node: ast.Expression): ast.Expression {
  return node.$type === 'Group' && !node.until ? withoutBrackets(node.inner) : node;
}

/** Whether the answer to a formula is a number: it is a measure, perhaps under `with`. */
export function isNumeric(node: ast.Expression): boolean {
  const inner = withoutBrackets(node);
  return inner.$type === 'With' ? isNumeric(inner.body) : inner.$type === 'Measure';
}

export interface ThresholdSides {
  measure: ast.Measure;
  bound: ast.Expression;
  /** The bound is on the left. */
  isMirrored: boolean;
}

/** The sides of a comparison of a measure with a bound. */
export function thresholdOf({ operands }: ast.Comparison): ThresholdSides | undefined {
  if (operands.length !== 2) return undefined;
  const [left, right] = operands.map(withoutBrackets);
  if (left.$type === 'Measure') return { measure: left, bound: operands[1], isMirrored: false };
  return right.$type === 'Measure' ? { measure: right, bound: operands[0], isMirrored: true } : undefined;
}
