import Fraction from 'fraction.js';
import { type Ratio, roughBits } from '../../matrix/ratio.js';
import type { SharedNumbers } from '../game.js';

/** The numbers in which linear systems are solved. */
export interface Arithmetic<Value> {
  readonly zero: Value;
  readonly one: Value;
  shared(numbers: SharedNumbers, id: number): Value;
  add(left: Value, right: Value): Value;
  multiply(left: Value, right: Value): Value;
  divide(left: Value, right: Value): Value;
  isPositive(value: Value): boolean;
  /** Whether `left` is greater, by more than rounding can explain. */
  exceeds(left: Value, right: Value): boolean;
  /** The work of an addition and a multiplication with such a number, in the units of a budget. */
  workFor(value: Value): number;
}

/** Numbers with a fixed count of digits. */
export interface Rounded<Value> extends Arithmetic<Value> {
  /** The relative size of the last digit. */
  readonly epsilon: number;
  of(double: number): Value;
  nearest(value: Value): number;
  /** The exact value of a positive number, if these have more digits than doubles. */
  finer?(value: Value): Ratio;
}

export const DOUBLES: Rounded<number> = {
  epsilon: Number.EPSILON,
  of: (double) => double,
  nearest: (value) => value,
  zero: 0,
  one: 1,
  shared: ({ doubles }, id) => doubles[id],
  add: (left, right) => left + right,
  multiply: (left, right) => left * right,
  divide: (left, right) => left / right,
  isPositive: (value) => value > 0,
  exceeds: (left, right) => left - right > 4 * Number.EPSILON * Math.abs(right),
  workFor: () => 10,
};

export const FRACTIONS: Arithmetic<Fraction> = {
  zero: new Fraction(0),
  one: new Fraction(1),
  shared: ({ exact }, id) => exact[id],
  add: (left, right) => (left.n === 0n ? right : right.n === 0n ? left : left.add(right)),
  multiply: (left, right) => left.mul(right),
  divide: (left, right) => (right.n === right.d ? left : left.div(right)),
  isPositive: (value) => value.n > 0n,
  exceeds: (left, right) => left.n * right.d > right.n * left.d,
  workFor: ({ n, d }) => {
    const bits = roughBits(n > d ? n : d);
    return 1000 + bits * (150 + bits / 8);
  },
};
