// Rules for any table at all, for when no short list is found. They test the inputs one by one.
import type { Budget } from '../../base/budget.js';
import type { Row, Test } from '../rules/tests.js';

/** A number with more values than this is split in two. */
const MAX_CASES = 8;

/** What is wanted for some inputs: a move or a memory. */
export interface Case {
  row: Row;
  outcome: number;
}

/** The first whose tests all pass decides. */
export type Decision = { tests: Test[] } & ({ outcome: number } | { decisions: Decision[] });

export interface InputColumn {
  column: number;
  isNumber: boolean;
}

interface Part {
  test: Test;
  cases: Case[];
}

/** Cases that agree on the inputs must have the same outcome. */
export function decisionTree(all: readonly Case[], inputs: readonly InputColumn[], budget: Budget): Decision[] {
  const decisions: Decision[] = [];
  let cases = all;
  // The largest part goes on in the same list, so that the depth is logarithmic.
  while (countMinority(cases) > 0) {
    budget.tick(100 * cases.length * inputs.length);
    const parts = bestSplit(cases, inputs).sort((one, other) => one.cases.length - other.cases.length);
    cases = (parts.pop() as Part).cases;
    const usual = countMinority(cases) === 0 ? cases[0].outcome : undefined;
    for (const part of parts) {
      const inner = decisionTree(part.cases, inputs, budget);
      if (inner.length > 1) decisions.push({ tests: [part.test], decisions: inner });
      else if (part.cases[0].outcome !== usual) decisions.push({ ...inner[0], tests: [part.test] });
    }
  }
  return [...decisions, { tests: [], outcome: cases[0].outcome }];
}

/** It leaves the fewest cases that differ from the commonest outcome of their part, and each part counts as one more. */
function bestSplit(cases: readonly Case[], inputs: readonly InputColumn[]): Part[] {
  let [best, leastCost] = [[] as Part[], Infinity];
  for (const input of inputs) {
    const parts = split(cases, input);
    const cost = parts.reduce((sum, part) => sum + 1 + countMinority(part.cases), 0);
    if (parts.length > 1 && cost < leastCost) [best, leastCost] = [parts, cost];
  }
  if (best.length === 0) throw new Error('A controller would have to tell apart two states that look alike to it.');
  return best;
}

function split(cases: readonly Case[], { column, isNumber }: InputColumn): Part[] {
  const byValue = new Map<number, Case[]>();
  for (const each of cases) if (!byValue.get(each.row[column])?.push(each)) byValue.set(each.row[column], [each]);
  const values = [...byValue.keys()].sort((a, b) => a - b);
  const part = (comparison: Test['comparison'], constant: number, among: number[]): Part => ({
    test: { column, comparison, constant, appeal: 1 },
    cases: among.flatMap((value) => byValue.get(value) as Case[]),
  });
  if (!isNumber || values.length <= MAX_CASES) return values.map((value) => part('==', value, [value]));
  const half = values.length >> 1;
  return [part('<', values[half], values.slice(0, half)), part('>=', values[half], values.slice(half))];
}

function countMinority(cases: readonly Case[]): number {
  const counts = new Map<number, number>();
  for (const { outcome } of cases) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  return cases.length - [...counts.values()].reduce((most, count) => Math.max(most, count), 0);
}
