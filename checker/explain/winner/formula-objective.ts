import {
  type NodeId,
  isModal,
  isEpistemic,
  isFixpoint,
  type EpistemicNode,
  type ModalNode,
} from '../../logic/nodes.js';
import type { Objective, Demand, StepDemand } from '../../strategies/objective.js';
import { MAX_LISTED } from '../models/explored-model.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Argument } from './argument.js';

/** The model-checking game as the verifier takes it. Its stages are the closure's nodes. */
export class FormulaObjective implements Objective {
  readonly firstStage: NodeId;
  /** Whether some class of states that look alike was too large to go through. */
  skipsLookalikes = false;

  /** Play ends at a node that `isFact`, whose value is taken on the solver's word. */
  constructor(
    private readonly solved: SolvedProperty,
    private readonly argument: Argument,
    private readonly isFact: (id: NodeId) => boolean = (id) => solved.isCondition(id),
  ) {
    this.firstStage = solved.root;
  }

  demandAt(id: NodeId, state: number): Demand {
    const { solved } = this;
    const node = solved.closure.nodes[id];
    if (this.isFact(id)) return { kind: 'end', isWon: solved.isWon(id, state) };
    if (isModal(node)) return stepDemandOf(solved, id);
    if (isEpistemic(node)) return { kind: 'dispute', priority: 0, options: this.lookalikes(id, node, state) };
    const priority = isFixpoint(node) ? node.priority + Number(!solved.holds) : 0;
    return {
      kind: 'dispute',
      priority,
      options: this.argument.operandsAt(id, state).map((stage) => ({ stage, state })),
    };
  }

  private lookalikes(
    id: NodeId,
    { agents, operands: [stage] }: EpistemicNode,
    state: number,
  ): { stage: NodeId; state: number }[] {
    const { model } = this.solved.explored;
    if (this.solved.winnerChooses(id)) return [{ stage, state: this.argument.lookalikeAt(id, state) }];
    const alike = model.alike(agents, state);
    this.skipsLookalikes ||= !model.isEnumerated && alike.length === MAX_LISTED;
    // Listing a class only at its first state keeps the game linear in size.
    if (alike[0] !== state) return [{ stage: id, state: alike[0] }];
    return Array.from(alike, (other) => ({ stage, state: other }));
  }
}

export function stepDemandOf(solved: SolvedProperty, id: NodeId): StepDemand {
  const { coalition, operands } = solved.closure.nodes[id] as ModalNode;
  return {
    kind: 'step',
    priority: 0,
    coalition,
    isReply: !solved.winnerChooses(id),
    next: operands[0],
    space: solved.spaceAt(id),
  };
}
