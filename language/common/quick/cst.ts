// The concrete syntax tree of a text that was read quickly. No node of it exists until somebody asks for that node.
import type { TokenType } from 'chevrotain';
import {
  type AstNode,
  type CompositeCstNode,
  type CstNode,
  isAstNode,
  type LeafCstNode,
  type RootCstNode,
} from 'langium';
import type { Range } from '../../spans.js';
import type { TokenTable } from './tokens.js';

/** A node of the abstract tree, which covers the tokens from index `$from` up to, but not including, `$to`. */
export interface PlacedNode extends AstNode {
  $from: number;
  $to: number;
}

abstract class Stretch implements CstNode {
  abstract readonly root: QuickRoot;
  abstract readonly astNode: PlacedNode;
  abstract readonly offset: number;
  abstract readonly end: number;

  get hidden(): boolean {
    return false;
  }

  get length(): number {
    return this.end - this.offset;
  }

  get text(): string {
    return this.root.fullText.slice(this.offset, this.end);
  }

  get range(): Range {
    const { tokens } = this.root;
    return { start: tokens.positionAt(this.offset), end: tokens.positionAt(this.end) };
  }
}

class Leaf extends Stretch implements LeafCstNode {
  constructor(
    readonly root: QuickRoot,
    readonly astNode: PlacedNode,
    readonly offset: number,
    readonly end: number,
    readonly tokenType: TokenType,
    /** The property of the node that this token fills, if any. */
    readonly feature?: string,
  ) {
    super();
  }

  get container(): CompositeCstNode {
    return this.astNode.$cstNode as CompositeCstNode;
  }
}

class CommentLeaf extends Leaf {
  override get hidden(): boolean {
    return true;
  }
}

abstract class Branch extends Stretch implements CompositeCstNode {
  private parts: CstNode[] | undefined;

  get content(): CstNode[] {
    if (!this.parts) {
      const parts: CstNode[] = [];
      this.findPart((part) => parts.push(part) < 0);
      this.parts = parts;
    }
    return this.parts;
  }

  /** Goes through the node's children, its own tokens and the comments between them, until one is accepted. */
  findPart(accepts: (part: CstNode) => boolean): CstNode | undefined {
    const { root, astNode } = this;
    const isRoot = this === (root as Branch);
    const children = childrenOf(astNode);
    let end = isRoot ? 0 : this.offset;
    for (let at = astNode.$from, next = 0; at < astNode.$to;) {
      const child = children[next]?.$from === at ? children[next++] : undefined;
      const part = child ? child.$cstNode! : root.leafAt(at, astNode);
      const found = root.commentsIn(end, part.offset, astNode).find(accepts) ?? (accepts(part) && part);
      if (found) return found;
      at = child ? child.$to : at + 1;
      end = part.end;
    }
    return isRoot ? root.commentsIn(end, Infinity, astNode).find(accepts) : undefined;
  }
}

export class QuickComposite extends Branch {
  readonly offset: number;
  readonly end: number;

  constructor(
    readonly root: QuickRoot,
    readonly astNode: PlacedNode,
  ) {
    super();
    this.offset = root.tokens.startOf(astNode.$from);
    this.end = root.tokens.ends[astNode.$to - 1];
  }

  get container(): CompositeCstNode {
    return this.astNode.$container!.$cstNode as CompositeCstNode;
  }
}

export class QuickRoot extends Branch implements RootCstNode {
  readonly root = this;
  readonly fullText: string;
  readonly offset: number;
  readonly end: number;
  /** The parser sets this when it has finished. */
  astNode!: PlacedNode;
  /** For each token, the property that it fills, as an index into `featureNames`. The parser writes these. */
  readonly features: Uint16Array;
  /** Places are told apart by identity, so each leaf is made once. */
  private readonly leaves = new Map<number, Leaf>();

  constructor(
    readonly tokens: TokenTable,
    private readonly names: { types: readonly TokenType[]; features: readonly (string | undefined)[] },
  ) {
    super();
    this.fullText = tokens.text;
    this.offset = tokens.startOf(0);
    this.end = tokens.ends[tokens.count - 1];
    this.features = new Uint16Array(tokens.count);
  }

  leafAt(index: number, owner: PlacedNode): Leaf {
    const { tokens, names } = this;
    let leaf = this.leaves.get(index);
    if (!leaf) {
      const [type, feature] = [names.types[tokens.types[index]], names.features[this.features[index]]];
      this.leaves.set(index, (leaf = new Leaf(this, owner, tokens.startOf(index), tokens.ends[index], type, feature)));
    }
    return leaf;
  }

  commentsIn(offset: number, end: number, owner: PlacedNode): Leaf[] {
    const { comments } = this.tokens;
    let first = 0;
    for (let beyond = comments.length; first < beyond;) {
      const middle = (first + beyond) >> 1;
      if (comments[middle].start < offset) first = middle + 1;
      else beyond = middle;
    }
    const found: Leaf[] = [];
    for (let at = first; at < comments.length && comments[at].start < end; at++)
      found.push(new CommentLeaf(this, owner, comments[at].start, comments[at].end, comments[at].tokenType));
    return found;
  }
}

function childrenOf(node: PlacedNode): PlacedNode[] {
  const values = Object.entries(node).flatMap(([key, value]) => (key.startsWith('$') ? [] : value));
  return (values.filter(isAstNode) as PlacedNode[]).sort((one, other) => one.$from - other.$from);
}
