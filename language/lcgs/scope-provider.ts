// Presents names.ts to Langium and the editor, for go to definition, references and rename.
import {
  type AstNode,
  AstUtils,
  type LangiumCoreServices,
  type ReferenceInfo,
  type Scope as LangiumScope,
  type ScopeProvider,
  stream,
  StreamScope,
} from 'langium';
import * as ast from './generated/ast.js';
import { LcgsNames, relabelled, type PlayerScope, scopeOf } from './names.js';

export class LcgsScopeProvider implements ScopeProvider {
  constructor(private readonly services: LangiumCoreServices) {}

  getScope({ container }: ReferenceInfo): LangiumScope {
    const descriptions = this.services.workspace.AstNodeDescriptionProvider;
    return new StreamScope(stream(targetsOf(container)).map((each) => descriptions.createDescription(each, each.name)));
  }
}

/**
 * The declarations and relabellings that a node's cross-reference stands for, over all players. Each is spelt like the
 * reference, so a name that only a relabelling's value introduces has none.
 */
export function targetsOf(node: AstNode): ast.Named[] {
  const file = AstUtils.findRootNode(node);
  if (!ast.isLcgsFile(file)) return [];
  const names = LcgsNames.of(file);
  if (ast.isPlayer(node)) return [names.instances.get(node)?.template ?? []].flat();
  const name =
    ast.isUpdate(node) || ast.isReference(node) || ast.isPlayerName(node) ? node.target?.$refText : undefined;
  if (name === undefined) return [];
  const targets = scopesOf(node, names).flatMap((scope) => [
    scope.relabellings?.get(name),
    declarationOf(node, relabelled(name, scope), scope, names),
  ]);
  return [...new Set(targets)].filter((target): target is ast.Named => target?.name === name);
}

function scopesOf(node: AstNode, names: LcgsNames): PlayerScope[] {
  const player = AstUtils.getContainerOfType(node, ast.isPlayer);
  if (player) return [{ instance: names.instances.get(player) }];
  const template = AstUtils.getContainerOfType(node, ast.isTemplate);
  const instances = template ? names.instancesOf(template) : [];
  return instances.length > 0 ? instances.map(scopeOf) : [{}];
}

function declarationOf(node: AstNode, name: string, scope: PlayerScope, names: LcgsNames): ast.Named | undefined {
  if (ast.isReference(node) && node.owner) {
    return names.playerNamed(relabelled(node.owner.target?.$refText, scope))?.members.get(name)?.declaration;
  }
  if (node.$containerProperty === 'owner' || ast.isPlayerName(node)) return names.playerNamed(name)?.player;
  // A template that no player uses yet still has its own names.
  const own = scope.instance ? [] : AstUtils.getContainerOfType(node, ast.isTemplate)?.members;
  return own?.find((member) => member.name === name) ?? names.find(name, scope.instance)?.declaration;
}
