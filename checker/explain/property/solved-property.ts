import { error, Refusal } from '../../base/problem.js';
import { counted } from '../../base/wording.js';
import type { Measurement } from '../../engines/measures/measurement.js';
import type { Ability } from '../../engines/uniform/ability.js';
import { Closure } from '../../logic/closure.js';
import {
  isEpistemic,
  isFixpoint,
  isModal,
  isOpaque,
  isVerifiers,
  profileOf,
  type NodeId,
  type QuantifierNode,
  type ReadNode,
  type Unfolding,
} from '../../logic/nodes.js';
import { negation, phrase, type Printed, quoted } from '../../logic/notation.js';
import { describeStructure } from '../../logic/structure.js';
import { isNumber, type FormulaId } from '../../model/formula.js';
import { coalitionName } from '../../model/names.js';
import { spaceUnder } from '../../space/narrowed-space.js';
import type { StateSpace } from '../../space/state-space.js';
import type { SolvedClosure, StateSet, WinningSteps } from '../models/explored-model.js';
import { unknown, type ExploredQuery } from '../models/explored-query.js';
import { bracketed, inWords, printLtl } from './goal-text.js';

/** One property, solved in every part. The *winner* is the player whose view of it is right. */
export class SolvedProperty {
  readonly closure: Closure;
  readonly root: NodeId;
  readonly holds: boolean;
  /** Whether it holds only because no initial state has a fair path. */
  readonly isVacuous: boolean;
  /** The initial states that the winner wins: the fair ones if the property holds, and else those in which it fails. */
  readonly starts: StateSet;
  /** The states from which a fair path starts. */
  readonly fair: StateSet;
  private readonly solution: SolvedClosure;
  private readonly values = new Map<NodeId, StateSet>();
  private readonly measurements = new Map<FormulaId, Measurement>();
  private listed: Int32Array | undefined;
  private found: WinningSteps | undefined;

  constructor(
    readonly explored: ExploredQuery,
    readonly formula: FormulaId,
    initial = explored.model.initial,
  ) {
    const { query, model } = explored;
    this.closure = new Closure(query, false);
    const verdict = this.closure.add(formula);
    const { fairness } = this.closure;
    const fairnessFacts = fairness ? [fairness.fairStates(false), fairness.fairStates(true)] : [];
    this.solution = model.solve(this.closure);
    const failing = initial.and(this.valueOf(verdict).not());
    [this.fair = model.all] = fairnessFacts.map((fact) => this.valueOf(fact));
    const fair = initial.and(this.fair);
    this.holds = failing.isEmpty();
    this.isVacuous = fair.isEmpty();
    this.root = this.isVacuous ? verdict : this.closure.addPart(formula);
    this.starts = this.isVacuous ? initial : this.holds ? fair : failing;
  }

  /** All the starts, if the states are enumerated. */
  get listedStarts(): Int32Array {
    return (this.listed ??= this.solution.listStarts(this, this.starts));
  }

  get winningSteps(): WinningSteps {
    return (this.found ??= this.solution.winningSteps(this));
  }

  valueOf(node: NodeId): StateSet {
    if (!this.values.has(node)) this.values.set(node, this.solution.valueOf(node));
    return this.values.get(node) as StateSet;
  }

  statesWhere(formula: FormulaId): StateSet {
    const { node, negated } = this.translationOf(formula);
    return negated ? this.valueOf(node).not() : this.valueOf(node);
  }

  /** A path formula has none, and a part of a condition may fail to evaluate on its own, where an earlier part guards it. */
  statesIfDefined(formula: FormulaId): StateSet | undefined {
    if (this.isPath(formula)) return undefined;
    try {
      return this.statesWhere(formula);
    } catch (thrown) {
      if (thrown instanceof Refusal && thrown.problems[0].code === 'out-of-range') return undefined;
      throw thrown;
    }
  }

  truthOf(formula: FormulaId): (state: number) => boolean {
    const { node, negated } = this.translationOf(formula);
    const value = this.valueOf(node);
    return (state) => value.has(state) !== negated;
  }

  /** For a quantifier over uniform strategies. */
  abilityFor(formula: FormulaId): Ability | undefined {
    return this.solution.ability?.(this.closure.uniformNodeOf(formula, this.translationOf(formula).node));
  }

  /** For a number. */
  measurementOf(formula: FormulaId): Measurement {
    const { closure, solution, measurements } = this;
    if (!isNumber(closure.query.formulas, formula) || !solution.measurement) throw unknown('number');
    if (!measurements.has(formula)) measurements.set(formula, solution.measurement(closure.addPart(formula)));
    return measurements.get(formula) as Measurement;
  }

  /** The space whose steps a node speaks of. Under `with`, it has only those that the strategies allow. */
  spaceAt(node: NodeId): StateSpace {
    return spaceUnder(this.explored.space, this.closure.query, profileOf(this.closure.nodes[node]));
  }

  isWon(node: NodeId, state: number): boolean {
    return this.valueOf(node).has(state) === this.holds;
  }

  /** Whether the winner picks the operand, or the coalition's move. A fixpoint has only one way on. */
  winnerChooses(node: NodeId): boolean {
    return isVerifiers(this.closure.nodes[node]) === this.holds;
  }

