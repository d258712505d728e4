// Rudell's sifting: each block of variables in turn is tried at other places, and left where the diagrams are smallest.
import { LevelSwaps } from './level-swaps.js';
import type { Bdd, NodeTable } from './node-table.js';

/** Variables that stay next to each other, in this order, such as a bit of the present state and that of the next. */
export interface Bundle {
  variables: number[];
  /**
   * This identifies the number that the bundle is a bit of. Neighbours of one number are moved together first, since
   * none gains by leaving alone.
   */
  number: number;
}

export interface SiftingEffort {
  /** How many nodes sifting may look at. Each node that it saves adds to this. */
  allowance: number;
  /** This is told of the work now and then. It may throw. */
  tick(work: number): void;
}

/** A block turns back once the diagrams are this much larger than at the best place so far. */
const MAX_GROWTH = 1.15;
/** Each node saved buys this much more work. */
const WORK_PER_NODE_SAVED = 150;
/** Fewer looks would not carry a block far enough to show whether it pays. */
const FEWEST_LOOKS_PER_NODE = 12;

/** Reorders a table that holds no garbage. The bundles must cover the first levels, and all that are in use. */
export function sift(table: NodeTable, bundles: readonly Bundle[], roots: Iterable<Bdd>, effort: SiftingEffort): void {
  const variableCount = bundles.flatMap(({ variables }) => variables).length;
  const swaps = new LevelSwaps(table, variableCount, roots);
  const inOrder = (): Bundle[] =>
    bundles.toSorted((a, b) => table.levelOf[a.variables[0]] - table.levelOf[b.variables[0]]);
  try {
    const numbers = wholeNumbers(inOrder());
    const { allowance, tick } = effort;
    // Passing a number that takes up much of the order costs as much as all of the second pass.
    const movesNumbers =
      numbers.length < bundles.length && numbers.every(({ variables }) => variables.length < variableCount / 3);
    const unspent = movesNumbers ? new Pass(table, swaps, numbers, tick).run(allowance / 2) : allowance / 2;
    new Pass(table, swaps, inOrder(), tick).run(allowance / 2 + unspent);
  } finally {
    swaps.close();
  }
}

/** Joins the neighbours that spell one number. */
export function wholeNumbers(bundles: readonly Bundle[]): Bundle[] {
  const joined: Bundle[] = [];
  for (const { variables, number } of bundles) {
    const last = joined.at(-1);
    if (last?.number === number) last.variables.push(...variables);
    else joined.push({ variables: [...variables], number });
  }
  return joined;
}

class Pass {
  /** The blocks of variables, from the top down. */
  private readonly blocks: number[][];

  constructor(
    private readonly table: NodeTable,
    private readonly swaps: LevelSwaps,
    bundles: Bundle[],
    private readonly tick: SiftingEffort['tick'],
  ) {
    this.blocks = bundles.map(({ variables }) => variables);
  }

  /** Blocks with many nodes go first, as they have most to gain. Returns what is left of the allowance, or was overdrawn. */
  run(allowance: number): number {
    const { table, swaps, blocks } = this;
    const weights = new Map(blocks.map((block) => [block, block.reduce((sum, each) => sum + swaps.counts[each], 0)]));
    for (const [block] of [...weights].filter(([, weight]) => weight > 0).sort(([, a], [, b]) => b - a)) {
      const [size, work] = [table.size, swaps.work];
      this.place(blocks.indexOf(block), Math.max(allowance, FEWEST_LOOKS_PER_NODE * size));
      allowance += (size - table.size) * WORK_PER_NODE_SAVED - (swaps.work - work);
      if (allowance < 0) break;
    }
    return allowance;
  }

  private place(start: number, allowance: number): void {
    const { table, blocks, swaps } = this;
    const [size, work] = [table.size, swaps.work];
    let [position, best, smallest] = [start, start, table.size];
    const canAfford = (): boolean => swaps.work - work < allowance + (size - smallest) * WORK_PER_NODE_SAVED;
    const moveTo = (target: number): void => {
      for (; position < target; position++) this.exchange(position);
      for (; position > target; position--) this.exchange(position - 1);
    };
    for (const direction of 2 * start < blocks.length ? [-1, 1] : [1, -1]) {
      moveTo(start);
      for (let lowest = table.size; blocks[position + direction] && table.size <= MAX_GROWTH * lowest && canAfford();) {
        moveTo(position + direction);
        lowest = Math.min(lowest, table.size);
        if (table.size < smallest) [best, smallest] = [position, table.size];
      }
    }
    moveTo(best);
  }

  /** Exchanges a block with the one below it. */
  private exchange(position: number): void {
    const { blocks, swaps } = this;
    const { work } = swaps;
    const [upper, lower] = [blocks[position], blocks[position + 1]];
    const top = this.table.levelOf[upper[0]];
    for (let sinking = top + upper.length - 1; sinking >= top; sinking--) {
      for (let level = sinking; level < sinking + lower.length; level++) swaps.swap(level);
    }
    [blocks[position], blocks[position + 1]] = [lower, upper];
    // Placing one block in large diagrams takes seconds, which Cancel and the time limit must not wait for.
    this.tick(swaps.work - work);
  }
}
