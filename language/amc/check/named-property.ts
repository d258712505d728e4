// Properties have names of their own, which no formula sees. This is what to say to one that tries.
import { AstUtils } from 'langium';
import { type Advice, quote } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { fileOf, find, isBare, tablesFor } from '../names.js';

export function propertyNamedBy(node: ast.Reference): ast.Property | undefined {
  const file = fileOf(node);
  const properties = ast.isAmcFile(file) ? file.declarations.filter(ast.isProperty) : [];
  const around = AstUtils.getContainerOfType(node, ast.isProperty);
  return properties.find((property) => property.name === node.target.$refText && property !== around);
}

/** The repair writes the formula out, where it would mean the same. */
export function adviceOnSharing({ kind, name, binders, value }: ast.Property, use: ast.Reference): Advice {
  if (kind === 'value') return { sentence: 'Compare the measure itself, as in `probability(<<C>> F p) >= 0.9`.' };
  const sentence = `To share its formula, name that with ${quote(`let ${name} = …`)} and use it in both.`;
  const isInProperty = AstUtils.hasContainerOfType(use, ast.isProperty);
  if (!value?.$cstNode || binders.length > 0 || !isBare(use) || !isInProperty) return { sentence };
  const locals = tablesFor(use).slice(0, -1);
  const isCaptured = AstUtils.streamAst(value)
    .filter(ast.isReference)
    .some(({ target }) => find(locals, target?.$refText) !== undefined);
  return isCaptured ? { sentence } : { sentence, repair: { kind: 'respell', text: `(${value.$cstNode.text})` } };
}
