import type { Budget } from '../base/budget.js';
import { unroll } from '../operators/expansion.js';
import { isTemporal } from '../operators/temporal.js';
import { admit, MAX_AUTOMATON_STATES } from './automaton.js';
import { type Derivatives, memoized, type ConditionValuation } from './derivatives.js';
import { FALSE, isConstant, TRUE } from './diagrams.js';
import { expansionOf, isLeaf, isPromise, operandsOf, type Ltl, type LtlBuilder } from './ltl.js';

export interface MonitorState {
  /** What the rest of the word must satisfy. */
  readonly rest: Ltl;
  /** The part of `rest` that must be settled before the next mark. */
  readonly round: Ltl;
  /** This is set once the rest of the word no longer matters. */
  readonly verdict: boolean | undefined;
}

export interface MonitorStep {
  readonly target: number;
  readonly isMarked: boolean;
}

/** The steps taken from a state so far, by the conditions that they asked about. */
interface StepCache {
  condition?: Ltl;
  yes?: StepCache;
  no?: StepCache;
  step?: MonitorStep;
}

/**
 * A deterministic automaton for a safety or a recurrence formula, whose states are derivatives. A safety formula holds
 * unless it is refuted. A recurrence formula holds if infinitely many steps are marked: each mark ends a round in which
 * the promises that were open at its start were kept. These are the breakpoints of Miyano and Hayashi, in the form of
 * Sickert and Esparza, "An efficient normalisation procedure for linear temporal logic" (2020). State 0 is initial.
 */
export class FormulaMonitor {
  readonly states: MonitorState[] = [];
  /** For `G F c`, the condition `c`. It needs no state, and is read only when its turn has come. */
  readonly recurring: Ltl | undefined;
  private readonly numbers = new Map<string, number>();
  private readonly questions: StepCache[] = [];
  private readonly promised: (formula: Ltl) => Ltl;

  constructor(
    readonly formula: Ltl,
    private readonly ltl: LtlBuilder,
    private readonly derivatives: Derivatives,
    budget: Budget,
  ) {
    this.promised = memoized(budget, (part) => this.reachabilityPart(part));
    this.recurring = recurringCondition(formula);
    this.stateOf(formula, this.newRound(formula));
  }

  step(state: number, valuation: ConditionValuation): MonitorStep {
    let question: StepCache | undefined = this.questions[state];
    while (question?.condition) question = valuation(question.condition) ? question.yes : question.no;
    return question?.step ?? this.learnStep(state, valuation);
  }

  private learnStep(state: number, valuation: ConditionValuation): MonitorStep {
    let question = this.questions[state];
    const after = this.derivatives.by((condition) => {
      const answer = valuation(condition);
      question.condition = condition;
      question = answer ? (question.yes ??= {}) : (question.no ??= {});
      return answer;
    });
    const rest = after(this.states[state].rest);
    const round = rest === this.ltl.false ? rest : after(this.states[state].round);
    const isMarked = this.derivatives.unfolding(round) === TRUE;
    return (question.step = { target: this.stateOf(rest, isMarked ? this.newRound(rest) : round), isMarked });
  }

  private stateOf(rest: Ltl, round: Ltl): number {
    const ofRound = this.derivatives.unfolding(round);
    const ofRest = ofRound === FALSE ? FALSE : this.derivatives.unfolding(rest);
    const key = isConstant(ofRest) ? `${ofRest}` : `${ofRest},${ofRound}`;
    let state = this.numbers.get(key);
    if (state === undefined) {
      admit(this.states.length + 1, MAX_AUTOMATON_STATES, 'states');
      this.numbers.set(key, (state = this.states.length));
      this.states.push({ rest, round, verdict: isConstant(ofRest) ? ofRest === TRUE : undefined });
      this.questions.push({});
    }
    return state;
  }

  private newRound(rest: Ltl): Ltl {
    return this.formula.isSafety ? this.ltl.true : this.promised(rest);
  }

  /** What a formula demands if all that its G, W and R demand from the next position on is taken for granted. */
  private reachabilityPart(formula: Ltl): Ltl {
    const { ltl, promised } = this;
    if (formula.isReachability || isLeaf(formula)) return formula;
    if (!isTemporal(formula)) return ltl[formula.kind](formula.operands.map(promised));
    if (isPromise(formula)) return ltl.true;
    return unroll(expansionOf(formula), operandsOf(formula), {
      join: (connective, operand, rest) => ltl[connective]([promised(operand), rest()]),
      next: () => ltl.true,
      again: () => ltl.true,
    });
  }
}

/** The `c` of `G F c`, if it is a condition. */
export function recurringCondition(formula: Ltl): Ltl | undefined {
  if (formula.kind !== 'always' || formula.operand.kind !== 'eventually') return undefined;
  const { operand } = formula.operand;
  return operand.isCondition ? operand : undefined;
}
