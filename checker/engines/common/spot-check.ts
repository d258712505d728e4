// The engines' fast paths are second implementations of the model's meaning. Every check holds a fixed sample of their
// results against the plain evaluator, so that a fault in one of them gives an error and not a wrong verdict.
import { InternalFault } from '../../base/problem.js';
import { threshold } from '../../base/thresholds.js';
import type { Closure } from '../../logic/closure.js';
import { type ClosureNode, isModal, isOpaque, type NodeId, profileOf } from '../../logic/nodes.js';
import { type AdmissibleMoves, countGrandMoves, forEachGrandMove } from '../../model/admissible-moves.js';
import { evaluateEach, type Evaluation } from '../../model/evaluate.js';
import { coalitionName, grandMoveName, stateName } from '../../model/names.js';
import { FaultyStep, PlainState } from '../../model/plain-state.js';
import type { Coalition, System } from '../../model/system.js';
import { rulingOf } from '../../model/written-strategy.js';
import type { StepClaims, FormulaClaims, Valuation } from './claims.js';

/**
 * The sample is sized in terms that are evaluated, and not in time, so that a fault shows in every run or in none. A
 * check may evaluate this many, and one more for so many nanoseconds of the engine's work, which keeps it below 2%.
 */
const FREE_TERMS = threshold('wholeSpotCheck', { usual: 3000, forced: 300_000 });
const NANOSECONDS_PER_TERM = 10_000;
/** Reading a model takes longer than fifty times this many evaluations of it, so these are always affordable. */
const FEWEST_STEPS = 3;
const STEPS_PER_STATE = 3;
/** No more successors of one grand move than this are looked at. */
const MAX_SUCCESSORS = 64;

type SampledSteps = { grandMove: number[]; successors: Valuation[] }[];

/** A sampled state, in which the value of a formula can be worked out from those of its operands. */
interface Witness {
  state: Valuation;
  /** All the steps from the state, if that was affordable. Without them, a modality has no value here. */
  steps?: SampledSteps;
  /** The value in this state of each expression of the query. */
  conditions: Evaluation[];
}

/** The methods of a spot check throw an `InternalFault` at the first difference. */
export class SpotCheck {
  /** The terms that it takes to evaluate one step, and to compare its result. */
  private readonly stepSize: number;
  private readonly checkedNodes = new Set<NodeId>();
  private readonly checkedCoalitions = new Set<string>();
  private witnesses: Witness[] = [];
  private checkedExtent = 0;
  private termsForFormulas = 0;
  private seed = 1;

  constructor(
    private readonly system: System,
    private readonly closure: Closure,
    private readonly claims: StepClaims,
  ) {
    this.stepSize = 20 + system.expressions.length + 4 * (system.variables.length + system.agents.length);
  }

  /**
   * Checks the steps of sampled states, and must run before a verdict is given. It takes a new sample whenever the
   * engine has got twice as far.
   */
  checkSteps(): void {
    const { claims, stepSize } = this;
    if (claims.extent <= 2 * this.checkedExtent) return;
    this.checkedExtent = claims.extent;
    const third = (FREE_TERMS.value + claims.effort / NANOSECONDS_PER_TERM) / 3;
    let [singleSteps, witnessTerms] = [Math.max(FEWEST_STEPS, third / stepSize), third];
    [this.witnesses, this.termsForFormulas] = [[], third];
    const seen = new Set<string>();
    while (singleSteps > 0) {
      const state = claims.someState(() => this.random());
      // Evaluating the state itself costs about as much as a step.
      singleSteps -= 1 + STEPS_PER_STATE;
      if (seen.has(state.join())) continue;
      seen.add(state.join());
      witnessTerms -= this.checkState(state, witnessTerms);
    }
  }

  /** Checks that each node under `root` follows from its operands in the sampled states. */
  checkFormula(root: NodeId, solution: FormulaClaims): void {
    if (this.witnesses.length === 0 || this.termsForFormulas < 0) return;
    for (const id of this.closure.reachableFrom([root])) {
      if (this.checkedNodes.has(id)) continue;
      this.checkedNodes.add(id);
      const node = this.closure.nodes[id];
      if (isModal(node)) this.checkFamilies(node.coalition, solution);
      const holdsIn = solution.holdsIn(id);
      const operands = node.operands.flatMap((operand) => solution.holdsIn(operand) ?? []);
      if (!holdsIn || operands.length < node.operands.length) continue;
      for (const witness of this.witnesses) {
        this.termsForFormulas -= this.system.variables.length * ((isModal(node) && witness.steps?.length) || 1);
        if (this.termsForFormulas < 0) return;
        if (valueOf(node, this.narrowed(witness, node), operands) !== !holdsIn(witness.state)) continue;
        const { text } = this.closure.query.formulas[this.closure.sources[id].formula];
        throw this.difference(`the value of ${text}`, witness.state);
      }
    }
  }

  /** Leaves out the steps that the strategies round a modality do not allow. */
  private narrowed(witness: Witness, node: ClosureNode): Witness {
    const { strategies = [], expressions } = this.closure.query;
    let { steps } = witness;
    for (const strategy of (profileOf(node) ?? []).map((index) => strategies[index])) {
      const played = ({ grandMove }: SampledSteps[number]): number => grandMove[strategy.agent];
      const ruling = steps && rulingOf(strategy, expressions, witness.state, [...new Set(steps.map(played))]);
      if (ruling) steps = steps?.filter((step) => ruling.moves.includes(played(step)));
    }
    return { ...witness, steps };
  }

