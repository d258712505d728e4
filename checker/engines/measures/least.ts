// `least`: the cost up to a goal that one side can guarantee for sure. Chance is one more agent here.
import Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { add, type BitSet, emptySet, has } from '../../base/collections/bit-set.js';
import type { Interval } from '../../base/result.js';
import type { CostGame } from '../../stochastic/cost-game.js';
import { solveLeastCost } from '../../stochastic/least-cost.js';
import { EQUAL, GREATER, LESS } from '../../stochastic/solution.js';
import type { Measurement } from './measurement.js';
import type { Numbering } from './numbering.js';

export class LeastCost implements Measurement {
  private readonly values: Float64Array;
  private readonly ranks: Int32Array;

  constructor(
    game: CostGame,
    readonly target: BitSet,
    private readonly numbering: Numbering,
    budget: Budget,
  ) {
    const arrived = emptySet(game.size);
    numbering.states.forEach((state, index) => has(target, state) && add(arrived, index));
    ({ value: this.values, rank: this.ranks } = solveLeastCost(game, arrived, budget));
  }

  valueIn(state: number): number {
    return this.values[this.numbering.indexOf[state]];
  }

  /** Where the value is finite, it is guaranteed by steps that all lead to a lower rank. So play arrives, even for free. */
  rankOf(state: number): number {
    return this.ranks[this.numbering.indexOf[state]];
  }

  boundsIn(state: number): Interval {
    return { lower: this.valueIn(state), upper: this.valueIn(state) };
  }

  isClosedIn(): boolean {
    return true;
  }

  exactIn(state: number): Fraction | undefined {
    return this.valueIn(state) < Infinity ? new Fraction(BigInt(this.valueIn(state))) : undefined;
  }

  compare(bound: Fraction): (state: number) => number {
    // The values are whole, so the whole part of the bound tells all but a tie.
    const whole = bound.floor();
    const [floor, atFloor] = [whole.valueOf(), whole.equals(bound) ? EQUAL : LESS];
    return (state) => {
      const value = this.valueIn(state);
      return value === Infinity || value > floor ? GREATER : value < floor ? LESS : atFloor;
    };
  }
}
