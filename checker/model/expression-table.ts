import type { Expression, ExpressionId, Fault, ExpressionOperator } from './expression.js';

/** Finds an expression by its parts. Keys made of text would cost more than all the rest of lowering. */
export class ExpressionTable {
  /** Pairs of a hash and an id plus one, found by linear probing. At most half are in use. */
  private slots = new Int32Array(2 * 64);

  constructor(private readonly expressions: Expression[]) {}

  /** Two faults stay apart, so that each is reported on its own text. */
  find(
    operator: ExpressionOperator,
    operands: readonly ExpressionId[],
    value: number,
    fault?: Fault,
  ): ExpressionId | undefined {
    const { slots } = this;
    const hash = hashOf(operator, operands, value, fault);
    for (let at = (2 * hash) & (slots.length - 1); slots[at + 1] !== 0; at = (at + 2) & (slots.length - 1)) {
      if (slots[at] !== hash) continue;
      const known = this.expressions[slots[at + 1] - 1];
      const isSame =
        known.operator === operator &&
        known.value === value &&
        known.fault?.origin === fault?.origin &&
        known.fault?.message === fault?.message &&
        known.operands.length === operands.length &&
        known.operands.every((operand, index) => operand === operands[index]);
      if (isSame) return slots[at + 1] - 1;
    }
    return undefined;
  }

  add(expression: Expression): ExpressionId {
    const { operator, operands, value, fault } = expression;
    const count = this.expressions.push(expression);
    if (4 * count > this.slots.length) this.grow();
    this.place(hashOf(operator, operands, value, fault), count);
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.place(old[at], old[at + 1]);
  }

  private place(hash: number, entry: number): void {
    const { slots } = this;
    let at = (2 * hash) & (slots.length - 1);
    while (slots[at + 1] !== 0) at = (at + 2) & (slots.length - 1);
    slots[at] = hash;
    slots[at + 1] = entry;
  }
}

function hashOf(operator: ExpressionOperator, operands: readonly ExpressionId[], value: number, fault?: Fault): number {
  let hash = mix(operator.charCodeAt(0) * 16 + operator.length, fault?.origin ?? -1);
  hash = mix(mix(hash, value), value / 2 ** 32);
  for (const operand of operands) hash = mix(hash, operand);
  return hash;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
