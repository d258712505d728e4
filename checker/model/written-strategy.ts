// Strategies as the user wrote them, with families unrolled. Their expressions are the query's, and read only the state.
import type { Origin } from '../base/problem.js';
import { evaluate } from './evaluate.js';
import type { Expression, ExpressionId } from './expression.js';

/**
 * In each state, the first rule decides whose condition holds and which offers an admissible move. The agent may play any
 * admissible move that this rule offers. Where no rule decides, it may play any admissible move at all.
 */
export interface WrittenStrategy {
  /** `bold`, or `polite[2]` for a member of a family. */
  name: string;
  agent: number;
  /** Where the declaration has its name. The members of a family share it. */
  origin: Origin;
  rules: StrategyRule[];
}

export interface StrategyRule {
  when: ExpressionId;
  offers: Offer[];
  origin: Origin;
  /** The rule on one line, with indexes filled in: `play go when car[2].at == away`. It is for display only. */
  text: string;
}

/** A move as a rule names it. It stands for several if its arguments are left out, or depend on the state. */
export interface Offer {
  /** Each of the agent's moves that it may stand for, and the condition under which it does. */
  moves: { move: number; when: ExpressionId }[];
  origin: Origin;
  text: string;
}

/** The strategies that are being followed, as indexes into `Query.strategies`, ascending. No two are for one agent. */
export type Profile = number[];

/** Which rule decides in a state, counted from 0, and the moves that it leaves the agent. */
export interface Ruling {
  rule: number;
  moves: number[];
}

/**
 * Reads the rules off as they are written, for checking the engines and for explaining a move. `admissible` has the
 * agent's own moves. It gives nothing where no rule decides, and a condition that fails counts as false.
 */
export function rulingOf(
  { rules }: WrittenStrategy,
  expressions: readonly Expression[],
  valuation: readonly number[],
  admissible: readonly number[],
): Ruling | undefined {
  const holds = (condition: ExpressionId): boolean => evaluate(expressions, condition, valuation) === 1;
  for (const [rule, { when, offers }] of rules.entries()) {
    if (!holds(when)) continue;
    const offered = offers.flatMap(({ moves }) => moves).filter(({ move }) => admissible.includes(move));
    const moves = admissible.filter((move) => offered.some((each) => each.move === move && holds(each.when)));
    if (moves.length > 0) return { rule, moves };
  }
  return undefined;
}
