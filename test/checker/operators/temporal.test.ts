// Holds each entry of the table against the others, on every short word that ends in a loop.
import { describe, expect, test } from 'vitest';
import { asUntil, expand, unroll } from '../../../checker/operators/expansion.js';
import { TEMPORAL, temporalSpellings, temporalSpelt } from '../../../checker/operators/temporal.js';

/** A set of positions is a mask. The last position leads back to `loop`. */
const LENGTH = 3;
const ALL = 2 ** LENGTH - 1;
const SETS = Array.from({ length: ALL + 1 }, (_, set) => set);
const WORDS = [0, 1, 2].flatMap((loop) => SETS.flatMap((p) => SETS.map((q) => ({ loop, operands: [p, q] }))));

function logicOn(loop) {
  const from = (start) => (body) => {
    let set = start;
    while (body(set) !== set) set = body(set);
    return set;
  };
  return {
    and: (...sets) => sets.reduce((a, b) => a & b, ALL),
    or: (...sets) => sets.reduce((a, b) => a | b, 0),
    next: (set) => (set >> 1) | (((set >> loop) & 1) << (LENGTH - 1)),
    mu: from(0),
    nu: from(ALL),
  };
}

describe.each(Object.entries(TEMPORAL))('%s', (kind, { arity, dual, expansion, spelling, clause, phrase }) => {
  test('is the negation of its dual', () => {
    expect(TEMPORAL[dual]).toMatchObject({ dual: kind, arity });
    for (const { loop, operands } of WORDS) {
      const negated = operands.map((set) => ALL ^ set);
      const ofDual = expand(TEMPORAL[dual].expansion, negated, logicOn(loop));
      expect(expand(expansion, operands, logicOn(loop))).toBe(ALL ^ ofDual);
    }
  });

  test('means the same when unrolled once, and as an until', () => {
    for (const { loop, operands } of WORDS) {
      const logic = logicOn(loop);
      const { and, or, next } = logic;
      const whole = expand(expansion, operands, logic);
      const join = (connective, operand, rest) => logic[connective](operand, rest());
      expect(unroll(expansion, operands, { join, next, again: () => next(whole) })).toBe(whole);
      if (!expansion.body) continue;
      const { hold, goals } = asUntil(expansion.body, operands);
      const met = or(...goals.map((parts) => and(...parts)));
      expect(logic[expansion.kind]((set) => or(met, and(...hold, next(set))))).toBe(whole);
    }
  });

  test('reads and words as many operands as it takes', () => {
    const join = (_, operand, rest) => operand + rest();
    const read = unroll(expansion, ['①', '②'], { join, next: (operand) => operand, again: () => '' });
    for (const text of [read, clause('①', '②'), phrase('①', '②')])
      expect([text.includes('①'), text.includes('②')]).toEqual([true, arity === 2]);
  });

  test.runIf(spelling)('is found by its spelling', () => {
    expect(temporalSpelt(spelling)).toBe(kind);
    expect(temporalSpellings(arity)).toContain(spelling);
  });
});
