import { type Budget, OutOfTurn } from './budget.js';
import { Unfit } from './problem.js';

/** In the budget's units, which are roughly nanoseconds. A model with few valuations is likely to be enumerated soon. */
const FIRST_TURN = { few: 1e9, many: 2e8 };
const MANY_VALUATIONS = 2 ** 32;
/** Diagrams get this share of the work spent on enumerating, and this share of a known piece of work that lies ahead. */
const SHARE = { ofSpent: 1 / 3, ofExpected: 1 / 8 };

export interface Contenders<Result> {
  explicit(): Result;
  symbolic(): Result;
  /** Whether diagrams have found more states than are worth enumerating. */
  isTooLarge(): boolean;
  valuations: number;
}

/**
 * Nothing in a model's text says whether its diagrams will be small, so `auto` lets enumeration and diagrams take ever
 * longer turns until one finishes. Each goes on from what it has kept. Turns are measured in work and not in time, so
 * the same one wins on every run.
 */
export function race<Result>(
  budget: Budget,
  { explicit, symbolic, isTooLarge, valuations }: Contenders<Result>,
): Result {
  for (let turn = valuations > MANY_VALUATIONS ? FIRST_TURN.many : FIRST_TURN.few; !isTooLarge();) {
    const first = takeTurn(budget, turn, explicit);
    if ('result' in first) return first.result;
    if (first.stop instanceof Unfit) break;
    const { expected } = first.stop;
    const second = takeTurn(budget, expected > turn ? expected * SHARE.ofExpected : turn * SHARE.ofSpent, symbolic);
    if ('result' in second) return second.result;
    if (second.stop instanceof Unfit) return explicit();
    turn = 2 * Math.max(turn, expected);
  }
  return symbolic();
}

export function takeTurn<Result>(
  budget: Budget,
  work: number,
  play: () => Result,
): { result: Result } | { stop: OutOfTurn | Unfit } {
  budget.startTurn(work);
  try {
    return { result: play() };
  } catch (thrown) {
    if (thrown instanceof OutOfTurn || thrown instanceof Unfit) return { stop: thrown };
    throw thrown;
  } finally {
    budget.keepTurn();
  }
}
