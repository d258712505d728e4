// Builds the abstract and the concrete syntax tree together, from the bottom up.
import type { IToken } from 'chevrotain';
import type { AstNode, LangiumCoreServices, Linker, Mutable, PropertyMetaData, ValueConverter } from 'langium';
import { Composite, CstLeaf, Root } from './cst.js';
import type { Action, RuleCall, Consume, Target } from './steps.js';

type GrowingNode = Mutable<AstNode> & Record<string, unknown>;

export class TreeBuilder {
  private readonly root: Root;
  private node: GrowingNode;
  /** The unfinished nodes around `node`. */
  private readonly outer: GrowingNode[] = [];
  /** At which of the root's tokens each unfinished node starts. */
  private readonly starts = [0];
  private readonly defaults = new Map<string, PropertyMetaData[]>();
  // These two are kept here because each access to a service goes through a proxy.
  private readonly converter: ValueConverter;
  private readonly linker: Linker;

  constructor(
    private readonly services: LangiumCoreServices,
    text: string,
    comments: readonly IToken[],
    type: string,
  ) {
    this.converter = services.parser.ValueConverter;
    this.linker = services.references.Linker;
    this.root = new Root(text, comments);
    this.node = newNode(type);
  }

  /** A call whose result is not assigned goes on with the caller's node. */
  enter({ rule, target }: RuleCall): void {
    if (target) {
      this.outer.push(this.node);
      this.starts.push(this.root.tokens.length);
      this.node = newNode(rule.type!);
    } else if (rule.type) {
      this.node.$type = rule.type;
    }
  }

  leave({ source, target }: RuleCall): void {
    if (!target) return;
    const child = this.close(source, this.starts.pop()!);
    this.node = this.outer.pop()!;
    if (child) this.adopt(target, child);
  }

  act({ type, source, target }: Action): void {
    if (!target) return void (this.node.$type = type);
    const child = this.close(source, this.starts[this.starts.length - 1]);
    this.node = newNode(type);
    if (child) this.adopt(target, child);
  }

  /** Without a step, the token is part of the node's text and no more. */
  add(token: IToken, step?: Consume): void {
    const { tokens, leaves } = this.root;
    tokens.push(token);
    leaves.push(step?.source);
    if (step?.target) this.assign(step.target, this.valueOf(token, step));
  }

  finish(): AstNode {
    this.addDefaults();
    this.root.astNode = this.node;
    this.node.$cstNode = this.root;
    return this.node;
  }

  /** Gives the value of the token that was just added. */
  private valueOf(token: IToken, { value, target, source }: Consume): unknown {
    const { root, node, linker } = this;
    const { image } = token;
    if (value === 'keyword') return image;
    const leaf = new CstLeaf(root, token, source, false, node);
    if (value === 'terminal') return this.converter.convert(image, leaf);
    root.leaves[root.leaves.length - 1] = leaf;
    return value === 'reference'
      ? linker.buildReference(node, target!.feature, leaf, image)
      : linker.buildMultiReference(node, target!.feature, leaf, image);
  }

  /** Gives the node, unless a syntax error has left it without any text. */
  private close(source: RuleCall['source'], start: number): GrowingNode | undefined {
    const { node, root } = this;
    if (start === root.tokens.length) return undefined;
    this.addDefaults();
    let previous = root.latest;
    while (previous && previous.from >= start) previous = previous.previous;
    node.$cstNode = root.latest = new Composite(root, start, root.tokens.length, source, node, previous, root.latest);
    return node;
  }

  private adopt(target: Target, child: GrowingNode): void {
    child.$container = this.node;
    child.$containerProperty = target.feature;
    child.$containerIndex = this.assign(target, child);
  }

  /** Gives the value's index, if it goes into a list. */
  private assign({ feature, operator }: Target, value: unknown): number | undefined {
    const { node } = this;
    if (operator !== '+=') return void (node[feature] = operator === '?=' || value);
    const list = node[feature] as unknown[] | undefined;
    if (list) return list.push(value) - 1;
    node[feature] = [value];
    return 0;
  }

  private addDefaults(): void {
    const { node } = this;
    let defaults = this.defaults.get(node.$type);
    if (!defaults) {
      const { properties } = this.services.shared.AstReflection.getTypeMetaData(node.$type);
      defaults = Object.values(properties).filter(({ defaultValue }) => defaultValue !== undefined);
      this.defaults.set(node.$type, defaults);
    }
    for (const { name, defaultValue } of defaults)
      node[name] ??= Array.isArray(defaultValue) ? defaultValue.slice() : defaultValue;
  }
}

function newNode($type: string): GrowingNode {
  return {
    $type,
    $cstNode: undefined,
    $container: undefined,
    $containerProperty: undefined,
    $containerIndex: undefined,
  };
}
