import { type BitSet, has } from '../collections/bit-set.js';
import { LocalSolver } from '../engines/local-solver.js';
import type { Solver, Task } from '../engines/solver.js';
import { Closure, isModal, isVerifiers, type NodeId } from '../logic/closure.js';
import type { FormulaId } from '../logic/formula.js';
import { Conditions } from '../model/conditions.js';
import { coalitionName } from '../model/names.js';
import type { Investigation } from './investigation.js';
import { findStrategy, type Strategy } from './strategy.js';

/** One property, solved in every part. The *winner* is the player whose view of it is right. */
export class PropertyStudy {
  readonly closure: Closure;
  readonly root: NodeId;
  readonly holds: boolean;
  /** The initial states that the winner wins: all if the property holds, and else those in which it fails. */
  readonly starts: Int32Array;
  private readonly solver: Solver;
  private readonly lastTask: Task;
  private found: Strategy | undefined;

  constructor(
    readonly investigation: Investigation,
    formula: FormulaId,
  ) {
    const { query, frame, space, budget } = investigation;
    this.closure = new Closure(query, false);
    this.root = this.closure.add(formula);
    const conditions = new Conditions(query.expressions, space);
    this.lastTask = { closure: this.closure, frame, conditions, budget, assumption: false };
    this.solver = new LocalSolver(this.lastTask);
    const value = this.solver.solve(this.root);
    const failing = space.initial.view().filter((state) => !has(value, state));
    this.holds = failing.length === 0;
    this.starts = this.holds ? space.initial.view() : failing;
  }

  get task(): Task {
    this.lastTask.budget = this.investigation.budget;
    return this.lastTask;
  }

  get strategy(): Strategy {
    return (this.found ??= findStrategy(this));
  }

  valueOf(node: NodeId): BitSet {
    return this.solver.values.get(node) as BitSet;
  }

  truthOf(formula: FormulaId): (state: number) => boolean {
    const { closure } = this.task;
    // Only the parts of a condition are still untranslated, and they have no free variables.
    const { node, negated } = closure.translations.get(formula) ?? { node: closure.add(formula), negated: false };
    const value = this.solver.solve(node);
    return (state) => has(value, state) !== negated;
  }

  isWon(node: NodeId, state: number): boolean {
    return has(this.valueOf(node), state) === this.holds;
  }

  /** Whether the winner picks the operand, or the coalition's move. A fixpoint has only one way on. */
  winnerChooses(node: NodeId): boolean {
    return isVerifiers(this.closure.nodes[node]) === this.holds;
  }

  isCondition(node: NodeId): boolean {
    return this.closure.nodes[node].kind === 'condition';
  }

  /** Whether the node is all of the formula that it was made for, and not just a part of its expansion. */
  isWhole(node: NodeId): boolean {
    const { formula } = this.closure.sources[node];
    const { kind } = this.closure.query.formulas[formula];
    if (this.isCondition(node) || kind === 'next') return true;
    if (kind === 'iff') return this.closure.nodes[node].kind === (this.closure.sources[node].negated ? 'or' : 'and');
    return !('modality' in this.closure.query.formulas[formula]) || 'priority' in this.closure.nodes[node];
  }

  /** What the node says, as a formula. */
  textOf(id: NodeId): string {
    const { nodes, sources, query } = this.closure;
    const node = nodes[id];
    if (this.isWhole(id)) {
      const { text } = query.formulas[sources[id].formula];
      return sources[id].negated ? `!(${text})` : text;
    }
    const parts = node.operands.map((operand) => `(${this.textOf(operand)})`);
    if (!isModal(node)) return parts.join(node.kind === 'and' ? ' & ' : ' | ');
    const members = coalitionName(this.investigation.space.system, node.coalition).slice(1, -1);
    return node.kind === 'enforce' ? `[${members}] ${parts[0]}` : `<${members}> ${parts[0]}`;
  }
}
