import type { Budget } from '../../base/budget.js';
import { add, emptySet, has } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import { threshold } from '../../base/thresholds.js';
import type { Closure } from '../../logic/closure.js';
import { isFixpoint, type ClosureNode, type NodeId, type OpaqueNode } from '../../logic/nodes.js';
import { spaceUnder } from '../../space/narrowed-space.js';
import type { StateSpace } from '../../space/state-space.js';
import type { Solver } from '../common/solver.js';
import { type TruthEstimate, UndecidedPairs } from './estimate.js';

/** These first rounds go breadth first only, so that what is settled near the initial states is found first. */
const ROUNDS_BEFORE_DIVING = threshold('hurried', { usual: 2, forced: 0 });
/** After this many rounds, each must enlarge the frame by a share, or a long path would take a round for each step. */
const ROUNDS_BEFORE_HURRYING = threshold('hurried', { usual: 16, forced: 0 });

/**
 * Decides formulas in the initial states while exploring little. Each round solves twice on what is known, assuming
 * the worst and the best of the states not yet expanded, and then expands states on which the two disagree.
 */
export class OnTheFly {
  private round = 0;
  private lower: Solver;
  private upper: Solver;

  constructor(
    private readonly space: StateSpace,
    private readonly closure: Closure,
    private readonly solverAssuming: (assumption: boolean) => Solver,
    private readonly budget: Budget,
  ) {
    space.start(budget);
    [this.lower, this.upper] = this.freshSolvers();
  }

  /** Explores until `isEnough`, which must accept an estimate that is exact in the initial states. */
  decide(root: NodeId, isEnough: (estimate: TruthEstimate) => boolean): TruthEstimate {
    const { space } = this;
    const isRecursive = this.closure.reachableFrom([root]).some((id) => isFixpoint(this.closure.nodes[id]));
    for (this.round = 0; ; this.round++) {
      const estimate = { lower: this.lower.solve(root), upper: this.upper.solve(root) };
      if (isEnough(estimate)) return estimate;

      const needed = this.statesInTheWay(root);
      const before = space.edgeCount;
      for (const state of needed) {
        if (space.edgeCount > 2 * before) break;
        this.expand(state);
      }
      if (isRecursive && this.round >= ROUNDS_BEFORE_DIVING.value) {
        const hurry = this.round >= ROUNDS_BEFORE_HURRYING.value ? before / 4 : 0;
        this.dive(needed, 2 * space.edgeCount - before + hurry);
      }
      [this.lower, this.upper] = this.freshSolvers();
    }
  }

  /** The solver whose values are exact. It is that only on a fully explored space. */
  get exact(): Solver {
    return this.lower;
  }

  private freshSolvers(): [Solver, Solver] {
    const lower = this.solverAssuming(false);
    return [lower, this.space.isComplete ? lower : this.solverAssuming(true)];
  }

  private expand(state: number): void {
    const { space, budget } = this;
    Object.assign(budget.progress, { phase: 'explore', done: space.expandedCount, total: space.count });
    space.expand(state, budget);
  }

  /** The unexpanded states that an undecided initial state depends on through undecided pairs, nearest first. */
  private statesInTheWay(root: NodeId): Int32Array {
    const { space } = this;
    const pairs = new UndecidedPairs(this.lower, this.upper, root);
    const needed = new IntList();
    const isNeeded = emptySet(space.bound);
    pairs.drain((state, id) => {
      // An opaque node has the whole model explored first.
      const node = this.closure.nodes[id] as Exclude<ClosureNode, OpaqueNode>;
      this.budget.tick(20);
      switch (node.kind) {
        case 'condition':
        case 'and':
        case 'or':
        case 'mu':
        case 'nu':
          for (const operand of node.operands) pairs.reach(state, operand);
          return;
        case 'enforce':
        case 'allow':
          if (space.isExpanded(state)) {
            for (const successor of spaceUnder(space, this.closure.query, node.profile).successors(state))
              pairs.reach(successor, node.operands[0]);
          } else if (!has(isNeeded, state)) {
            add(isNeeded, state);
            needed.push(state);
          }
          return;
        case 'knows':
        case 'considers':
        case 'quantifier':
        case 'read':
          throw new Error(`A ${node.kind} node is solved only on a complete space`);
        default:
          node satisfies never;
      }
    });
    return needed.view();
  }

  /**
   * Explores depth first until there are `edges` in all. In a wide model, this finds a witness that breadth never gets
   * to.
   */
  private dive(from: Int32Array, edges: number): void {
    const { space } = this;
    const stack = new IntList();
    stack.append(from, 0, from.length);
    while (stack.length > 0 && space.edgeCount < edges) {
      const state = stack.data[--stack.length];
      if (!space.isExpanded(state)) this.expand(state);
      // Starting at a scattered slot keeps the dive from always playing the same move.
      const successors = space.successors(state);
      const scatter = Math.imul(state + this.round, 0x9e3779b1) >>> 8;
      for (let slot = 0; slot < successors.length; slot++) {
        const successor = successors[(slot + scatter) % successors.length];
        if (!space.isExpanded(successor)) stack.push(successor);
      }
    }
  }
}
