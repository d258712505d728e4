import type { Budget } from '../base/budget.js';
import { type Until, asUntil } from '../operators/expansion.js';
import { isTemporal, type KindWith, TEMPORAL } from '../operators/temporal.js';
import { admit } from './automaton.js';
import { memoized, WORK_PER_FORMULA } from './derivatives.js';
import { expansionOf, isInvariant, isLeaf, isLimit, isPromise, type Ltl, type LtlBuilder, operandsOf } from './ltl.js';
import { distributeAlways, gatherConditions, subformulas, substitute } from './rewriting.js';

const MAX_NEW_SUBFORMULAS = 50_000;

/**
 * An equivalent Boolean combination of recurrence and persistence formulas, safety and reachability among them. Every
 * formula has one, so no automaton is ever determinised. Where distributing does not get there, the rules are those of
 * Esparza, Rubio and Sickert, "A simple rewrite system for the normalization of linear temporal logic" (2022).
 */
export function normalForm(ltl: LtlBuilder, formula: Ltl, budget: Budget): Ltl {
  return gatherConditions(ltl, new Normaliser(ltl, budget).split(formula), budget);
}

class Normaliser {
  readonly split: (formula: Ltl) => Ltl;
  /** Gives a formula in which, outside of limit formulas, no promise stands under an invariant. */
  private readonly flatten: (formula: Ltl) => Ltl;
  private readonly sizeBefore: number;

  constructor(
    private readonly ltl: LtlBuilder,
    private readonly budget: Budget,
  ) {
    this.split = memoized(budget, (formula) => this.splitOnce(formula));
    this.flatten = memoized(budget, (formula) => this.flattenOnce(formula));
    this.sizeBefore = ltl.size;
  }

  private splitOnce(formula: Ltl): Ltl {
    const { ltl, split } = this;
    if (formula.isSafety || formula.isReachability || isLeaf(formula)) return formula;
    if (!isTemporal(formula)) return ltl[formula.kind](formula.operands.map(split));
    switch (expansionOf(formula).kind) {
      case 'step':
        return this.delayed(split(operandsOf(formula)[0]));
      case 'mu':
        return split(formula.negation).negation;
      case 'nu':
        return this.splitInvariant(formula);
    }
  }

  private splitInvariant(formula: Ltl): Ltl {
    const { ltl, split } = this;
    const distributed = formula.kind === 'always' && distributeAlways(ltl, formula.operand);
    if (distributed) return split(distributed);
    if (formula.isRecurrence) return formula;

    const inner = subformulas(operandsOf(formula));
    this.budget.tick(WORK_PER_FORMULA * inner.length);
    // A limit formula, such as `G F p`, has the same value at all positions.
    const limit = inner.find((part) => isLimit(part) && !part.isCondition);
    if (limit) return this.byCases(formula, limit, limit, ltl.false);
    if (formula.kind === 'always' && isLimit(formula)) {
      // An invariant that does not hold for ever from some point on is as good as its strong form.
      const invariant = inner.find(isInvariant)!;
      const breach = invariant.negation;
      return this.byCases(formula, invariant, ltl.recurs(this.goalOf(breach)).negation, this.weak(breach).negation);
    }
    // Each promise that is moved out doubles the formula, so work on the side that has fewer.
    const isEasier = misplacedPromises(formula) < misplacedPromises(formula.negation);
    return split(isEasier ? this.flatten(formula) : this.flatten(formula.negation).negation);
  }

  /** `part` counts as true in `formula` if `premise` holds, and else as `otherwise`. */
  private byCases(formula: Ltl, part: Ltl, premise: Ltl, otherwise: Ltl): Ltl {
    const { ltl, split } = this;
    const granted = ltl.and([split(premise), split(this.replace(formula, part, ltl.true))]);
    return ltl.or([granted, split(this.replace(formula, part, otherwise))]);
  }

  private delayed(combination: Ltl): Ltl {
    const isWhole = (part: Ltl): boolean => !('operands' in part) || part.isSafety || part.isReachability;
    return substitute(this.ltl, combination, (part) => (isWhole(part) ? this.ltl.next(part) : undefined), this.budget);
  }

  private flattenOnce(formula: Ltl): Ltl {
    const { ltl, flatten } = this;
    if (formula.isPersistence || isLimit(formula)) return formula;
    if (!isInvariant(formula)) return ltl.withOperands(formula, operandsOf(formula).map(flatten));
    const [meanwhile, end] = this.asWeakUntil(formula);
    const [promise] = promisesIn([meanwhile]);
    if (promisesIn([end]).length > 0) {
      return ltl.or([ltl.until(flatten(meanwhile), flatten(end)), flatten(ltl.always(meanwhile))]);
    }
    if (!promise) return ltl.weakUntil(meanwhile, end);
    // Either its goal recurs, and the promise is as good as its weak form, or from some point on it is false.
    const kept = ltl.weakUntil(this.replace(meanwhile, promise, this.weak(promise), isLimit), end);
    const finallyBroken = ltl.always(this.replace(meanwhile, promise, ltl.false, isLimit));
    return ltl.or([
      ltl.and([ltl.recurs(this.goalOf(promise)), flatten(kept)]),
      ltl.until(flatten(meanwhile), ltl.or([end, flatten(finallyBroken)])),
    ]);
  }

  private asWeakUntil(invariant: Ltl): readonly Ltl[] {
    const { ltl } = this;
    const { hold, goals } = untilOf(invariant);
    return [ltl.and(hold), ltl.or(goals.map((parts) => ltl.and(parts)))];
  }

  /** What a promise waits for. */
  private goalOf(promise: Ltl): Ltl {
    return this.ltl.or(untilOf(promise).goals.map(([awaited]) => awaited));
  }

  /** Gives the weak form of a promise, which may wait for ever. */
  private weak(promise: Ltl): Ltl {
    const [first, second] = operandsOf(promise);
    switch (promise.kind as KindWith<{ expansion: { kind: 'mu' } }>) {
      case 'eventually':
        return this.ltl.true;
      case 'until':
        return this.ltl.weakUntil(first, second);
      case 'strong-release':
        return this.ltl.release(first, second);
    }
  }

  private replace(formula: Ltl, old: Ltl, replacement: Ltl, isKept?: (part: Ltl) => boolean): Ltl {
    admit(this.ltl.size - this.sizeBefore, MAX_NEW_SUBFORMULAS, 'subformulas');
    const replaced = (part: Ltl): Ltl | undefined => {
      if (part === old) return replacement;
      // A formula is younger than its subformulas.
      return part.id < old.id || isKept?.(part) ? part : undefined;
    };
    return substitute(this.ltl, formula, replaced, this.budget);
  }
}

/** Reads a promise or an invariant as an until. */
function untilOf(formula: Ltl): Until<Ltl> {
  const kind = formula.kind as KindWith<{ expansion: { kind: 'mu' | 'nu' } }>;
  return asUntil(TEMPORAL[kind].expansion.body, operandsOf(formula));
}

function outsideLimits(roots: readonly Ltl[]): Ltl[] {
  return subformulas(roots, (part) => !isLimit(part)).filter((part) => !isLimit(part));
}

function promisesIn(roots: readonly Ltl[]): Ltl[] {
  return outsideLimits(roots).filter(isPromise);
}

function misplacedPromises(formula: Ltl): number {
  return promisesIn(outsideLimits([formula]).filter(isInvariant)).length;
}
