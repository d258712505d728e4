import { host } from '../../base/host.js';
import type { Budget } from '../../base/budget.js';
import { type BitSet, without } from '../../base/collections/bit-set.js';
import type { Frame } from '../../frames/frame.js';
import type { Closure } from '../../logic/closure.js';
import type { MeasuredGoal } from '../../logic/measured-goal.js';
import {
  isOpaque,
  type NumberNode,
  type NodeId,
  type OpaqueNode,
  type QuantifierNode,
  type UniformNode,
} from '../../logic/nodes.js';
import { admitLetters, admitModel, blaming, unfold } from '../../logic/unfolding.js';
import type { Profile } from '../../model/written-strategy.js';
import type { Conditions } from '../../space/conditions.js';
import { errorOfIrregularity } from '../../space/irregularities.js';
import { spaceUnder } from '../../space/narrowed-space.js';
import { DEFAULT_PRECISION, FINEST_PRECISION } from '../../stochastic/solution.js';
import { Calculated, type Operands } from '../measures/calculated.js';
import type { Measurement } from '../measures/measurement.js';
import { measure, statesPassing, statesWithin } from '../measures/measures.js';
import { Ability } from '../uniform/ability.js';
import { Alphabet } from './alphabet.js';

export interface Task {
  closure: Closure;
  frame: Frame;
  conditions: Conditions;
  budget: Budget;
  /**
   * What a modality is assumed to say in a state that is not yet expanded. False gives lower bounds, and true upper
   * ones.
   */
  assumption: boolean;
  /** How far apart the bounds of a number may be, relative to the number. */
  precision?: number;
}

/** The task's frame, narrowed to the moves that a profile allows. */
export function frameUnder({ closure, frame, budget }: Task, profile: Profile | undefined): Frame {
  const space = spaceUnder(frame.space, closure.query, profile);
  if (profile) space.start(budget);
  return frame.over(space);
}

/**
 * The base of the solvers on enumerated states. A solver finds where the nodes of the closure, which are subformulas in
 * negation normal form, hold among the states found when it was made. Properties share what it has solved.
 */
export abstract class Solver {
  /** Where each solved node holds. Only final values are entered, so an interruption leaves nothing wrong behind. */
  readonly values = new Map<NodeId, BitSet>();
  /** The letters of each path quantifier that has been unfolded. */
  readonly alphabets = new Map<NodeId, Alphabet>();
  private readonly abilities = new Map<NodeId, Ability>();
  private readonly measurements = new Map<MeasuredGoal, { measurement: Measurement; precision: number }>();

  constructor(readonly task: Task) {
    host.track?.('solver', this);
  }

  /** Gives the states in which a node holds. The node must have no free variables. */
  solve(root: NodeId): BitSet {
    const { closure, conditions, frame, budget } = this.task;
    if (this.values.has(root)) return this.values.get(root) as BitSet;
    for (const id of closure.quantifiersUnder(root)) this.unfold(id);
    const unsolved = new Set([root]);
    for (const id of unsolved) {
      const node = closure.nodes[id];
      if (node.kind === 'condition' && !this.values.has(id)) {
        const holds = conditions.statesWhere(node.expression, budget);
        this.values.set(id, node.negated ? without(frame.space.members, holds) : holds);
      }
      if (isOpaque(node) && !this.values.has(id)) this.values.set(id, this.solveOpaque(id, node));
      if (this.values.has(id)) unsolved.delete(id);
      else for (const operand of node.operands) unsolved.add(operand);
    }
    if (unsolved.size > 0) this.solveNodes(root, [...unsolved]);
    return this.values.get(root) as BitSet;
  }

  private solveOpaque(id: NodeId, node: OpaqueNode): BitSet {
    const { task } = this;
    const { closure, frame, budget } = task;
    const signed = (holds: BitSet): BitSet => (node.negated ? without(frame.space.members, holds) : holds);
    switch (node.kind) {
      case 'uniform': {
        const ability = this.ability(id);
        return blaming(closure, id, () => ability.solve());
      }
      case 'measure':
      case 'calculation':
        return this.testAmong(id, frame.space.allStates());
      case 'within':
        return signed(statesWithin(node.goal, this.solve(node.atoms[0]), frameUnder(task, node.goal.profile), budget));
    }
  }

