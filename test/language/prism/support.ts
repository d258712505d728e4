import { expect } from 'vitest';
import { checkText } from '../../../library/index.js';
import { textAt } from '../support.js';

export const WALK = `mdp
const int N = 2;
label "home" = x = N;
module walk
  x : [0..N];
  [go] x < N -> 0.5 : (x'=x+1) + 0.5 : true;
  [stay] true -> true;
endmodule
rewards "time" x < N : 1; endrewards
rewards "fuel" [go] true : 3; [stay] true : -1; endrewards
`;

export const check = (text, formula = 'true', options = {}) =>
  checkText(text, { language: 'prism', formula, threads: 1, ...options });

export const errorsIn = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');

/** The truth value or the number that one property comes to. */
export async function answerTo(text, formula, options = {}) {
  const report = await check(text, formula, options);
  expect(errorsIn(report)).toEqual([]);
  return report.values?.[0]?.value ?? report.properties[0].holds;
}

/** Expects exactly one error, on the text between « and », which lies in the properties if a model is given. */
export async function expectError(marked, code, message, model?) {
  const text = marked.replace(/[«»]/g, '');
  const errors = errorsIn(await (model ? check(model, text) : check(text)));
  expect(errors).toMatchObject([{ code, message: expect.stringContaining(message) }]);
  const [{ line, column, endLine, endColumn, inFormula }] = errors;
  const span = {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
  expect(textAt(text, span)).toBe(/«(.*)»/s.exec(marked)![1]);
  expect(inFormula).toBe(model && true);
}
