// Reading diagrams. An assignment has a 0 or a 1 for each level.
import { type Bdd, FALSE, type NodeTable, TRUE } from './node-table.js';

export function isSatisfiedBy(table: NodeTable, f: Bdd, assignment: Uint8Array): boolean {
  while (f > FALSE) f = assignment[table.level(f)] === 1 ? table.high(f) : table.low(f);
  return f === TRUE;
}

/** The levels that `f` depends on, and how many nodes it has. */
export function measure(table: NodeTable, f: Bdd): { support: Set<number>; size: number } {
  const support = new Set<number>();
  const seen = new Set([f & ~1]);
  for (const each of seen) {
    if (each === TRUE) continue;
    support.add(table.level(each));
    seen.add(table.low(each) & ~1).add(table.high(each) & ~1);
  }
  return { support, size: seen.size };
}

/** The assignments to some levels that satisfy functions which depend on no others. */
export class Solutions {
  private readonly positionOf: Map<number, number>;

  /** `levels` are in ascending order. */
  constructor(
    private readonly table: NodeTable,
    private readonly levels: readonly number[],
  ) {
    this.positionOf = new Map(levels.map((level, position) => [level, position]));
  }

  count(f: Bdd): bigint {
    return this.countFrom(0, f, new Map());
  }

  /** In lexicographic order, after skipping `offset`, for as long as `visit` returns true. It gets one array each time. */
  forEach(f: Bdd, offset: bigint, visit: (assignment: Uint8Array) => boolean): void {
    const { table, levels } = this;
    const assignment = new Uint8Array((levels.at(-1) ?? 0) + 1);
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
      assignment[levels[position]] = 0;
      if (!walk(position + 1, decides ? table.low(rest) : rest)) return false;
      assignment[levels[position]] = 1;
      return walk(position + 1, decides ? table.high(rest) : rest);
    };
    walk(0, f);
  }

  private countFrom(position: number, f: Bdd, counts: Map<Bdd, bigint>): bigint {
    const { table, levels } = this;
    if (f <= FALSE) return f === TRUE ? 1n << BigInt(levels.length - position) : 0n;
    const own = this.positionOf.get(table.level(f));
    if (own === undefined) throw new Error('The function depends on a level that is not counted');
    const count =
      counts.get(f) ?? this.countFrom(own + 1, table.low(f), counts) + this.countFrom(own + 1, table.high(f), counts);
    counts.set(f, count);
    return count << BigInt(own - position);
  }
}
