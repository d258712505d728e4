// What the names in PRISM's files stand for. Actions have no declaration, so the first command that has one stands in.
import { type AstNode, AstUtils } from 'langium';
import * as ast from '../../../language/prism/generated/ast.js';
import { namerOf, nameUsedBy, PrismNames } from '../../../language/prism/names.js';
import { targetsOf as declarationsOf } from '../../../language/prism/scope-provider.js';
import type { Source } from '../language.js';
import { perVersion } from '../syntax.js';

/** A properties file also has the names of its model. */
export const namesIn = perVersion(({ parsed: { value }, model }): PrismNames => {
  if (!ast.isPropertyFile(value)) return new PrismNames(value as ast.ModelFile);
  return new PrismNames((model?.parsed.value as ast.ModelFile | undefined) ?? { declarations: [] }, [value]);
});

/** By each action's name, the node that stands for it. */
export const actionsIn = perVersion((source): Map<string, ast.Action | ast.Renaming> => {
  const names = namesIn(source);
  const nodes = AstUtils.streamAst(source.parsed.value).toArray();
  const mentions = [
    ...nodes.filter(ast.isAction).filter(({ $container }) => ast.isCommand($container)),
    ...nodes.filter(ast.isRenaming).filter((each) => names.actions.has(nameUsedBy(each))),
    ...nodes.filter(ast.isAction),
  ].filter(({ name }) => name);
  return new Map(mentions.toReversed().map((each) => [each.name, each]));
});

export function targetsOf(node: AstNode, source: Source): AstNode[] {
  const action = ast.isRenaming(node) ? actionsIn(source).get(nameUsedBy(node)) : undefined;
  return [...new Set([...declarationsOf(node, namesIn(source)), ...(action ? [action] : [])])];
}

/** The new name in a renaming may be that of something else, as in `[N1=N2]`, or of a variable and an action at once. */
export function namesakesOf(node: AstNode, source: Source): AstNode[] {
  if (ast.isAction(node)) return [actionsIn(source).get(node.name)!];
  if (!ast.isRenaming(node)) return [node];
  const [{ values }, actions, old] = [namesIn(source), actionsIn(source), nameUsedBy(node)];
  const value = values.has(old) && values.get(node.name);
  const action = actions.has(old) && actions.get(node.name);
  return [...new Set([...(value ? [namerOf(value)] : []), ...(action ? [action] : [])])];
}
