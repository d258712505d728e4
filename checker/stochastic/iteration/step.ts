// One step of value iteration (Shapley, "Stochastic games", 1953), rounded against the player whose bound it gives.
import { MatrixSolver } from '../../matrix/matrix-solver.js';
import { cellAt, MAXIMISER, MINIMISER, opponentOf, type Player, type StochasticGame, strideOf } from '../game.js';
import type { Policy } from '../policy.js';

/** This is more than underflow can lose in a sum, and more than the verifier allows for it. */
export const TINY = 1e-290;
const MATRIX_TOLERANCE = 1e-12;

/** A relative margin that is wider than the rounding of a sum with so many terms, here and in the verifier. */
export function marginFor(terms: number): number {
  return (3 * terms + 24) * Number.EPSILON;
}

/**
 * Works out what a player secures in a state, given what she secures in the next one. The seeker's result falls short of
 * the expectation, so that she cannot go round in circles. Nobody seeks under a bound on steps.
 */
export class Step {
  /** The work since the caller last reset this, in the units of a budget. */
  work = 0;
  /** After a concurrent state: how far the value of its matrix lies above the state's own. */
  rise = 0;
  /** With this set, mixes heed even the least differences, and `rise` is not worked out. */
  isExacting = false;
  private readonly matrix: MatrixSolver;
  /** For each concurrent state: the odds of its rows, and then of its columns, when it was last solved. */
  private readonly mixes: Float64Array;
  private readonly mixAt: Int32Array;
  /** For the state at hand: the columns whose cost is finite. */
  private readonly columns: Int32Array;
  private columnCount = 0;
  private move = 0;

  constructor(
    private readonly game: StochasticGame,
    private readonly top: number,
    private readonly seeker?: Player,
  ) {
    const [rows, columns] = game.moves;
    let [mostRows, mostColumns, length] = [0, 0, 0];
    for (let state = 0; state < game.size; state++) {
      if (rows[state] === 1 || columns[state] === 1) continue;
      mostRows = Math.max(mostRows, rows[state]);
      mostColumns = Math.max(mostColumns, columns[state]);
    }
    this.mixAt = new Int32Array(mostRows > 0 ? game.size : 0);
    for (let state = 0; state < this.mixAt.length; state++) {
      this.mixAt[state] = length;
      if (rows[state] > 1 && columns[state] > 1) length += rows[state] + columns[state];
    }
    this.mixes = new Float64Array(length);
    this.columns = new Int32Array(mostColumns);
    this.matrix = new MatrixSolver(mostRows, mostColumns);
  }

  /** What the player secures if `values` are her bounds after the step, made worse by the relative `slack`. */
  secure(state: number, player: Player, values: Float64Array, slack = 0): number {
    const { moves, firstCell, firstTarget, targets, distribution, odds, costs } = this.game;
    const maximises = moves[MAXIMISER][state] > 1;
    if (maximises && moves[MINIMISER][state] > 1) return this.secureByMixing(state, player, values, slack);
    const { doubles } = odds;
    const self = this.seeker === undefined ? -1 : state;
    const first = firstCell[state];
    const end = firstCell[state + 1];
    let best = 0;
    for (let cell = first; cell < end; cell++) {
      const from = firstTarget[cell];
      const to = firstTarget[cell + 1];
      let sum = costs === undefined ? 0 : costs.doubles[costs.ofCell[cell]];
      let mass = 0;
      for (let edge = from, at = distribution[cell]; edge < to; edge++, at++) {
        const target = targets[edge];
        if (target === self) continue;
        sum += doubles[at] * values[target];
        mass += doubles[at];
      }
      let value = this.round(player, sum, mass, to - from, slack);
      if (player !== this.seeker && (player === MAXIMISER || this.isFree(cell)))
        value = this.atLeastTheWorst(player, value, values, from, to, self);
      if (cell > first && (maximises ? value <= best : value >= best)) continue;
      best = value;
      this.move = cell - first;
    }
    this.work += 20 + 4 * (firstTarget[end] - firstTarget[first]);
    return best;
  }

  /** Writes the moves with which the last call of `secure` got its result. */
  commit(state: number, player: Player, { choice, weights }: Policy): void {
    const count = this.game.moves[player][state];
    if (choice[state] >= 0) {
      choice[state] = count > 1 ? this.move : 0;
      return;
    }
    const first = ~choice[state];
    const at = this.mixAt[state] + (player === MAXIMISER ? 0 : this.game.moves[MAXIMISER][state]);
    if (player === MAXIMISER) for (let row = 0; row < count; row++) weights[first + row] = this.mixes[at + row];
    else {
      for (let column = 0; column < count; column++) weights[first + column] = 0;
      for (let place = 0; place < this.columnCount; place++)
        weights[first + this.columns[place]] = this.mixes[at + place];
    }
  }

  private isFree(cell: number): boolean {
    const { costs } = this.game;
    return costs === undefined || costs.doubles[costs.ofCell[cell]] === 0;
  }

  /** A loop on the state is solved at once, by dividing by the `mass` that leaves. */
  private round(player: Player, sum: number, mass: number, terms: number, slack: number): number {
    if (mass === 0) return this.seeker === MAXIMISER ? 0 : this.top;
    const margin = marginFor(terms) + slack;
    if (player === MAXIMISER) {
      const value = ((sum - TINY) / (mass + TINY)) * (1 - margin);
      return value > 0 ? value : 0;
    }
    const value = ((sum + TINY) / (mass - TINY)) * (1 + margin);
    return value > 0 && value < this.top ? value : this.top;
  }

