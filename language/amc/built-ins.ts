import type * as ast from '../generated/ast.js';
import { resolve } from './names.js';

export const BUILT_INS = ['min', 'max', 'abs'] as const;

/** The function that this calls, if it is built in. Only a name that takes arguments hides one, so `max(max, 1)` works. */
export function builtInOf(node: ast.Reference): (typeof BUILT_INS)[number] | undefined {
  if (node.owner || node.indexes.length > 0 || node.arguments.length === 0) return undefined;
  const declared = resolve(node);
  if (declared?.$type === 'Definition' && declared.parameters.length > 0) return undefined;
  if (declared?.$type === 'Move' && declared.binders.length > 0) return undefined;
  return BUILT_INS.find((name) => name === node.target.$refText);
}

export const STEPS = 'steps';

/** Whether this names the cost of 1 for each step, which any declaration of that name hides. */
export function isStepCost(node: ast.Reference): boolean {
  return node.$containerProperty === 'cost' && node.target?.$refText === STEPS && !resolve(node);
}
