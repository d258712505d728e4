// The nodes and references of the quick parser's trees. A long text has so many that each field counts.
import type { AstNode, CstNode, Reference } from 'langium';
import { type PlacedNode, QuickComposite, type QuickRoot } from './cst.js';

export class QuickNode implements PlacedNode {
  // Fields that are only declared are set once, by the constructor, and not first to `undefined`.
  declare $type: string;
  declare $container: AstNode | undefined;
  declare $containerProperty: string | undefined;
  declare $containerIndex: number | undefined;
  declare $from: number;
  declare $to: number;
  /** The node's own `$cstNode` once that has been asked for, and the root's until then. */
  declare private $text: QuickComposite | QuickRoot;

  constructor(type: string, root: QuickRoot, from: number) {
    this.$type = type;
    this.$container = undefined;
    this.$containerProperty = undefined;
    this.$containerIndex = undefined;
    this.$from = from;
    this.$to = from;
    this.$text = root;
  }

  get $cstNode(): QuickComposite | QuickRoot {
    if (this.$text.astNode !== this) this.$text = new QuickComposite(this.$text.root, this);
    return this.$text;
  }
}

/** Loading looks names up by their text, so this leads nowhere. */
export class QuickReference implements Reference {
  declare readonly $refText: string;
  declare private readonly owner: QuickNode;
  declare private readonly index: number;

  constructor(text: string, owner: QuickNode, index: number) {
    this.$refText = text;
    this.owner = owner;
    this.index = index;
  }

  get $refNode(): CstNode {
    return this.owner.$cstNode.root.leafAt(this.index, this.owner);
  }

  get ref(): undefined {
    return undefined;
  }
}
