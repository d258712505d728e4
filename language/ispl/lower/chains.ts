/** Operands with an operator between each two, as the grammar leaves them: flat, whatever their precedences. */
export interface Chain<Operand, Operator extends string> {
  operands: Operand[];
  operators: Operator[];
}

/** The parts between the operators that bind most loosely. `levels` lists operators from loose to tight. */
export function splitAtLoosest<Operand, Operator extends string>(
  chain: Chain<Operand, Operator>,
  levels: readonly (readonly Operator[])[],
): Chain<Chain<Operand, Operator>, Operator> {
  const loosest = levels.find((level) => chain.operators.some((operator) => level.includes(operator))) ?? [];
  const parts: Chain<Operand, Operator>[] = [{ operands: [chain.operands[0]], operators: [] }];
  const operators: Operator[] = [];
  chain.operators.forEach((operator, at) => {
    if (loosest.includes(operator)) {
      operators.push(operator);
      parts.push({ operands: [], operators: [] });
    } else {
      parts.at(-1)!.operators.push(operator);
    }
    parts.at(-1)!.operands.push(chain.operands[at + 1]);
  });
  return { operands: parts, operators };
}
