// How a subformula reads in a hover or an explanation.
import { type CstNode, isCompositeCstNode } from 'langium';
import { shorten } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { showValue, typeOfDomain } from '../check/types.js';
import { isBare, resolve } from '../names.js';
import type { Environment } from './environment.js';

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

function indexValue(node: CstNode, environment: Environment): string | undefined {
  if (isCompositeCstNode(node) || !environment.binding) return undefined;
  const { astNode } = node;
  if (!ast.isReference(astNode) || !isBare(astNode) || astNode.target.$refNode !== node) return undefined;
  const declared = resolve(astNode);
  if (!ast.isBinder(declared)) return undefined;
  let binding: Environment['binding'] = environment.binding;
  while (binding && binding.declared !== declared) binding = binding.outer.binding;
  return binding && showValue(binding.value, typeOfDomain(declared.domain));
}
