// `F<=k` and `G<=k`. Where they stand alone, a count of steps decides them. Elsewhere they are written out step by step.
import { error, type Origin, PropertyFault } from '../base/problem.js';
import { threshold } from '../base/thresholds.js';
import type { StepWindow } from '../model/formula.js';
import { expandWithin, type Expansion, type FixpointLogic } from '../operators/expansion.js';
import { TEMPORAL, type TemporalKind } from '../operators/temporal.js';

/** Up to these bounds, writing out is quicker than counting, and an explanation can follow each step. */
export const STEPS_WRITTEN_OUT = {
  toCheck: threshold('countedSteps', { usual: 16, forced: -1 }),
  toExplain: threshold('countedSteps', { usual: 1000, forced: 1 }),
};

/** The automata walk a path formula by recursion, so theirs is the lower limit. */
const MAX_STEPS = { 'in a path formula or with a subscript': 300, 'under fairness or round a variable': 100_000 };

/** Refuses a bound that is too high to be written out. */
export function admitSteps({ last }: StepWindow, place: keyof typeof MAX_STEPS, origin?: Origin): void {
  if (last <= MAX_STEPS[place]) return;
  const advice = 'A higher one can stand directly after a plain quantifier, or alone in `probability`.';
  const message = `A bound on steps ${place} may be at most ${MAX_STEPS[place]}. ${advice}`;
  throw new PropertyFault(error('limit', message, origin));
}

/** Writes out a bounded operator, in whatever form `logic` makes formulas. */
export function writeOut<Term>(
  kind: TemporalKind,
  { last }: StepWindow,
  operands: readonly Term[],
  logic: Omit<FixpointLogic<Term>, 'mu' | 'nu'>,
  stepsLeft: (term: Term, steps: number) => Term = (term) => term,
): Term {
  const expansion = TEMPORAL[kind].expansion as Exclude<Expansion, { kind: 'step' }>;
  return expandWithin(expansion, operands, last, logic, stepsLeft);
}
