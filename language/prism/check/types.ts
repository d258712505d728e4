// The types of expressions, and what to say where one does not fit.
import { refuse } from '../../common/problems.js';
import type * as ast from '../generated/ast.js';

export type ValueType = 'bool' | 'int' | 'double';
/** A `path` formula holds of paths, and so has no value in a state. */
export type Type = ValueType | 'path';

export const TYPE_WORDS: Record<Type, string> = {
  bool: 'a condition',
  int: 'an integer',
  double: 'a number',
  path: 'a path formula',
};

export function declaredType(declaration: ast.Constant | ast.Variable): ValueType {
  const { valueType = 'int' } = declaration;
  return valueType === 'bool' || valueType === 'int' ? valueType : 'double';
}

export function isNumeric(type: Type): boolean {
  return type === 'int' || type === 'double';
}

/** An integer serves as a `double`, and a condition as a path formula. */
export function requireType(found: Type, wanted: Type, node: ast.Expression): Type {
  if (found === wanted || (found === 'int' && wanted === 'double') || (found === 'bool' && wanted === 'path'))
    return found;
  const what =
    found === 'double' && wanted === 'int' ? 'a `double`. Round it with `floor` or `ceil`' : TYPE_WORDS[found];
  return refuse('type', `Expected ${TYPE_WORDS[wanted === 'path' ? 'bool' : wanted]} here, but this is ${what}.`, node);
}

/** The least type that all of these serve as. They must be all numeric, or none. */
export function widest(types: readonly Type[]): Type {
  return types.find((type) => type === 'double' || type === 'path') ?? types[0];
}
