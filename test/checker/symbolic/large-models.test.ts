import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { slowTest } from '../../effort.js';
import { open } from '../models.js';

const example = (name, constants) =>
  open(readFileSync(`examples/${name}.amc`, 'utf8'), { constants: new Map(Object.entries(constants)) });

/** 2^60 states, in each of which one agent flips one bit. */
const SWITCHES = `var on[i in 1..60]: bool = false
  agent a { move flip(i in 1..60) }
  agent b { move rest, undo }
  next on[i] = if a.flip(i) & !(i == 1 & b.undo) then !on[i] else on[i]
  property some = <<a>> F (on[2] & on[30] & on[60])
  property first = <<a>> F on[1]
  property few = AG count(i in 1..60: on[i]) < 4`;

test('auto turns to diagrams for many states, and counts exactly', () => {
  const { states, verdicts, engineChoice } = open(SWITCHES).check({ listHolding: 2 });
  expect([states, engineChoice]).toEqual([2n ** 60n, expect.stringContaining('symbolic')]);
  expect(verdicts.map(({ result: { holds, counts } }) => [holds, counts.satisfying])).toEqual([
    [true, 2n ** 60n],
    [false, 2n ** 59n],
    [false, 0n],
  ]);
  expect(verdicts[0].result.holdsIn.map(({ initial }) => initial)).toEqual([true, false]);
});

test('auto turns to diagrams for many grand moves', () => {
  const { verdicts } = example('modulo', { N: '12', M: '10' }).check({ properties: [10, 11] });
  expect(verdicts).toMatchObject([
    { engine: 'symbolic', result: { holds: false } },
    { engine: 'symbolic', result: { holds: true } },
  ]);
});

test('auto keeps to enumeration where that is quick', () => {
  expect(example('castle', { N: '4', H: '5' }).check().verdicts[0].engine).toBe('ef-local');
});

test('forty cryptographers learn that one of them paid, but not who', () => {
  const { states, verdicts } = example('dining-cryptographers', { N: '40' }).check();
  expect(states).toBe(2n * 41n * 2n ** 40n);
  expect(verdicts.map(({ result }) => result.holds)).toEqual([true, true, true, true, false]);
});

test('a symbolic result is explained, listed and explored on demand', () => {
  const { session, model, check } = open(SWITCHES);
  check();
  const ask = (question) => session.ask(model.query, question).answer;
  expect(ask({ kind: 'summary', property: 2 }).trace.steps).toHaveLength(5);
  const { items } = ask({ kind: 'strategy', property: 0, limit: 10 });
  expect(items.map(({ moves }) => moves[0].move).sort()).toEqual(['flip(2)', 'flip(30)', 'flip(60)']);
  const { rows } = ask({ kind: 'table', formulas: [], offset: 2 ** 50, limit: 2 });
  expect([rows.items.length, rows.total]).toEqual([2, `${2n ** 60n}`]);
  expect(ask({ kind: 'steps', state: rows.items[0].state.key, limit: 1, movesPerStep: 1 }).steps.total).toBe('61');
});

test('an error deep in a large model comes with a shortest path', () => {
  const { check } = open(`${SWITCHES}  var lit: 0..11 = 0  next lit = count(i in 1..60: on[i])`);
  expect(check().problems).toMatchObject([{ code: 'out-of-range', message: expect.stringContaining('of 12 steps') }]);
});

slowTest('a model with nearly all the bits that diagrams can take is ordered, checked and counted', () => {
  const { check } = open(`var on[i in 1..1490]: bool  initial exists(i in 1..1490: on[i])
    agent a { move flip, rest }
    next on[i] = if a.flip then !on[i] else on[i]
    property p = AG <<a>> F exists(i in 1..1490: !on[i])`);
  expect(check({ engine: 'symbolic' })).toMatchObject({ states: 2n ** 1490n, verdicts: [{ result: { holds: true } }] });
});

test('limits and cancelling leave the diagrams sound', () => {
  const { check } = open(SWITCHES);
  expect(check({ engine: 'symbolic', maxStates: 1000 }).status).toBe('limit');
  expect(check({ engine: 'symbolic', listHolding: Infinity }).problems[0].message).toContain('--max-states');
  let polls = 0;
  expect(check({ engine: 'symbolic' }, { isCancelled: () => polls++ > 3 }).status).toBe('cancelled');
  expect(check({ engine: 'symbolic' }).verdicts.map(({ result }) => result.holds)).toEqual([true, false, false]);
});
