// The steps of a model as a measure sees them: with every admissible move, since weights and costs may tell apart moves
// that lead to the same state.
import Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { PropertyFault } from '../../base/problem.js';
import { type AdmissibleMoves, admitGrandMoves, NO_MOVE } from '../../model/admissible-moves.js';
import { type Amount, ratioText } from '../../model/amount.js';
import { evaluateAmount } from '../../model/evaluate-amount.js';
import { evaluate } from '../../model/evaluate.js';
import type { Expression, Fault } from '../../model/expression.js';
import type { Cost, Query } from '../../model/formula.js';
import { playedRow } from '../../model/played-moves.js';
import type { Profile } from '../../model/written-strategy.js';
import { spaceUnder } from '../../space/narrowed-space.js';
import { errorInState } from '../../space/paths.js';
import type { StateSpace } from '../../space/state-space.js';

const ONE = new Fraction(1);

export class MeasuredSteps {
  /** The space that says which moves are admissible. Where they lead is read from the `whole` one. */
  private readonly allowed: StateSpace;
  private readonly slotsOfShape: Int32Array[] = [];
  private readonly moves: Int32Array;
  private readonly positions: Int32Array;

  /** The space must be fully explored. */
  constructor(
    readonly whole: StateSpace,
    private readonly query: Query,
    profile: Profile | undefined,
  ) {
    this.allowed = spaceUnder(whole, query, profile);
    this.moves = new Int32Array(whole.system.agents.length);
    this.positions = this.moves.slice();
  }

  /** In a model with variables, states with the same moves mostly get the very same list. */
  movesIn(state: number): AdmissibleMoves {
    return this.allowed.everyMoveIn(state);
  }

  /**
   * Visits a state's grand moves in order, each with the slot of its next state, and gives the moves that they are made
   * of. `visit` always gets the same array. This runs for millions of states, so it allocates nothing.
   */
  forEachStep(state: number, budget: Budget, visit: (moves: Int32Array, slot: number) => void): AdmissibleMoves {
    const { whole, moves, positions } = this;
    const admissible = this.movesIn(state);
    admitGrandMoves(admissible, budget, 'A number needs them all.');
    // No language with measures has nondeterminism, so each outcome is one slot.
    const slots = (this.slotsOfShape[whole.shapeOf.data[state]] ??= whole.shapes.outcomes(whole.shapeOf.data[state]));
    const isAsInShape = this.allowed === whole && whole.system.dynamics.kind !== 'table';
    const numberOf = isAsInShape ? undefined : whole.grandMoveNumbering(state);
    for (let agent = 0; agent < moves.length; agent++) moves[agent] = admissible[agent][(positions[agent] = 0)];
    for (let count = 0, agent = 0; agent >= 0; count++) {
      visit(moves, slots[numberOf ? numberOf(moves) : count]);
      budget.tick(50);
      for (agent = moves.length - 1; agent >= 0; agent--) {
        if (++positions[agent] === admissible[agent].length) positions[agent] = 0;
        moves[agent] = admissible[agent][positions[agent]];
        if (positions[agent] !== 0) break;
      }
    }
    return admissible;
  }

  successorIn(state: number, slot: number): number {
    return state + this.whole.offsets.data[this.whole.firstOffset.data[state] + slot];
  }

  /** The odds that a `chance` has for its move in a grand move, relative to those of its other moves. */
  weightOf(agent: number, state: number, moves: ArrayLike<number>): Fraction {
    const { agents, expressions } = this.whole.system;
    const weight = moves[agent] === NO_MOVE ? undefined : agents[agent].moves[moves[agent]].weight;
    return weight ? this.amountOf(weight, expressions, state, moves) : ONE;
  }

  costOf({ amount, expressions, name, origin }: Cost, state: number, moves: ArrayLike<number>): Fraction {
    const cost = this.amountOf(amount, expressions, state, moves);
    if (cost.gte(0)) return cost;
    const text = ratioText({ numerator: cost.s * cost.n, denominator: cost.d });
    throw this.faultOn(state, moves, { message: `The cost '${name}' would be ${text}, which is negative`, origin });
  }

  private amountOf(amount: Amount, expressions: Expression[], state: number, moves: ArrayLike<number>): Fraction {
    const [valuation, grandMove] = [this.whole.states.valuation(state), Array.from(moves)];
    const value = evaluateAmount(amount, (id) => evaluate(expressions, id, valuation, grandMove));
    if (value instanceof Fraction) return value;
    throw this.faultOn(state, moves, value);
  }

  private faultOn(state: number, moves: ArrayLike<number>, { message, origin }: Fault): PropertyFault {
    const { whole } = this;
    const row = playedRow(whole.system, whole.states.valuation(state), Array.from(moves), this.query.costs);
    const what = moves.length > 0 ? `${message}, on the grand move ${row}` : `${message},`;
    return new PropertyFault(errorInState(whole, state, { code: 'out-of-range', what, origin }));
  }
}
