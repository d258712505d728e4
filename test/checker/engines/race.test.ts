import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { host } from '../../../checker/base/host.js';
import { TakingTurns } from '../../../checker/engines/auto/taking-turns.js';
import { seeds } from '../../effort.js';
import { mixedCase } from '../../oracle/random-mixes.js';
import { RACING, useSteadyClock } from '../clock.js';
import { open } from '../models.js';
import { useInlineHelpers } from '../threads/inline-helpers.js';

/** Each side needs so many milliseconds. Only enumeration keeps them when it is unwound. */
function takeTurns(needs, outlook = {}) {
  const [clock, budget, done] = [useSteadyClock(0), new Budget(), { enumeration: 0, diagrams: 0 }];
  const work = (side) => {
    done[side]++;
    clock.now++;
    budget.poll();
  };
  const contest = {
    enumeration() {
      while (done.enumeration < needs.enumeration) work('enumeration');
    },
    diagrams() {
      for (let step = 0; step < needs.diagrams; step++) work('diagrams');
      return true;
    },
  };
  const winner = new TakingTurns(budget, contest, {
    breadth: () => 'narrow',
    millisecondsAhead: () => 0,
    shareOfDiagrams: () => 1,
    ...outlook,
  }).run();
  return { winner, ...done };
}

test('diagrams lose no work to the turns of enumeration', () => {
  const { winner, enumeration, diagrams } = takeTurns({ enumeration: Infinity, diagrams: 1000 });
  expect([winner, diagrams]).toEqual(['diagrams', 1000]);
  expect(enumeration).toBeLessThan(1100);
});

test.each([1, 1 / 8])('diagrams keep to a share of %f', (share) => {
  const { winner, diagrams } = takeTurns({ enumeration: 1000, diagrams: Infinity }, { shareOfDiagrams: () => share });
  expect(winner).toBe('enumeration');
  expect(diagrams).toBeLessThan(1010 * share);
});

test('enumeration waits while it is known to need more than the diagrams have had', () => {
  const { enumeration } = takeTurns({ enumeration: Infinity, diagrams: 1000 }, { millisecondsAhead: () => 2000 });
  expect(enumeration).toBeLessThan(35);
});

test('on a wide model, diagrams have a first try without giving way', () => {
  const wide = { breadth: () => 'wide' };
  expect(takeTurns({ enumeration: Infinity, diagrams: 250 }, wide).enumeration).toBeLessThan(35);
  expect(takeTurns({ enumeration: 100, diagrams: Infinity }, wide).diagrams).toBeLessThan(310);
});

test.each(seeds(36))('lists and strategies are the same whichever side wins (seed %i)', (seed) => {
  const { text, patch, faults } = mixedCase(seed);
  const answers = (setup) => {
    const { check, session, model } = open(text, {}, setup, patch);
    const lists = [2, Infinity].flatMap((most) =>
      [false, true].flatMap((initialOnly) => check({ listHolding: most, listFailing: most, initialOnly }).verdicts),
    );
    const strategy = !faults && session.ask(model.query, { kind: 'strategy', property: 0, limit: 50 });
    return { lists: lists.map((verdict) => ({ ...verdict, engine: undefined })), strategy };
  };
  useSteadyClock(0);
  const enumerated = answers({ forced: { race: true } });
  useSteadyClock();
  useInlineHelpers();
  expect(answers({ forced: { ...RACING, reordered: true }, helperScript: 'inline' }), text).toEqual(enumerated);
});

const ON_THREADS = { helperScript: resolve('dist/helper.cjs'), forced: { firstTry: true } };
const CRYPTOGRAPHERS = readFileSync('examples/dining-cryptographers.amc', 'utf8');
const manyCryptographers = (setup) => {
  vi.spyOn(host, 'cores').mockReturnValue(2);
  return open(CRYPTOGRAPHERS, { constants: new Map([['N', '18']]) }, setup);
};

test('a rival on another thread decides what enumeration cannot, and is kept for the next check if asked', () => {
  const started = vi.spyOn(host, 'startWorker');
  const { check, session } = manyCryptographers({ ...ON_THREADS, keepsThreads: true });
  const expected = manyCryptographers().check({ engine: 'symbolic' });
  for (const result of [check(), check()]) expect(result.verdicts).toEqual(expected.verdicts);
  expect(started).toHaveBeenCalledTimes(1);
  session.close();
});

test('no thread starts if diagrams win their first try', () => {
  const started = vi.spyOn(host, 'startWorker');
  const { check } = manyCryptographers({ ...ON_THREADS, forced: {} });
  started.mockClear();
  useSteadyClock(0.1);
  expect([check().verdicts[0].engine, started.mock.calls]).toEqual(['symbolic', []]);
});

test('the limits and Cancel hold while the rival works', () => {
  expect(manyCryptographers(ON_THREADS).check({ maxMegabytes: 1 }).status).toBe('limit');
  expect(manyCryptographers(ON_THREADS).check({ maxStates: 1e6 }).status).toBe('limit');
  const started = vi.spyOn(host, 'startWorker');
  started.mockClear();
  const isCancelled = () => started.mock.calls.length > 0;
  expect(manyCryptographers(ON_THREADS).check({}, { isCancelled }).status).toBe('cancelled');
});

test('diagrams take over on this thread from a rival that never answers', () => {
  const { check } = open(
    'agent a[i in 1..40] { move l, r }  var x: bool = false  next x = a[1].l  property p = EF x',
    {},
    { helperScript: 'none', forced: RACING },
  );
  vi.spyOn(host, 'cores').mockReturnValue(2);
  vi.spyOn(host, 'startWorker').mockReturnValue({ post() {}, receive() {}, stop() {} });
  useSteadyClock(500);
  expect(check().verdicts).toMatchObject([{ result: { holds: true }, engine: 'symbolic' }]);
});
