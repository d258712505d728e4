import { expect, test } from 'vitest';
import { problemText } from '../../bench/problems/problems.mjs';
import { Session } from '../../checker/session.js';
import { loadModel } from '../../language/load.js';

function answerOf(text) {
  const { system, query } = loadModel(text, 'ispl').model;
  const { states, verdicts } = new Session(system).check(query);
  return { states, verdicts: verdicts.map(({ result: { holds } }) => (holds ? 'T' : 'F')).join('') };
}

test.each([
  ['trains 3', 'TTFFT'],
  ['voting 2 2', 'TFTF'],
  ['hanoi 3', 'TF'],
])('a shuffle of %s follows from its seed, and keeps the meaning', (problem, verdicts) => {
  const [written, shuffled] = [problemText(problem), problemText(problem, 1)];
  expect(shuffled).not.toBe(written);
  expect(problemText(problem, 1)).toBe(shuffled);
  expect(answerOf(shuffled)).toEqual({ states: answerOf(written).states, verdicts });
});
