// A weight or a bound is an *amount*: a calculation in exact fractions, whose indexes and conditions are ordinary
// expressions.
import type * as ast from '../generated/ast.js';
import { builtInOf } from './built-ins.js';
import { canonical } from './vocabulary.js';

/** The operands that may be fractions if the node itself may be. */
export function termsOf(node: ast.Expression): readonly ast.Expression[] {
  if (node.$type === 'Group') return node.until ? [] : [node.inner];
  if (node.$type === 'Minus') return [node.operand];
  if (node.$type === 'Arithmetic') return node.operators.some((each) => canonical(each) === '%') ? [] : node.operands;
  if (node.$type === 'Conditional') return [...node.branches, node.otherwise];
  if (node.$type === 'Quantified') return node.quantifier === 'sum' ? [node.body] : [];
  if (node.$type === 'TableLiteral') return node.entries;
  return node.$type === 'Reference' && builtInOf(node) ? node.arguments : [];
}

/** Whether the node, or a term at any depth within it, passes the test. */
export function hasTerm(node: ast.Expression, test: (term: ast.Expression) => boolean): boolean {
  return test(node) || termsOf(node).some((term) => hasTerm(term, test));
}
