// The odds and costs on the explorer's edges are those that the numbers rest on.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { interview } from './cases.js';

/** Two chances with weights that read the state, and a cost that reads the move of one. */
const STORM = `
var at: 0..3 = 0
chance wind { move calm weight 2.5 + at  move gust }
agent boat { move row, sail }
chance tide { move ebb  move flood weight 3 }
next at = if wind.gust & boat.sail then max(0, at - 1) else if tide.flood | boat.sail then min(3, at + 1) else at
cost effort = (if boat.row then 3 else 1) + (if wind.gust then 2 else 0)
value crossing = expected(effort: <<boat>> F at == 3)
`;

const matches = (pattern, jointMove) =>
  jointMove.every(({ agent, move }) => pattern.find((each) => each.agent === agent)?.moves.includes(move) ?? true);

test.each([
  ['a storm', STORM],
  ['pig', readFileSync('examples/pig.amc', 'utf8').replace('GOAL = 10', 'GOAL = 4')],
  ['torch', readFileSync('examples/torch.amc', 'utf8')],
])("in %s, a step by the strategy and the best reply gives each state's number back", (_, text) => {
  const { ask, query, states } = interview(text);
  const keys = states().map(({ key }) => key);
  const numbers = ask('numbers', { formulas: [query.properties[0].formula], states: keys });
  const numberIn = (key) => numbers[keys.indexOf(key)][0].value;
  const openings = ask('openings', { property: 0, states: keys });
  expect(openings.length).toBeGreaterThan(2);
  for (const { state, mix, leadsTo } of openings) {
    const [{ admissible, steps }] = ask('weighedSteps', { property: 0, states: [state], rowsPerStep: 99 });
    const [{ moves: own }] = mix;
    const other = admissible.find(({ agent }) => agent !== own[0].agent);
    const replies = other?.moves.map((move) => [...own, { agent: other.agent, move }]) ?? [own];
    const outcomes = replies.map((jointMove) =>
      steps.flatMap(({ to, rows }) =>
        rows.items
          .filter(({ pattern }) => matches(pattern, jointMove))
          .map((row) => ({ to, odds: 1, cost: 0, ...row })),
      ),
    );
    const sum = (rows, term) => rows.reduce((total, row) => total + row.odds * term(row), 0);
    for (const rows of outcomes) expect(sum(rows, () => 1)).toBeCloseTo(1, 12);
    const worths = outcomes.map((rows) => sum(rows, ({ to, cost }) => cost + numberIn(to)));
    expect(Math.min(...worths), state).toBeCloseTo(numberIn(state), 4);
    expect(new Set(outcomes.flat().map(({ to }) => to))).toEqual(new Set(leadsTo));
  }
});
