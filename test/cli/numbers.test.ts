import { expect, test } from 'vitest';
import { amc, checkJson, fileWith } from './amc.js';

const model = fileWith(
  `var at: 0..2 = 0
agent a { move walk when at < 2 do { at = if ice.slip then at else at + 1 }  move fly do { at = 2 }  move rest }
chance ice { move slip  move grip weight 2 }
cost fare = if a.fly then 9 else 1
value sure = least(fare: <<a>> F at == 2)
value usual = expected(fare: <<a>> F at == 2)
value idle = least(steps: AF at == 2)
value third = probability(<<a>> X at == 1)
property cheap = expected(fare: <<a>> F at == 2) <= 3
`,
  'ice.amc',
);

test('values stand in the table, with the digits that their bounds agree on', () => {
  expect(amc(['check', model]).stdout.split('\n').slice(0, 5)).toEqual([
    'value    sure   9',
    'value    usual  3',
    'value    idle   infinity',
    'value    third  0.666667',
    'property cheap  holds  true in 3 of 3 states',
  ]);
  expect(amc(['check', model, '--property', 'third', '--precision', '1e-10']).stdout).toContain(' 0.6666666667\n');
});

test('JSON has each value with its bounds, and with --states its number in each state', () => {
  const { values, properties } = checkJson(model, '--property', 'idle', '--property', 'third', '--states');
  expect(properties).toEqual([]);
  expect(values[0]).toMatchObject({ name: 'idle', value: 'infinity', lower: 'infinity', upper: 'infinity' });
  expect(values[0].valuesIn.map(({ value }) => value)).toEqual(['infinity', 'infinity', 0]);
  const { lower, value, upper } = values[1];
  expect([lower <= 2 / 3, lower <= value, value <= upper, 2 / 3 <= upper]).toEqual([true, true, true, true]);
});

test('explain gives the rules, and for `least` the dearest play', () => {
  const { stdout } = amc(['explain', model, '--property', 'sure', '--property', 'usual']);
  expect(stdout).toMatch(/sure = 9\n\nRules that attain it:\n {2}a plays fly always\n\nThe dearest play, of 1 step/);
  expect(stdout).toMatch(/usual = 3\n.*a plays walk always/s);
  const [sure] = JSON.parse(amc(['explain', model, '--property', 'sure', '--json']).stdout).values;
  expect(sure).toMatchObject({ dearestPlay: { costs: [9] }, strategy: [{ mix: [{ moves: { a: 'fly' }, odds: 1 }] }] });
});

test('the graph has the number in each state', () => {
  expect(amc(['export', model, '--to', 'dot', '--property', 'usual']).stdout).toContain('at = 1\\nusual = 1.5\\nwalk');
});
