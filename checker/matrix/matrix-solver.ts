// Zero-sum matrix games (von Neumann, "Zur Theorie der Gesellschaftsspiele", 1928). They are tiny and come by the
// million, each much like the last one of its state, so the cheapest method that passes the check wins.
import { threshold } from '../base/thresholds.js';
import { solveExactly } from './exact-matrix.js';
import { approximate, ratioOfSum } from './ratio.js';
import { Submatrix } from './submatrix.js';

/** Doubles are tried first, unless this is 0. */
const TRIES_DOUBLES = threshold('exactMatrices', { usual: 1, forced: 0 });
/** A smaller difference may be due to underflow. */
const UNDERFLOW = 1e-300;

/** Solves one matrix after another, without allocating. The player who picks a row maximises. */
export class MatrixSolver {
  /** The caller writes the matrix here, row after row. Its entries are finite, and not negative. */
  readonly entries: Float64Array;
  /** What the mix of rows gets at least, and what the mix of columns pays at most, both up to rounding. */
  lower = 0;
  upper = 0;
  /** The work of the last solve, in the units of a budget. */
  work = 0;
  private readonly part: Submatrix;
  private readonly sums: Float64Array;
  private rows = 0;
  private columns = 0;

  constructor(mostRows: number, mostColumns: number) {
    this.entries = new Float64Array(mostRows * mostColumns);
    this.part = new Submatrix(mostRows, mostColumns);
    this.sums = new Float64Array(mostColumns);
  }

  /**
   * Writes the odds of the rows, and after them those of the columns, into `mixes` from `at` on. The moves that have
   * odds there beforehand are tried first. `lower` and `upper` end up within `tolerance` of each other, relatively, or
   * as close as rounding allows.
   */
  solve(rows: number, columns: number, mixes: Float64Array, at: number, tolerance: number): void {
    this.rows = rows;
    this.columns = columns;
    this.work = 30 + 3 * rows * columns;
    if (this.findSaddle(mixes, at)) return;
    const { part, entries, lower: low, upper: high } = this;
    if (TRIES_DOUBLES.value) {
      if (this.takeSupports(mixes, at)) {
        part.load(entries, columns, low, high);
        part.equalise();
        if (this.adopt(mixes, at, tolerance)) return;
      }
      this.takeUndominated();
      part.load(entries, columns, low, high);
      part.optimise();
      if (this.adopt(mixes, at, tolerance)) return;
    }
    this.solveInFractions(rows, columns, mixes, at, 0);
    this.evaluate(mixes, at);
  }

  /** Writes the mixes without any tolerance, which is slow. Here the entries may be as low as `least`, which is at most 0. */
  solveInFractions(rows: number, columns: number, mixes: Float64Array, at: number, least: number): void {
    const raised = Array.from(this.entries.subarray(0, rows * columns), (entry) => ratioOfSum(-least, entry));
    const exact = solveExactly(raised, rows, columns);
    const odds = [...exact.rowWeights, ...exact.columnWeights].map((n) => approximate({ n, d: exact.total }));
    mixes.set(odds, at);
    this.work = 500 * rows * columns * Math.min(rows, columns);
  }

  /** Finds what pure moves secure, and plays them if that is the value. */
  private findSaddle(mixes: Float64Array, at: number): boolean {
    const { entries, rows, columns, sums: highest } = this;
    let bestRow = 0;
    let lower = -1;
    for (let column = 0; column < columns; column++) highest[column] = 0;
    for (let row = 0, cell = 0; row < rows; row++) {
      let lowest = Infinity;
      for (let column = 0; column < columns; column++) {
        const entry = entries[cell++];
        if (entry < lowest) lowest = entry;
        if (entry > highest[column]) highest[column] = entry;
      }
      if (lowest <= lower) continue;
      lower = lowest;
      bestRow = row;
    }
    let bestColumn = 0;
    for (let column = 1; column < columns; column++) if (highest[column] < highest[bestColumn]) bestColumn = column;
    this.lower = lower;
    this.upper = highest[bestColumn];
    if (lower < this.upper) return false;
    for (let move = 0; move < rows + columns; move++) mixes[at + move] = 0;
    mixes[at + bestRow] = mixes[at + rows + bestColumn] = 1;
    return true;
  }

