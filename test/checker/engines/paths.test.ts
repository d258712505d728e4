import { expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { open } from '../models.js';
import { useSteadyClock, RACING } from '../clock.js';

/** Every combination of so many bits is a state, and stays as it is. */
const bits = (count) => `agent a { move m }  var b[i in 1..${count}]: bool\n`;

test.each(['auto', 'ef-local', 'symbolic'])('a limit of an automaton concerns its property alone (%s)', (engine) => {
  const { check, textAt } = open(`${bits(17)}
    property before = <<a>> G F b[1]
    property large = <<a>> forall(i in 1..17: G F b[i])
    property after = A forall(i in 1..17: G (b[i] -> X b[i]))`);
  const { status, verdicts, propertyErrors } = check({ engine });
  expect(status).toBe('limit');
  expect(verdicts.map(({ property, result: { counts } }) => [property, counts.satisfying])).toEqual([
    [0, 2n ** 16n],
    [2, 2n ** 17n],
  ]);
  const [{ problem }] = propertyErrors;
  expect([problem.code, textAt(problem)]).toEqual(['limit', '<<a>> forall(i in 1..17: G F b[i])']);
});

const RING = `agent a { move left, right }  agent b { move block, leave }  var x: 0..3 = 0
  next x = if b.block then x else (x + (if a.left then 3 else 1)) % 4
  property alone = <<a>> forall(i in 0..3: G F x == i)
  property together = <<a, b>> forall(i in 0..3: G F x == i)
  property stays = E (F G x == 2 & F x == 3)`;

test.each([1e-2, 1e-3, 1e-4, 1e-5])('a race may interrupt a path formula anywhere (pace %f)', (pace) => {
  useSteadyClock(pace);
  const { verdicts } = open(RING, {}, { forced: RACING }).check();
  expect(verdicts.map(({ result }) => result.counts.satisfying)).toEqual([0n, 4n, 4n]);
});

test('a check can be cancelled while an automaton is built', () => {
  const { check } = open(`agent a { move m }  var p: bool  property f = <<a>> G (p -> ${'X '.repeat(22)}(!p | F G p))`);
  let looks = 0;
  expect(check({}, { isCancelled: () => ++looks > 100 }).status).toBe('cancelled');
});

test.each(ENGINES)('a state formula that has no value is an error of its property (%s)', (engine) => {
  const { verdicts, propertyErrors } = open(`${RING}\n property faulty = E G F 4 / x == 2`).check({ engine });
  expect(verdicts).toHaveLength(3);
  expect(propertyErrors.map(({ problem }) => problem.code)).toEqual(['out-of-range']);
});
