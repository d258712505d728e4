// The slow, exact meaning of expressions. Compiled code finds that something failed; this says what.
import { contains } from './bounds.js';
import { calculate, cone, type Expression, type ExpressionId, type Fault } from './expression.js';

export type Evaluation = number | Fault;

export function evaluate(
  expressions: readonly Expression[],
  root: ExpressionId,
  valuation: readonly number[],
  grandMove: readonly number[] = [],
): Evaluation {
  const outcomes: Evaluation[] = [];
  evaluateEach(expressions, cone(expressions, [root]), { valuation, grandMove }, outcomes);
  return outcomes[root];
}

/** Enters the outcome of each of `ids` in turn. Their operands must come earlier, or have been entered before. */
export function evaluateEach(
  expressions: readonly Expression[],
  ids: Iterable<ExpressionId>,
  { valuation, grandMove }: { valuation: readonly number[]; grandMove: readonly number[] },
  outcomes: Evaluation[],
): void {
  const outcomeOf = (id: ExpressionId): Evaluation => outcomes[id];
  for (const id of ids) {
    const expression = expressions[id];
    if (expression.operator === 'variable') outcomes[id] = valuation[expression.value];
    else if (expression.operator === 'move') outcomes[id] = grandMove[expression.value];
    else outcomes[id] = apply(expression, expression.operands.map(outcomeOf));
  }
}

export function isFault(outcome: Evaluation): outcome is Fault {
  return typeof outcome !== 'number';
}

function apply(expression: Expression, operands: Evaluation[]): Evaluation {
  const { operator, value } = expression;
  const fault = expression.fault as Fault;
  if (operator === 'constant' || operator === 'variable' || operator === 'move') return value;
  if (operator === 'fail') return fault;
  if (operator === 'holds') return Number(operands[0] === 1);
  if (operator === 'and') return operands.find((operand) => operand !== 1) ?? 1;
  if (operator === 'or') return operands.find((operand) => operand !== 0) ?? 0;

  const [left, right = left] = operands;
  if (isFault(left)) return left;
  if (operator === 'if') return operands[left ? 1 : 2];
  if (operator === 'select') {
    const option = left >= value ? operands[1 + left - value] : undefined;
    return option ?? { ...fault, message: fault.message.replace('{}', `${left}`) };
  }
  if (isFault(right)) return right;
  if (operator === 'not') return 1 - left;
  if (operator === 'equal') return Number(left === right);
  if (operator === 'less') return Number(left < right);
  const result = calculate(operator, left, right);
  return contains(expression, result) ? result : fault;
}
