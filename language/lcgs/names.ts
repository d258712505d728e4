// What names mean. Each player has a copy of its template, in which names are relabelled before they are looked up.
import type * as ast from './generated/ast.js';

/** A player's copy of its template. */
export interface PlayerInstance {
  player: ast.Player;
  index: number;
  /** This is missing if the player names no template. */
  template?: ast.Template;
  relabellings: Map<string, ast.Relabelling>;
  /** The template's members, by their names after relabelling. */
  members: Map<string, Meaning<ast.Member>>;
}

/** A declaration, and whose copy of it this is. There is one object for each copy. */
export interface Meaning<Declared = ast.Declaration | ast.Member> {
  declaration: Declared;
  /** The name after relabelling, and without the player's. */
  name: string;
  owner?: PlayerInstance;
}

/** Where an expression is read. The value of a relabelling belongs to its player, but is not relabelled again. */
export interface PlayerScope {
  instance?: PlayerInstance;
  relabellings?: ReadonlyMap<string, ast.Relabelling>;
}

export function scopeOf(instance: PlayerInstance | undefined): PlayerScope {
  return { instance, relabellings: instance?.relabellings };
}

/** Gives a name as a query would write it: `alice.score`. */
export function fullName({ name, owner }: Meaning): string {
  return owner ? `${owner.player.name}.${name}` : name;
}

/** The name that a relabelling gives, unless it gives some other expression. */
export function newName({ value }: ast.Relabelling): string | undefined {
  return value?.$type === 'Reference' && !value.owner ? value.target?.$refText : undefined;
}

export function relabelled(name: string, { relabellings }: PlayerScope): string {
  const relabelling = relabellings?.get(name);
  return (relabelling && newName(relabelling)) ?? name;
}

/** The names of one file. Of two that clash the first counts, and a half-typed file is fine. */
export class LcgsNames {
  readonly globals = new Map<string, Meaning<ast.Declaration>>();
  readonly instances = new Map<ast.Player, PlayerInstance>();
  private static readonly byFile = new WeakMap<ast.LcgsFile, LcgsNames>();

  static of(file: ast.LcgsFile): LcgsNames {
    if (!LcgsNames.byFile.has(file)) LcgsNames.byFile.set(file, new LcgsNames(file));
    return LcgsNames.byFile.get(file)!;
  }

  private constructor({ declarations }: ast.LcgsFile) {
    for (const declaration of declarations) {
      const { name } = declaration;
      if (name && !this.globals.has(name)) this.globals.set(name, { declaration, name });
    }
    for (const { declaration } of this.globals.values()) {
      if (declaration.$type === 'Player') this.instances.set(declaration, this.instantiate(declaration));
    }
  }

  /** A player's own names hide the global ones. */
  find(name: string, instance: PlayerInstance | undefined): Meaning | undefined {
    return instance?.members.get(name) ?? this.globals.get(name);
  }

  playerNamed(name: string): PlayerInstance | undefined {
    const declaration = this.globals.get(name)?.declaration;
    return declaration?.$type === 'Player' ? this.instances.get(declaration) : undefined;
  }

  instancesOf(template: ast.Template): PlayerInstance[] {
    return [...this.instances.values()].filter((instance) => instance.template === template);
  }

  /** The global declarations, then each player's. */
  all(): Meaning[] {
    return [...this.globals.values(), ...[...this.instances.values()].flatMap(({ members }) => [...members.values()])];
  }

  private instantiate(player: ast.Player): PlayerInstance {
    const named = this.globals.get(player.template?.$refText)?.declaration;
    const owner: PlayerInstance = {
      player,
      index: this.instances.size,
      template: named?.$type === 'Template' ? named : undefined,
      relabellings: new Map([...player.relabellings].reverse().map((each) => [each.name, each])),
      members: new Map(),
    };
    for (const declaration of owner.template?.members ?? []) {
      const name = relabelled(declaration.name, owner);
      if (name && !owner.members.has(name)) owner.members.set(name, { declaration, name, owner });
    }
    return owner;
  }
}

export function isKind<Kind extends Meaning['declaration']['$type']>(
  kind: Kind,
): (meaning: Meaning) => meaning is Meaning<Extract<Meaning['declaration'], { $type: Kind }>> {
  return (meaning): meaning is never => meaning.declaration.$type === kind;
}
