import { type AdmissibleMoves, countGrandMoves, grandMoveAt } from '../model/admissible-moves.js';
import type { Coalition } from '../model/system.js';
import type { StateSpace } from './state-space.js';

/** The joint moves of some agents, numbered in lexicographic order. */
export class JointMoves {
  readonly count: number;
  /** By member. */
  readonly admissible: AdmissibleMoves;
  /** By member, how much the number of a grand move grows with the position of its move. */
  private readonly strides: number[];
  private listedOffsets: Int32Array | undefined;

  constructor(
    everyonesMoves: AdmissibleMoves,
    readonly agents: Coalition,
  ) {
    this.admissible = agents.map((agent) => everyonesMoves[agent]);
    this.count = countGrandMoves(this.admissible);
    this.strides = agents.map((agent) => countGrandMoves(everyonesMoves.slice(agent + 1)));
  }

  /** By joint move, what it adds to the number of a grand move. */
  get offsets(): Int32Array {
    if (this.listedOffsets) return this.listedOffsets;
    const offsets = new Int32Array(this.count);
    for (let member = this.agents.length - 1, filled = 1; member >= 0; filled *= this.admissible[member--].length) {
      for (let at = filled; at < filled * this.admissible[member].length; at++)
        offsets[at] = offsets[at - filled] + this.strides[member];
    }
    return (this.listedOffsets = offsets);
  }

  movesOf(jointMove: number): number[] {
    return grandMoveAt(this.admissible, jointMove);
  }

  /** Gives nothing unless each member has an admissible move. */
  numberOf(moves: readonly number[]): number | undefined {
    let number = 0;
    for (let member = 0; member < this.admissible.length; member++) {
      const position = this.admissible[member].indexOf(moves[member]);
      if (position < 0) return undefined;
      number = number * this.admissible[member].length + position;
    }
    return number;
  }
}

/** Many states have the very same admissible moves. */
const sides = new WeakMap<AdmissibleMoves, Map<string, [JointMoves, JointMoves]>>();

/** The step from a state that has moves, seen as a coalition's joint move and the other agents' reply. */
export class CoalitionStep {
  readonly coalition: JointMoves;
  readonly others: JointMoves;
  private readonly admissible: AdmissibleMoves;
  private readonly successors: Int32Array;
  private readonly outcomeOf: Int32Array;
  private readonly firstSlots: Int32Array | undefined;

  constructor(space: StateSpace, state: number, coalition: Coalition) {
    // A space that is explored on demand expands the state here.
    this.successors = space.successors(state);
    this.outcomeOf = space.shapes.outcomes(space.shapeOf.data[state]);
    this.firstSlots = space.shapes.firstSlots(space.shapeOf.data[state]);
    const admissible = (this.admissible = space.admissibleIn(state));
    const [known, key] = [sides.get(admissible) ?? new Map<string, [JointMoves, JointMoves]>(), coalition.join()];
    if (!known.has(key)) {
      const others = [...admissible.keys()].filter((agent) => !coalition.includes(agent));
      sides.set(
        admissible,
        known.set(key, [new JointMoves(admissible, coalition), new JointMoves(admissible, others)]),
      );
    }
    [this.coalition, this.others] = known.get(key) as [JointMoves, JointMoves];
  }

  /** Whether some agent has no move, so that there is no step. */
  get isStuck(): boolean {
    return this.coalition.count === 0 || this.others.count === 0;
  }

  /** The next states after one reply or, without one, after any. Each comes once. */
  outcomes(jointMove: number, reply?: number): number[] {
    if (this.isStuck) return [];
    const { successors, outcomeOf, firstSlots, others } = this;
    const [own, found] = [this.coalition.offsets[jointMove], new Set<number>()];
    for (let each = reply ?? 0, end = reply === undefined ? others.count : reply + 1; each < end; each++) {
      const outcome = outcomeOf[own + others.offsets[each]];
      if (!firstSlots) found.add(successors[outcome]);
      else for (let slot = firstSlots[outcome]; slot < firstSlots[outcome + 1]; slot++) found.add(successors[slot]);
    }
    return [...found];
  }

  /** The index of each agent's move. */
  grandMove(jointMove: number, reply: number): number[] {
    return grandMoveAt(this.admissible, this.coalition.offsets[jointMove] + this.others.offsets[reply]);
  }

  /** The first reply to a joint move that can lead to a wanted state, with that state. */
  replyLeadingTo(
    jointMove: number,
    isWanted: (state: number) => boolean,
  ): { reply: number; state: number } | undefined {
    if (this.isStuck) return undefined;
    const { successors, outcomeOf, firstSlots, others } = this;
    for (let reply = 0, own = this.coalition.offsets[jointMove]; reply < others.count; reply++) {
      const outcome = outcomeOf[own + others.offsets[reply]];
      const end = firstSlots ? firstSlots[outcome + 1] : outcome + 1;
      for (let slot = firstSlots ? firstSlots[outcome] : outcome; slot < end; slot++)
        if (isWanted(successors[slot])) return { reply, state: successors[slot] };
    }
    return undefined;
  }
}
