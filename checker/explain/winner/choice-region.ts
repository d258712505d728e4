import { type NodeId, type ModalNode, isModal } from '../../logic/nodes.js';
import type { Coalition } from '../../model/system.js';
import { memoryAt, isSettled } from '../property/memory.js';
import type { SolvedProperty } from '../property/solved-property.js';

/** Who moves for the winner under a modality, and whose moves they see first. */
export interface Roles {
  players: Coalition;
  seen: Coalition;
}

const regions = new WeakMap<SolvedProperty, ReadonlySet<NodeId>>();

/** The nodes from which play may come to a step in which the winner's agents have moves to choose. Rules cover these. */
export function choiceRegion(solved: SolvedProperty): ReadonlySet<NodeId> {
  const known = regions.get(solved);
  if (known) return known;
  const [region, readers] = [new Set<NodeId>(), new Map<NodeId, NodeId[]>([[solved.root, []]])];
  for (const id of readers.keys()) {
    if (solved.isCondition(id)) continue;
    if (isChoice(solved, id)) region.add(id);
    for (const operand of solved.closure.nodes[id].operands)
      if (!readers.get(operand)?.push(id)) readers.set(operand, [id]);
  }
  for (const id of region) for (const reader of readers.get(id) as NodeId[]) region.add(reader);
  regions.set(solved, region);
  return region;
}

export function rolesAt(solved: SolvedProperty, id: NodeId): Roles {
  const { coalition } = solved.closure.nodes[id] as ModalNode;
  if (solved.winnerChooses(id)) return { players: coalition, seen: [] };
  const agents = [...solved.explored.space.system.agents.keys()];
  return { players: agents.filter((agent) => !coalition.includes(agent)), seen: coalition };
}

/** `A` and `E` do not count, since a path tells their story better. */
function isChoice(solved: SolvedProperty, id: NodeId): boolean {
  const node = solved.closure.nodes[id];
  if (!isModal(node) || node.coalition.length === 0 || rolesAt(solved, id).players.length === 0) return false;
  const memory = memoryAt(solved.closure, id);
  // With dead ends, the winner must still take care not to get stuck.
  return !memory || !isSettled(memory) || solved.explored.model.hasDeadEnds;
}