  /** The operand that the letter of a state leads to. */
  branchIn({ quantifier, operands, branches }: ReadNode, state: number): NodeId {
    const { atoms, unfolding } = this.closure.nodes[quantifier] as QuantifierNode;
    const spelling = atoms.map((atom) => Number(this.valueOf(atom).has(state))).join('');
    return operands[branches[(unfolding as Unfolding).letters.get(spelling) as number]];
  }

  /** Whether the formula holds of paths, and so has no value in a state. */
  isPath(formula: FormulaId): boolean {
    return describeStructure(this.closure.query.formulas)[formula].isPath;
  }

  isFair(state: number): boolean {
    return this.fair.has(state);
  }

  /** Whether the node says that a fair path starts here, or that none does. */
  isFairnessFact(node: NodeId): boolean {
    return this.closure.fairness?.facts.has(node) ?? false;
  }

  /** Play ends here: the node is taken as a fact about the state, and is not argued for. */
  isCondition(node: NodeId): boolean {
    const own = this.closure.nodes[node];
    return own.kind === 'condition' || isOpaque(own) || this.isFairnessFact(node);
  }

  /** Whether the node is all of the formula that it was made for, and not just a part of its expansion. */
  isWhole(node: NodeId): boolean {
    return this.closure.wholes.has(node);
  }

  /** What the node says: the user's formulas, with words for what their expansion and fairness add. */
  textOf(id: NodeId): string {
    return this.printed(id).text;
  }

  /** Adds to the text of a node's formula which part the node plays under fairness. */
  withPurpose(id: NodeId, text: string): string {
    const { fairness, query } = this.closure;
    const { fairDespite, constraint } = fairness?.purposes.get(id) ?? {};
    const stage = constraint === undefined ? '' : `, awaiting ${query.formulas[constraint].text}`;
    if (!fairDespite) return text + stage;
    const { coalition, negated } = fairDespite;
    if (coalition.length === 0) return `${negated ? 'no' : 'a'} fair path starts${stage}`;
    const members = coalitionName(this.explored.space.system, coalition);
    return `${members} ${negated ? 'can' : 'cannot'} make the path unfair${stage}`;
  }

  private printed(id: NodeId): Printed {
    const { nodes, fairness } = this.closure;
    const node = nodes[id];
    const left = this.isWhole(id) ? undefined : this.closure.stepsLeft.get(id);
    if (left !== undefined) return phrase(`${bracketed(this.literal(id))} with ${counted(left, 'step')} left`);
    if (!this.isWhole(id) && (node.kind === 'quantifier' || this.closure.places.has(id))) return this.printedGoal(id);
    if (
      this.isWhole(id) ||
      isFixpoint(node) ||
      node.kind === 'quantifier' ||
      node.kind === 'read' ||
      isOpaque(node) ||
      node.kind === 'condition'
    ) {
      const literal = this.literal(id);
      return fairness?.purposes.has(id) ? phrase(this.withPurpose(id, literal.text)) : literal;
    }
    const parts = node.operands.map((operand) => this.printed(operand));
    if (isModal(node)) return phrase(`${bracketed(parts[0])} after the next step`);
    if (!isEpistemic(node)) return inWords(node.kind satisfies 'and' | 'or', parts);
    const members = coalitionName(this.explored.space.system, node.agents);
    const where = node.agents.length === 0 ? 'of the model' : `that ${members} cannot rule out`;
    return phrase(`${bracketed(parts[0])} in ${node.kind === 'knows' ? 'every' : 'some'} state ${where}`);
  }

  /** The formula that the node was made for, as the user wrote it. */
  private literal(id: NodeId): Printed {
    const { sources, query } = this.closure;
    const own = quoted(query.formulas, sources[id].formula);
    return sources[id].negated ? negation(own) : own;
  }

  /** One of a quantifier's goals, or what is left of it for the next state. */
  private printedGoal(id: NodeId): Printed {
    const { nodes, places, query } = this.closure;
    const { quantifier = id, memory } = places.get(id) ?? {};
    const { goal, negated, unfolding } = nodes[quantifier] as QuantifierNode;
    const { coalition, modality } = goal;
    const rest = memory === undefined ? undefined : unfolding?.obligations(memory).owed;
    const parts = (rest ?? [goal.formula]).map((part) => printLtl(query.formulas, goal, part));
    const path = (parts.length > 0 ? inWords('and', parts).text : 'true') + (rest ? ' from the next step on' : '');
    if (coalition.length === 0) return phrase(`${negated ? 'no' : 'some'} path has ${path}`);
    const ability = (modality === 'enforce') !== negated ? 'can' : 'cannot';
    const members = coalitionName(this.explored.space.system, coalition);
    return phrase(`${members} ${ability} ${modality === 'enforce' ? 'enforce' : 'prevent'} ${path}`);
  }

  /** Only the parts of a condition are still untranslated, and they have no free variables. */
  private translationOf(formula: FormulaId): { node: NodeId; negated: boolean } {
    if (this.isPath(formula))
      throw new Refusal(error('usage', 'A path formula holds of paths, and has no value in a state.'));
    if (isNumber(this.closure.query.formulas, formula))
      throw new Refusal(error('usage', 'This is a number, which neither holds nor fails.'));
    return this.closure.translations.get(formula) ?? { node: this.closure.addPart(formula), negated: false };
  }
}
