import { expect, test } from 'vitest';
import { agree } from '../../bench/agree.mjs';
import { countCastle } from '../../bench/games.mjs';
import { atLeast, atMost, betweenMarkers, claimTable } from '../../bench/report.mjs';
import { summary } from '../../bench/suites/ispl.mjs';
import { raceMedians } from '../../bench/timing.mjs';
import { randomQuery, randomSystem } from '../../bench/variants/random-instances.mjs';
import { Session } from '../../checker/session.js';

test('the first answer binds the later ones', () => {
  const answer = {};
  agree(answer, { states: 2, properties: [[true, 1]] });
  expect(() => agree(answer, { properties: [[true, 2]] })).toThrow('deep-equal');
  expect(() => agree(answer, { verdicts: [false] })).toThrow('deep-equal');
});

test('counts the castle game by its rules', () => {
  expect(countCastle(3, 3).states).toBe(448);
  expect(countCastle(2, 1)).toEqual({ states: 5, grandMoves: 10 });
});

test('a random instance has its size, and follows from its seed', () => {
  const query = randomQuery(64, 7);
  expect(query.formulas.filter(({ operands }) => operands.length > 0)).toHaveLength(64);
  expect(randomQuery(64, 7)).toEqual(query);
  expect(new Session(randomSystem(2, 7)).check(query)).toMatchObject({ status: 'decided', states: 10n });
});

test('records a time-out, and repeats nothing past the budget', () => {
  const running = (code, timeout) => ({ command: process.execPath, args: ['-e', code], verify() {}, timeout });
  const contestants = [running('', 30), running('for (;;);', 0.1)];
  expect(raceMedians(contestants, { runs: 5, budget: 1e-6 })).toMatchObject([{ runs: 1 }, { timedOut: 0.1 }]);
});

test('a claim without a figure is not met', () => {
  const table = claimTable([atLeast('a', 2, 2), atMost('b', 2, 1.5), atMost('c', NaN, 1.5)]);
  expect(table.match(/yes|NO/g)).toEqual(['yes', 'NO', 'NO']);
});

test('redrawing keeps the prose', () => {
  const page = (table) => `Before\n<!-- results: a -->\n\n${table}\n\n<!-- end: a -->\nAfter`;
  expect(betweenMarkers(page('old'), 'a', '$& new')).toBe(page('$& new'));
});

test('the summary of public files names each loss, and counts a time-out of both as neither', () => {
  const [after, never] = [(seconds) => ({ seconds }), { timedOut: 20 }];
  const files = [
    ['a__won.ispl', after(1), after(4)],
    ['b__lost.ispl', after(2), after(1)],
    ['stuck.ispl', never, after(3)],
    ['hard.ispl', never, never],
    ['small.ispl', after(0.2), after(0.01)],
  ];
  expect(summary({ files })).toMatch(
    /^Of 5 .* 4 take .* wins 1 of those, by 4.0 to 4.0 times. It loses `lost` \(2.00 s against 1.00 s\) and `stuck` \(over 20.00 s against 3.00 s\). Neither decides `hard` within 20 s. MCMAS wins 1 of the other 1,/,
  );
});
