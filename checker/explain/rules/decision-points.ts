// What the search for rules knows of a game: where a move is wanted, which moves will do, and where they lead.
import { isEpistemic, isModal, type NodeId } from '../../logic/nodes.js';
import { type AdmissibleMoves, NO_MOVE } from '../../model/admissible-moves.js';
import type { Coalition } from '../../model/system.js';
import type { AllowedSteps } from '../models/explored-model.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { Argument } from '../winner/argument.js';
import { choiceRegion, rolesAt } from '../winner/choice-region.js';
import { Effort, notExpressible, tooLarge } from './effort.js';
import type { Terms } from './terms.js';

const MAX_WORK = 6e8;

/** One move for each of some agents. */
export interface NumberedJointMove {
  moves: readonly number[];
  /** What it adds to the number of a grand move. */
  offset: number;
}

/** Who may do what in a state. Many decision points share one of these. */
export interface AvailableMoves {
  players: Coalition;
  /** The agents whose joint move the players see first. If there are none, they have one empty joint move. */
  seen: Coalition;
  seenMoves: NumberedJointMove[];
  answers: NumberedJointMove[];
}

/** A state under a modality, where the rules have to give a move. */
export interface DecisionPoint {
  readonly node: NodeId;
  readonly available: AvailableMoves;
  /** What conditions can read: see `Terms`. */
  readonly row: number[];
  /** The last play that came here. */
  visit: number;
  /** Whether the answer keeps the winner on course. For each seen move, some answer does. */
  serves(seenMove: NumberedJointMove, answer: NumberedJointMove): boolean;
  forEachNext(seenMove: NumberedJointMove, answer: NumberedJointMove, meet: (next: DecisionPoint) => void): void;
}

interface AllAvailableMoves extends AvailableMoves {
  /** Of those who move after the players. */
  replies: NumberedJointMove[];
  isReply: boolean;
}

export function isPlayed({ moves }: NumberedJointMove, played: readonly (number | undefined)[]): boolean {
  for (let at = 0; at < moves.length; at++) if (moves[at] !== played[at] && moves[at] !== NO_MOVE) return false;
  return true;
}

/** Works decision points out as play comes to them. */
export class DecisionPoints {
  private readonly effort: Effort;
  private readonly region: ReadonlySet<NodeId>;
  private readonly argument: Argument;
  /** By node and state, those that play may meet before the next step. */
  private readonly known: Map<number, DecisionPoint[]>[] = [];
  private readonly availableMoves = new Map<string, AllAvailableMoves>();

  constructor(
    readonly solved: SolvedProperty,
    readonly terms: Terms,
  ) {
    this.effort = new Effort(solved.explored.budget, MAX_WORK, tooLarge);
    this.region = choiceRegion(solved);
    this.argument = new Argument(solved);
  }

  from(id: NodeId, state: number): DecisionPoint[] {
    const byState = (this.known[id] ??= new Map());
    let positions = byState.get(state);
    if (!positions) byState.set(state, (positions = this.workOut(id, state)));
    return positions;
  }

  private workOut(id: NodeId, state: number): DecisionPoint[] {
    const { solved, effort } = this;
    const { closure, explored } = solved;
    const [space, { model }] = [solved.spaceAt(id), explored];
    if (!this.region.has(id)) return [];
    if (!isModal(closure.nodes[id])) return this.nextSteps(id, state).flatMap((step) => this.from(step, state));
    if (space.given.has(state)) throw notExpressible('a state given by `forces` has no moves');
    const { length } = space.successors(state);
    effort.tick(10_000 + (model.isEnumerated ? 10 : 1000) * length);
    if (space.shapes.grandMoveCount(space.shapeOf.data[state]) === 0) return [];
    return [new ModalPoint(this, id, state, this.availableAt(id, space.admissibleIn(state)))];
  }

