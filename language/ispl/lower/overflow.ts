import { arithmeticBounds, type Bounds, contains } from '../../../checker/model/bounds.js';
import { type Arithmetic, cone, type Expression, type ExpressionId } from '../../../checker/model/expression.js';
import type { System, UpdateDynamics } from '../../../checker/model/system.js';

const ARITHMETIC = new Set<string>(['add', 'subtract', 'multiply']);

/** This is false if the conditions of the evolution lines plainly keep every assignment within its range. */
export function mayOverflow({ expressions, variables, dynamics }: System): boolean {
  const options = (dynamics as UpdateDynamics).choices!.flatMap((choice) => choice.options);
  return options.some(({ guard, updates }) =>
    updates.some(({ variable, value }) => {
      const fits = (bounds: Bounds): boolean => contains(variables[variable], bounds);
      if (expressions[value].fallible) return true;
      return !fits(expressions[value]) && !fits(boundsUnder(guard, value, expressions));
    }),
  );
}

function boundsUnder(guard: ExpressionId, value: ExpressionId, expressions: readonly Expression[]): Bounds {
  const known = new Map<ExpressionId, Bounds>();
  const boundsOf = (id: ExpressionId): Bounds => known.get(id) ?? expressions[id];
  const narrow = (id: ExpressionId, low: number, high: number): void =>
    void known.set(id, { low: Math.max(low, boundsOf(id).low), high: Math.min(high, boundsOf(id).high) });
  const order = (lesser: ExpressionId, greater: ExpressionId, gap: number): void => {
    narrow(lesser, -Infinity, boundsOf(greater).high - gap);
    narrow(greater, boundsOf(lesser).low + gap, Infinity);
  };

  for (const id of cone(expressions, [guard], (part) => expressions[part].operator !== 'and')) {
    const isNegated = expressions[id].operator === 'not';
    const { operator, operands } = expressions[isNegated ? expressions[id].operands[0] : id];
    const [left, right] = operands;
    if (operator === 'less' && isNegated) order(right, left, 0);
    if (operator === 'less' && !isNegated) order(left, right, 1);
    if (operator === 'equal' && !isNegated) narrow(left, boundsOf(right).low, boundsOf(right).high);
  }
  for (const id of cone(expressions, [value])) {
    const { operator, operands } = expressions[id];
    if (!ARITHMETIC.has(operator)) continue;
    const { low, high } = arithmeticBounds(operator as Arithmetic, boundsOf(operands[0]), boundsOf(operands[1]));
    narrow(id, low, high);
  }
  return boundsOf(value);
}
