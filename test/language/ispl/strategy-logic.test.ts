import { expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { Session } from '../../../checker/session.js';
import { textAt } from '../support.js';
import { counter, expectError, load, open } from './support.js';

const player = (name, actions = 'l, r', evolution = 'v = true if Action = l;') =>
  `Agent ${name} Vars: v : boolean; end Vars Actions = { ${actions} };
  Protocol: Other : { ${actions} }; end Protocol Evolution: ${evolution} end Evolution end Agent `;
const three = (formulae, parts = {}) => counter({ before: player('a') + player('b'), formulae, ...parts });

test.each([
  ['<<x>> [[y]] [[z]] (c, x) (a, y) (b, z)', 'enforce', [2], true],
  ['<<y>> <<z>> [[x]] (c, x) (a, y) (b, z)', 'enforce', [0, 1], false],
  ['[[y]] (a, y) <<x>> <<z>> ((c, x) (b, z)', 'allow', [0], true],
  ['[[x]] <<y>> <<z>> (c, x) (a, y) (b, z)', 'allow', [2], false],
  ['[[x]] [[y]] [[z]] (c, x) (a, y) (b, z)', 'enforce', [], false],
])('#PR %s is a quantifier of ATL*', (prefix, modality, coalition, expected) => {
  const { model, check } = open(three(`#PR ${prefix} F G top${prefix.includes('((') ? ')' : ''};`));
  expect(model.query.formulas.at(-1)).toMatchObject({ kind: 'quantifier', modality, coalition });
  expect(check().verdicts[0].result.holds).toBe(expected);
});

test.each([
  ['<<x>> [[y]] <<z>> (a, x) (b, y) (c, z) F top', 'alternate more than once'],
  ['<<x>> [[y]] (a, x) (b, x) (c, y) F top', 'share'],
  ['<<x>> [[y]] (a, x) (b, y) F top', '`c` is bound to no'],
  ['<<x>> [[y]] (a, x) (a, y) F top', 'twice'],
  ['(a, x) F top', 'not quantified'],
])('#PR %s is not', (formula, reason) => void expectError(three(`#PR «${formula}»;`), 'unsupported', reason));

test('a fixpoint variable may pass through a sentence with one operator', () => {
  const { check } = open(three('#PR mu Z. (top or <<x>> [[y]] [[z]] (c, x) (a, y) (b, z) X Z);'));
  expect(check().verdicts[0].result.holds).toBe(true);
});

const REPLY = '#PR [[y]] [[z]] <<x>> (a, y) (b, z) (c, x) X !low;';
const LEAD = '#PR <<x>> [[y]] [[z]] (a, y) (b, z) (c, x) X !low;';
const ALL = '#PR [[x]] [[y]] [[z]] (a, y) (b, z) (c, x) X !low;';
const BRANCHING = { evolution: 'x = 1 if Action = up; x = 0 if Action = up;' };

/** By property, its verdict or its error, which must be the same on every engine. */
function outcomes(text) {
  const [first, ...others] = ['auto', ...ENGINES].map((engine) => {
    const { verdicts, propertyErrors } = open(text).check({ engine });
    const errors = propertyErrors.map(({ property, problem }) => [property, `${problem.code}: ${problem.message}`]);
    const all = [...verdicts.map(({ property, result: { holds } }) => [property, holds]), ...errors];
    return all.sort(([a], [b]) => a - b).map(([, outcome]) => outcome);
  });
  const withoutState = (all) => all.map((each) => `${each}`.replace(/ state .*/s, ''));
  for (const other of others) expect(withoutState(other)).toEqual(withoutState(first));
  return first;
}

test.each([
  ['one action', player('a', 'l') + player('b', 'l')],
  ['actions that nothing reads', player('a', 'l, r', '') + player('b', 'l, r', '')],
])('the existential side does not pick among evolution lines after agents with %s', (_, before) => {
  expect(outcomes(three(REPLY + LEAD, { ...BRANCHING, before }))).toEqual([false, false]);
});

test('a reply to a real choice is refused in a nondeterministic model, and costs no other verdict', () => {
  const refusal = expect.stringMatching(/^unsupported: .* deterministic model.* in the initial state/);
  expect(outcomes(three(`${REPLY} ${LEAD} ${ALL} EX !low;`, BRANCHING))).toEqual([refusal, false, false, true]);
  const { model } = open(three(REPLY, BRANCHING));
  expect(new Session(model.system).ask(model.query, { kind: 'summary', property: 0, limit: 1 }).status).toBe('error');
});

test.each([
  ['have one result', 'x = 1 if Action = up; x = 1 if Action = up and x = 0;'],
  ['overlap where play never gets', 'x = 1 if Action = up; x = 2 if x = 3;'],
  ['overflow beside one that does not', 'x = 1 if Action = up; x = x + 4 if Action = up;'],
])('lines that %s leave a model deterministic', (_, evolution) => {
  expect(outcomes(three(REPLY, { evolution }))).toEqual([true]);
});

test.each([
  ['an agent is stuck', { protocol: 'x < 3 : { up, wait };' }],
  ['a move overflows', { protocol: 'Other : { up, wait };' }],
])('where %s, only a universal sentence by itself has a verdict', (_, parts) => {
  const refusal = expect.stringMatching(/^unsupported: .* without dead ends.*c\.x ?= ?3.*A shortest path/s);
  const negated = ALL.replace('#PR', '#PR !');
  expect(outcomes(three(REPLY + LEAD + negated + ALL, parts))).toEqual([refusal, refusal, refusal, false]);
});

test.each([
  [{ fairness: 'top;' }, 'ignores `Fairness`'],
  [{ protocol: '' }, 'gives `c` no action'],
])('a warning says where MCMAS-SL[1G] reads the model in another way: %j', (parts, words) => {
  const text = three(`EF top; ${ALL}`, parts);
  const { problems } = load(text);
  expect(problems).toMatchObject([
    { severity: 'warning', code: 'other-meaning', message: expect.stringContaining(words) },
  ]);
  expect(`#PR ${textAt(text, problems[0].span)};`).toBe(ALL);
  expect(load(three(ALL)).problems).toEqual([]);
});
