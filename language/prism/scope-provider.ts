// Presents names.ts to Langium and the editor, for go to definition, references and rename.
import {
  type AstNode,
  AstUtils,
  type LangiumCoreServices,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
  stream,
  StreamScope,
} from 'langium';
import * as ast from './generated/ast.js';
import { type Namer, namerOf, nameUsedBy, PrismNames } from './names.js';

const namesOfFiles = new WeakMap<AstNode, PrismNames>();

export class PrismScopeProvider implements ScopeProvider {
  constructor(private readonly services: LangiumCoreServices) {}

  getScope({ container, reference }: ReferenceInfo): Scope {
    const descriptions = this.services.workspace.AstNodeDescriptionProvider;
    const targets = stream(targetsOf(container));
    return new StreamScope(targets.map((each) => descriptions.createDescription(each, reference.$refText)));
  }
}

/** The names of the file that a node lies in, and of no other. */
export function namesAround(node: AstNode): PrismNames {
  const file = AstUtils.findRootNode(node);
  let names = namesOfFiles.get(file);
  if (!names) {
    const model = ast.isModelFile(file) ? file : { declarations: [] };
    namesOfFiles.set(file, (names = new PrismNames(model, ast.isPropertyFile(file) ? [file] : [])));
  }
  return names;
}

/** What a node's cross-reference stands for. For a node among properties, pass `names` that know the model too. */
export function targetsOf(node: AstNode, names = namesAround(node)): Namer[] {
  return [targetOf(node, names) ?? []].flat();
}

function targetOf(node: AstNode, names: PrismNames): Namer | undefined {
  if (ast.isReference(node) || ast.isNextValue(node) || ast.isAssignment(node) || ast.isRenaming(node)) {
    const meaning = names.values.get(nameUsedBy(node));
    return meaning && namerOf(meaning);
  }
  if (ast.isModule(node)) return names.modules.get(node.base?.$refText ?? '')?.declaration;
  if (ast.isModuleName(node)) return names.modules.get(node.target?.$refText)?.declaration;
  if (ast.isLabelName(node)) return names.labels.get(node.target?.$refText);
  if (ast.isRewardsName(node)) return names.rewards.get(node.target?.$refText ?? '');
  return ast.isPlayerName(node) ? names.players.get(node.target?.$refText ?? '') : undefined;
}
