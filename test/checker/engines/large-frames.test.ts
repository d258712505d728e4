import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { open } from '../models.js';

const castle = (N, H, formula) =>
  open(readFileSync('examples/castle.amc', 'utf8'), {
    constants: new Map([
      ['N', `${N}`],
      ['H', `${H}`],
    ]),
    formula,
  });
const counts = (result) => result.verdicts.map(({ result }) => Number(result.counts.satisfying));

/** Values have to travel both with and against the order of the states, which defeats sweeps. */
const corridor = (length) => `
  var x: 0..${length} = 0
  agent walker { move left when x > 0  move right when x < ${length}  move stay when x == 0 }
  agent wind { move calm, gust }
  next x = if walker.left then x - 1 else if walker.right then x + 1 else x
  property home = <<walker>> F x == 0
  property away = <<walker>> F x == ${length}
  property avoids = <<wind>> G x != 7
  property both = nu X. mu Y. (x == 0 & [walker] mu Z. (x == ${length} & [walker] X) | [walker] Z) | [walker] Y
  property upper = <<walker>> (x > 1000 U x == 1001)`;

describe.each(ENGINES)('%s', (engine) => {
  test('follows a long chain in either direction', () => {
    // Diagrams take a round for each link.
    const states = engine === 'symbolic' ? 1201 : 20_001;
    expect(counts(open(corridor(states - 1)).check({ engine }))).toEqual([states, states, 0, states, states - 1001]);
  });

  test('decides a long chain on the fly', () => {
    const { verdicts } = open(corridor(1200)).check({ engine, initialOnly: true });
    expect(verdicts.map(({ result }) => result.holds)).toEqual([true, true, false, true, false]);
  });

  test('counts castle 4×3, where states share shapes', () => {
    expect(counts(castle(4, 3).check({ engine }))).toEqual([417, 417, 417, 417, 39, 446, 1246, 1245]);
  });
});

describe('on the fly', () => {
  test('a property of the initial state expands nothing', () => {
    expect(castle(5, 10, '!lost[1]').check({ initialOnly: true })).toMatchObject({
      states: 1n,
      verdicts: [{ result: { holds: true } }],
    });
  });

  test.each([
    ['<<knight>> F knight[1].hp < 10', true],
    ['AG knight[1].hp > 5', false],
    ['<<knight[2..5]>> F knight[1].hp < 8', true],
  ])('%s is settled without the five million states', (formula, holds) => {
    const result = castle(5, 10, formula).check({ initialOnly: true, maxStates: 50_000 });
    expect(result).toMatchObject({ status: 'decided', verdicts: [{ result: { holds } }] });
  });

  test('lists every initial state when asked to', () => {
    const { check } = open(
      'var x: 0..9  initial x < 3  next x = if x == 0 then 0 else min(9, x + 1)  property p = EF x == 9',
    );
    const [verdict] = check({ initialOnly: true, listHolding: 9, listFailing: 9 }).verdicts;
    expect(verdict.result.holdsIn.map(({ name }) => name)).toEqual(['x = 1', 'x = 2']);
    expect(verdict.result.failsIn.map(({ name }) => name)).toEqual(['x = 0']);
  });
});

describe('an interrupted session', () => {
  test('gives the right answer afterwards, wherever it was cancelled', () => {
    const { check } = castle(4, 3);
    const statuses = [];
    for (let patience = 1; statuses.at(-1) !== 'decided'; patience++) {
      let polls = 0;
      const result = check({ engine: 'ef-local', convert: 'eager' }, { isCancelled: () => polls++ >= patience });
      statuses.push(result.status);
      expect(counts(result)).toEqual([417, 417, 417, 417, 39, 446, 1246, 1245].slice(0, result.verdicts.length));
    }
    expect(statuses.length).toBeGreaterThan(5);
  });

  test('names the limit, and goes on once it is raised', () => {
    const { check } = castle(3, 3);
    expect(check({ maxStates: 100 })).toMatchObject({
      status: 'limit',
      problems: [{ message: expect.stringContaining('--max-states') }],
    });
    expect(check({ maxStates: 448 })).toMatchObject({ status: 'decided', states: 448n });
    expect(check({ maxStates: 447 }).status).toBe('limit');
  });
});
