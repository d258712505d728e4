// Langium's concrete syntax tree, kept small: one composite for each AST node, and positions read off the tokens.
// Loading looks at few leaves, so a composite's content is made when it is first asked for.
import type { IToken, TokenType } from 'chevrotain';
import {
  type AstNode,
  AstUtils,
  type CompositeCstNode,
  type CstNode,
  GrammarAST,
  type LeafCstNode,
  type RootCstNode,
} from 'langium';

type CstRange = CstNode['range'];
type GrammarSource = GrammarAST.AbstractElement;
type Content = (CstLeaf | Composite)[];

abstract class TokenRun {
  abstract readonly root: RootCstNode;
  abstract readonly first: IToken | undefined;
  abstract readonly last: IToken | undefined;

  get offset(): number {
    return this.first?.startOffset ?? 0;
  }

  /** The end is not taken from the token's image, which the lexer may have respelt. */
  get end(): number {
    return (this.last?.endOffset ?? -1) + 1;
  }

  get length(): number {
    return this.end - this.offset;
  }

  get text(): string {
    return this.root.fullText.slice(this.offset, this.end);
  }

  get range(): CstRange {
    const { first, last } = this;
    return {
      start: { line: (first?.startLine ?? 1) - 1, character: (first?.startColumn ?? 1) - 1 },
      end: { line: (last?.endLine ?? 1) - 1, character: last?.endColumn ?? 0 },
    };
  }
}

export class CstLeaf extends TokenRun implements LeafCstNode {
  constructor(
    readonly root: RootCstNode,
    readonly first: IToken,
    readonly grammarSource: GrammarSource | undefined,
    readonly hidden: boolean,
    readonly astNode: AstNode,
  ) {
    super();
  }

  get last(): IToken {
    return this.first;
  }

  get tokenType(): TokenType {
    return this.first.tokenType;
  }

  /** The property of the node that this token fills, if any. */
  get feature(): string | undefined {
    return AstUtils.getContainerOfType(this.grammarSource, GrammarAST.isAssignment)?.feature;
  }

  get container(): CompositeCstNode {
    return this.astNode.$cstNode as CompositeCstNode;
  }
}

/** Covers the root's tokens from index `from` up to, but not including, `to`. */
export class Composite extends TokenRun implements CompositeCstNode {
  private parts: Content | undefined = undefined;

  constructor(
    readonly root: Root,
    readonly from: number,
    readonly to: number,
    readonly grammarSource: GrammarSource,
    readonly astNode: AstNode,
    /** The nearest composite that ends before this one starts, and lies in no other that does. */
    readonly previous: Composite | undefined,
    /** The composite that was finished just before this one. That is its last child, if it has any. */
    private readonly latest: Composite | undefined,
  ) {
    super();
  }

  get first(): IToken {
    return this.root.tokens[this.from];
  }

  get last(): IToken {
    return this.root.tokens[this.to - 1];
  }

  get hidden(): boolean {
    return false;
  }

  get container(): CompositeCstNode {
    return this.astNode.$container!.$cstNode as CompositeCstNode;
  }

  /** The content neither starts nor ends with a comment. */
  get content(): Content {
    return (this.parts ??= this.root.contentOf(this, this.latest, this.offset, this.end));
  }
}

export class Root extends TokenRun implements RootCstNode {
  readonly root = this;
  readonly hidden = false;
  /** The tokens, without those that were skipped after a syntax error. */
  readonly tokens: IToken[] = [];
  /** For each token, its leaf if that has been made, or else the part of the grammar that read it. */
  readonly leaves: (CstLeaf | GrammarSource | undefined)[] = [];
  /** The composite that was finished last. */
  latest: Composite | undefined;
  astNode!: AstNode;
  private parts: Content | undefined;

  constructor(
    readonly fullText: string,
    private readonly comments: readonly IToken[],
  ) {
    super();
  }

  get first(): IToken | undefined {
    return this.tokens.at(0) ?? this.comments.at(0);
  }

  get last(): IToken | undefined {
    return this.tokens.at(-1) ?? this.comments.at(-1);
  }

  get content(): Content {
    const whole = { from: 0, to: this.tokens.length, astNode: this.astNode };
    return (this.parts ??= this.contentOf(whole, this.latest, 0, Infinity));
  }

  /** A node's children, with its own tokens and the comments from `offset` to `end` between them. */
  contentOf(
    { from, to, astNode }: Pick<Composite, 'from' | 'to' | 'astNode'>,
    latest: Composite | undefined,
    offset: number,
    end: number,
  ): Content {
    const parts: Content = [];
    const addComments = (start: number): void => {
      for (let at = this.commentsBefore(end) - 1; at >= 0 && this.comments[at].startOffset >= start; at--)
        parts.push(new CstLeaf(this, this.comments[at], undefined, true, astNode));
    };
    for (let at = to, child = latest; at > from;) {
      const part = child?.to === at ? child : this.leafAt(at - 1, astNode);
      addComments(part.end);
      parts.push(part);
      end = part.offset;
      [at, child] = part instanceof Composite ? [part.from, part.previous] : [at - 1, child];
    }
    addComments(offset);
    return parts.reverse();
  }

  private leafAt(index: number, astNode: AstNode): CstLeaf {
    const known = this.leaves[index];
    return known instanceof CstLeaf ? known : new CstLeaf(this, this.tokens[index], known, false, astNode);
  }

  private commentsBefore(offset: number): number {
    let [low, high] = [0, this.comments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.comments[middle].startOffset < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
