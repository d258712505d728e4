import { not } from '../../bdd/manager.js';
import { type Bdd, FALSE } from '../../bdd/node-table.js';
import { type Block, planBlocks, stabilise } from '../../logic/blocks.js';
import type { Closure } from '../../logic/closure.js';
import {
  isOpaque,
  type ModalNode,
  type NodeId,
  type QuantifierNode,
  type Spelling,
  type WithinNode,
} from '../../logic/nodes.js';
import { admitLetters, admitModel, unfold } from '../../logic/unfolding.js';
import type { ExpressionId } from '../../model/expression.js';
import { faultOfCondition } from '../../model/faults.js';
import { ConditionFault } from '../../base/problem.js';
import { Circuits } from './circuits.js';
import { errorOfIrregularity } from './irregularities.js';
import { stepsUnder } from './narrowed-steps.js';
import { problemAmong } from './problems.js';
import type { SymbolicSpace } from './symbolic-space.js';

/** A node's value at some moment, with the values of its operands from which it followed. */
export interface Layer {
  node: NodeId;
  value: Bdd;
  operands: Bdd[];
}

/** Computes the nested fixpoint on decision diagrams. Call `release` when done with it. */
export class SymbolicSolver {
  /** Where each solved node holds, among the states found when the solver was made. Only final values are entered. */
  readonly values = new Map<NodeId, Bdd>();
  /**
   * With `winner` set, this records the order in which that player's positions came to be won. Moving to what was
   * already won in the first layer that has a position is a winning strategy.
   */
  layers: Layer[] = [];
  private readonly drafts = new Map<NodeId, Bdd>();
  /** For each path quantifier and each letter, the states that show the letter. */
  private readonly alphabets = new Map<NodeId, Bdd[]>();
  private readonly holder = (): Iterable<Bdd> => this.roots();

  /** `assumption` is what a modality says in a state that is not yet expanded. */
  constructor(
    private readonly space: SymbolicSpace,
    private readonly closure: Closure,
    private readonly assumption = false,
    private readonly winner?: 'verifier' | 'refuter',
  ) {
    space.bdd.holders.add(this.holder);
  }

  release(): void {
    this.space.bdd.holders.delete(this.holder);
  }

  /** Gives the states in which a node holds. The node must have no free variables. */
  solve(root: NodeId): Bdd {
    const { closure, drafts, values } = this;
    for (const id of closure.quantifiersUnder(root)) if (!this.alphabets.has(id)) this.unfold(id);
    for (const id of closure.opaqueNodesUnder(root)) {
      const node = closure.nodes[id];
      if (node.kind === 'within' && !values.has(id)) values.set(id, this.within(id, node));
    }
    const unsolved = closure.reachableFrom([root]).filter((id) => !values.has(id));
    for (const block of planBlocks(closure.nodes, unsolved)) {
      drafts.clear();
      this.solveBlock(block);
      for (const [id, value] of drafts) values.set(id, value);
    }
    return values.get(root) as Bdd;
  }

  /**
   * Replaces a path quantifier by the fixpoints of its automaton. Solving its atoms first gives the automaton's
   * letters.
   */
  private unfold(id: NodeId): void {
    const { closure, space } = this;
    admitModel(closure, id, (irregularity, finding) => errorOfIrregularity(space, irregularity, finding));
    const atoms = (closure.nodes[id] as QuantifierNode).atoms.map((atom) => this.solve(atom));
    // The parts are temporaries, and so safe from garbage collection, until they are entered in `alphabets`.
    let parts: [Spelling, Bdd][] = [['', space.found]];
    for (const atom of atoms) {
      parts = parts.flatMap(([spelling, states]) =>
        [not(atom), atom]
          .map((side, digit): [Spelling, Bdd] => [spelling + digit, space.bdd.and(states, side)])
          .filter(([, part]) => part !== FALSE),
      );
      admitLetters(closure, id, parts.length);
    }
    unfold(
      closure,
      id,
      parts.map(([spelling]) => spelling),
      space.budget,
    );
    this.alphabets.set(
      id,
      parts.map(([, states]) => states),
    );
  }

  /** Takes one step back from the target after another, until time is up or nothing is gained. */
  private within(id: NodeId, { goal, atoms, negated }: WithinNode): Bdd {
    const { space, drafts } = this;
    const step = { kind: goal.modality, coalition: goal.coalition, profile: goal.profile };
    let reached = this.solve(atoms[0]);
    for (let left = goal.steps, before; left > 0 && reached !== before; left--) {
      drafts.set(id, (before = reached));
      space.bdd.dropTemporaries();
      reached = space.bdd.or(before, this.stepTo(step, before));
    }
    return negated ? space.outside(reached) : reached;
  }

