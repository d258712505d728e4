// Looks names up for lowering. Where one is wrong, it blames the text to change, which may be a player's relabelling.
import { partOf, type SyntaxPlace } from '../common/origins.js';
import { refuse } from '../common/problems.js';
import { quote, respelling } from '../common/wording.js';
import type * as ast from './generated/ast.js';
import { type PlayerInstance, type Meaning, type LcgsNames, newName, type PlayerScope } from './names.js';

/** A name, and where it is written. */
interface NameMention {
  name: string;
  place: SyntaxPlace;
}

const KINDS = {
  Constant: 'a constant',
  Label: 'a label',
  Variable: 'a variable',
  Player: 'a player',
  Template: 'a template',
  Action: 'an action',
};

export function kindOf({ declaration }: Meaning): string {
  return KINDS[declaration.$type];
}

export class Resolver {
  constructor(readonly names: LcgsNames) {}

  /** A bare name must not be one that `scope` relabels: that stands for the relabelling's value. */
  meaningOf(node: ast.Reference, scope: PlayerScope): Meaning {
    if (!node.owner) return this.names.find(node.target.$refText, scope.instance) ?? this.unknown(node, scope);
    const { player, members } = this.player(node.owner, scope);
    const { name, place } = mention(node, scope);
    return (
      members.get(name) ??
      refuse(
        'unknown-name',
        `${quote(player.name)} has nothing named ${quote(name)}.`,
        place,
        respelling(name, members.keys()),
      )
    );
  }

  player(node: ast.Reference | ast.PlayerName, scope: PlayerScope): PlayerInstance {
    const { name, place } = mention(node, scope);
    const instance = this.names.playerNamed(name);
    if (instance) return instance;
    this.refuseMissingRelabelling(node.target.$refText, scope);
    const other = this.names.find(name, scope.instance);
    if (other) refuse('type', `${quote(name)} is ${kindOf(other)}, not a player.`, place);
    const players = [...this.names.instances.keys()].map((player) => player.name);
    const advice = respelling(name, [...players, ...(scope.relabellings?.keys() ?? [])]);
    return refuse('unknown-name', `No player is named ${quote(name)}.`, place, advice);
  }

  private unknown(node: ast.Reference, scope: PlayerScope): never {
    const name = node.target.$refText;
    this.refuseMissingRelabelling(name, scope);
    const { instance, relabellings } = scope;
    const visible = [instance?.members, relabellings, this.names.globals].flatMap((table) => [
      ...(table?.keys() ?? []),
    ]);
    const owner = [...this.names.instances.values()].find(({ members }) => members.has(name));
    const advice = owner
      ? { sentence: `To mean a player's, write ${quote(`${owner.player.name}.${name}`)}.` }
      : respelling(name, visible);
    return refuse('unknown-name', `Nothing here is named ${quote(name)}.`, node, advice);
  }

  /** If another player of the template relabels the name, the template is right and this player is not. */
  private refuseMissingRelabelling(name: string, { instance, relabellings }: PlayerScope): void {
    if (!instance?.template || !relabellings || relabellings.has(name)) return;
    const other = this.names.instancesOf(instance.template).find((each) => each.relabellings.has(name));
    if (!other) return;
    const message = `${quote(instance.template.name)} needs a relabelling of ${quote(name)}, as ${quote(other.player.name)} gives.`;
    const misspelt = [...relabellings.values()].find(
      (each) => !other.relabellings.has(each.name) && respelling(each.name, [name]),
    );
    refuse('unknown-name', message, partOf(misspelt ?? instance.player), misspelt && respelling(misspelt.name, [name]));
  }
}

/** One side of a dot, after relabelling. */
function mention({ target }: ast.Reference | ast.PlayerName, { relabellings }: PlayerScope): NameMention {
  const relabelling = relabellings?.get(target.$refText);
  if (!relabelling) return { name: target.$refText, place: target.$refNode! };
  return { name: requireName(relabelling, 'stands beside a dot'), place: relabelling.value };
}

/** `role` says what the template does with the name. */
export function requireName(relabelling: ast.Relabelling, role: string): string {
  const message = `${quote(relabelling.name)} ${role} in the template, so it can only be relabelled to a plain name.`;
  return newName(relabelling) ?? refuse('type', message, relabelling.value);
}