  /** Gives a set that is right in the `states` about a number's test. A tie in any other state then costs no work. */
  testAmong(id: NodeId, states: Int32Array): BitSet {
    const { closure, frame, budget } = this.task;
    const [{ test, negated }, { space }] = [closure.nodes[id] as NumberNode, frame];
    if (!test) return space.members;
    const measurement = this.measurement(id);
    const passing = blaming(closure, id, () => statesPassing(measurement, test, { space, states }, budget));
    return negated ? without(space.members, passing) : passing;
  }

  /** Gives the number of a node in each state. */
  measurement(id: NodeId, precision = this.task.precision ?? DEFAULT_PRECISION): Measurement {
    const { task, measurements } = this;
    const { closure, frame } = task;
    const node = closure.nodes[id] as NumberNode;
    if (node.kind === 'calculation') return this.calculated(id, node, precision);
    const { goal, atoms } = node;
    const known = measurements.get(goal);
    if (known && known.precision <= precision) return known.measurement;
    const inputs = { query: closure.query, whole: frame.space, frame: () => frameUnder(task, goal.profile), precision };
    const values = atoms.map((atom) => this.solve(atom));
    const measurement = blaming(closure, id, () => measure(goal, { ...inputs, atoms: values }, task.budget));
    measurements.set(goal, { measurement, precision });
    return measurement;
  }

  private calculated(id: NodeId, node: NumberNode & { kind: 'calculation' }, precision: number): Measurement {
    const { task } = this;
    const { calculation, atoms } = node;
    // Arithmetic widens the bounds, so its operands need closer ones.
    const finer = calculation.operator === 'aggregate' ? precision : Math.max(FINEST_PRECISION, precision / 100);
    const operands: Operands = {
      number: (position) => this.measurement(atoms[position], finer),
      states: (position) => this.solve(atoms[position]),
    };
    const { expressions } = task.closure.query;
    const setting = { space: task.frame.space, expressions, precision, budget: () => task.budget };
    return blaming(task.closure, id, () => new Calculated(calculation, operands, setting));
  }

  /** A game and its solution are large, so a caller that is done with a measure says so. */
  forgetMeasurements(isStillNeeded: (goal: MeasuredGoal) => boolean): void {
    for (const goal of this.measurements.keys()) if (!isStillNeeded(goal)) this.measurements.delete(goal);
  }

  /**
   * Replaces a path quantifier by the fixpoints of its automaton. Solving its atoms first gives the automaton's
   * letters.
   */
  unfold(id: NodeId): void {
    if (this.alphabets.has(id)) return;
    const { closure, frame, budget } = this.task;
    admitModel(closure, id, (irregularity, finding) => errorOfIrregularity(frame.space, irregularity, finding, budget));
    const atoms = (closure.nodes[id] as QuantifierNode).atoms.map((atom) => this.solve(atom));
    const alphabet = new Alphabet(frame.space.members, atoms, budget, (count) => admitLetters(closure, id, count));
    unfold(closure, id, alphabet.letters, budget);
    this.alphabets.set(id, alphabet);
  }

  /**
   * Prepares the search for a node with uniform strategies: it solves the atoms and finds the bounds, but searches
   * nothing.
   */
  ability(id: NodeId): Ability {
    const { task, abilities } = this;
    if (abilities.has(id)) return abilities.get(id) as Ability;
    const node = task.closure.nodes[id] as UniformNode;
    const atoms = node.atoms.map((atom) => this.solve(atom));
    const unfair = node.unfair === undefined ? undefined : this.solve(node.unfair);
    const make = (): Ability =>
      new Ability(frameUnder(task, node.goal.profile).space, node, { atoms, unfair }, () => task.budget);
    abilities.set(id, blaming(task.closure, id, make));
    return abilities.get(id) as Ability;
  }

  /**
   * Must enter at least `root` in `values`. Every operand of an `unsolved` node is unsolved too, or has its value
   * there.
   */
  protected abstract solveNodes(root: NodeId, unsolved: NodeId[]): void;
}
