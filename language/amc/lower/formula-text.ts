// How a subformula reads in a hover or an explanation.
import { type CstNode, isCompositeCstNode } from 'langium';
import { calculate } from '../../../checker/model/expression.js';
import { shorten } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { showValue, typeOfDomain } from '../check/types.js';
import { isBare, resolve } from '../names.js';
import type { Environment } from './environment.js';
import { arithmeticOf } from './expressions.js';

const LONGEST = 120;

/** The text of consecutive operands, on one line and without comments, with the indexes filled in. */
export function formulaText(first: ast.Expression, last: ast.Expression, environment: Environment): string {
  let text = '';
  let end: number | undefined;
  const write = (node: CstNode): void => {
    if (node.hidden) return;
    const value = indexValue(node, environment);
    if (value === undefined && isCompositeCstNode(node)) {
      for (const child of node.content) {
        if (text.length > LONGEST) break;
        write(child);
      }
      return;
    }
    text += (end !== undefined && node.offset > end ? ' ' : '') + (value ?? node.text);
    end = node.end;
  };

  write(first.$cstNode!);
  if (first !== last) {
    const { $type, operands } = first.$container as ast.Implication | ast.Equivalence;
    for (let at = first.$containerIndex! + 1; at <= last.$containerIndex! && text.length <= LONGEST; at++) {
      text += $type === 'Implication' ? ' -> ' : ' <-> ';
      end = undefined;
      write(operands[at].$cstNode!);
    }
  }
  return shorten(text, LONGEST);
}

/** The value of an index's name, or of arithmetic between square brackets, if the environment settles it. */
function indexValue(node: CstNode, environment: Environment): string | undefined {
  const { astNode } = node;
  if (!environment.binding || astNode.$cstNode !== node) return undefined;
  const isIndex = astNode.$containerProperty === 'indexes' || ast.isSlice(astNode.$container);
  if (ast.isArithmetic(astNode)) return isIndex ? settle(astNode, environment)?.toString() : undefined;
  if (!ast.isReference(astNode)) return undefined;
  const value = settle(astNode, environment);
  return value === undefined ? undefined : showValue(value, typeOfDomain((resolve(astNode) as ast.Binder).domain));
}

function settle(node: ast.Expression, environment: Environment): number | undefined {
  if (node.$type === 'Numeral') return node.value;
  if (node.$type === 'Group') return settle(node.inner, environment);
  if (node.$type === 'Arithmetic') {
    const value = node.operands
      .map((operand) => settle(operand, environment) ?? NaN)
      .reduce((left, right, at) => calculate(arithmeticOf(node.operators[at - 1]), left, right));
    return Number.isNaN(value) ? undefined : value;
  }
  const declared = node.$type === 'Reference' && isBare(node) ? resolve(node) : undefined;
  let { binding } = environment;
  while (binding && binding.declared !== declared) binding = binding.outer.binding;
  return binding?.value;
}
