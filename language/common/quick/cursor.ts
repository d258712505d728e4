import { tickLoading } from '../watch.js';
import type { QuickRoot } from './cst.js';
import { giveUp, type TypeIndex } from './lexicon.js';
import type { TokenTable } from './tokens.js';
import { QuickNode, QuickReference } from './tree.js';

const NODES_BETWEEN_TICKS = 256;

/** A set of token types, in which a generated parser looks one up. */
export function typeSet(size: number, members: readonly TypeIndex[]): Uint8Array {
  const set = new Uint8Array(size);
  for (const type of members) set[type] = 1;
  return set;
}

/** A list starts with room for just its first item, since most get no second. */
export function appended<Item>(list: Item[] | undefined, item: Item): Item[] {
  if (!list) return [item];
  list.push(item);
  return list;
}

/**
 * Where a generated parser stands in the text, and all that it does there. A method that takes a token is told whether
 * that token `fits`, and gives up if not. A `feature` is an index into `QuickGrammar.features`.
 */
export class QuickCursor {
  /** The index of the next token. */
  index = 0;
  /** The type of the next token. */
  type: TypeIndex;
  private readonly tokens: TokenTable;
  private nodeCount = 0;

  constructor(
    private readonly root: QuickRoot,
    /** How many rules may be under way at once. */
    private readonly maxDepth: number,
  ) {
    this.tokens = root.tokens;
    this.type = this.tokens.types[0];
  }

  typeAfter(): TypeIndex {
    return this.tokens.types[this.index + 1];
  }

  /** Starts a rule, and gives the index of its first token. */
  enter(depth: number): number {
    if (depth > this.maxDepth) giveUp();
    return this.index;
  }

  skip(fits: boolean): void {
    if (!fits) giveUp();
    this.type = this.tokens.types[++this.index];
  }

  image(fits: boolean, feature: number): string {
    const { index } = this;
    this.skip(fits);
    this.root.features[index] = feature;
    return this.tokens.spellingAt(index).image;
  }

  reference(fits: boolean, feature: number, owner: QuickNode): QuickReference {
    return new QuickReference(this.image(fits, feature), owner, this.index - 1);
  }

  open(type: string, from: number): QuickNode {
    if (++this.nodeCount % NODES_BETWEEN_TICKS === 0) tickLoading(NODES_BETWEEN_TICKS);
    return new QuickNode(type, this.root, from);
  }

  /** Ends the child before the next token. The full parser drops a node without any text. */
  adopt(parent: QuickNode, property: string, child: QuickNode, index?: number): QuickNode {
    if (child.$from === this.index) giveUp();
    child.$to = this.index;
    child.$container = parent;
    child.$containerProperty = property;
    child.$containerIndex = index;
    return child;
  }
}