  private stepTo({ kind, coalition, profile }: Omit<ModalNode, 'operands'>, operand: Bdd): Bdd {
    const { space } = this;
    const { bdd } = space;
    const steps = stepsUnder(space, this.closure.query, profile);
    const known =
      kind === 'enforce' ? steps.avoids(coalition, space.outside(operand)) : not(steps.avoids(coalition, operand));
    return this.assumption
      ? bdd.or(bdd.and(space.found, known), space.frontier)
      : bdd.and(space.outside(space.frontier), known);
  }

  private *roots(): Generator<Bdd> {
    for (const letters of this.alphabets.values()) yield* letters;
    yield* this.values.values();
    yield* this.drafts.values();
    for (const { value, operands } of this.layers) yield* [value, ...operands];
  }

  /**
   * Solves a strongly connected set of nodes. Its inner fixpoints are solved again whenever an outermost one has moved.
   */
  private solveBlock(block: Block): void {
    for (const id of block.nodes) this.drafts.set(id, block.kind === 'nu' ? this.space.found : FALSE);
    // Where the winner's region shrinks, only the last round counts, and any step within the region will do.
    const shrinks = block.kind === undefined || (block.kind === 'nu') === (this.winner === 'verifier');
    const before = this.layers.length;
    let headsMoved: boolean;
    do {
      if (shrinks) this.layers.length = before;
      for (const inner of block.inner) this.solveBlock(inner);
      headsMoved = this.propagate(block, !shrinks);
    } while (headsMoved && block.inner.length > 0);
    if (shrinks) for (const id of block.nodes) this.record(id, this.valueOf(id));
  }

  /** Updates the block's nodes until they are stable. Returns whether one of its outermost fixpoints has moved. */
  private propagate(block: Block, records: boolean): boolean {
    const { bdd, budget } = this.space;
    return stabilise(this.closure.nodes, block, (id) => {
      bdd.dropTemporaries();
      budget.tick(500);
      const [old, step] = [this.valueOf(id), this.evaluate(id)];
      const value = block.kind === 'nu' ? bdd.and(old, step) : bdd.or(old, step);
      if (value === old) return false;
      if (records) this.record(id, value);
      this.drafts.set(id, value);
      return true;
    });
  }

  private record(node: NodeId, value: Bdd): void {
    if (this.winner)
      this.layers.push({ node, value, operands: this.closure.nodes[node].operands.map((id) => this.valueOf(id)) });
  }

  private valueOf(id: NodeId): Bdd {
    return (this.drafts.get(id) ?? this.values.get(id)) as Bdd;
  }

  private evaluate(id: NodeId): Bdd {
    const node = this.closure.nodes[id];
    const { space } = this;
    const { bdd, steps, found } = space;
    const operands = node.operands.map((operand) => this.valueOf(operand));
    if (isOpaque(node)) throw new Error(`A ${node.kind} node must be given its value`);
    switch (node.kind) {
      case 'enforce':
      case 'allow':
        return this.stepTo(node, operands[0]);
      case 'condition': {
        const holds = this.condition(node.expression);
        return node.negated ? space.outside(holds) : bdd.and(found, holds);
      }
      case 'knows':
        return space.outside(steps.lookingLike(node.agents, space.outside(operands[0])));
      case 'considers':
        return bdd.and(found, steps.lookingLike(node.agents, operands[0]));
      case 'read': {
        // Many letters lead to operands with one value.
        const letters = new Map<Bdd, Bdd>();
        this.alphabets.get(node.quantifier)?.forEach((states, letter) => {
          const value = operands[node.branches[letter]];
          if (value !== FALSE) letters.set(value, bdd.or(letters.get(value) ?? FALSE, states));
        });
        space.budget.tick(100 * node.branches.length);
        return bdd.any([...letters].map(([value, states]) => bdd.and(value, states)));
      }
      case 'and':
        return bdd.all(operands.length > 0 ? operands : [found]);
      case 'or':
      case 'mu':
      case 'nu':
      case 'quantifier':
        return bdd.any(operands);
    }
  }

  private condition(id: ExpressionId): Bdd {
    const { space } = this;
    const { expressions } = this.closure.query;
    const { value, fails } = Circuits.with(space.encoding, expressions, (circuits) => circuits.of(id));
    // Both diagrams are still alive, because no node has been made since the circuits held them.
    const [holds, faulty] = [value[0], fails].map((f) => space.bdd.scoped(() => f));
    if (!space.bdd.meets(space.found, faulty)) return holds;
    const problem = problemAmong(space, faulty, (valuation) => faultOfCondition(expressions, id, valuation));
    throw new ConditionFault(problem, id);
  }
}
