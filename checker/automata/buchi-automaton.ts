import { membersOfMask } from '../base/collections/bit-set.js';
import type { Budget } from '../base/budget.js';
import { threshold } from '../base/thresholds.js';
import { admit, type BuchiAutomaton, type BuchiStep, MAX_AUTOMATON_STATES, type Obligations } from './automaton.js';
import { conditionsFirst, memoized, WORK_PER_FORMULA } from './derivatives.js';
import {
  conjunctsOf,
  expansionOf,
  holds,
  isLeaf,
  isPromise,
  operandsOf,
  type Letter,
  type Ltl,
  type LtlBuilder,
} from './ltl.js';
import { gatherConditions, subformulas } from './rewriting.js';
import { unroll } from '../operators/expansion.js';
import { isTemporal } from '../operators/temporal.js';

/** Comparing each two of more choices than this costs more than it saves. */
const MAX_COMPARED_CHOICES = threshold('uncomparedChoices', { usual: 200, forced: 1 });
const WORK_PER_COMPARISON = 20;

/** A generalised Büchi automaton for the formula, of which only the initial state is built so far. */
export function buchiAutomaton(ltl: LtlBuilder, formula: Ltl, budget: Budget): BuchiAutomaton {
  return new Tableau(ltl, gatherConditions(ltl, formula, budget), budget);
}

/** One way to satisfy a formula, given the letter. Both parts are sets of bits. */
interface TableauChoice {
  /** The subformulas that must hold next. */
  readonly next: bigint;
  readonly postponed: bigint;
}

const FREE: TableauChoice[] = [{ next: 0n, postponed: 0n }];

/**
 * A state is a conjunction of subformulas, as in Couvreur, "On-the-fly verification of linear temporal logic" (1999).
 * Choices that demand more than others are dropped, as in Gastin and Oddoux, "Fast LTL to Büchi automata translation".
 */
class Tableau implements BuchiAutomaton {
  readonly initial: number;
  readonly promises: readonly Ltl[];
  private readonly states: Ltl[] = [];
  private readonly numbers = new Map<Ltl, number>();
  /** The formulas that the bits of `next` stand for. */
  private readonly demands: Ltl[] = [];
  private readonly demandBit: (formula: Ltl) => bigint;
  private readonly promiseBit: (promise: Ltl) => bigint;
  private readonly targets = new Map<string, number>();

  constructor(
    private readonly ltl: LtlBuilder,
    formula: Ltl,
    private readonly budget: Budget,
  ) {
    this.promises = subformulas([formula]).filter(isPromise);
    this.demandBit = memoized(budget, (demand) => 1n << BigInt(this.demands.push(demand) - 1));
    this.promiseBit = memoized(budget, (promise) => 1n << BigInt(this.promises.indexOf(promise)));
    this.initial = this.stateOf(conjunctsOf(formula));
  }

  get stateCount(): number {
    return this.states.length;
  }

  verdict(state: number): boolean | undefined {
    const { kind } = this.states[state];
    return kind === 'true' || kind === 'false' ? kind === 'true' : undefined;
  }

  obligations(state: number): Obligations {
    const owed = conjunctsOf(this.states[state]);
    return { owed, awaited: owed.filter(isPromise) };
  }

  steps(state: number, letter: Letter): BuchiStep[] {
    const choices: (formula: Ltl) => TableauChoice[] = memoized(this.budget, (formula) => {
      if (formula.isCondition) return holds(formula, letter) ? FREE : [];
      return this.expand(formula, choices);
    });
    return choices(this.states[state])
      .map(({ next, postponed }) => ({ target: this.targetOf(next), postponed: membersOfMask(postponed) }))
      .filter(({ target }) => this.verdict(target) !== false);
  }

  private expand(formula: Ltl, choices: (formula: Ltl) => TableauChoice[]): TableauChoice[] {
    if (isLeaf(formula)) return choices(formula);
    if (!isTemporal(formula)) {
      let all = formula.kind === 'and' ? FREE : [];
      for (const operand of conditionsFirst(formula.operands))
        all = this.join(formula.kind, all, () => choices(operand));
      return all;
    }
    return unroll(expansionOf(formula), operandsOf(formula), {
      join: (connective, operand, rest) => this.join(connective, choices(operand), rest),
      next: (operand) => [
        { next: conjunctsOf(operand).reduce((bits, conjunct) => bits | this.demandBit(conjunct), 0n), postponed: 0n },
      ],
      again: () => [{ next: this.demandBit(formula), postponed: isPromise(formula) ? this.promiseBit(formula) : 0n }],
    });
  }

  /** Joins two sets of choices. `others` is not called if `some` decide the connective. */
  private join(connective: 'and' | 'or', some: TableauChoice[], others: () => TableauChoice[]): TableauChoice[] {
    if (connective === 'and') return some.length === 0 ? some : this.both(some, others());
    return some === FREE ? some : this.either(some, others());
  }

  private either(some: TableauChoice[], others: TableauChoice[]): TableauChoice[] {
    return some === FREE || others === FREE ? FREE : this.least([...some, ...others]);
  }

  private both(some: TableauChoice[], others: TableauChoice[]): TableauChoice[] {
    if (some === FREE || others === FREE) return some === FREE ? others : some;
    admit(some.length * others.length, MAX_AUTOMATON_STATES, 'edges from one state');
    return this.least(
      some.flatMap((a) => others.map((b) => ({ next: a.next | b.next, postponed: a.postponed | b.postponed }))),
    );
  }

  private least(choices: TableauChoice[]): TableauChoice[] {
    if (choices.length <= 1) return choices;
    if (choices.length > MAX_COMPARED_CHOICES.value) {
      this.budget.tick(WORK_PER_FORMULA * choices.length);
      const keyOf = ({ next, postponed }: TableauChoice): string => `${next.toString(32)},${postponed.toString(32)}`;
      return [...new Map(choices.map((choice) => [keyOf(choice), choice])).values()];
    }
    this.budget.tick(WORK_PER_COMPARISON * choices.length ** 2);
    let kept: TableauChoice[] = [];
    for (const choice of choices) {
      if (kept.some((other) => demandsNoMore(other, choice))) continue;
      kept = kept.filter((other) => !demandsNoMore(choice, other));
      kept.push(choice);
    }
    return kept;
  }

  private targetOf(next: bigint): number {
    const key = next.toString(32);
    let target = this.targets.get(key);
    if (target === undefined) {
      target = this.stateOf(membersOfMask(next).map((bit) => this.demands[bit]));
      this.targets.set(key, target);
    }
    return target;
  }

  /** Leaves out what a G demands afresh anyway, so that any number of `G F` goals take one state. */
  private stateOf(conjuncts: Ltl[]): number {
    this.budget.tick(WORK_PER_FORMULA * conjuncts.length);
    const renewed = new Set(conjuncts.flatMap((each) => (each.kind === 'always' ? conjunctsOf(each.operand) : [])));
    const formula = this.ltl.and(conjuncts.filter((conjunct) => !renewed.has(conjunct)));
    let state = this.numbers.get(formula);
    if (state === undefined) {
      admit(this.states.length + 1, MAX_AUTOMATON_STATES, 'states');
      this.numbers.set(formula, (state = this.states.push(formula) - 1));
    }
    return state;
  }
}

function demandsNoMore(a: TableauChoice, b: TableauChoice): boolean {
  return (a.next | b.next) === b.next && (a.postponed | b.postponed) === b.postponed;
}
