import type { Origin } from '../base/problem.js';

/** An index into a list of expressions. Operands always come before the expressions that use them. */
export type ExpressionId = number;

export type LeafOperator = 'constant' | 'variable' | 'move' | 'fail';
export type Arithmetic = 'add' | 'subtract' | 'multiply' | 'divide' | 'modulo' | 'min' | 'max' | 'abs';
export type ExpressionOperator =
  LeafOperator | Arithmetic | 'equal' | 'less' | 'not' | 'holds' | 'and' | 'or' | 'if' | 'select';

/** What to tell the user when evaluation goes wrong. */
export interface Fault {
  /** A sentence without its full stop. In a `select`, `{}` stands for the offending index. */
  message: string;
  origin: Origin;
}

/** One node of an expression graph. Every value is an integer: booleans are 0 and 1, enums count from 0. */
export interface Expression {
  operator: ExpressionOperator;
  operands: ExpressionId[];
  /** The constant, the variable's index, the index of the agent whose `move` this is, or a `select`'s first index. */
  value: number;
  /** Bounds on the value, whenever there is one. Arithmetic whose result lies outside them has overflowed, and fails. */
  low: number;
  high: number;
  readsState: boolean;
  readsMoves: boolean;
  /** Whether evaluation might fail, here or in an operand. */
  fallible: boolean;
  /** This is present when evaluation might fail at this very node. */
  fault?: Fault;
}

/** A variable or an observation holds a value between these two. */
export const MIN_INTEGER = -(2 ** 31);
export const MAX_INTEGER = 2 ** 31 - 1;
/** Doubles hold every integer up to this size. */
export const MAX_EXACT = 2 ** 53;

/** Results are exact up to `MAX_EXACT` in size, and one beyond that stays beyond it. A division by zero gives NaN. */
export function calculate(operator: Arithmetic, left: number, right: number): number {
  switch (operator) {
    case 'add':
      return unrounded(left + right, () => BigInt(left) + BigInt(right));
    case 'subtract':
      return unrounded(left - right, () => BigInt(left) - BigInt(right));
    case 'multiply':
      return unrounded(left * right + 0, () => BigInt(left) * BigInt(right));
    case 'divide':
      return right === 0 ? NaN : Math.floor(left / right) + 0;
    case 'modulo': {
      const remainder = left % right;
      return remainder + (remainder * right < 0 ? right : 0);
    }
    case 'min':
      return Math.min(left, right);
    case 'max':
      return Math.max(left, right);
    case 'abs':
      return Math.abs(left);
  }
}

/** 2^53 + 1 rounds to 2^53, where it would pass for exact. */
function unrounded(result: number, exact: () => bigint): number {
  return Math.abs(result) === MAX_EXACT && exact() !== BigInt(result) ? result + 2 * Math.sign(result) : result;
}

export function fitsInteger(value: number): boolean {
  return value >= MIN_INTEGER && value <= MAX_INTEGER;
}

/** Whether the value may need more than 32 bits. */
export function isWide({ low, high }: Expression): boolean {
  return !fitsInteger(low) || !fitsInteger(high);
}

/**
 * Lists the roots and all that they are built from, operands first. It does not look inside expressions that `opaque`
 * accepts.
 */
export function cone(
  expressions: readonly Expression[],
  roots: readonly ExpressionId[],
  opaque: (id: ExpressionId) => boolean = () => false,
): ExpressionId[] {
  const found = new Set(roots);
  for (const id of found) {
    if (!opaque(id)) for (const operand of expressions[id].operands) found.add(operand);
  }
  return [...found].sort((a, b) => a - b);
}
