import type { FormulaId } from '../model/formula.js';
import type { Coalition } from '../model/system.js';
import type { Profile } from '../model/written-strategy.js';
import type { Connectives } from './fairness.js';
import {
  type ClosureNode,
  type FixpointNode,
  inputsOf,
  isModal,
  isOpaque,
  type NodeId,
  type Place,
  profileOf,
  type SignedFormula,
} from './nodes.js';

export const DUAL = { and: 'or', or: 'and', enforce: 'allow', allow: 'enforce', mu: 'nu', nu: 'mu' } as const;

/** The nodes of a closure, and the ways to add and to search them. `Closure` says which nodes a formula becomes. */
export class NodeGraph {
  readonly nodes: ClosureNode[] = [];
  /** For each node, the formula that it was made for. The node may be only a part of that formula's expansion. */
  readonly sources: SignedFormula[] = [];
  /** For each node that a path quantifier was unfolded to, the quantifier and the state of its automaton. */
  readonly places = new Map<NodeId, Place>();
  /** The number of states of all the unfolded quantifiers' automata. */
  memoryCount = 0;
  hasOpaqueNodes = false;
  hasUniformNodes = false;
  /** The profiles that the nodes are under. */
  readonly profiles = new Map<string, Profile>();
  /** The formula that new nodes are made for. */
  protected expanding: SignedFormula = { formula: 0, negated: false };
  private hasQuantifiers = false;
  private readonly plainNodes = new Map<string, NodeId>();

  /** With `shares`, equal nodes are one even if they are made for different formulas. */
  constructor(protected readonly shares: boolean) {}

  /** The nodes that `roots` depend on, themselves included. */
  reachableFrom(roots: readonly NodeId[]): NodeId[] {
    const found = new Set(roots);
    for (const id of found) {
      const node = this.nodes[id];
      for (const operand of node.operands) found.add(operand);
      for (const input of inputsOf(node)) found.add(input);
    }
    return [...found];
  }

  /** Lists the path quantifiers that must be unfolded before `root` can be solved. */
  quantifiersUnder(root: NodeId): NodeId[] {
    return this.hasQuantifiers ? this.reachableFrom([root]).filter((id) => this.nodes[id].kind === 'quantifier') : [];
  }

  opaqueNodesUnder(root: NodeId): NodeId[] {
    return this.hasOpaqueNodes ? this.reachableFrom([root]).filter((id) => isOpaque(this.nodes[id])) : [];
  }

  uniformNodesUnder(root: NodeId): NodeId[] {
    return this.opaqueNodesUnder(root).filter((id) => this.nodes[id].kind === 'uniform');
  }

  /**
   * The uniform node of a quantifier that was translated to `root`. That is not always `root` itself, since a
   * `Definition` may wrap the quantifier in further operators.
   */
  uniformNodeOf(formula: FormulaId, root: NodeId): NodeId {
    return this.uniformNodesUnder(root).find((id) => this.sources[id].formula === formula) as NodeId;
  }

  /** Lists the modalities. A path quantifier counts as one, whether or not it has been unfolded. */
  modalities(): { coalition: Coalition }[] {
    return this.nodes.flatMap((node, id): { coalition: Coalition }[] =>
      node.kind === 'quantifier' ? [node.goal] : isModal(node) && !this.places.has(id) ? [node] : [],
    );
  }

  addUnfolded(node: ClosureNode, place: Place): NodeId {
    this.sources.push(this.sources[place.quantifier]);
    this.places.set(this.nodes.length, place);
    return this.nodes.push(node) - 1;
  }

  protected connectives(negated: boolean, binders: NodeId[], profile?: Profile): Connectives {
    return {
      and: (...operands) => this.junction('and', negated, operands),
      or: (...operands) => this.junction('or', negated, operands),
      allow: (coalition, operand) =>
        this.intern({ kind: negated ? 'enforce' : 'allow', coalition, profile, operands: [operand] }),
      mu: (body, outer) => this.fixpoint('mu', negated, outer === undefined ? binders : [...binders, outer], body),
      nu: (body) => this.fixpoint('nu', negated, binders, body),
    };
  }

  protected junction(kind: 'and' | 'or', negated: boolean, operands: NodeId[]): NodeId {
    const distinct = [...new Set(operands)];
    return distinct.length === 1 ? distinct[0] : this.intern({ kind: negated ? DUAL[kind] : kind, operands: distinct });
  }

  /** Priorities stay as low as they can: a fixpoint is raised only by inner ones that mention its variable. */
  protected fixpoint(kind: 'mu' | 'nu', negated: boolean, binders: NodeId[], body: (self: NodeId) => NodeId): NodeId {
    const node: FixpointNode = { kind: negated ? DUAL[kind] : kind, priority: 0, operands: [] };
    const self = this.create(node);
    node.operands.push(body(self));
    if (node.priority % 2 !== Number(node.kind === 'mu')) node.priority++;
    for (const binder of binders) {
      const outer = this.nodes[binder] as FixpointNode;
      outer.priority = Math.max(outer.priority, node.priority);
    }
    return self;
  }

  protected create(node: ClosureNode): NodeId {
    this.hasOpaqueNodes ||= isOpaque(node);
    this.hasUniformNodes ||= node.kind === 'uniform';
    this.hasQuantifiers ||= node.kind === 'quantifier';
    const profile = profileOf(node);
    if (profile) this.profiles.set(profile.join(), profile);
    this.sources.push(this.expanding);
    return this.nodes.push(node) - 1;
  }

  protected intern(node: ClosureNode): NodeId {
    const key = JSON.stringify([node, this.shares || this.expanding.formula]);
    const id = this.plainNodes.get(key) ?? this.create(node);
    this.plainNodes.set(key, id);
    return id;
  }
}
