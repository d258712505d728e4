import { type BitSet, emptySet } from '../../base/collections/bit-set.js';
import { type Block, planBlocks } from '../../logic/blocks.js';
import type { NodeId } from '../../logic/nodes.js';
import { Propagation } from './propagation.js';
import { Solver } from '../common/solver.js';

/**
 * Computes the nested fixpoint directly on the frame, with a bit set of states for each subformula. It solves one
 * *block* at a time: a strongly connected set of subformulas, whose operands outside the block are solved already.
 */
export class LocalSolver extends Solver {
  /**
   * The block that was interrupted. Its *drafts*, the values so far, are bounds on the final ones, so solving resumes
   * there.
   */
  private unfinished: { key: string; drafts: Map<NodeId, BitSet> } | undefined;

  protected solveNodes(_root: NodeId, unsolved: NodeId[]): void {
    const { budget, closure, frame } = this.task;
    for (const block of planBlocks(closure.nodes, unsolved)) {
      const key = block.nodes.join();
      const resumed = this.unfinished?.key === key ? this.unfinished.drafts : undefined;
      if (!resumed) budget.admitBytes(block.nodes.length * frame.space.members.byteLength);
      const drafts = resumed ?? new Map(block.nodes.map((id) => [id, emptySet(frame.space.bound)]));
      const valueOf = (id: NodeId): BitSet => (drafts.get(id) ?? this.values.get(id)) as BitSet;
      if (!resumed) this.reset(block, valueOf);
      this.unfinished = { key, drafts };
      this.solveBlock(block, valueOf);
      this.unfinished = undefined;
      for (const [id, value] of drafts) this.values.set(id, value);
    }
  }

  /** Starts a greatest fixpoint from all states, and a least one from none. */
  reset(block: Block, valueOf: (id: NodeId) => BitSet): void {
    for (const id of block.nodes) {
      if (block.kind === 'nu') valueOf(id).set(this.task.frame.space.members);
      else valueOf(id).fill(0);
    }
  }

  /**
   * A block's *heads* are its outermost fixpoints, which are all of one kind, and its *inner* blocks are the
   * alternating ones below them. The heads start at their extreme and only move one way. Each time the inner blocks
   * have been solved for them, every value in the block is a bound on its final one, so all of them can be pushed that
   * same way together. That plays the part of an attractor: a chain of consequences takes one round, not one round for
   * each link.
   */
  solveBlock(block: Block, valueOf: (id: NodeId) => BitSet): void {
    const propagation = new Propagation(this.task, block, valueOf, this.alphabets);
    let headsMoved: boolean;
    do {
      for (const inner of block.inner) {
        this.reset(inner, valueOf);
        this.solveBlock(inner, valueOf);
      }
      headsMoved = propagation.run();
    } while (headsMoved && block.inner.length > 0);
  }
}
