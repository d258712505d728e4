import { type AstNode, type CompositeCstNode, type CstNode, isCompositeCstNode, isLeafCstNode } from 'langium';
import type { Origin } from '../../checker/base/problem.js';
import { type FileId, MODEL_FILE, type SourceFile, type Span } from '../spans.js';
import { tickLoading } from './watch.js';
import { shorten } from './wording.js';

/** A piece of text, given by what was parsed from it. */
export type SyntaxPlace = AstNode | CstNode;

/** By the root of a tree. Only the model's own tree is not entered, since an editor keeps that for many loads. */
const fileOfTree = new WeakMap<CstNode, FileId>();

export function spanOf(first: SyntaxPlace, last: SyntaxPlace = first): Span {
  tickLoading();
  const from = '$type' in first ? first.$cstNode! : first;
  const to = '$type' in last ? last.$cstNode! : last;
  const { start, end } = from.range;
  return { file: fileOfTree.get(from.root) ?? MODEL_FILE, start, end: from === to ? end : to.range.end };
}

/** A node's `$cstNode`, from either parser. The quick one's can find a part without making all the others. */
interface SearchableText extends CompositeCstNode {
  findPart?(accepts: (part: CstNode) => boolean): CstNode | undefined;
}

/** The text of one property of a node, which by default is its name. */
export function partOf(node: AstNode, property = 'name'): SyntaxPlace {
  const fills = (part: CstNode): boolean =>
    property === ('feature' in part ? part.feature : part.astNode.$containerProperty);
  return findPart(node, fills) ?? node;
}

/** The first of the node's own tokens that is this reserved word. */
export function keywordOf(node: AstNode, keyword: string): CstNode | undefined {
  return findPart(node, (part) => isLeafCstNode(part) && part.tokenType.name === keyword);
}

/** Langium's own searches go on past the first find, through each of an agent's thousands of lines. */
function findPart(node: AstNode, accepts: (part: CstNode) => boolean): CstNode | undefined {
  const text = node.$cstNode as SearchableText | undefined;
  return text?.findPart ? text.findPart(accepts) : text?.content.find(accepts);
}

/** What to show in place of a piece of text, if anything. */
export type Substitution = (node: CstNode) => string | undefined;

/** The text from one node to another, on one line, without comments, and cut short if long. */
export function textOf(first: AstNode, last: AstNode, longest: number, substitute?: Substitution): string {
  const [from, to] = [first.$cstNode!, last.$cstNode!];
  let [text, end] = ['', from.offset];
  const isDone = (): boolean => end >= to.end || text.length > longest;
  const write = (nodes: readonly CstNode[], start = 0): void => {
    for (let at = start; at < nodes.length && !isDone(); at++) {
      const node = nodes[at];
      if (node.hidden) continue;
      const value = substitute?.(node);
      if (value === undefined && isCompositeCstNode(node)) {
        write(node.content);
      } else {
        text += (node.offset > end ? ' ' : '') + (value ?? node.text);
        end = node.end;
      }
    }
  };
  write([from]);
  for (let node = from; node.container && !isDone(); node = node.container)
    write(node.container.content, node.container.content.indexOf(node) + 1);
  return shorten(text, longest);
}

/** Numbers pieces of text in the order they are first asked for, so that no number depends on the layout. */
export class Origins {
  readonly files: SourceFile[];
  readonly spans: Span[] = [];
  private readonly ofPlace = new Map<SyntaxPlace, Origin>();
  private readonly ofStretch = new Map<SyntaxPlace, Map<SyntaxPlace, Origin>>();

  /** A lowering whose origins are thrown away needs no text. */
  constructor(modelText = '') {
    this.files = [{ kind: 'model', text: modelText }];
  }

  /** Enters a further text, with the tree that was parsed from it for this load. Spans within the tree then name it. */
  addFile(source: SourceFile, tree: AstNode | undefined): FileId {
    const file = this.files.push(source) - 1;
    if (tree?.$cstNode) fileOfTree.set(tree.$cstNode.root, file);
    return file;
  }

  of(first: SyntaxPlace, last: SyntaxPlace = first): Origin {
    const byLast = first === last ? this.ofPlace : this.stretchesFrom(first);
    let origin = byLast.get(last);
    if (origin === undefined) byLast.set(last, (origin = this.spans.push(spanOf(first, last)) - 1));
    return origin;
  }

  private stretchesFrom(first: SyntaxPlace): Map<SyntaxPlace, Origin> {
    let byLast = this.ofStretch.get(first);
    if (!byLast) this.ofStretch.set(first, (byLast = new Map()));
    return byLast;
  }
}
