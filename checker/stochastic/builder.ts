import Fraction from 'fraction.js';
import { IntList } from '../base/collections/int-list.js';
import { InternalFault } from '../base/problem.js';
import { approximate } from '../matrix/ratio.js';
import type { Costs, SharedNumbers, StochasticGame } from './game.js';

/** The distribution of a cell with one target. */
export const CERTAIN = 0;
/** The cost of a cell that costs nothing. */
export const FREE = 0;

function share(exact: readonly Fraction[]): SharedNumbers {
  const doubles = Float64Array.from(exact, (each) => (each.n > 0n ? Math.max(approximate(each), Number.MIN_VALUE) : 0));
  return { exact, doubles };
}

/** Gives equal costs one id. */
export class CostTable {
  private readonly exact = [new Fraction(0)];
  private readonly ids = new Map([['0/1', FREE]]);

  idOf(cost: Fraction): number {
    if (cost.s < 0n && cost.n > 0n) throw new InternalFault('A cost is negative.');
    const key = `${cost.n}/${cost.d}`;
    if (!this.ids.has(key)) this.ids.set(key, this.exact.push(cost) - 1);
    return this.ids.get(key)!;
  }

  /** The costs of a game whose cells have these ids. */
  costs(ofCell: Int32Array): Costs {
    return { ...share(this.exact), ofCell };
  }
}

/**
 * Builds a game state by state. Call `addState`, then `addCell` for each of its cells, row after row, and after each of
 * those `addTarget` for each of its odds. A target may be a state that is added later.
 */
export class GameBuilder {
  private readonly rows = new IntList();
  private readonly columns = new IntList();
  private readonly firstCell = new IntList();
  private readonly firstTarget = new IntList();
  private readonly targets = new IntList();
  private readonly distributionOfCell = new IntList();
  /** This ends with the last cell that is not free. */
  private readonly costOfCell = new IntList();
  private readonly costTable = new CostTable();
  private readonly odds = [new Fraction(1)];
  /** At the id of each distribution, the number of its odds. */
  private readonly lengths = [1];
  private readonly distributions = new Map([['1/1', CERTAIN]]);

  /** The id of these odds, which are positive and add up to 1. This is slow, so keep the id for the next cell. */
  distribution(odds: readonly Fraction[]): number {
    const key = odds.map(({ s, n, d }) => `${s * n}/${d}`).join();
    const known = this.distributions.get(key);
    if (known !== undefined) return known;
    if (odds.some((each) => each.lte(0)) || !odds.reduce((sum, each) => sum.add(each), new Fraction(0)).equals(1)) {
      throw new InternalFault(`The odds ${key} are no distribution.`);
    }
    const id = this.odds.length;
    for (const [index, each] of odds.entries()) {
      this.odds.push(each);
      this.lengths.push(index === 0 ? odds.length : 0);
    }
    this.distributions.set(key, id);
    return id;
  }

  /** The id of a cost that is not negative. This is slow too. */
  cost(cost: Fraction): number {
    return this.costTable.idOf(cost);
  }

  addState(rows: number, columns: number): void {
    this.rows.push(rows);
    this.columns.push(columns);
    this.firstCell.push(this.firstTarget.length);
  }

  addCell(distribution: number, cost = FREE): void {
    if (cost !== FREE) {
      this.costOfCell.pad(this.firstTarget.length, FREE);
      this.costOfCell.push(cost);
    }
    this.firstTarget.push(this.targets.length);
    this.distributionOfCell.push(distribution);
  }

  addTarget(state: number): void {
    this.targets.push(state);
  }

  /** Call this once, last. */
  finish(): StochasticGame {
    const cells = this.firstTarget.length;
    const hasCosts = this.costOfCell.length > 0;
    if (hasCosts) this.costOfCell.pad(cells, FREE);
    this.firstCell.push(cells);
    this.firstTarget.push(this.targets.length);
    const game: StochasticGame = {
      size: this.rows.length,
      moves: [this.rows.view(), this.columns.view()],
      firstCell: this.firstCell.view(),
      isTransposed: false,
      firstTarget: this.firstTarget.view(),
      targets: this.targets.view(),
      distribution: this.distributionOfCell.view(),
      odds: share(this.odds),
      costs: hasCosts ? this.costTable.costs(this.costOfCell.view()) : undefined,
    };
    this.refuseIfMalformed(game);
    return game;
  }

  private refuseIfMalformed({ size, moves, firstCell, firstTarget, targets, distribution }: StochasticGame): void {
    const [rows, columns] = moves;
    for (let state = 0; state < size; state++) {
      const cells = firstCell[state + 1] - firstCell[state];
      if (cells === 0 || cells !== rows[state] * columns[state]) {
        throw new InternalFault(`State ${state} has ${cells} cells for ${rows[state]} by ${columns[state]} moves.`);
      }
    }
    for (let cell = 0; cell < distribution.length; cell++) {
      const count = firstTarget[cell + 1] - firstTarget[cell];
      if (count === 0 || count !== this.lengths[distribution[cell]]) {
        throw new InternalFault(`Cell ${cell} does not have one target for each of its odds.`);
      }
    }
    for (let edge = 0; edge < targets.length; edge++) {
      if (targets[edge] >>> 0 >= size) throw new InternalFault(`The target ${targets[edge]} is no state.`);
    }
  }
}
