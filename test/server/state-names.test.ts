import { describe, expect, test } from 'vitest';
import { StateNames } from '../../client/webview/state-names.js';

const variables = [...'abcdefgh'].map((shortName, at) => {
  const agent = at < 4 ? 'ann' : 'bob';
  return { name: `${agent}.${shortName}`, agent, shortName, matters: shortName === 'a', isBookkeeping: false };
});
const state = (key) => ({ key, name: key, assignments: variables.map(({ name }, at) => [name, key[at]]) });
const names = new StateNames(variables, state('00000000'));

test('a short name has every variable, also those that are as in the first state', () => {
  expect(names.inText(state('01000002'))).toBe('ann: a = 0, b = 1, c = 0, d = 0; bob: e = 0, f = 0, g = 0, h = 2');
});

describe('a long name', () => {
  const long = (key) => ({ ...state(key), assignments: variables.map(({ name }, at) => [name, `colour_${key[at]}`]) });
  const dealt = variables.map((variable) => ({ ...variable, variesInitially: variable.shortName === 'c' }));
  const names = new StateNames(dealt, long('00000000'));

  test('has what matters, what has changed and what differs initially, and says that there is more', () => {
    expect(names.inText(long('00000000'))).toBe('ann: a = colour_0, c = colour_0; …');
    expect(names.inText(long('00000002'))).toBe('ann: a = colour_0, c = colour_0; bob.h = colour_2; …');
  });

  test('has the same variables as the others in its list', () => {
    const states = ['00000000', '00000002'].map(long);
    expect(names.together(states)(states[0])).toBe('ann: a = colour_0, c = colour_0; bob.h = colour_0; …');
  });

  test('is whole where a hidden state is revealed', () => {
    expect(names.inFull(long('00000000')).match(/colour_0/g)).toHaveLength(8);
  });
});

test('where much differs, drawn states are named by just enough to tell them apart', () => {
  const states = ['00000000', '01111111', '01111211'].map(state);
  expect(states.map(names.among(states))).toEqual([0, 1, 2].map((value) => ['ann.a = 0', `bob.f = ${value}`]));
});
