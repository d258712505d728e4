// Each test breaks one fast path, and the check must notice by itself.
import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { Scatter } from '../../../checker/compile/scatter.js';
import { OneStep } from '../../../checker/engines/local/one-step.js';
import { SymbolicSteps } from '../../../checker/engines/symbolic/steps.js';
import { VectorArithmetic } from '../../../checker/bdd/vectors.js';
import { Minimiser } from '../../../checker/frames/minimal-sets.js';
import { Guards } from '../../../checker/space/guards.js';
import { exitCodeOf } from '../../../cli/exit-codes.js';
import { checkText } from '../../../library/index.js';
import { open } from '../models.js';

const fixture = (name) => readFileSync(`test/fixtures/faults/${name}.amc`, 'utf8');
const RING = `agent a { move left, right }  agent b { move block, leave }  var x: 0..3 = 0
  next x = if b.block then x else (x + (if a.left then 3 else 1)) % 4
  property first = x == 0
  property second = <<a, b>> F x == 2`;

/** Has a method's result go through `spoil`. */
function breakMethod(owner, name, spoil) {
  const original = owner.prototype[name];
  vi.spyOn(owner.prototype, name).mockImplementation(function (...parts) {
    return spoil(original.apply(this, parts), ...parts);
  });
}

afterEach(() => vi.restoreAllMocks());

test.each(['auto', ...ENGINES])('an effect on an array survives interpreted updates, on %s', (engine) => {
  const { verdicts } = open(fixture('lost-effect')).check({ engine });
  expect(verdicts.map(({ result }) => result.holds)).toEqual([true, false]);
  expect(open(fixture('lost-conflict')).check({ engine }).problems).toMatchObject([{ code: 'write-conflict' }]);
});

const losesWrites = () => vi.spyOn(Scatter.prototype, 'write').mockReturnValue(true);

test.each([
  ['the outcome of (mark)', 'auto', fixture('lost-effect'), losesWrites],
  ['whether the model has an error', 'ef-game', fixture('lost-conflict'), losesWrites],
  ['the admissible moves', 'cgf-game', RING, () => breakMethod(Guards, 'admissible', ([a, b]) => [a, b.slice(1)])],
  ['what {a, b} can force', 'ef-game', RING, () => breakMethod(Minimiser, 'minimise', (_, sets) => (sets.length = 2))],
  ['the value of <<a, b>> F x == 2', 'cgf-local', RING, () => breakMethod(OneStep, 'holdsAmong', () => 0)],
  ['the value of <<a, b>> F x == 2', 'symbolic', RING, () => breakMethod(SymbolicSteps, 'avoids', () => 1)],
  [
    'the outcome of (',
    'symbolic',
    RING,
    () => breakMethod(VectorArithmetic, 'divide', ({ quotient }) => ({ remainder: quotient })),
  ],
])('a difference in %s withdraws every verdict, on %s', (subject, engine, text, plantFault) => {
  const { check } = open(text);
  const sound = open(text).check({ engine });
  plantFault();
  expect(check({ engine })).toMatchObject({
    status: 'error',
    verdicts: [],
    problems: [{ code: 'internal', message: expect.stringContaining(subject) }],
  });
  // Nothing that the faulty check worked out is kept.
  vi.restoreAllMocks();
  expect(check({ engine }).verdicts).toEqual(sound.verdicts);
});

test('the library reports the difference, and the command ends with 70', async () => {
  losesWrites();
  const report = await checkText(fixture('lost-effect'));
  expect(report).toMatchObject({ status: 'error', properties: [], diagnostics: [{ code: 'internal' }] });
  expect(exitCodeOf(report)).toBe(70);
});
