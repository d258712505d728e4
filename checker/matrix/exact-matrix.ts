// Solves a matrix game without rounding, by the simplex method with Bland's rule. Pivoting on integers needs no greatest
// common divisors (Edmonds, "Systems of distinct representatives and linear algebra", 1967).
import type { Ratio } from './ratio.js';

/** Optimal strategies, in which a move is played with the probability `weight / total`, and the value. */
export interface ExactSolution {
  readonly rowWeights: bigint[];
  readonly columnWeights: bigint[];
  readonly total: bigint;
  readonly value: Ratio;
}

/** The entries lie row after row. The player who picks a row maximises. */
export function solveExactly(entries: readonly Ratio[], rows: number, columns: number): ExactSolution {
  let scale = 1n;
  for (const { d } of entries) if (scale % d !== 0n) scale = d % scale === 0n ? d : scale * d;
  // With 1 added to each entry, the value is positive. Its inverse is then the greatest sum of weights on the columns
  // under which no row gets more than 1.
  const tableau = Array.from({ length: rows }, (_, row) => [
    ...entries.slice(row * columns, (row + 1) * columns).map(({ n, d }) => n * (scale / d) + 1n),
    1n,
  ]);
  const goal = [...new Array<bigint>(columns).fill(-1n), 0n];
  tableau.push(goal);
  // The variables are the columns, and after them the slack of each row.
  const free = Array.from({ length: columns }, (_, column) => column);
  const basic = Array.from({ length: rows }, (_, row) => columns + row);
  let divisor = 1n;
  for (;;) {
    let column = -1;
    for (let each = 0; each < columns; each++) {
      if (goal[each] < 0n && (column < 0 || free[each] < free[column])) column = each;
    }
    if (column < 0) break;
    const row = tightestRow(tableau, basic, column);
    divisor = pivot(tableau, row, column, divisor);
    [free[column], basic[row]] = [basic[row], free[column]];
  }
  const rowWeights = new Array<bigint>(rows).fill(0n);
  const columnWeights = new Array<bigint>(columns).fill(0n);
  for (const [column, variable] of free.entries())
    if (variable >= columns) rowWeights[variable - columns] = goal[column];
  for (const [row, variable] of basic.entries())
    if (variable < columns) columnWeights[variable] = tableau[row][columns];
  const total = goal[columns];
  return { rowWeights, columnWeights, total, value: { n: divisor - total, d: total * scale } };
}

function tightestRow(tableau: bigint[][], basic: number[], column: number): number {
  const last = tableau[0].length - 1;
  let best = -1;
  for (let row = 0; row < basic.length; row++) {
    if (tableau[row][column] <= 0n) continue;
    const lead =
      best < 0 ? 1n : tableau[best][last] * tableau[row][column] - tableau[row][last] * tableau[best][column];
    if (lead > 0n || (lead === 0n && basic[row] < basic[best])) best = row;
  }
  return best;
}

/** Every entry stands for itself over `divisor`. This gives the next divisor. */
function pivot(tableau: bigint[][], row: number, column: number, divisor: bigint): bigint {
  const pivotRow = tableau[row];
  const element = pivotRow[column];
  for (const line of tableau) {
    if (line === pivotRow) continue;
    const factor = line[column];
    for (let each = 0; each < line.length; each++) {
      line[each] = each === column ? -factor : (line[each] * element - factor * pivotRow[each]) / divisor;
    }
  }
  pivotRow[column] = divisor;
  return element;
}
