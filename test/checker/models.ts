import { expect } from 'vitest';
import { force } from '../../checker/base/thresholds.js';
import { Session } from '../../checker/session.js';
import { loadModel } from '../../language/load.js';

/** What a large model meets on diagrams and in enumeration, short of threads and the interpreter. */
export const LARGE = {
  ...{ dense: true, explainedOnDiagrams: true, smallBatches: true },
  ...{ collected: true, reordered: true, smallClusters: true, littleHiding: true, onePiece: 20 },
};

/** Loads text that has no static errors. `patch` may change the model, and `setup.forced` names the paths to force. */
export function open(text, options = {}, { forced = {}, ...setup } = {}, patch = (model) => model) {
  const { model: loaded, problems, spans } = loadModel(text, 'amc', options);
  expect(
    problems.filter(({ severity }) => severity === 'error'),
    text,
  ).toEqual([]);
  const model = patch(loaded);
  force(forced);
  const session = new Session(model.system, setup);
  const check = (checkOptions = {}, monitor = {}) => {
    force(forced);
    return session.check(model.query, checkOptions, monitor);
  };
  const textAt = ({ origin }) => {
    const { start, end } = spans[origin];
    return text.split('\n')[start.line].slice(start.character, end.line === start.line ? end.character : undefined);
  };
  return { model, session, check, textAt };
}

export const names = (states) => states.map(({ name }) => name).sort();
