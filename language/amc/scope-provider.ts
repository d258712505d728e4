// Presents names.ts to Langium, for go to definition, references, rename and completion.
import {
  type AstNode,
  type AstNodeDescription,
  type CstNode,
  DefaultNameProvider,
  type LangiumCoreServices,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
  stream,
} from 'langium';
import { type Declared, declaresIndex, find, nameOf, type Naming, tablesFor } from './names.js';

export class AmcScopeProvider implements ScopeProvider {
  private readonly descriptions = new WeakMap<Declared, AstNodeDescription>();

  constructor(private readonly services: LangiumCoreServices) {}

  getScope({ container }: ReferenceInfo): Scope {
    const tables = tablesFor(container as Naming);
    const getElement = (name: string): AstNodeDescription | undefined => {
      const declared = find(tables, name);
      return declared && fits(container, declared) ? this.describe(declared) : undefined;
    };
    const describeAll = (names: Iterable<string>): ReturnType<Scope['getAllElements']> =>
      stream(names).distinct().map(getElement).nonNullable();
    return {
      getElement,
      getElements: (name) => describeAll([name]),
      getAllElements: () => describeAll(tables.flatMap((table) => [...table.keys()])),
    };
  }

  private describe(declared: Declared): AstNodeDescription {
    const provider = this.services.workspace.AstNodeDescriptionProvider;
    if (!this.descriptions.has(declared))
      this.descriptions.set(declared, provider.createDescription(declared, nameOf(declared)));
    return this.descriptions.get(declared)!;
  }
}

function fits({ $type: position, $containerProperty: role }: AstNode, { $type: kind }: Declared): boolean {
  if (role === 'strategies') return kind === 'Strategy';
  if (role === 'cost') return kind === 'Cost';
  if (position === 'Mention') return kind === 'Move';
  if (position === 'StateName') return kind === 'State';
  return position !== 'Member' || kind === 'Agent' || kind === 'NamedCoalition';
}

/** This also names the index that a `next` declares. */
export class AmcNameProvider extends DefaultNameProvider {
  override getName(node: AstNode): string | undefined {
    return declaresIndex(node) ? nameOf(node) : super.getName(node);
  }

  override getNameNode(node: AstNode): CstNode | undefined {
    return declaresIndex(node) ? node.target.$refNode : super.getNameNode(node);
  }
}
