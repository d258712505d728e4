// What names mean. A module may be a copy of another, in which names are replaced before they are looked up.
import type * as ast from './generated/ast.js';

/** A module as it runs. A formula that it uses is read with its renamings too. */
export interface ModuleInstance {
  name: string;
  declaration: ast.Module;
  /** The module that has the variables and commands. This is missing if the copying leads nowhere. */
  body?: ast.Module;
  /** By the name in the body, the renaming that has the last word on it. */
  renamings: ReadonlyMap<string, ast.Renaming>;
}

export interface VariableInstance {
  kind: 'variable';
  /** The name after renaming. */
  name: string;
  declaration: ast.Variable;
  /** A global variable has none. */
  module?: ModuleInstance;
}

export type Meaning =
  | { kind: 'constant'; name: string; declaration: ast.Constant }
  | { kind: 'formula'; name: string; declaration: ast.Formula }
  | VariableInstance;

/** Something that gives a name. */
export type Namer = ast.Named | ast.Labelled | ast.Module | ast.Player | ast.Rewards;

export const BUILT_IN_LABELS = ['"init"', '"deadlock"'];

export function renamed(name: string, module: ModuleInstance | undefined): string {
  return module?.renamings.get(name)?.name ?? name;
}

/** The name that a node uses, without the prime of `x'`. */
export function nameUsedBy({ target }: ast.Reference | ast.NextValue | ast.Assignment | ast.Renaming): string {
  return target?.$refText.replace(/'$/, '');
}

export function unquoted(name: string): string {
  return name.slice(1, -1);
}

/** Where a meaning's name is written. For a variable of a copy, that is in the renaming. */
export function namerOf(meaning: Meaning): ast.Named {
  const module = meaning.kind === 'variable' ? meaning.module : undefined;
  return module?.renamings.get(meaning.declaration.name) ?? meaning.declaration;
}

/** The names of a model and of the properties that speak of it. Of two that clash the first counts, and a half-typed file is fine. */
export class PrismNames {
  /** The constants, formulas and variables. */
  readonly values = new Map<string, Meaning>();
  /** The names in this map and the next have their quotes. */
  readonly labels = new Map<string, ast.Labelled>();
  readonly rewards = new Map<string, ast.Rewards>();
  readonly players = new Map<string, ast.Player>();
  readonly modules = new Map<string, ModuleInstance>();
  readonly actions = new Set<string>();
  /** The global variables come first, and then those of each module. */
  readonly variables: VariableInstance[] = [];
  readonly clashes: { name: string; first: Namer; second: Namer }[] = [];

  constructor(
    readonly model: Pick<ast.ModelFile, 'declarations'>,
    propertyFiles: readonly ast.PropertyFile[] = [],
  ) {
    const written = new Map<string, ast.Module>();
    for (const each of [...model.declarations, ...propertyFiles.flatMap((file) => file.declarations)]) {
      if (each.$type === 'Constant') this.addValue({ kind: 'constant', name: each.name, declaration: each });
      else if (each.$type === 'Formula') this.addValue({ kind: 'formula', name: each.name, declaration: each });
      else if (each.$type === 'Variable') this.addValue({ kind: 'variable', name: each.name, declaration: each });
      else if (each.$type === 'Label' || each.$type === 'Property') this.add(this.labels, each);
      else if (each.$type === 'Rewards') this.add(this.rewards, each);
      else if (each.$type === 'Player') this.add(this.players, each);
      else if (each.$type === 'Module') this.add(written, each);
    }
    for (const declaration of written.values()) this.addModule(instantiate(declaration, written));
  }

  /** The declarations of one kind in the model, in the order of the text. */
  all<Kind extends ast.Declaration['$type']>(kind: Kind): Extract<ast.Declaration, { $type: Kind }>[] {
    return this.model.declarations.filter((each): each is never => each.$type === kind);
  }

  meaningOf(name: string, module: ModuleInstance | undefined): Meaning | undefined {
    return this.values.get(renamed(name, module));
  }

  private addModule(module: ModuleInstance): void {
    this.modules.set(module.name, module);
    for (const declaration of module.body?.variables ?? [])
      this.addValue({ kind: 'variable', name: renamed(declaration.name, module), declaration, module });
    for (const { actions } of module.body?.commands ?? [])
      for (const { name } of actions) this.actions.add(renamed(name, module));
  }

  private addValue(meaning: Meaning): void {
    const { name } = meaning;
    const first = this.values.get(name);
    if (first) this.clashes.push({ name, first: namerOf(first), second: namerOf(meaning) });
    if (first || !name) return;
    this.values.set(name, meaning);
    if (meaning.kind === 'variable') this.variables.push(meaning);
  }

  private add<Node extends Namer>(table: Map<string, Node>, node: Node): void {
    const { name } = node;
    if (!name) return;
    const first = table.get(name);
    if (first) this.clashes.push({ name, first, second: node });
    else table.set(name, node);
  }
}

function instantiate(declaration: ast.Module, written: ReadonlyMap<string, ast.Module>): ModuleInstance {
  const passed = new Set<ast.Module>();
  let renamings = new Map<string, ast.Renaming>();
  let body: ast.Module | undefined = declaration;
  for (; body?.base && !passed.has(body); body = written.get(body.base.$refText)) {
    passed.add(body);
    const later = renamings;
    renamings = new Map(later);
    for (const each of body.renamings.toReversed()) renamings.set(nameUsedBy(each), later.get(each.name) ?? each);
  }
  return { name: declaration.name, declaration, body: body?.base ? undefined : body, renamings };
}
