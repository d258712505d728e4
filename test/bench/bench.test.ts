import { expect, test } from 'vitest';
import { amc, mcmas } from '../../bench/contestants.mjs';
import { latencyTable, table } from '../../bench/report.mjs';
import { race } from '../../bench/timing.mjs';

const answer = { states: 2, properties: [[true, 1]] };
const printing = (contestant, output) => ({
  ...contestant,
  command: process.execPath,
  args: ['-p', JSON.stringify(output)],
});
const twice = { runs: 2, timeout: 30 };

test('times only right answers', () => {
  const ours = (satisfying) =>
    printing(amc('', [], answer), JSON.stringify({ states: 2, properties: [{ holds: true, satisfying }] }));
  const theirs = (word) => printing(mcmas('', '', answer), `Formula number 1: p, is ${word} in the model`);
  expect(race([ours(1), theirs('TRUE')], twice).flat()).toHaveLength(4);
  expect(() => race([ours(2)], twice)).toThrow('deep-equal');
  expect(() => race([theirs('FALSE')], twice)).toThrow('deep-equal');
});

test('reports medians, ratios and their geometric mean', () => {
  const rows = [
    { name: 'small', times: [[1, 9, 1], [2]] },
    { name: 'large', times: [[1, 3], [16]] },
  ];
  expect(table('game', ['a', 'b'], rows).replace(/ +/g, ' ').split('\n').slice(2)).toEqual([
    '| small | 1.00 | 2.00 | 2.00 |',
    '| large | 2.00 | 16.00 | 8.00 |',
    '| geometric mean | | | 4.00 |',
  ]);
});

test.each([
  [2, 100, 'yes'],
  [2, 101, 'NO'],
  [50, 150, 'yes'],
  [50, 151, 'NO'],
])('with an idle hover of %d ms, is %d ms within the bound? %s', (idle, click, word) => {
  const rows = [
    { name: 'idle hover', times: [idle] },
    { name: 'click', times: [1, click, 900] },
  ];
  expect(latencyTable('editor', rows).replace(/ +/g, ' ')).toContain(`| click | ${click}.0 | 900.0 | ${word} |`);
});
