// Presents names.ts to Langium, for go to definition, references, rename and completion.
import {
  type AstNodeDescription,
  type LangiumCoreServices,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
  type Stream,
  stream,
} from 'langium';
import { type IsplDeclared, find, settingOf, tablesFor } from './names.js';

export class IsplScopeProvider implements ScopeProvider {
  private readonly descriptions = new WeakMap<IsplDeclared, AstNodeDescription>();

  constructor(private readonly services: LangiumCoreServices) {}

  getScope({ container, property }: ReferenceInfo): Scope {
    const tables = tablesFor(container, property, settingOf(container));
    const getElement = (name: string): AstNodeDescription | undefined => this.describe(find(tables, name));
    const getAll = (names: string[]): Stream<AstNodeDescription> =>
      stream(new Set(names)).map(getElement).nonNullable();
    return {
      getElement,
      getElements: (name) => getAll([name]),
      getAllElements: () => getAll(tables.flatMap((table) => [...table.keys()])),
    };
  }

  private describe(declared: IsplDeclared | undefined): AstNodeDescription | undefined {
    if (declared && !this.descriptions.has(declared)) {
      const provider = this.services.workspace.AstNodeDescriptionProvider;
      this.descriptions.set(declared, provider.createDescription(declared, declared.name));
    }
    return declared && this.descriptions.get(declared);
  }
}
