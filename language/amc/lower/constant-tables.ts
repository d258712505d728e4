import { refuse } from '../../common/problems.js';
import { counted, quote } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import { quoteText } from '../check/types.js';
import { bind, type Environment, type Family, GLOBAL } from './environment.js';
import type { Lowering } from './lowering.js';

/** The values of a constant with indexes: listed in brackets, or given by one expression. */
export function evaluateTable<Value>(
  { name, binders, value }: ast.Constant,
  constants: Lowering,
  valueOf: (entry: ast.Expression, environment: Environment) => Value,
): Family<Value> {
  if (value.$type !== 'TableLiteral') return constants.unroll(binders, GLOBAL, (inner) => valueOf(value, inner));
  const read = (node: ast.Expression, level: number, environment: Environment): Family<Value> => {
    if (node.$type !== 'TableLiteral') return { member: valueOf(node, environment) };
    const binder = binders[level];
    const { low, high } = constants.range(binder.domain, environment);
    const length = Math.max(0, high - low + 1);
    if (node.entries.length !== length) {
      const subject = level === 0 ? quote(name) : `This row of ${quote(name)}`;
      const found = counted(node.entries.length, 'entry', 'entries');
      refuse('type', `${subject} has ${found}, but ${quoteText(binder)} has ${counted(length, 'value')}.`, node);
    }
    const children = node.entries.map((entry, at) => read(entry, level + 1, bind(environment, binder, low + at)));
    return { low, high, children };
  };
  return read(value, 0, GLOBAL);
}
