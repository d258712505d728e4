import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { effectsCase } from '../../oracle/random-effects.js';
import { upTo } from '../../oracle/random.js';
import { open } from '../models.js';

const SEED_COUNT = 40;

test('the seeds reach both errors, and sound models with and without fairness', () => {
  const kinds = upTo(SEED_COUNT)
    .map((seed) => effectsCase(seed))
    .map(({ faults, game }) => faults?.[0].code ?? (game.fairness.length > 0 ? 'fair' : 'plain'));
  expect(new Set(kinds)).toEqual(new Set(['write-conflict', 'out-of-range', 'fair', 'plain']));
});

const CLOCK = 'var t: 0..3 = 0\nnext t = min(t + 1, 3)\nproperty p = AG t < 9\n';

test.each([
  [
    'write-conflict',
    'x = i',
    "Two effects give 'x' different values, 1 from 'a[1]' (`x = i`) and 2 from 'a[2]' (`x = i`)",
    'x = i',
  ],
  ['write-conflict', 'c[t] = i', "Two effects give 'c[2]' different values", 'c[t] = i'],
  ['out-of-range', 'x = t + 1', "'x' would become 3, outside its range 0..2", 'x = t + 1'],
  ['out-of-range', 'c[t] = 3', "'c[2]' would become 3", 'c[t] = 3'],
  ['out-of-range', 'c[t + 1] = 0', 'The index 3 is outside `c`', 't + 1'],
  ['out-of-range', 'c[7] = 0', 'The index 7 is outside `c`', '7'],
  ['out-of-range', 'x = two[t]', 'The index 2 is outside `two`', 't'],
])('%s from `%s` reads alike on every engine', (code, effect, message, blamed) => {
  const text = `${CLOCK}const two[k in 0..1] = [1, 2]\nvar x: 0..2 = 0\nvar c[k in 0..2]: 0..2 = 0
agent a[i in 1..2] {\n move go when t == 2 do { ${effect} }\n move wait otherwise }`;
  const problems = ENGINES.map((engine) => open(text).check({ engine }).problems[0]);
  expect(problems[0]).toMatchObject({ code, message: expect.stringContaining(message) });
  expect(problems[0].message).toMatch(
    /on the grand move \(go, go\) in .*t = 2.*\n[^]*t = 0[^]*\(wait, wait\)[^]*t = 1/,
  );
  expect(open(text).textAt(problems[0])).toBe(blamed);
  for (const problem of problems) expect(problem).toEqual(problems[0]);
});

test('writes work in a model that is interpreted', () => {
  const lines = upTo(900)
    .map((k) => `if t == ${k} then ${k + 1} else`)
    .join(' ');
  const text = `var t: 0..900 = 0\nnext t = ${lines} t\nvar c[k in 0..2]: 0..4 = 0
agent a { move go do { c[t % 3] = t % 5 } }\nproperty p = EF (t == 899 & c[0] == 2 & c[1] == 3 & c[2] == 1)`;
  expect(open(text).check({ engine: 'cgf-local' }).verdicts[0].result.holds).toBe(true);
});

test.each([1, 40])('forgetting effects beyond %i integers changes no answer', (maxKeptEffects) => {
  const text = readFileSync('test/fixtures/textbook/sokoban.amc', 'utf8');
  const check = (setup) => open(text, {}, setup).check({ engine: 'cgf-local', listHolding: Infinity });
  expect({ ...check({ forced: { forgetsEffects: maxKeptEffects } }), seconds: 0 }).toEqual({
    ...check({}),
    seconds: 0,
    states: 90n,
  });
});
