import { type AstNode, AstUtils } from 'langium';
import type { Modality } from '../../checker/model/formula.js';
import { KNOWLEDGE_BY_SPELLING } from '../../checker/operators/knowledge.js';
import type * as ast from '../generated/ast.js';
import { canonical, words } from './vocabulary.js';

/** The nodes through which a path quantifier reaches a temporal operator. */
export const CONNECTIVES = words('Not Conjunction Disjunction Implication Equivalence Quantified Group');

/** Whether a path formula follows: `<<C>>`, `[[C]]`, `A`, `E`, `AG` and the like, but not `[C]`, `<C>` or knowledge. */
export function isPathQuantifier({ opener, isDoubled }: ast.Modal): boolean {
  const symbol = canonical(opener);
  return symbol === '[' || symbol === '<' ? isDoubled : !KNOWLEDGE_BY_SPELLING.has(symbol);
}

/** In `[C] p` the box is the ability. Before a path it is the other way round, as in ATL. */
export function modalityOf(node: ast.Modal): Modality {
  const symbol = canonical(node.opener);
  return (isPathQuantifier(node) ? ['<', '⟪', 'A'].includes(symbol[0]) : symbol === '[') ? 'enforce' : 'allow';
}

/** The temporal operator that is written as part of a path quantifier, if any. */
export function leadingOperator({ opener, temporal }: ast.Modal): ast.Modal['temporal'] {
  return temporal ?? (/^[AE][XFG]$/.test(opener) ? (opener[1] as ast.Modal['temporal']) : undefined);
}

/** Whether `[C]` or `<C>` stands where a path quantifier is needed. */
export function isStepBeforePath(node: ast.Modal): boolean {
  return (
    !isPathQuantifier(node) &&
    !KNOWLEDGE_BY_SPELLING.has(node.opener) &&
    !!node.operand &&
    needsQuantifier(node.operand)
  );
}

function needsQuantifier(node: AstNode): boolean {
  if (node.$type === 'Temporal' || (node as ast.Group).until) return true;
  return CONNECTIVES.has(node.$type) && AstUtils.streamContents(node).some(needsQuantifier);
}
