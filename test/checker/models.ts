import { expect } from 'vitest';
import { Session } from '../../checker/session.js';
import { loadModel } from '../../language/load.js';

/** Loads text that has no static errors. `patch` may change the model. */
export function open(text, options = {}, setup = {}, patch = (model) => model) {
  const { model: loaded, problems, spans } = loadModel(text, 'amc', options);
  expect(
    problems.filter(({ severity }) => severity === 'error'),
    text,
  ).toEqual([]);
  const model = patch(loaded);
  const session = new Session(model.system, setup);
  const check = (checkOptions = {}, monitor = {}) => session.check(model.query, checkOptions, monitor);
  const textAt = ({ origin }) => {
    const { start, end } = spans[origin];
    return text.split('\n')[start.line].slice(start.character, end.line === start.line ? end.character : undefined);
  };
  return { model, session, check, textAt };
}

export const names = (states) => states.map(({ name }) => name).sort();
