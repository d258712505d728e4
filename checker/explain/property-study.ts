import { type BitSet, has } from '../collections/bit-set.js';
import { LocalSolver } from '../engines/local-solver.js';
import type { Solver, Task } from '../engines/solver.js';
import { Closure, isEpistemic, isFixpoint, isModal, isVerifiers, type NodeId } from '../logic/closure.js';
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
  /** Whether it holds only because no initial state has a fair path. */
  readonly isVacuous: boolean;
  /** The initial states that the winner wins: the fair ones if the property holds, and else those in which it fails. */
  readonly starts: Int32Array;
  private readonly solver: Solver;
  private readonly lastTask: Task;
  /** The nodes for the fair states and for the others, if there are constraints. */
  private readonly fairnessFacts: NodeId[];
  private found: Strategy | undefined;

  constructor(
    readonly investigation: Investigation,
    readonly formula: FormulaId,
  ) {
    const { query, frame, space, budget } = investigation;
    this.closure = new Closure(query, false);
    const verdict = this.closure.add(formula);
    const { fairness } = this.closure;
    this.fairnessFacts = fairness ? [fairness.fairStates(false), fairness.fairStates(true)] : [];
    const conditions = new Conditions(query.expressions, space);
    this.lastTask = { closure: this.closure, frame, conditions, budget, assumption: false };
    this.solver = new LocalSolver(this.lastTask);
    const value = this.solver.solve(verdict);
    for (const fact of this.fairnessFacts) this.solver.solve(fact);
    const fair = space.initial.view().filter((state) => this.isFair(state));
    const failing = space.initial.view().filter((state) => !has(value, state));
    this.holds = failing.length === 0;
    this.isVacuous = fair.length === 0;
    this.root = this.isVacuous ? verdict : this.closure.addPart(formula);
    this.starts = this.isVacuous ? space.initial.view() : this.holds ? fair : failing;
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
    const { node, negated } = closure.translations.get(formula) ?? { node: closure.addPart(formula), negated: false };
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

  isFair(state: number): boolean {
    return this.fairnessFacts.length === 0 || has(this.valueOf(this.fairnessFacts[0]), state);
  }

  /** Whether the node says that a fair path starts here, or that none does. */
  isFairnessFact(node: NodeId): boolean {
    return this.fairnessFacts.includes(node);
  }

  /** Play ends here: the node is taken as a fact about the state, and is not argued for. */
  isCondition(node: NodeId): boolean {
    return this.closure.nodes[node].kind === 'condition' || this.isFairnessFact(node);
  }

  /** Whether the node is all of the formula that it was made for, and not just a part of its expansion. */
  isWhole(node: NodeId): boolean {
    return this.closure.wholes.has(node);
  }

  /** What the node says, as a formula, with words for what fairness adds. */
  textOf(id: NodeId): string {
    const { nodes, sources, query } = this.closure;
    const { system } = this.investigation.space;
    const node = nodes[id];
    if (this.isWhole(id) || isFixpoint(node)) {
      const { text } = query.formulas[sources[id].formula];
      return this.withPurpose(id, sources[id].negated ? `!(${text})` : text);
    }
    const parts = node.operands.map((operand) => `(${this.textOf(operand)})`);
    if (isEpistemic(node)) {
      const knows = `${node.agents.length === 1 ? 'K' : 'DK'}${coalitionName(system, node.agents)}`;
      return node.kind === 'knows' ? `${knows} ${parts[0]}` : `!${knows} !${parts[0]}`;
    }
    if (!isModal(node)) return parts.join(node.kind === 'and' ? ' & ' : ' | ');
    const members = coalitionName(system, node.coalition).slice(1, -1);
    return node.kind === 'enforce' ? `[${members}] ${parts[0]}` : `<${members}> ${parts[0]}`;
  }

  /** Adds to the text of a node's formula which part the node plays under fairness. */
  withPurpose(id: NodeId, text: string): string {
    const { fairness, query } = this.closure;
    const { fairDespite, constraint } = fairness?.purposes.get(id) ?? {};
    const stage = constraint === undefined ? '' : `, awaiting ${query.formulas[constraint].text}`;
    if (!fairDespite) return text + stage;
    const { coalition, negated } = fairDespite;
    if (coalition.length === 0) return `${negated ? 'no' : 'a'} fair path starts${stage}`;
    const members = coalitionName(this.investigation.space.system, coalition);
    return `${members} ${negated ? 'can' : 'cannot'} make the path unfair${stage}`;
  }
}
