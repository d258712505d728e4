import type { StochasticGame } from '../game.js';
import type { CellGraph } from '../graph/graph.js';
import type { Arithmetic } from './arithmetic.js';

/**
 * Where one choice leads, inside a part of a game whose states are numbered from 0. Its odds count relative to each other.
 * With those of `exit`, play leaves the part.
 */
export interface Option<Value> {
  readonly odds: Map<number, Value>;
  exit: Value;
  /** The cost, and the value of each way out, each times its odds. */
  reward: Value;
}

/** By state of the part. */
export type Options<Value> = readonly (readonly Option<Value>[])[];

/** Turns the cells of some states into options. */
export class OptionReader<Value> {
  private readonly placeOf = new Map<number, number>();

  /** `valueOutside` gives nothing for an infinite value. */
  constructor(
    private readonly game: StochasticGame,
    private readonly numbers: Arithmetic<Value>,
    states: Int32Array,
    private readonly valueOutside: (state: number) => Value | undefined,
  ) {
    for (const [place, state] of states.entries()) this.placeOf.set(state, place);
  }

  /** The option that draws one of the cells by its weight. There is none if it may cost infinity. */
  read(cells: readonly (readonly [cell: number, weight: Value])[]): Option<Value> | undefined {
    const { firstTarget, targets, distribution, odds, costs } = this.game;
    const { zero, add, multiply, shared } = this.numbers;
    const option: Option<Value> = { odds: new Map(), exit: zero, reward: zero };
    for (const [cell, weight] of cells) {
      if (costs) option.reward = add(option.reward, multiply(weight, shared(costs, costs.ofCell[cell])));
      for (let edge = firstTarget[cell], at = distribution[cell]; edge < firstTarget[cell + 1]; edge++, at++) {
        const share = multiply(weight, shared(odds, at));
        const place = this.placeOf.get(targets[edge]);
        if (place !== undefined) {
          option.odds.set(place, add(option.odds.get(place) ?? zero, share));
          continue;
        }
        const value = this.valueOutside(targets[edge]);
        if (value === undefined) return undefined;
        option.exit = add(option.exit, share);
        option.reward = add(option.reward, multiply(share, value));
      }
    }
    return option;
  }
}

/** The graph with a cell for each option. It leaves out the ways out. */
export function graphOfOptions<Value>(options: Options<Value>): CellGraph {
  const [firstCell, firstTarget, targets] = [[0], [0], [] as number[]];
  for (const own of options) {
    for (const { odds } of own) {
      for (const target of odds.keys()) targets.push(target);
      firstTarget.push(targets.length);
    }
    firstCell.push(firstTarget.length - 1);
  }
  return {
    size: options.length,
    firstCell: Int32Array.from(firstCell),
    firstTarget: Int32Array.from(firstTarget),
    targets: Int32Array.from(targets),
  };
}
