import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { Session } from '../../../checker/session.js';
import { loadModel } from '../../../language/load.js';
import { open } from '../models.js';
import { RACING } from '../clock.js';

const SYSTEM = `agent a { move up, stay }
var x: 0..3 = 0
next x = if a.up then min(x + 1, 3) else x
`;
const MIXED = `${SYSTEM}label ratio = 6 / (x - 2) < 9
property first = AG ratio
assert stays = AG x == 0
property member[i in 2..5] = <<a>> G 6 / (x - i) < 9 & AG 6 / (x - i) < 9
property again = AG (ratio | x == 1)
property last = <<a>> F x == 3
`;
const WITH_HELPERS = { helperScript: resolve('dist/helper.cjs'), forced: { dense: true, threads: true } };
const WAYS = [
  ...ENGINES.map((engine) => [{ engine }, {}]),
  [{ engine: 'auto' }, { forced: RACING }],
  [{ engine: 'ef-local', convert: 'eager' }, {}],
  [{ engine: 'cgf-local', threads: 2 }, WITH_HELPERS],
];

describe.each([false, true])('with initialOnly %s', (initialOnly) => {
  test.each(WAYS)('a condition without a value costs only its properties their verdicts (%o, %#)', (options, setup) => {
    const { model, check, textAt } = open(MIXED, {}, setup);
    const nameOf = ({ property }) => model.query.properties[property].name;
    const result = check({ ...options, initialOnly });
    expect(result).toMatchObject({ status: 'error', isInterrupted: false });
    expect(result.verdicts.map((each) => `${nameOf(each)} ${each.result.holds}`)).toEqual([
      'stays false',
      'member[4] true',
      'member[5] true',
      'last true',
    ]);
    expect(result.propertyErrors.map(nameOf)).toEqual(['first', 'member[2]', 'member[3]', 'again']);
    expect(result.problems[0].message).toMatch(/x = 2\.[^]*no verdict for first, again\.$/);
    expect(textAt(result.problems[0])).toContain('x - 2');
  });

  test.each(WAYS)('one in a fairness constraint stops everything (%o, %#)', (options, setup) => {
    const { check } = open(
      `${SYSTEM}fairness f = 6 / (x - 3) < 9\nproperty p = AG x < 4\nproperty q = true`,
      {},
      setup,
    );
    expect(check({ ...options, initialOnly })).toMatchObject({
      status: 'error',
      isInterrupted: true,
      verdicts: [],
      propertyErrors: [],
      problems: [{ code: 'out-of-range' }],
    });
  });
});

test('an inspection finds the error of each property, and tells them from one of the model', () => {
  const inspect = (text) => {
    const { model, session } = open(text);
    return session.inspect(model.query);
  };
  const { problems, ...rest } = inspect(MIXED);
  expect(rest).toEqual({ complete: true, isModelFaulty: false });
  expect(problems.map(({ message }) => message.split(' for ').at(-1))).toEqual([
    'first, again.',
    'member[2], member[3].',
  ]);
  expect(inspect(`${SYSTEM}fairness f = 6 / x > 1`)).toMatchObject({ complete: false, isModelFaulty: true });
});

describe('in a space that is explored only in part', () => {
  // Stopping leads to a dead end at once, while the count can go on for long.
  const { model } = loadModel(
    `Agent Clock
      Vars: t : 0 .. 5000; stopped : boolean; end Vars
      Actions = {tick, stop};
      Protocol: stopped = false : {tick, stop}; end Protocol
      Evolution: t = t + 1 if Action = tick; stopped = true if Action = stop; end Evolution
    end Agent
    Evaluation never if Clock.t = 1 and Clock.t = 2; end Evaluation
    InitStates Clock.t = 0 and Clock.stopped = false; end InitStates
    Formulae EX AX never; end Formulae`,
    'ispl',
  );
  const stuck = { severity: 'warning', code: 'dead-end', message: expect.stringContaining('no enabled action') };

  test.each(WAYS.filter(([{ convert }]) => !convert))('a dead end is warned of (%o, %#)', (options, setup) => {
    const result = new Session(model.system, setup).check(model.query, { ...options, initialOnly: true });
    expect(result).toMatchObject({ verdicts: [{ result: { holds: true } }], problems: [stuck] });
    expect(result.states).toBeLessThan(100n);
  });

  test('an inspection warns of it too', () => {
    const inspection = new Session(model.system).inspect(model.query, { maxStates: 50 });
    expect(inspection).toMatchObject({ complete: false, problems: [stuck] });
  });

  test.each(ENGINES)('no move is called dead (%s)', (engine) => {
    const { check } = open(`${SYSTEM}agent b { move wait  move late when x == 3 }\nproperty p = AX x < 2`);
    expect(check({ engine, initialOnly: true })).toMatchObject({ status: 'decided', problems: [] });
  });
});
