// The winner's strategy in terms of the model's moves, whichever frame it was found on.
import type { EpistemicNode, ModalNode, NodeId, QuantifierNode, Unfolding } from '../logic/nodes.js';
import { outcomeSets } from './moves.js';
import type { SolvedProperty } from './solved-property.js';

/** What the winner does under a modality. Sets are numbered as `outcomeSets` lists them. */
export type Decision =
  | { role: 'chooses'; set: number; targets: number[] }
  /** With a target for each set. */
  | { role: 'replies'; targets: number[] };

export function decide(solved: SolvedProperty, id: NodeId, state: number): Decision {
  const { coalition, operands } = solved.closure.nodes[id] as ModalNode;
  const sets = outcomeSets(solved.explainer, state, coalition);
  const allows = solved.strategy(id, state);
  const isGood = (target: number): boolean => allows(operands[0], target);
  if (!solved.winnerChooses(id)) return { role: 'replies', targets: sets.map((set) => required(set.find(isGood))) };
  const set = sets.indexOf(required(sets.find((targets) => targets.every(isGood))));
  return { role: 'chooses', set, targets: sets[set] };
}

const indistinguishable = new WeakMap<SolvedProperty, Map<string, number>>();

/** The state in which the winner goes on, when she disputes knowledge. It is the same for all that look alike. */
export function chooseIndistinguishable(solved: SolvedProperty, id: NodeId, state: number): number {
  const { agents, operands } = solved.closure.nodes[id] as EpistemicNode;
  const { model } = solved.explainer;
  const [known, key] = [
    indistinguishable.get(solved) ?? new Map<string, number>(),
    `${id} ${model.alike(agents, state)[0]}`,
  ];
  const allows = known.has(key) ? undefined : solved.strategy(id, state);
  const chosen = required(
    allows ? model.alike(agents, state, allows.targets).find((other) => allows(operands[0], other)) : known.get(key),
  );
  indistinguishable.set(solved, known.set(key, chosen));
  return chosen;
}

/** The operands of a connective or fixpoint that play may go on with. */
export function operandsInPlay(solved: SolvedProperty, id: NodeId, state: number): NodeId[] {
  const node = solved.closure.nodes[id];
  if (node.kind === 'read') return [solved.branchIn(node, state)];
  const { operands } = node;
  if (operands.length === 1 || !solved.winnerChooses(id)) return operands;
  const allows = solved.strategy(id, state);
  return [required(operands.find((operand) => allows(operand, state)))];
}

/** The memory after a reading. Absent if the goal is lost, or if it is the loser who guesses how it will be met. */
export function memoryAfter(solved: SolvedProperty, reading: NodeId, state: number): number | undefined {
  const { places, nodes } = solved.closure;
  const [branch] = operandsInPlay(solved, reading, state);
  const [next, ...others] = places.get(branch)?.memory === undefined ? operandsInPlay(solved, branch, state) : [branch];
  const place = others.length === 0 ? places.get(next) : undefined;
  if (place?.memory === undefined) return undefined;
  return ((nodes[place.quantifier] as QuantifierNode).unfolding as Unfolding).firstMemory + place.memory;
}

function required<Choice>(choice: Choice | undefined): Choice {
  if (choice === undefined) throw new Error('The strategy has no move where it needs one');
  return choice;
}