  /** Chooses the moves that have odds, and says whether they make a square worth trying. */
  private takeSupports(mixes: Float64Array, at: number): boolean {
    const { part, rows, columns } = this;
    part.rowCount = part.columnCount = 0;
    for (let row = 0; row < rows; row++) if (mixes[at + row] > 0) part.rows[part.rowCount++] = row;
    for (let column = 0; column < columns; column++) {
      if (mixes[at + rows + column] > 0) part.columns[part.columnCount++] = column;
    }
    return part.rowCount > 1 && part.rowCount === part.columnCount;
  }

  private takeUndominated(): void {
    const { part, rows, columns } = this;
    for (let column = 0; column < columns; column++) part.columns[column] = column;
    part.rowCount = this.keepUndominated(part.rows, rows, columns, part.columns, columns, 1, 1);
    part.columnCount = this.keepUndominated(part.columns, columns, 1, part.rows, part.rowCount, columns, -1);
  }

  /** Lists in `kept` those of `count` moves that no other equals or beats against all replies, and counts them. */
  private keepUndominated(
    kept: Int32Array,
    count: number,
    stride: number,
    replies: Int32Array,
    replyCount: number,
    replyStride: number,
    sign: number,
  ): number {
    const { entries } = this;
    let length = 0;
    for (let move = 0; move < count; move++) {
      let isDominated = false;
      for (let place = length - 1; place >= 0 && !isDominated; place--) {
        let isEverBetter = false;
        let isEverWorse = false;
        for (let reply = 0; reply < replyCount && !(isEverBetter && isEverWorse); reply++) {
          const offset = replies[reply] * replyStride;
          const lead = sign * (entries[move * stride + offset] - entries[kept[place] * stride + offset]);
          if (lead > 0) isEverBetter = true;
          else if (lead < 0) isEverWorse = true;
        }
        if (!isEverBetter) isDominated = true;
        else if (!isEverWorse) kept[place] = kept[--length];
      }
      if (!isDominated) kept[length++] = move;
    }
    return length;
  }

  /** Plays the mixes of the solved part, and says whether they are good enough for the whole matrix. */
  private adopt(mixes: Float64Array, at: number, tolerance: number): boolean {
    const { part, rows, columns } = this;
    this.work += 3 * rows * columns + 2 * part.rowCount * part.columnCount * Math.min(part.rowCount, part.columnCount);
    for (let move = 0; move < rows + columns; move++) mixes[at + move] = 0;
    if (!scatter(part.rowWeights, part.rows, part.rowCount, mixes, at)) return false;
    if (!scatter(part.columnWeights, part.columns, part.columnCount, mixes, at + rows)) return false;
    this.evaluate(mixes, at);
    return this.upper - this.lower <= tolerance * this.lower + UNDERFLOW;
  }

  private evaluate(mixes: Float64Array, at: number): void {
    const { entries, rows, columns, sums } = this;
    let upper = 0;
    for (let column = 0; column < columns; column++) sums[column] = 0;
    for (let row = 0, cell = 0; row < rows; row++) {
      const odds = mixes[at + row];
      let sum = 0;
      for (let column = 0; column < columns; column++, cell++) {
        sum += mixes[at + rows + column] * entries[cell];
        sums[column] += odds * entries[cell];
      }
      if (sum > upper) upper = sum;
    }
    let lower = sums[0];
    for (let column = 1; column < columns; column++) if (sums[column] < lower) lower = sums[column];
    this.lower = lower;
    this.upper = upper;
  }
}

/** Turns the positive weights into the odds of their moves, if there are any. */
function scatter(weights: Float64Array, moves: Int32Array, count: number, mixes: Float64Array, at: number): boolean {
  let total = 0;
  for (let place = 0; place < count; place++) if (weights[place] > 0) total += weights[place];
  if (!(total > 0 && total < Infinity)) return false;
  for (let place = 0; place < count; place++) if (weights[place] > 0) mixes[at + moves[place]] = weights[place] / total;
  return true;
}
