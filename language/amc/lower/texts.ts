// What is written in an agent, as it is shown for one member of the agent's family.
import { AstUtils, CstUtils } from 'langium';
import * as ast from '../../generated/ast.js';
import { showValue, typeOfDomain } from '../check/types.js';
import { resolve } from '../names.js';
import { type AgentInstance, valueOf } from './environment.js';

/**
 * Gives a node's text, spaced in one way and without comments, since a system does not depend on the layout of its
 * text. With an `agent`, its indexes are filled in.
 */
export function spacedText(node: ast.Effect | ast.Expression, agent?: AgentInstance): string {
  const values = agent && replacementsIn(node, agent, String);
  const tokens = CstUtils.flattenCst(node.$cstNode!)
    .filter(({ hidden }) => !hidden)
    .map(({ offset, text }) => values?.get(offset) ?? text);
  return tokens.join(' ').replace(/ (?=[[\]),.])|(?<=[[(.!]) /g, '');
}

/**
 * Gives an expression's text as a property would write it: with the agent's name before its own names, and its indexes
 * filled in.
 */
export function seenFromOutside(node: ast.Expression, agent: AgentInstance): string {
  const replacements = replacementsIn(node, agent, (name) => `${agent.name}.${name}`);
  let [text, end] = ['', node.$cstNode!.offset];
  for (const token of CstUtils.flattenCst(node.$cstNode!).filter(({ hidden }) => !hidden)) {
    text += (token.offset > end ? ' ' : '') + (replacements.get(token.offset) ?? token.text);
    end = token.end;
  }
  return node.$type === 'Reference' || node.$type === 'Group' ? text : `(${text})`;
}

/** Maps offsets to the value of each of the agent's indexes, and to what `rename` makes of its other names. */
function replacementsIn(
  node: ast.Effect | ast.Expression,
  agent: AgentInstance,
  rename: (name: string) => string,
): Map<number, string> {
  const replacements = new Map<number, string>();
  for (const reference of AstUtils.streamAst(node).filter(ast.isReference)) {
    const declared = reference.owner ? undefined : resolve(reference);
    if (declared?.$container !== agent.declaration) continue;
    const { $refNode, $refText } = reference.target;
    const value =
      declared.$type === 'Binder' && showValue(valueOf(declared, agent.environment), typeOfDomain(declared.domain));
    replacements.set($refNode!.offset, value || rename($refText));
  }
  return replacements;
}
