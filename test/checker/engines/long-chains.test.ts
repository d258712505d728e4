import { expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { names, open } from '../models.js';

test.each(ENGINES)('%s follows a chain in which steps and doubts take turns', (engine) => {
  // A step leads from level 2k to 2k + 1, and the agent cannot tell that from 2k + 2. Each level fills words of its own.
  const { check } = open(`var level: 0..20  var pad[i in 1..6]: bool
    agent a { move m  observes (level + 1) / 2 }
    next level = if level % 2 == 0 & level < 20 then level + 1 else level
    property p = mu X. level == 20 | EX X | !K{a} !X`);
  expect(check({ engine }).verdicts[0].result.counts.satisfying).toBe(21n * 64n);
});

test.each(ENGINES)('%s decides every initial state that it lists, even after one has failed', (engine) => {
  const { check } = open(`var x: 0..40 = 0  var bad: bool  agent a { move m }
    next x = min(x + 1, 40)
    property p = !bad & AF x == 40`);
  const [
    {
      result: { holdsIn, failsIn },
    },
  ] = check({ engine, initialOnly: true, listHolding: 5, listFailing: 5 }).verdicts;
  expect([holdsIn, failsIn].map(names)).toEqual([['x = 0, bad = false'], ['x = 0, bad = true']]);
});
