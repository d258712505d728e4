// Whatever goes wrong in the search for a warning or a remark, the verdict stays.
import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { error, PropertyFault } from '../../checker/base/problem.js';
import { Ability } from '../../checker/engines/uniform/ability.js';
import { EnumeratedModel } from '../../checker/explain/models/enumerated-model.js';
import { Closure } from '../../checker/logic/closure.js';
import { open } from './models.js';

const CARRIAGE = readFileSync('examples/carriage.amc', 'utf8').replace(/^property[^]*/m, '');
const PEEKS = `${CARRIAGE}property peeks = <<r1>> G !q1\n`;
const FAULTS = [new TypeError('a bug'), new PropertyFault(error('limit', 'too large')), 'no error at all'];

afterEach(() => void vi.restoreAllMocks());

const throwing = (fault) =>
  function () {
    throw fault;
  };

test.each([...FAULTS, new RangeError('Array buffer allocation failed')])('a warning is dropped on %s', (fault) => {
  for (const [owner, method] of [
    [Closure.prototype, 'addUniform'],
    [Ability.prototype, 'clashesFrom'],
  ]) {
    const { check } = open(PEEKS);
    vi.spyOn(owner, method).mockImplementation(throwing(fault));
    expect(check()).toMatchObject({ status: 'decided', verdicts: [{ result: { holds: true } }], problems: [] });
    vi.restoreAllMocks();
    expect(check().problems).toMatchObject([{ code: 'peeking' }]);
  }
});

test('what was explored is not used again after an unforeseen fault', () => {
  const { check, session } = open(PEEKS);
  check();
  const { frames } = session;
  vi.spyOn(Ability.prototype, 'clashesFrom').mockImplementation(throwing(FAULTS[0]));
  check();
  expect(session.frames === frames).toBe(false);
});

test.each(FAULTS)('a remark is dropped on %s', (fault) => {
  const { session, model } = open(`${CARRIAGE}property nested = <<r1>> G <<r1>> F !q1`);
  const summary = () => session.ask(model.query, { kind: 'summary', property: 0 }, { engine: 'ef-local' });
  const { solve } = EnumeratedModel.prototype;
  const spy = vi.spyOn(EnumeratedModel.prototype, 'solve');
  spy.mockImplementation(throwing(fault)).mockImplementationOnce(solve);
  expect(summary()).toMatchObject({ status: 'answered', answer: { holds: true, remarks: [] } });
  expect(spy.mock.calls.length).toBeGreaterThan(1);
});

test('without room for the SAT solver, only the property that needs it goes without a verdict', () => {
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(throwing(new RangeError('Cannot allocate Wasm memory')));
  const text = `${PEEKS}property plans = <<r1>>_ior G !q1\nproperty later = EF q1`;
  const { check, textAt } = open(text, {}, { forced: { noForcedMoves: true } });
  const { status, verdicts, problems } = check();
  expect([status, verdicts.map(({ property }) => property)]).toEqual(['limit', [0, 2]]);
  expect(problems).toMatchObject([{ code: 'limit', message: expect.stringContaining('cannot start') }]);
  expect(textAt(problems[0])).toBe('<<r1>>_ior G !q1');
});
