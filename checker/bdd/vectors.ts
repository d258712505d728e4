import { type BddManager, not } from './manager.js';
import { type Bdd, FALSE, TRUE } from './node-table.js';

/** An integer that depends on the variables, in two's complement from the lowest bit. The last bit repeats for ever. */
export type Vector = Bdd[];

export function constantVector(value: number): Vector {
  const bits: Vector = [];
  let rest = BigInt(value);
  for (; rest !== 0n && rest !== -1n; rest >>= 1n) bits.push(rest & 1n ? TRUE : FALSE);
  return [...bits, rest === 0n ? FALSE : TRUE];
}

function bitAt(vector: Vector, index: number): Bdd {
  return vector[Math.min(index, vector.length - 1)];
}

function trimmed(vector: Vector): Vector {
  while (vector.length > 1 && vector.at(-1) === vector.at(-2)) vector.pop();
  return vector;
}

/** Drops the bits that a value between `low` and `high` does not need. Any other value becomes nonsense. */
export function narrowed(vector: Vector, low: number, high: number): Vector {
  const width = Math.max(constantVector(low).length, constantVector(high).length);
  const bits = Array.from({ length: width }, (_, index) => bitAt(vector, index));
  if (low >= 0) bits[width - 1] = FALSE;
  return trimmed(bits);
}

/** Exact arithmetic: results are as wide as they need to be. */
export class VectorArithmetic {
  constructor(private readonly bdd: BddManager) {}

  add(a: Vector, b: Vector, carry: Bdd = FALSE): Vector {
    const { bdd } = this;
    const sum: Vector = [];
    for (let index = 0, width = Math.max(a.length, b.length); index <= width; index++) {
      const differ = bdd.xor(bitAt(a, index), bitAt(b, index));
      sum.push(bdd.xor(differ, carry));
      if (index < width) carry = bdd.ifThenElse(differ, carry, bitAt(a, index));
    }
    return trimmed(sum);
  }

  subtract(a: Vector, b: Vector): Vector {
    return this.add(a, b.map(not), TRUE);
  }

  multiply(a: Vector, b: Vector): Vector {
    if (a.length < b.length) return this.multiply(b, a);
    return b.reduce(
      (product: Vector, bit, index) => {
        const term = [...Array<Bdd>(index).fill(FALSE), ...a.map((each) => this.bdd.and(each, bit))];
        return index === b.length - 1 ? this.subtract(product, term) : this.add(product, term);
      },
      [FALSE],
    );
  }

  abs(a: Vector): Vector {
    return this.negateIf(bitAt(a, Infinity), a);
  }

  /** Rounds down, so the remainder takes the divisor's sign. Both are nonsense where the divisor is zero. */
  divide(a: Vector, b: Vector): { quotient: Vector; remainder: Vector } {
    const { bdd } = this;
    const [dividend, divisor] = [this.abs(a), this.abs(b)];
    const digits: Vector = [FALSE];
    let rest: Vector = [FALSE];
    for (const bit of dividend.slice(0, -1).reverse()) {
      const reduced = this.subtract([bit, ...rest], divisor);
      const fits = not(bitAt(reduced, Infinity));
      digits.unshift(fits);
      rest = this.choose(fits, reduced, [bit, ...rest]);
    }
    const signsDiffer = bdd.xor(bitAt(a, Infinity), bitAt(b, Infinity));
    const roundsDown = bdd.and(signsDiffer, bdd.any(rest));
    return {
      quotient: this.subtract(this.negateIf(signsDiffer, digits), [roundsDown, FALSE]),
      remainder: this.add(this.negateIf(bitAt(a, Infinity), rest), this.choose(roundsDown, b, [FALSE])),
    };
  }

  choose(condition: Bdd, then: Vector, otherwise: Vector): Vector {
    return trimmed(this.pairs(then, otherwise).map(([a, b]) => this.bdd.ifThenElse(condition, a, b)));
  }

  equal(a: Vector, b: Vector): Bdd {
    return this.pairs(a, b).reduce((same, [x, y]) => this.bdd.and(same, not(this.bdd.xor(x, y))), TRUE);
  }

  less(a: Vector, b: Vector): Bdd {
    const pairs = this.pairs(a, b);
    return pairs.reduce(
      (below, [x, y], index) => this.bdd.ifThenElse(this.bdd.xor(x, y), index === pairs.length - 1 ? x : y, below),
      FALSE,
    );
  }

  isBetween(a: Vector, low: number, high: number): Bdd {
    return not(this.bdd.or(this.less(a, constantVector(low)), this.less(constantVector(high), a)));
  }

  private negateIf(condition: Bdd, a: Vector): Vector {
    return condition === FALSE
      ? a
      : this.add(
          a.map((bit) => this.bdd.xor(bit, condition)),
          [FALSE],
          condition,
        );
  }

  private pairs(a: Vector, b: Vector): [Bdd, Bdd][] {
    return Array.from({ length: Math.max(a.length, b.length) }, (_, index) => [bitAt(a, index), bitAt(b, index)]);
  }
}
