import { expect } from 'vitest';
import { Session } from '../../../checker/session.js';
import { loadText } from '../../../language/ispl/load.js';
import { errorsOf, textAt } from '../support.js';

export const load = (text, options = {}) => loadText(text, options);

/** A counter that may step up or wait, with any part replaced. */
export function counter({
  before = '',
  name = 'c',
  vars = 'x : 0 .. 3; on : boolean;',
  red = '',
  protocol = 'x < 3 : { up, wait }; Other : { wait };',
  evolution = 'x = x + 1 if Action = up;',
  evaluation = 'top if c.x = 3; low if c.x = 0;',
  initial = 'c.x = 0 and c.on = false',
  groups = 'g = { c };',
  fairness = '',
  formulae = 'EF top;',
} = {}) {
  return `${before}
Agent ${name}
  Vars: ${vars} end Vars
  RedStates: ${red} end RedStates
  Actions = { up, wait };
  Protocol: ${protocol} end Protocol
  Evolution: ${evolution} end Evolution
end Agent
Evaluation ${evaluation} end Evaluation
InitStates ${initial}; end InitStates
Groups ${groups} end Groups
Fairness ${fairness} end Fairness
Formulae ${formulae} end Formulae`;
}

/** Loads text that has no static errors. */
export function open(text, options = {}) {
  const loaded = load(text, options);
  expect(errorsOf(loaded), text).toEqual([]);
  const session = new Session(loaded.model.system);
  return { ...loaded, check: (checkOptions = {}) => session.check(loaded.model.query, checkOptions) };
}

export const verdictsOf = (text, options?) =>
  open(text, options)
    .check()
    .verdicts.map(({ result }) => result.holds);

/** Expects exactly one error, on the text between « and ». */
export function expectError(marked, code, message = '') {
  const text = marked.replace(/[«»]/g, '');
  const loaded = load(text);
  const errors = errorsOf(loaded);
  expect(errors).toMatchObject([{ code, message: expect.stringContaining(message) }]);
  expect(textAt(text, errors[0].span)).toBe(/«(.*)»/s.exec(marked)[1]);
  return loaded;
}