  private nextSteps(from: NodeId, state: number): NodeId[] {
    const { solved } = this;
    const { nodes } = solved.closure;
    const met = new Set([from]);
    for (const id of met) {
      this.effort.tick(500);
      if (!this.region.has(id) || isModal(nodes[id])) continue;
      if (isEpistemic(nodes[id])) throw notExpressible('it also argues about knowledge');
      for (const operand of this.argument.operandsAt(id, state)) met.add(operand);
    }
    return [...met].filter((id) => isModal(nodes[id]));
  }

  private availableAt(node: NodeId, admissible: AdmissibleMoves): AllAvailableMoves {
    const key = `${node} ${admissible.join(' ')}`;
    if (!this.availableMoves.has(key)) {
      const { players, seen } = rolesAt(this.solved, node);
      const rest = [...admissible.keys()].filter((agent) => !seen.includes(agent) && !players.includes(agent));
      const [seenMoves, answers, replies] = [seen, players, rest].map((agents) => this.jointMoves(admissible, agents));
      const isReply = !this.solved.winnerChooses(node);
      this.availableMoves.set(key, { players, seen, seenMoves, answers, replies, isReply });
    }
    return this.availableMoves.get(key) as AllAvailableMoves;
  }

  private jointMoves(admissible: AdmissibleMoves, agents: Coalition): NumberedJointMove[] {
    let joint: NumberedJointMove[] = [{ moves: [], offset: 0 }];
    admissible.forEach((own, agent) => {
      this.effort.tick(300 * joint.length * own.length);
      joint = joint.flatMap(({ moves, offset }) =>
        agents.includes(agent)
          ? own.map((move, at) => ({ moves: [...moves, move], offset: offset * own.length + at }))
          : [{ moves, offset: offset * own.length }],
      );
    });
    return joint;
  }
}

class ModalPoint implements DecisionPoint {
  readonly row: number[];
  visit = 0;
  private readonly operand: NodeId;
  private readonly allows: AllowedSteps;
  private readonly successors: Int32Array;
  private readonly outcomes: Int32Array;
  private readonly firstSlots: Int32Array | undefined;

  constructor(
    private readonly positions: DecisionPoints,
    readonly node: NodeId,
    state: number,
    readonly available: AllAvailableMoves,
  ) {
    const { solved, terms } = positions;
    const space = solved.spaceAt(node);
    this.row = terms.rowOf(state);
    [this.operand] = solved.closure.nodes[node].operands;
    this.allows = solved.winningSteps(node, state);
    this.successors = space.successors(state);
    this.outcomes = space.shapes.outcomes(space.shapeOf.data[state]);
    this.firstSlots = space.shapes.firstSlots(space.shapeOf.data[state]);
    if (
      this.firstSlots &&
      !available.seenMoves.every((seenMove) => available.answers.some((answer) => this.serves(seenMove, answer)))
    )
      throw notExpressible('it also picks among the next states of a move');
  }

  serves(seenMove: NumberedJointMove, answer: NumberedJointMove): boolean {
    for (const reply of this.available.replies) {
      const outcome = this.outcomes[seenMove.offset + answer.offset + reply.offset];
      const end = this.firstSlot(outcome + 1);
      // Whoever replies must be able to step.
      if (this.available.isReply && this.firstSlot(outcome) === end) return false;
      for (let slot = this.firstSlot(outcome); slot < end; slot++)
        if (!this.allows(this.operand, this.successors[slot])) return false;
    }
    return true;
  }

  forEachNext(seenMove: NumberedJointMove, answer: NumberedJointMove, meet: (next: DecisionPoint) => void): void {
    for (const reply of this.available.replies) {
      const outcome = this.outcomes[seenMove.offset + answer.offset + reply.offset];
      for (let slot = this.firstSlot(outcome); slot < this.firstSlot(outcome + 1); slot++)
        for (const next of this.positions.from(this.operand, this.successors[slot])) meet(next);
    }
  }

  private firstSlot(outcome: number): number {
    return this.firstSlots ? this.firstSlots[outcome] : outcome;
  }
}
