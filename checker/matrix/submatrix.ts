// Two ways to solve part of a matrix game in doubles. Both may be misled by rounding, so their caller checks the result.

/** A smaller number does not serve as a pivot. */
const NEGLIGIBLE = 1e-13;

/** Some rows and columns of a matrix game, shifted and scaled so that its value lies between 1 and 2. */
export class Submatrix {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  rowCount = 0;
  columnCount = 0;
  /** After a solve, these have a weight for each of `rows`, and for each of `columns`. */
  readonly rowWeights: Float64Array;
  readonly columnWeights: Float64Array;
  private readonly tableau: Float64Array;
  /** The variables are the columns, and after them the slack of each row. */
  private readonly free: Int32Array;
  private readonly basic: Int32Array;

  constructor(mostRows: number, mostColumns: number) {
    this.rows = new Int32Array(mostRows);
    this.basic = new Int32Array(mostRows);
    this.rowWeights = new Float64Array(mostRows);
    this.columns = new Int32Array(mostColumns);
    this.free = new Int32Array(mostColumns);
    this.columnWeights = new Float64Array(mostColumns);
    this.tableau = new Float64Array((mostRows + 1) * (mostColumns + 1));
  }

  /** Copies the chosen part of a matrix with `width` columns, whose value lies between `low` and `high`. */
  load(entries: Float64Array, width: number, low: number, high: number): void {
    const { tableau, rows, columns, rowCount, columnCount } = this;
    const scale = 1 / (high - low);
    let at = 0;
    for (let row = 0; row < rowCount; row++) {
      const first = rows[row] * width;
      for (let column = 0; column < columnCount; column++) {
        tableau[at++] = (entries[first + columns[column]] - low) * scale + 1;
      }
      tableau[at++] = 1;
      this.basic[row] = columnCount + row;
    }
    for (let column = 0; column < columnCount; column++) {
      tableau[at++] = -1;
      this.free[column] = column;
    }
    tableau[at] = 0;
  }

  /**
   * Finds the mixes that leave the other player indifferent, in a square part. Some square part has optimal ones
   * (Shapley and Snow, "Basic solutions of discrete games", 1950).
   */
  equalise(): void {
    const { tableau, basic, rowCount: size } = this;
    for (let column = 0; column < size; column++) {
      let best = -1;
      let largest = NEGLIGIBLE;
      for (let row = 0; row < size; row++) {
        const magnitude = Math.abs(tableau[row * (size + 1) + column]);
        if (basic[row] < size || !(magnitude > largest)) continue;
        best = row;
        largest = magnitude;
      }
      if (best >= 0) this.pivot(best, column);
    }
    this.readWeights();
  }

  /** The simplex method (Dantzig, "A proof of the equivalence of the programming problem and the game problem", 1951). */
  optimise(): void {
    const { tableau, rowCount, columnCount } = this;
    const width = columnCount + 1;
    const goal = rowCount * width;
    for (let pivots = 4 * (rowCount + columnCount); pivots > 0; pivots--) {
      let column = 0;
      for (let each = 1; each < columnCount; each++) if (tableau[goal + each] < tableau[goal + column]) column = each;
      if (!(tableau[goal + column] < -NEGLIGIBLE / 100)) break;
      let best = -1;
      let least = Infinity;
      for (let row = 0; row < rowCount; row++) {
        const element = tableau[row * width + column];
        if (!(element > NEGLIGIBLE)) continue;
        // The small addend breaks ties in favour of a large pivot.
        const room = (Math.max(tableau[row * width + columnCount], 0) + 1e-17) / element;
        if (room >= least) continue;
        best = row;
        least = room;
      }
      if (best < 0) break;
      this.pivot(best, column);
    }
    this.readWeights();
  }

  private pivot(row: number, column: number): void {
    const { tableau, free, basic } = this;
    const width = this.columnCount + 1;
    const first = row * width;
    const inverse = 1 / tableau[first + column];
    tableau[first + column] = 1;
    for (let each = 0; each < width; each++) tableau[first + each] *= inverse;
    for (let line = this.rowCount * width; line >= 0; line -= width) {
      const factor = tableau[line + column];
      if (line === first || factor === 0) continue;
      tableau[line + column] = 0;
      for (let each = 0; each < width; each++) tableau[line + each] -= factor * tableau[first + each];
    }
    const entering = free[column];
    free[column] = basic[row];
    basic[row] = entering;
  }

  private readWeights(): void {
    const { tableau, free, basic, rowCount, columnCount, rowWeights, columnWeights } = this;
    const width = columnCount + 1;
    for (let row = 0; row < rowCount; row++) rowWeights[row] = 0;
    for (let column = 0; column < columnCount; column++) {
      columnWeights[column] = 0;
      if (free[column] >= columnCount) rowWeights[free[column] - columnCount] = tableau[rowCount * width + column];
    }
    for (let row = 0; row < rowCount; row++) {
      if (basic[row] < columnCount) columnWeights[basic[row]] = tableau[row * width + columnCount];
    }
  }
}
