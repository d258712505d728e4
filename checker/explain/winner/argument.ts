import { InternalFault } from '../../base/problem.js';
import type { EpistemicNode, NodeId, QuantifierNode, Unfolding } from '../../logic/nodes.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { choiceRegion } from './choice-region.js';

/** How the winner of a formula goes on where no agent moves: at connectives, and where she disputes knowledge. */
export class Argument {
  /** By node and class of states that look alike. */
  private readonly lookalikes = new Map<string, number>();

  /** `preferred` may name the operand to go on with in a position. */
  constructor(
    private readonly solved: SolvedProperty,
    private readonly preferred?: (id: NodeId, state: number) => NodeId | undefined,
  ) {}

  /** The operands of a connective or fixpoint that play may go on with. The winner ends the play as soon as she can. */
  operandsAt(id: NodeId, state: number): NodeId[] {
    const { solved } = this;
    const node = solved.closure.nodes[id];
    if (node.kind === 'read') return [solved.branchIn(node, state)];
    const { operands } = node;
    if (operands.length === 1 || !solved.winnerChooses(id)) return operands;
    const region = choiceRegion(solved);
    const isFact = (operand: NodeId): boolean =>
      solved.isCondition(operand) || (region.has(id) && !region.has(operand));
    const chosen =
      this.preferred?.(id, state) ?? operands.find((operand) => isFact(operand) && solved.isWon(operand, state));
    if (chosen !== undefined) return [chosen];
    const allows = solved.winningSteps(id, state);
    return [required(operands.find((operand) => allows(operand, state)))];
  }

  /** The state in which the winner goes on, when she disputes knowledge. It is the same for all that look alike. */
  lookalikeAt(id: NodeId, state: number): number {
    const { solved, lookalikes } = this;
    const { agents, operands } = solved.closure.nodes[id] as EpistemicNode;
    const { model } = solved.explored;
    const key = `${id} ${model.alike(agents, state)[0]}`;
    if (!lookalikes.has(key)) {
      const allows = solved.winningSteps(id, state);
      lookalikes.set(
        key,
        required(model.alike(agents, state, allows.targets).find((other) => allows(operands[0], other))),
      );
    }
    return lookalikes.get(key) as number;
  }

  /** The memory after a reading. Absent if the goal is lost, or if it is the loser who guesses how it will be met. */
  memoryAfter(reading: NodeId, state: number): number | undefined {
    const { places, nodes } = this.solved.closure;
    const [branch] = this.operandsAt(reading, state);
    const [next, ...others] = places.get(branch)?.memory === undefined ? this.operandsAt(branch, state) : [branch];
    const place = others.length === 0 ? places.get(next) : undefined;
    if (place?.memory === undefined) return undefined;
    return ((nodes[place.quantifier] as QuantifierNode).unfolding as Unfolding).firstMemory + place.memory;
  }
}

function required(choice: number | undefined): number {
  if (choice === undefined) throw new InternalFault('The winner has no way on where she needs one.');
  return choice;
}
