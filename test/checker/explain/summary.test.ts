import { expect, test } from 'vitest';
import { outcomeSets, statesWhere } from '../../oracle/naive.js';
import { upTo } from '../../oracle/random.js';
import { interview, mixedCase, movesOf, naiveFormula, SEEDS } from './cases.js';

function expectRealPath(game, { steps, loopsTo }) {
  expect(game.initial).toContain(steps[0].state.name);
  steps.forEach(({ state: { name }, grandMove }, index) => {
    const next = (steps[index + 1] ?? steps[loopsTo])?.state.name;
    if (next === undefined) return expect(grandMove).toBeUndefined();
    if (game.given.includes(name)) return expect(outcomeSets(game, name, [])[0]).toContain(next);
    expect(grandMove.every(({ move }, agent) => game.moves(name, agent).includes(move))).toBe(true);
    expect(game.outcome(name, movesOf(grandMove))).toBe(next);
  });
}

function distanceTo(game, isGoal) {
  const distances = new Map(game.initial.map((state) => [state, 0]));
  for (const [state, distance] of distances) {
    if (isGoal(state)) return distance;
    for (const next of outcomeSets(game, state, [])[0]) if (!distances.has(next)) distances.set(next, distance + 1);
  }
}

test.each(SEEDS)('reasons are true and traces are real, for any formula (seed %i)', (seed) => {
  const { game, formulas, text } = mixedCase(seed);
  const { ask, query } = interview(text, { engine: seed % 4 ? 'auto' : 'symbolic' });
  const expectTrue = ({ formula, holds, parts }, state) => {
    expect(holds).toBe(statesWhere(game, naiveFormula(query, formula)).has(state));
    for (const part of parts) expectTrue(part, state);
  };
  for (const property of upTo(formulas.length)) {
    const { holds, state, reason, trace } = ask('summary', { property });
    const truth = statesWhere(game, formulas[property]);
    expect([holds, reason.holds]).toEqual([game.initial.every((start) => truth.has(start)), holds]);
    if (trace) expectRealPath(game, trace);
    // Unfolding the variables of the deepest alternations would take the naive evaluator too long.
    if (property > 4) continue;
    expectTrue(reason, state.name);
    if (trace?.finally) expectTrue(trace.finally, trace.steps.at(-1).state.name);
  }
});

test.each(SEEDS)('paths are shortest and lassos show the failure (seed %i)', (seed) => {
  const { game, text } = mixedCase(seed);
  const asked = [
    'AG p',
    'EF q',
    'AF p',
    'EG r',
    'AG (p -> AF q)',
    'AG AF r',
    'A (p U q)',
    'nu X. mu Y. p & EX X | EX Y',
  ];
  const properties = asked.map((formula, index) => `property g${index} = ${formula}`);
  const { ask } = interview([...properties, text].join('\n'), { engine: seed % 4 ? 'auto' : 'symbolic' });
  const { p, q, r } = game.atoms;
  const onTrace = (property, verdict, check) => {
    const { holds, trace } = ask('summary', { property });
    if (holds !== verdict) return;
    expect(trace, asked[property]).toBeDefined();
    expectRealPath(game, trace);
    const path = trace.steps.map(({ state }) => state.name);
    expect(check(path, trace.loopsTo === undefined ? undefined : path.slice(trace.loopsTo)), asked[property]).toBe(
      true,
    );
  };
  onTrace(0, false, (path) => !p(path.at(-1)) && path.length - 1 === distanceTo(game, (state) => !p(state)));
  onTrace(1, true, (path) => q(path.at(-1)) && path.length - 1 === distanceTo({ ...game, initial: [path[0]] }, q));
  onTrace(2, false, (path, loop) => loop.length > 0 && !path.some(p) && new Set(path).size === path.length);
  onTrace(3, true, (path, loop) => loop.length > 0 && path.every(r));
  onTrace(4, false, (path, loop) => !loop.some(q) && path.some((state, at) => p(state) && !path.slice(at).some(q)));
  onTrace(5, false, (_, loop) => loop.length > 0 && !loop.some(r));
  onTrace(6, false, (path, loop) => !path.some(q) && (loop !== undefined || !p(path.at(-1))));
  onTrace(7, true, (_, loop) => loop.some(p));
});

const summaryOf = (formula) =>
  interview(`const N = 2  enum Side { left, right }  agent a { move stay, go }  var x: 0..3 = 0
    next x = if a.go then min(x + 1, 2) else x  property f = ${formula}`).ask('summary', { property: 0 });

test.each([
  ['EF x == 1 & AG x < 2 & EX x == 0', ['AG x < 2']],
  ['forall(i in 1..3: <<a>> F x == i)', ['<<a>> F x == 3']],
  ['AG x == 1 | EF x == 2', ['EF x == 2']],
  ['x == 0 -> AX x == 1', ['x == 0', 'AX x == 1']],
  ['x != 0 & 6 / x == 2', ['x != 0']],
])('the reason for %s names %j', (formula, parts) => {
  expect(summaryOf(formula).reason.parts.map(({ text }) => text)).toEqual(parts);
});

test.each([
  ['EF x == 3', /holds in no state/],
  ['AG (x == 3 -> AF x == 0)', /antecedent x == 3 holds in no state/],
  ['AG (x > 9 -> AF x == 0)', /antecedent x > 9/],
  ['forall(i in 2..4: AG (x == i -> EX x == 2))', /x == 3.*x == 4/],
  ['AG x == 0 | x == 2', /^$/],
  ['AG (x == 1 -> EF x == 2)', /^$/],
  ['forall(i in 1..2, j in 1..2: i != j -> EF x == i)', /^$/],
  ['forall(i in 1..N: i < N -> EF x == i)', /^$/],
  ['forall(s in Side: s != left -> EF x == 1)', /^$/],
  ['forall(i in 1..2, j in 1..2: AG (i != j & x == i -> x != j))', /^$/],
])('the remarks on %s match %s', (formula, expected) => {
  expect(`${summaryOf(formula).remarks.map(({ message }) => message)}`).toMatch(expected);
});
