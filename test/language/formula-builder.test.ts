import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../checker/base/options.js';
import { Session } from '../../checker/session.js';
import { loadModel } from '../../language/load.js';
import { interview } from '../checker/explain/cases.js';
import { counter } from './ispl/support.js';
import { errorsOf } from './support.js';

const MODELS = {
  amc: 'agent p { move go }  var n: 0..3 = 0  next n = min(n + 1, 3)',
  lcgs: "n : [0 .. 3] init 0; n' = min(n + 1, 3); player p = t; template t [go] 1; endtemplate",
};

describe.each(['amc', 'lcgs'])('a guard in %s', (language) => {
  const check = (written, engine) => {
    const formula = language === 'amc' ? written.replaceAll('&&', '&').replaceAll('||', '|') : written;
    const { system, query } = loadModel(MODELS[language], language, { formula }).model;
    return new Session(system).check(query, { engine });
  };

  test.each([
    ['n > 0 && 6 / n >= 2 && <<p>> X true', 3n],
    ['n > 0 && (<<p>> X true) && 6 / n >= 3', 2n],
    ['(n > 0 && <<p>> X true) -> 6 / n >= 3', 3n],
    ['n == 0 || (<<p>> X false) || 6 / n == 6', 2n],
    ['!(n == 0 || <<p>> X false) && (6 / n == 2 || <<p>> X n == 2)', 2n],
  ])('protects the division in %s', (formula, satisfying) => {
    for (const engine of ENGINES)
      expect(check(formula, engine).verdicts, engine).toMatchObject([{ result: { counts: { satisfying } } }]);
  });

  test.each(['6 / n >= 2 && n > 0 && <<p>> X true', 'n > 0 && <<p>> G 6 / n >= 2', '(<<p>> X n > 0) && 6 / n >= 2'])(
    'does not protect it in %s',
    (formula) => expect(check(formula, 'cgf-local').problems).toMatchObject([{ code: 'out-of-range' }]),
  );
});

test.each([
  ['ispl', counter(), 'false and nowhere'],
  ['lcgs', MODELS.lcgs, 'false -> nowhere'],
])('%s checks the names in an operand that cannot matter', (language, text, formula) => {
  expect(errorsOf(loadModel(text, language, { formula }))).toMatchObject([{ code: 'unknown-name' }]);
});

test('a remark quotes a consequent that was never lowered as it is written', () => {
  const { ask } = interview(`${MODELS.amc}  property sure = AG (n == 7 -> AF n == 1)`);
  expect(ask('summary', { property: 0 }).remarks).toMatchObject([
    { message: 'The antecedent n == 7 holds in no state, so AF n == 1 is never put to the test.' },
  ]);
});