  /** The worst of the targets is secured without rounding, which keeps the bounds in an end component equal. */
  private atLeastTheWorst(
    player: Player,
    value: number,
    values: Float64Array,
    from: number,
    to: number,
    self: number,
  ): number {
    const { targets } = this.game;
    const sign = player === MAXIMISER ? 1 : -1;
    let worst = player === MAXIMISER ? this.top : 0;
    for (let edge = from; edge < to; edge++) {
      if (targets[edge] === self) continue;
      const each = values[targets[edge]];
      if (sign * each <= sign * value) return value;
      if (sign * each < sign * worst) worst = each;
    }
    return worst;
  }

  private secureByMixing(state: number, player: Player, values: Float64Array, slack: number): number {
    const { game, mixes, columns } = this;
    const rows = game.moves[MAXIMISER][state];
    if (this.seeker === undefined && this.findsSureWin(state, player, values))
      return player === MAXIMISER ? this.top : 0;
    if (!this.solveMatrix(state, values)) return Infinity;
    const { firstCell, firstTarget, targets, distribution, odds, costs } = game;
    const self = this.seeker === undefined ? -1 : state;
    const isRow = player === MAXIMISER;
    const moves = isRow ? rows : this.columnCount;
    const replies = isRow ? this.columnCount : rows;
    const mix = this.mixAt[state] + (isRow ? 0 : rows);
    const stride = strideOf(game, player, state);
    const replyStride = strideOf(game, opponentOf(player), state);
    let secured = isRow ? this.top : 0;
    for (let reply = 0; reply < replies; reply++) {
      const first = firstCell[state] + (isRow ? columns[reply] : reply) * replyStride;
      let sum = 0;
      let mass = 0;
      let terms = 0;
      let worst = isRow ? this.top : 0;
      for (let move = 0; move < moves; move++) {
        const weight = mixes[mix + move];
        if (weight === 0) continue;
        const cell = first + (isRow ? move : columns[move]) * stride;
        if (costs) sum += weight * costs.doubles[costs.ofCell[cell]];
        if (!isRow && !this.isFree(cell)) worst = Infinity;
        for (let edge = firstTarget[cell], at = distribution[cell]; edge < firstTarget[cell + 1]; edge++, at++) {
          if (targets[edge] === self) continue;
          const value = values[targets[edge]];
          const share = Math.max(weight * odds.doubles[at], Number.MIN_VALUE);
          sum += share * value;
          mass += share;
          if (isRow ? value < worst : value > worst) worst = value;
        }
        terms += firstTarget[cell + 1] - firstTarget[cell] + 1;
      }
      let value = this.round(player, sum, mass, terms, slack);
      if (player !== this.seeker) value = isRow ? Math.max(value, worst) : Math.min(value, worst);
      if (isRow ? value < secured : value > secured) secured = value;
    }
    return secured;
  }

  /** Plays a move that leads only to the best value, if there is one. Rounding could hide it in the matrix. */
  private findsSureWin(state: number, player: Player, values: Float64Array): boolean {
    const { game, mixes } = this;
    const { moves, firstTarget, targets } = game;
    const best = player === MAXIMISER ? this.top : 0;
    for (let move = 0; move < moves[player][state]; move++) {
      let isSure = true;
      for (let reply = 0; isSure && reply < moves[1 - player][state]; reply++) {
        const cell = player === MAXIMISER ? cellAt(game, state, move, reply) : cellAt(game, state, reply, move);
        isSure = this.isFree(cell);
        for (let edge = firstTarget[cell]; isSure && edge < firstTarget[cell + 1]; edge++)
          isSure = values[targets[edge]] === best;
      }
      if (!isSure) continue;
      const at = this.mixAt[state] + (player === MAXIMISER ? 0 : moves[MAXIMISER][state]);
      for (let each = 0; each < moves[player][state]; each++) mixes[at + each] = each === move ? 1 : 0;
      this.columnCount = moves[MINIMISER][state];
      for (let column = 0; column < this.columnCount; column++) this.columns[column] = column;
      return true;
    }
    return false;
  }

  /** Finds the mixes, unless every column may cost infinity. Differences from the state's own value keep more digits. */
  private solveMatrix(state: number, values: Float64Array): boolean {
    const { game, matrix, columns } = this;
    const { firstCell, firstTarget, targets, distribution, odds, costs } = game;
    const { entries } = matrix;
    const rows = game.moves[MAXIMISER][state];
    const width = game.moves[MINIMISER][state];
    const own = this.seeker !== undefined && values[state] < Infinity ? values[state] : 0;
    let count = 0;
    for (let column = 0; column < width; column++) {
      let largest = 0;
      for (let row = 0; row < rows; row++) {
        const cell = cellAt(game, state, row, column);
        let sum = costs ? costs.doubles[costs.ofCell[cell]] : 0;
        for (let edge = firstTarget[cell], at = distribution[cell]; edge < firstTarget[cell + 1]; edge++, at++) {
          sum += odds.doubles[at] * (values[targets[edge]] - own);
        }
        entries[row * width + count] = sum;
        if (sum > largest) largest = sum;
      }
      if (largest < Infinity) columns[count++] = column;
    }
    this.columnCount = count;
    if (count === 0) return false;
    let least = Infinity;
    for (let row = 0, at = 0; row < rows; row++) {
      for (let place = 0; place < count; place++, at++) {
        entries[at] = entries[row * width + place];
        if (entries[at] < least) least = entries[at];
      }
    }
    if (this.isExacting) matrix.solveInFractions(rows, count, this.mixes, this.mixAt[state], Math.min(least, 0));
    else {
      for (let at = 0; at < rows * count; at++) entries[at] -= least;
      matrix.solve(rows, count, this.mixes, this.mixAt[state], MATRIX_TOLERANCE);
      this.rise = matrix.lower + least;
    }
    this.work += matrix.work + 8 * (firstTarget[firstCell[state + 1]] - firstTarget[firstCell[state]]);
    return true;
  }
}
