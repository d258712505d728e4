import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Cadical } from '../../../checker/sat/cadical.js';
import { upTo } from '../../oracle/random.js';

/** One pigeon more than there are holes. Each may be assumed to need a hole. */
function pigeons(sat, holes) {
  const sits = upTo(holes + 1).map(() => upTo(holes).map(() => sat.newVariable()));
  for (const hole of upTo(holes))
    for (const a of upTo(holes + 1)) for (const b of upTo(a)) sat.addClause([-sits[a][hole], -sits[b][hole]]);
  const needs = sits.map((places) => {
    const need = sat.newVariable();
    sat.addClause([-need, ...places]);
    return need;
  });
  return { sits, needs };
}

test('it solves under assumptions, gives a core, and starts afresh', () => {
  const sat = new Cadical();
  const { sits, needs } = pigeons(sat, 3);
  const idle = sat.newVariable();
  expect(sat.solve(needs.slice(1), 1000)).toBe(true);
  expect(
    sits
      .slice(1)
      .map((places) => places.findIndex((each) => sat.isTrue(each)))
      .sort(),
  ).toEqual([0, 1, 2]);
  expect(sat.solve([idle, ...needs], 1000)).toBe(false);
  expect([idle, ...needs].filter((each) => sat.isInCore(each))).toEqual(needs);
  sat.clear();
  expect(
    sat.solve(
      needs.map(() => sat.newVariable()),
      1000,
    ),
  ).toBe(true);
});

test('it stops after so many conflicts, and goes on where it was', () => {
  const sat = new Cadical();
  const { needs } = pigeons(sat, 6);
  const answers = [sat.solve(needs, 20)];
  while (answers.at(-1) === undefined) answers.push(sat.solve(needs, 20));
  expect(answers.length).toBeGreaterThan(1);
  expect(answers.at(-1)).toBe(false);
});

test('its memory grows', () => {
  const sat = new Cadical();
  const chain = upTo(100_000).map(() => sat.newVariable());
  for (const variable of chain.slice(1)) sat.addClause([1 - variable, variable]);
  expect(sat.solve([chain[0], -chain.at(-1)], 1000)).toBe(false);
});

test('what it prints is taken as written, and dropped', () => {
  const discard = vi.spyOn(Cadical.prototype, 'discard');
  onTestFinished(() => discard.mockRestore());
  const sat = new Cadical({ quiet: 0, verbose: 2, report: 1 });
  // A write that stores no count is repeated for ever, which only a timeout of this kind can end.
  const solve = () => sat.solve(pigeons(sat, 5).needs, 10_000);
  expect(runInNewContext('solve()', { solve }, { timeout: 20_000 })).toBe(false);
  expect(discard).toHaveBeenCalled();
});