  /** Takes all the state's steps if that costs no more than `affordable` terms, and returns what it spent of those. */
  private checkState(state: Valuation, affordable: number): number {
    const plain = new PlainState(this.system, state);
    if (plain.named?.forces.length) return 0;
    const admissible = this.unlessFaulty(state, () => plain.admissible());
    const listed = this.claims.admissibleIn(state);
    const isRight = (moves: number[], agent: number): boolean =>
      moves.every((move) => admissible[agent].includes(move)) &&
      (plain.named ? moves.length > 0 : moves.length === admissible[agent].length);
    if (!listed.every(isRight)) throw this.difference('the admissible moves', state);

    const { expressions } = this.closure.query;
    const witness: Witness = { state, conditions: [] };
    if (this.witnesses.length === 0 || expressions.length <= affordable) {
      evaluateEach(expressions, expressions.keys(), { valuation: state, grandMove: [] }, witness.conditions);
      this.witnesses.push(witness);
    }
    const cost = countGrandMoves(admissible) * this.stepSize + expressions.length;
    if (cost > affordable) {
      for (let count = 0; count < STEPS_PER_STATE && countGrandMoves(admissible) > 0; count++) {
        const grandMove = admissible.map((moves) => moves[Math.floor(this.random() * moves.length)]);
        this.checkStep(plain, grandMove, listed);
      }
      return expressions.length;
    }
    const steps: SampledSteps = [];
    forEachGrandMove(admissible, (moves) => {
      const grandMove = Array.from(moves);
      steps.push({ grandMove, successors: this.checkStep(plain, grandMove, listed) });
    });
    if (steps.every(({ successors }) => successors.length < MAX_SUCCESSORS)) witness.steps = steps;
    return cost;
  }

  /** Checks the outcome of one grand move, and gives its successors. */
  private checkStep(plain: PlainState, grandMove: number[], listed: AdmissibleMoves): Valuation[] {
    const { claims } = this;
    const state = plain.valuation;
    const expected: Valuation[] = [];
    for (const successor of this.unlessFaulty(state, () => plain.successors(grandMove)))
      if (expected.push(successor) === MAX_SUCCESSORS) break;
    const isListed = grandMove.every((move, agent) => listed[agent].includes(move));
    const isComparable = isListed && expected.length < MAX_SUCCESSORS;
    if (
      expected.every((successor) => claims.isFound(successor)) &&
      (!isComparable || keyOf(claims.successors(state, grandMove, MAX_SUCCESSORS)) === keyOf(expected))
    )
      return expected;
    throw this.difference(`the outcome of ${grandMoveName(this.system, grandMove)}`, state);
  }

  /** Two families give the same powers if each set of either contains a set of the other. */
  private checkFamilies(coalition: Coalition, solution: FormulaClaims): void {
    if (!solution.family || this.checkedCoalitions.has(coalition.join())) return;
    this.checkedCoalitions.add(coalition.join());
    for (const { state, steps } of this.witnesses) {
      if (!steps) continue;
      this.termsForFormulas -= this.system.variables.length * steps.length;
      if (this.termsForFormulas < 0) return;
      const [claimed, expected] = [solution.family(state, coalition), familyOf(steps, coalition)].map((family) =>
        family.map((set) => new Set(set.map(String))),
      );
      const covers = (small: Set<string>[], large: Set<string>[]): boolean =>
        large.every((set) => small.some((part) => [...part].every((member) => set.has(member))));
      if (covers(claimed, expected) && covers(expected, claimed)) continue;
      throw this.difference(`what ${coalitionName(this.system, coalition)} can force`, state);
    }
  }

  private unlessFaulty<Result>(state: Valuation, work: () => Result): Result {
    try {
      return work();
    } catch (thrown) {
      throw thrown instanceof FaultyStep ? this.difference('whether the model has an error', state) : thrown;
    }
  }

  private difference(subject: string, state: Valuation): InternalFault {
    return new InternalFault(
      `The engine and the plain evaluator disagree on ${subject} in state ${stateName(this.system, state)}.`,
    );
  }

  /** Gives a number from 0 up to 1, by Marsaglia's xorshift. */
  private random(): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return (Math.imul(this.seed, 0x9e3779b1) >>> 0) / 2 ** 32;
  }
}

/** Gives nothing for a node whose value depends on more than one state's steps. */
function valueOf(
  node: ClosureNode,
  witness: Witness,
  operands: ((state: Valuation) => boolean)[],
): boolean | undefined {
  const holdsHere = (holdsIn: (state: Valuation) => boolean): boolean => holdsIn(witness.state);
  if (isOpaque(node)) return undefined;
  switch (node.kind) {
    case 'condition':
      return (witness.conditions[node.expression] === 1) !== node.negated;
    case 'and':
      return operands.every(holdsHere);
    case 'or':
    case 'mu':
    case 'nu':
    case 'quantifier':
      return operands.some(holdsHere);
    case 'enforce':
      return (
        witness.steps && familyOf(witness.steps, node.coalition).some((set) => set.every((next) => operands[0](next)))
      );
    case 'allow':
      return (
        witness.steps && familyOf(witness.steps, node.coalition).every((set) => set.some((next) => operands[0](next)))
      );
    case 'knows':
    case 'considers':
    case 'read':
      return undefined;
  }
}

/** For each joint move of the coalition, the outcomes of all replies. The empty coalition has one even in a dead end. */
function familyOf(steps: SampledSteps, coalition: Coalition): Valuation[][] {
  const byJointMove = new Map<string, Valuation[]>(coalition.length === 0 ? [['', []]] : []);
  for (const { grandMove, successors } of steps) {
    const jointMove = coalition.map((agent) => grandMove[agent]).join();
    if (!byJointMove.has(jointMove)) byJointMove.set(jointMove, []);
    byJointMove.get(jointMove)?.push(...successors);
  }
  return [...byJointMove.values()];
}

function keyOf(states: Valuation[]): string {
  return [...new Set(states.map(String))].sort().join(' ');
}
