// Operators with a bound on steps. Where `F<=k` and `G<=k` stand alone, a count of steps decides them. All else is written out.
import { error, type Origin, PropertyFault } from '../base/problem.js';
import { threshold } from '../base/thresholds.js';
import type { StepWindow } from '../model/formula.js';
import { AGAIN, type Body, type Expansion, type FixpointLogic } from '../operators/expansion.js';
import { TEMPORAL, type TemporalKind } from '../operators/temporal.js';

/** Up to these bounds, writing out is quicker than counting, and an explanation can follow each step. */
export const STEPS_WRITTEN_OUT = {
  toCheck: threshold('countedSteps', { usual: 16, forced: -1 }),
  toExplain: threshold('countedSteps', { usual: 1000, forced: 1 }),
};

/** The automata walk a path formula by recursion, so theirs is the lower limit. */
const MAX_STEPS = { 'in a path formula or with a subscript': 300, here: 100_000 };

/** The number of steps that would have to be written out. */
export function stepsOf({ first, last }: StepWindow): number {
  return last === Infinity ? first : last;
}

/** Refuses a bound that is too high to be written out. */
export function admitSteps(window: StepWindow, place: keyof typeof MAX_STEPS, origin?: Origin): void {
  if (stepsOf(window) <= MAX_STEPS[place]) return;
  const advice = 'A higher one can stand alone in a probability, or after a plain quantifier without fairness.';
  const message = `A bound on steps ${place} may be at most ${MAX_STEPS[place]}. ${advice}`;
  throw new PropertyFault(error('limit', message, origin));
}

/**
 * Writes out a bounded operator, in whatever form `logic` makes formulas. `stepsLeft` gets each formula that is made on
 * the way, with the number of steps that it may still take.
 */
export function writeOut<Term>(
  operator: TemporalKind,
  { first, last }: StepWindow,
  operands: readonly Term[],
  logic: Omit<FixpointLogic<Term>, 'mu' | 'nu'> & { unbounded(): Term },
  stepsLeft: (term: Term, steps: number) => Term = (term) => term,
): Term {
  const { kind, body } = TEMPORAL[operator].expansion as Exclude<Expansion, { kind: 'step' }>;
  // This connective ends the waiting: a promise is kept by `or`, and an invariant is broken by `and`.
  const ending = kind === 'mu' ? 'or' : 'and';
  const write = (part: Body, again: Term | undefined, isInWindow: boolean): Term | undefined => {
    if (part === AGAIN) return again;
    const [operand, rest] = [operands[part.operand], write(part.rest, again, isInWindow)];
    if (rest === undefined) return part.connective === ending ? operand : undefined;
    return isInWindow || part.connective !== ending ? logic[part.connective](operand, rest) : rest;
  };
  let term = last === Infinity ? logic.unbounded() : (write(body, undefined, true) as Term);
  for (let step = stepsOf({ first, last }) - 1; step >= 0; step--) {
    term = write(body, logic.next(term), step >= first) as Term;
    if (last < Infinity) term = stepsLeft(term, last - step);
  }
  return term;
}
