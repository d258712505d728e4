import { type BitSet, has, highestBit, without } from '../../base/collections/bit-set.js';
import { host } from '../../base/host.js';
import { type Block, planBlocks } from '../../logic/blocks.js';
import { isEpistemic, isFixpoint, type NodeId } from '../../logic/nodes.js';
import { Partition } from '../../space/partition.js';
import type { LocalSolver } from './local-solver.js';
import { Propagation, type Tracing } from './propagation.js';

const UNRANKED = 0;

/**
 * Staying among the positions that she wins is not enough for the winner: under a least fixpoint she must also arrive.
 * So the local algorithm runs once more, breadth first, and each position gets as its *rank* the moment at which it came
 * to be won. Any way of choosing that never goes up in rank wins, and under a single fixpoint it arrives soonest.
 */
export class Ranking {
  private readonly blockOf = new Map<NodeId, Block>();
  private readonly ranked = new Set<Block>();
  /** By node and state. A block in which the winner may go round in any way has none. */
  private readonly ranks = new Map<NodeId, Int32Array>();
  private clock = UNRANKED;

  /** The solver has solved the `nodes`. The winner argues that they hold, or else that they fail. */
  constructor(
    private readonly solver: LocalSolver,
    nodes: readonly NodeId[],
    private readonly holds: boolean,
  ) {
    for (const block of planBlocks(solver.task.closure.nodes, nodes))
      for (const id of block.nodes) this.blockOf.set(id, block);
    host.track?.('ranking', this);
  }

  /** Says which steps from a won position keep the winner on course. Its block is ranked when it is first asked about. */
  stepsFrom(node: NodeId, state: number): (nextNode: NodeId, nextState: number) => boolean {
    const block = this.blockOf.get(node) as Block;
    if (!this.ranked.has(block)) this.rankAll(block);
    const own = this.rankToKeepWithin(node, state);
    return (nextNode, nextState) => {
      if (has(this.finalValue(nextNode), nextState) !== this.holds) return false;
      return own === Infinity || this.blockOf.get(nextNode) !== block || this.rankOf(nextNode, nextState) <= own;
    };
  }

  private rankToKeepWithin(id: NodeId, state: number): number {
    const { closure, frame, budget } = this.solver.task;
    const [node, ranks] = [closure.nodes[id], this.ranks.get(id)];
    // A fixpoint leaves no choice, and is the one place where the rank may go up, since a new round starts there.
    if (!ranks || isFixpoint(node)) return Infinity;
    if (!isEpistemic(node)) return ranks[state];
    // The winner makes one choice for all states that look alike, so it has to suit the earliest of them.
    return Partition.of(frame.space, node.agents, budget)
      .alike(state)
      .reduce((least, each) => Math.min(least, ranks[each]), ranks[state]);
  }

  private rankOf(node: NodeId, state: number): number {
    return (this.ranks.get(node) as Int32Array)[state];
  }

  private rankAll(block: Block): void {
    const { budget, frame } = this.solver.task;
    if (!this.mayStayIn(block) || block.inner.length > 0) {
      budget.admitBytes(block.nodes.length * frame.space.bound * Int32Array.BYTES_PER_ELEMENT);
      for (const id of block.nodes) this.ranks.set(id, new Int32Array(frame.space.bound));
      const drafts = new Map(block.nodes.map((id) => [id, this.finalValue(id).slice()]));
      const won = new Map(block.nodes.map((id) => [id, this.wonAmong(this.finalValue(id))]));
      const tracing: Tracing = {
        movableIn: (id) => won.get(id) as BitSet,
        moved: (id, word, states) => this.stamp(id, word, states, ++this.clock),
      };
      this.rank(block, (id) => drafts.get(id) ?? this.finalValue(id), tracing, true);
    }
    this.ranked.add(block);
  }

  /** `isSolved` says that the block's values are already those for the present heads of the blocks round it. */
  private rank(block: Block, valueOf: (id: NodeId) => BitSet, tracing: Tracing, isSolved = false): void {
    const { solver } = this;
    const mayStay = this.mayStayIn(block);
    if (!isSolved || !mayStay) solver.reset(block, valueOf);
    if (mayStay) {
      // The heads' final values are known from here on, so one pass over the inner blocks shows how to get back to them.
      if (!isSolved) solver.solveBlock(block, valueOf);
      const moment = ++this.clock;
      for (const id of block.inner.length > 0 ? block.heads : block.nodes)
        this.wonAmong(valueOf(id)).forEach((states, word) => this.stamp(id, word, states, moment));
      for (const inner of block.inner) this.rank(inner, valueOf, tracing);
      return;
    }
    const propagation = new Propagation(solver.task, block, valueOf, solver.alphabets, tracing);
    let headsMoved: boolean;
    do {
      for (const inner of block.inner) this.rank(inner, valueOf, tracing);
      headsMoved = propagation.runInRounds();
    } while (headsMoved && block.inner.length > 0);
  }

  /** A position keeps the first rank that it gets. */
  private stamp(node: NodeId, word: number, states: number, moment: number): void {
    const ranks = this.ranks.get(node) as Int32Array;
    for (let rest = states; rest !== 0; rest &= rest - 1) {
      const state = (word << 5) | highestBit(rest & -rest);
      if (ranks[state] === UNRANKED) ranks[state] = moment;
    }
  }

  /** Whether the winner wins a play that stays in the block for ever, and passes its heads. */
  private mayStayIn({ kind }: Block): boolean {
    return kind === undefined || (kind === 'nu') === this.holds;
  }

  private wonAmong(value: BitSet): BitSet {
    return this.holds ? value : without(this.solver.task.frame.space.members, value);
  }

  private finalValue(node: NodeId): BitSet {
    return this.solver.values.get(node) as BitSet;
  }
}
