import { expect, test } from 'vitest';
import { badgeOfTruth, isResultWord, present, tallies } from '../../../checker/base/presenter.js';
import { grouped } from '../../../checker/base/wording.js';

function truth(holds, numbers?) {
  const [satisfying, states, initialSatisfying, initial] = (numbers ?? []).map(BigInt);
  return { kind: 'truth', holds, counts: numbers && { satisfying, states, initialSatisfying, initial } };
}

test.each([
  [truth(true), 'holds in every initial state.'],
  [truth(false), 'does not hold in every initial state.'],
  [truth(true, [2, 4, 1, 1]), 'holds in 2 of 4 states, including the initial state.'],
  [truth(true, [2, 4, 2, 2]), 'holds in 2 of 4 states, including every initial state.'],
  [truth(false, [0, 4, 0, 1]), 'fails: it holds in 0 of 4 states.'],
  [truth(false, [2, 4, 0, 1]), 'fails: it holds in 2 of 4 states, but not in the initial state.'],
  [truth(false, [2, 4, 1, 3]), 'fails: it holds in 2 of 4 states, but not in 2 of the 3 initial ones.'],
])('a truth is put in a sentence (%#)', (result, sentence) => expect(present(result).sentence).toBe(sentence));

test('a truth passes if it holds, and its digits are grouped only on request', () => {
  expect([present(truth(true, [1, 4000, 1, 1])), present(truth(false, [1, 4000, 0, 1]), grouped)]).toMatchObject([
    { word: 'holds', mark: '✓', isPassed: true, brief: 'holds in 1 of 4000 states' },
    { word: 'fails', mark: '✗', isPassed: false, brief: 'fails (holds in 1 of 4,000 states)' },
  ]);
});

test('results are tallied by word, in one order', () => {
  expect(tallies([false, true, true].map(badgeOfTruth))).toEqual(['✓ 2 properties hold', '✗ 1 property fails']);
  expect(tallies([])).toEqual([]);
});

test('no other status is taken for a result', () => {
  expect(['holds', 'fails', 'stale', 'toString'].filter(isResultWord)).toEqual(['holds', 'fails']);
});
