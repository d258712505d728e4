import { EngineLimitation, error } from '../../base/problem.js';
import { Solutions } from '../../bdd/inspect.js';
import { type BddManager, not } from '../../bdd/manager.js';
import { type Bdd, FALSE, MAX_VARIABLES, TRUE } from '../../bdd/node-table.js';
import { type Bundle, wholeNumbers } from '../../bdd/sifting.js';
import type { Vector } from '../../bdd/vectors.js';
import { StateLayout } from '../../compile/layout.js';
import type { System } from '../../model/system.js';
import type { Order } from './ordering.js';
import { type Item, widthsOf } from './ties.js';

/** Throws if the system has more bits than diagrams can take. */
export function admitBits(system: System): void {
  const count = widthsOf(system).reduce((sum, width, item) => sum + width * copiesOf(item, system), 0);
  if (count <= MAX_VARIABLES) return;
  const message = `The symbolic engine can take ${MAX_VARIABLES} bits for two states and a grand move, and this model needs ${count}.`;
  throw new EngineLimitation(error('limit', message), 'Use another engine.');
}

/** A variable has bits in the present state and in the next. */
function copiesOf(item: Item, { variables }: System): number {
  return item < variables.length ? 2 : 1;
}

/**
 * Gives each bit of a state or a grand move a variable of the diagrams. A bit of the next state has the number after
 * that of the present one, and lies just below it in every order.
 */
export class BitEncoding {
  /**
   * The bits of each variable and of each agent's move, lowest first. A variable's bits spell its value less its
   * lowest.
   */
  readonly variableBits: number[][];
  readonly moveBits: number[][];
  readonly stateBits: number[];
  readonly states: Solutions;
  private readonly bitCount: number;
  private readonly bundles: Bundle[] = [];

  /** The bits start in the given order. */
  constructor(
    readonly bdd: BddManager,
    readonly system: System,
    order: Order,
  ) {
    const { variables } = system;
    const widths = widthsOf(system);
    const bits: number[][] = widths.map(() => []);
    const { bundles } = this;
    let count = 0;
    for (const group of order) {
      for (let bit = Math.max(...group.map((item) => widths[item])) - 1; bit >= 0; bit--) {
        for (const item of group.filter((each) => bit < widths[each])) {
          bits[item][bit] = count;
          bundles.push({ variables: Array.from({ length: copiesOf(item, system) }, () => count++), number: group[0] });
        }
      }
    }
    this.bitCount = count;
    bdd.bundles = wholeNumbers(bundles);
    this.variableBits = bits.slice(0, variables.length);
    this.moveBits = bits.slice(variables.length);
    this.stateBits = this.variableBits.flat();
    this.states = new Solutions(bdd, this.stateBits);
  }

  /**
   * Lets sifting move single bits. Call it once the rules are compiled. Until then numbers move only as wholes, since
   * an order that suits half a sum may ruin the rest of it.
   */
  letBitsMove(): void {
    this.bdd.bundles = this.bundles;
  }

  get nextBits(): number[] {
    return this.stateBits.map((bit) => bit + 1);
  }

  /** Gives the number that some bits spell, in the present state or in the next. */
  vector(bits: readonly number[], isNext = false): Vector {
    return [...bits.map((bit) => this.bdd.variable(bit + Number(isNext))), FALSE];
  }

  /** Gives the condition that some bits spell a number. */
  spells(bits: readonly number[], number: number): Bdd {
    const { bdd } = this;
    return bdd.fold(bits.entries(), TRUE, (lower, [place, bit]) =>
      bdd.and(lower, (number >>> place) & 1 ? bdd.variable(bit) : not(bdd.variable(bit))),
    );
  }

  state(valuation: readonly number[]): Bdd {
    const { bdd } = this;
    const assignment = this.assignmentOf(valuation);
    const lowestFirst = this.stateBits.toSorted((a, b) => bdd.levelOf[b] - bdd.levelOf[a]);
    return bdd.fold(lowestFirst, TRUE, (below, bit) =>
      bdd.and(below, assignment[bit] === 1 ? bdd.variable(bit) : not(bdd.variable(bit))),
    );
  }

  blankAssignment(): Uint8Array {
    return new Uint8Array(this.bitCount);
  }

  /** Enters an agent's move in the assignment. */
  withMove(assignment: Uint8Array, agent: number, move: number): Uint8Array {
    this.moveBits[agent].forEach((bit, place) => (assignment[bit] = (move >>> place) & 1));
    return assignment;
  }

  valuationOf(assignment: Uint8Array): number[] {
    return this.variableBits.map((bits, variable) => spelt(bits, assignment) + this.system.variables[variable].low);
  }

  assignmentOf(valuation: readonly number[]): Uint8Array {
    const assignment = this.blankAssignment();
    this.variableBits.forEach((bits, variable) => {
      const digit = valuation[variable] - this.system.variables[variable].low;
      bits.forEach((bit, place) => (assignment[bit] = (digit >>> place) & 1));
    });
    return assignment;
  }

  /** Lists at most `limit` states of a set, in the order of their bits. */
  valuations(set: Bdd, limit: number, offset = 0n, tick: () => void = () => {}): number[][] {
    const found: number[][] = [];
    if (limit <= 0) return found;
    this.states.forEach(set, offset, (assignment) => {
      tick();
      found.push(this.valuationOf(assignment));
      return found.length < limit;
    });
    return found;
  }

  /** The `count` states of a set that have the lowest packed values, in that order, which no sifting changes. */
  lowestValuations(set: Bdd, count: number, tick: () => void = () => {}): number[][] {
    const { bdd } = this;
    const variables = new StateLayout(this.system.variables).bySignificance();
    const bits = variables.flatMap((variable) => this.variableBits[variable].toReversed());
    const compare = (a: number[], b: number[]): number => {
      const variable = variables.find((each) => a[each] !== b[each]) as number;
      return a[variable] - b[variable];
    };
    let found: number[][] = [];
    /** Takes the states, unless they are more than are still wanted. */
    const takes = (states: Bdd): boolean => {
      const some = this.valuations(states, count - found.length + 1, 0n, tick);
      if (found.length + some.length > count) return false;
      found = found.concat(some.sort(compare));
      return true;
    };
    if (count <= 0 || takes(set)) return found;
    // The rest always has more states than are still wanted, so those are all taken before the bits run out.
    bdd.fold(bits, set, (rest, bit) => {
      if (found.length === count) return FALSE;
      const lower = bdd.and(rest, not(bdd.variable(bit)));
      return takes(lower) ? bdd.and(rest, bdd.variable(bit)) : lower;
    });
    return found;
  }

  /** Picks one grand move from a set, which must not be empty. */
  someGrandMove(set: Bdd): number[] {
    let moves: number[] = [];
    new Solutions(this.bdd, this.moveBits.flat()).forEach(set, 0n, (assignment) => {
      moves = this.moveBits.map((bits) => spelt(bits, assignment));
      return false;
    });
    return moves;
  }
}

function spelt(bits: readonly number[], assignment: Uint8Array): number {
  return bits.reduceRight((number, bit) => 2 * number + assignment[bit], 0);
}
