import { expect, test } from 'vitest';
import { open } from '../models.js';

test('formulas that differ only in the kind of knowledge are not taken for one', () => {
  const { check } = open(`var x: bool  var y: bool
    agent a { move m  observes x }  agent b { move m  observes y }
    property each = GK{a, b} (x | y)  property common = GCK{a, b} (x | y)  property pooled = DK{a, b} (x | y)`);
  expect(check().verdicts.map(({ result }) => result.counts.satisfying)).toEqual([1n, 0n, 3n]);
});

test('questions about an edited property are not answered from the old one', () => {
  const [before, after] = ['x', '!x'].map((formula) =>
    open(`var x: bool = true  agent a { move m }  property p = AG ${formula}`),
  );
  const holds = ({ model }) => before.session.ask(model.query, { kind: 'summary', property: 0 }).answer.holds;
  expect([before, after, before].map(holds)).toEqual([true, false, true]);
});
