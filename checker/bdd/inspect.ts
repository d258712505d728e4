// These functions read diagrams, and make no nodes. An assignment has a 0 or a 1 for each variable.
import { Marks } from '../base/collections/marks.js';
import { type Bdd, FALSE, type NodeTable, TRUE } from './node-table.js';

const scratch = new WeakMap<NodeTable, Marks>();

export function isSatisfiedBy(table: NodeTable, f: Bdd, assignment: Uint8Array): boolean {
  while (f > FALSE) f = assignment[table.variableAt[table.level(f)]] === 1 ? table.high(f) : table.low(f);
  return f === TRUE;
}

/** Changes an assignment as little as one walk from the top can, so that it satisfies `f`, which must be satisfiable. */
export function someSolution(table: NodeTable, f: Bdd, assignment: Uint8Array): Uint8Array {
  while (f > FALSE) {
    const [variable, branches] = [table.variableAt[table.level(f)], [table.low(f), table.high(f)]];
    if (branches[assignment[variable]] === FALSE) assignment[variable] ^= 1;
    f = branches[assignment[variable]];
  }
  return assignment;
}

/** Counts the nodes of `f`, and sets `levels` to 1 at the level of each. */
function sizeOf(table: NodeTable, f: Bdd, levels: Uint8Array): number {
  const seen = scratch.get(table) ?? new Marks();
  scratch.set(table, seen);
  seen.reset(table.firstUntouched);
  const countFrom = (top: Bdd): number => {
    let count = 0;
    for (let g = top; g > FALSE && seen.add(g >> 1); g = table.high(g)) {
      levels[table.level(g)] = 1;
      count += 1 + countFrom(table.low(g));
    }
    return count;
  };
  return 1 + countFrom(f);
}

/** The variables that `f` depends on, and how many nodes it has. */
export function measure(table: NodeTable, f: Bdd): { support: Set<number>; size: number } {
  const levels = new Uint8Array(table.variableAt.length);
  const size = sizeOf(table, f, levels);
  const support = new Set<number>();
  for (let level = levels.indexOf(1); level >= 0; level = levels.indexOf(1, level + 1))
    support.add(table.variableAt[level]);
  return { support, size };
}

/** The assignments to some variables that satisfy functions which depend on no others. */
export class Solutions {
  /** `levels` has the variables' levels in the present order, from the top. `positionOf` is its inverse. */
  private levels = new Int32Array(0);
  private readonly positionOf: Int32Array;

  constructor(
    private readonly table: NodeTable,
    private readonly variables: readonly number[],
  ) {
    this.positionOf = new Int32Array(table.levelOf.length + 1);
  }

  count(f: Bdd): bigint {
    this.followOrder();
    return this.countFrom(0, f, new Map());
  }

  /**
   * Visits the solutions in the lexicographic order of the levels, after skipping `offset`, for as long as `visit`
   * returns true. `visit` gets the same array each time, and must not work on diagrams.
   */
  forEach(f: Bdd, offset: bigint, visit: (assignment: Uint8Array) => boolean): void {
    this.followOrder();
    const { table, levels } = this;
    const assignment = new Uint8Array(Math.max(0, ...this.variables) + 1);
    const counts = new Map<Bdd, bigint>();
    const walk = (position: number, rest: Bdd): boolean => {
      if (rest === FALSE) return true;
      const skipped = offset > 0n ? this.countFrom(position, rest, counts) : undefined;
      if (skipped !== undefined && skipped <= offset) {
        offset -= skipped;
        return true;
      }
      if (position === levels.length) return visit(assignment);
      const decides = table.level(rest) === levels[position];
      const variable = table.variableAt[levels[position]];
      assignment[variable] = 0;
      if (!walk(position + 1, decides ? table.low(rest) : rest)) return false;
      assignment[variable] = 1;
      return walk(position + 1, decides ? table.high(rest) : rest);
    };
    walk(0, f);
  }

  private followOrder(): void {
    const { table, positionOf } = this;
    this.levels = Int32Array.from(this.variables, (variable) => table.levelOf[variable]).sort();
    positionOf.fill(-1);
    this.levels.forEach((level, position) => (positionOf[level] = position));
    positionOf[table.level(TRUE)] = this.levels.length;
  }

  private position(f: Bdd): number {
    const position = this.positionOf[this.table.level(f)];
    if (position < 0) throw new Error('The function depends on a variable that is not counted');
    return position;
  }

  private countFrom(position: number, f: Bdd, counts: Map<Bdd, bigint>): bigint {
    const { table, levels } = this;
    if (f <= FALSE) return f === TRUE ? 1n << BigInt(levels.length - position) : 0n;
    const own = this.position(f);
    const count =
      counts.get(f) ?? this.countFrom(own + 1, table.low(f), counts) + this.countFrom(own + 1, table.high(f), counts);
    counts.set(f, count);
    return count << BigInt(own - position);
  }
}
