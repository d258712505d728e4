import { components } from '../automata/components.js';
import { type ClosureNode, type FixpointNode, isFixpoint, type NodeId } from './nodes.js';

/** Closure nodes that all depend on each other, and so must be solved together. */
export interface Block {
  /** The nodes, with operands roughly before the nodes that read them. */
  nodes: NodeId[];
  /** The kind of the block's outermost fixpoint. A single node outside any cycle has none. */
  kind?: 'mu' | 'nu';
  /** The fixpoints that outrank all those of the other kind. */
  heads: NodeId[];
  /** If the kinds alternate, these are the blocks that are left once the heads are held still. */
  inner: Block[];
}

/** Splits `members` into blocks, each after those it depends on. */
export function planBlocks(nodes: readonly ClosureNode[], members: readonly NodeId[]): Block[] {
  return components(members, (id) => nodes[id].operands).map((component) => {
    const [first] = component;
    if (component.length === 1 && !nodes[first].operands.includes(first)) {
      return { nodes: component, heads: [], inner: [] };
    }
    const fixpoint = (id: NodeId): FixpointNode => nodes[id] as FixpointNode;
    const ranked = component.filter((id) => isFixpoint(nodes[id]));
    ranked.sort((a, b) => fixpoint(b).priority - fixpoint(a).priority);
    const { kind } = fixpoint(ranked[0]);
    const firstOfOtherKind = ranked.findIndex((id) => fixpoint(id).kind !== kind);
    if (firstOfOtherKind < 0) return { nodes: component, kind, heads: ranked, inner: [] };

    const heads = new Set(ranked.slice(0, firstOfOtherKind));
    const rest = component.filter((id) => !heads.has(id));
    return { nodes: component, kind, heads: [...heads], inner: planBlocks(nodes, rest) };
  });
}

/**
 * Calls `update` on the nodes of a block, and again on those with an operand that has changed, until nothing changes.
 * `update` says whether it changed the node. The result says whether any head changed.
 */
export function stabilise(nodes: readonly ClosureNode[], block: Block, update: (id: NodeId) => boolean): boolean {
  const readers = new Map(block.nodes.map((id) => [id, [] as NodeId[]]));
  for (const id of block.nodes) for (const operand of nodes[id].operands) readers.get(operand)?.push(id);
  const [stale, heads] = [new Set(block.nodes), new Set(block.heads)];
  let headsMoved = false;
  while (stale.size > 0) {
    for (const id of block.nodes) {
      if (!stale.delete(id) || !update(id)) continue;
      headsMoved ||= heads.has(id);
      for (const reader of readers.get(id) as NodeId[]) stale.add(reader);
    }
  }
  return headsMoved;
}
