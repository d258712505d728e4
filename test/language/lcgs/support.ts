import { expect } from 'vitest';
import { loadText } from '../../../language/lcgs/load.js';
import { errorsOf, evaluate, textAt } from '../support.js';

export const PAIR = `
player a = walker [other = b];
player b = walker [other = a];
label level = a.x == b.x;
template walker
  x : [0 .. 2] init 0;
  x' = min(2, x + go);
  label home = x == 2;
  [go] x <= other.x;
  [stay] 1;
endtemplate
`;

export function modelOf(text, options = {}) {
  const loaded = loadText(text, options);
  expect(errorsOf(loaded)).toEqual([]);
  return loaded.model!;
}

/** The variables after one step, by name. */
export function step(text, state, moves = []) {
  const { expressions, dynamics, variables } = modelOf(text).system;
  return Object.fromEntries(
    dynamics.updates.map(({ variable, value }) => [
      variables[variable].name,
      evaluate(expressions, value, state, moves),
    ]),
  );
}

/** Expects exactly one error, on the text between « and », which lies in the query if there is one. */
export function expectError(marked, code, message, model?) {
  const text = marked.replace(/[«»]/g, '');
  const errors = errorsOf(model ? loadText(model, { formula: text }) : loadText(text, {}));
  expect(errors).toMatchObject([{ code, message: expect.stringContaining(message) }]);
  const [{ span }] = errors;
  const before = marked.slice(0, marked.indexOf('«')).split('\n');
  expect(textAt(text, span)).toBe(/«(.*)»/s.exec(marked)![1]);
  expect(span.start).toEqual({ line: before.length - 1, character: before.at(-1).length });
  expect(span.file).toBe(model ? 1 : 0);
}
