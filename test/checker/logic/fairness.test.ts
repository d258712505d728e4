import { expect, test } from 'vitest';
import { open } from '../models.js';

const FORK = `agent a { move left, right }
  initial state start { (left) -> good  (right) -> bad }  state good  state bad
  label twin = bad  fairness avoided = !bad`;

test.each([
  ['EX bad & !EX twin', false, true],
  ['EF bad', false, true],
  ['A (start U good)', true, false],
  ['AF good', true, true],
])('%s is %s, and for MCMAS %s', (formula, exactly, forMcmas) => {
  const verdict = (isFairnessExact) => {
    const patch = ({ system, query }) => ({ system, query: { ...query, isFairnessExact } });
    return open(`${FORK}  property p = ${formula}`, {}, {}, patch).check().verdicts[0].holds;
  };
  expect([verdict(true), verdict(false)]).toEqual([exactly, forMcmas]);
});
