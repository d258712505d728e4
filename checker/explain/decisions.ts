// The winner's strategy in terms of the model's moves, whichever frame it was found on.
import type { EpistemicNode, ModalNode, NodeId } from '../logic/closure.js';
import { outcomeSets } from './moves.js';
import type { PropertyStudy } from './property-study.js';

/** What the winner does under a modality. Sets are numbered as `outcomeSets` lists them. */
export type Decision =
  | { role: 'chooses'; set: number; targets: number[] }
  /** With a target for each set. */
  | { role: 'replies'; targets: number[] };

export function decide(study: PropertyStudy, id: NodeId, state: number): Decision {
  const { coalition, operands } = study.closure.nodes[id] as ModalNode;
  const sets = outcomeSets(study.investigation, state, coalition);
  const allows = study.strategy(id, state);
  const isGood = (target: number): boolean => allows(operands[0], target);
  if (!study.winnerChooses(id)) return { role: 'replies', targets: sets.map((set) => required(set.find(isGood))) };
  const set = sets.indexOf(required(sets.find((targets) => targets.every(isGood))));
  return { role: 'chooses', set, targets: sets[set] };
}

const lookalikes = new WeakMap<PropertyStudy, Map<string, number>>();

/** The state in which the winner goes on, when she disputes knowledge. It is the same for all that look alike. */
export function chooseLookalike(study: PropertyStudy, id: NodeId, state: number): number {
  const { agents, operands } = study.closure.nodes[id] as EpistemicNode;
  const { ground } = study.investigation;
  const [known, key] = [lookalikes.get(study) ?? new Map<string, number>(), `${id} ${ground.alike(agents, state)[0]}`];
  const allows = known.has(key) ? undefined : study.strategy(id, state);
  const chosen = required(
    allows ? ground.alike(agents, state, allows.targets).find((other) => allows(operands[0], other)) : known.get(key),
  );
  lookalikes.set(study, known.set(key, chosen));
  return chosen;
}

/** The operands of a connective or fixpoint that play may go on with. */
export function operandsInPlay(study: PropertyStudy, id: NodeId, state: number): NodeId[] {
  const { operands } = study.closure.nodes[id];
  if (operands.length === 1 || !study.winnerChooses(id)) return operands;
  const allows = study.strategy(id, state);
  return [required(operands.find((operand) => allows(operand, state)))];
}

function required<Choice>(choice: Choice | undefined): Choice {
  if (choice === undefined) throw new Error('The strategy has no move where it needs one');
  return choice;
}
