import Fraction from 'fraction.js';
import { afterEach, expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { has } from '../../../checker/base/collections/bit-set.js';
import { force } from '../../../checker/base/thresholds.js';
import { swapPlayers } from '../../../checker/stochastic/game.js';
import { solveStochastic } from '../../../checker/stochastic/solver.js';
import { seeds } from '../../effort.js';
import { Random, upTo } from '../../oracle/random.js';
import { gameOf, go, randomStates, setOf, SHAPES } from './games.js';
import { exactly, following, order, valueOfMatrix, valuesBefore, valuesOf } from './oracle.js';

const PATHS = ['creeping', 'sweptBothWays', 'exactMatrices', 'fewLayers', 'worklist'];
const budget = new Budget();

afterEach(() => force({}));

function randomObjective(random, size, kind = random.pick(['until', 'until', 'costUntil'])) {
  if (kind === 'costUntil') return { kind, target: setOf(size, random.pick([[0], [0, 1], [0, 1]])) };
  const some = () => upTo(size).filter((state) => state > 1 && random.chance(0.08));
  return { kind, target: setOf(size, [0, ...some()]), avoid: setOf(size, some()), isNegated: random.chance(0.5) };
}

/** Solves on a seeded choice of forced paths, and for half the seeds with the cells lying column after column. */
function solve(random, states, objective) {
  const forced = Object.fromEntries(PATHS.filter(() => random.chance(0.4)).map((path) => [path, true]));
  force({ ...forced, moreDigits: random.below(3) });
  const turned = states.map((rows) => rows[0].map((_, column) => rows.map((row) => row[column])));
  return solveStochastic(random.chance(0.5) ? gameOf(states) : swapPlayers(gameOf(turned)), objective, budget);
}

/** The values lie within the bounds, which are equal at the extremes, and every comparison is right. */
function expectValues(solution, values, objective, seed) {
  const isExtreme = (value) =>
    value === Infinity || value.equals(0) || (['until', 'parity'].includes(objective.kind) && value.equals(1));
  const found = values.map((value, state) => [
    order(exactly(solution.lower[state]), value) <= 0 && order(value, exactly(solution.upper[state])) <= 0,
    !isExtreme(value) || solution.lower[state] === solution.upper[state],
  ]);
  expect(found, `seed ${seed}`).toEqual(values.map(() => [true, true]));
  expect(solution.isClosed, `seed ${seed}`).toBe(true);
  const last = values.at(-1) === Infinity ? new Fraction(7) : values.at(-1);
  for (const threshold of [
    new Fraction(0),
    new Fraction(1),
    last,
    last.add(1n, 10n ** 40n),
    last.sub(1n, 10n ** 40n),
  ]) {
    expect([...solution.compare(threshold, budget)], `seed ${seed}`).toEqual(
      values.map((value) => order(value, threshold)),
    );
  }
  expect(order(solution.exact(values.length - 1, budget) ?? Infinity, values.at(-1)), `seed ${seed}`).toBe(0);
}

function expectSecured(solution, player, secured, seed, tolerance = 0) {
  const bound = player === 0 ? solution.lower : solution.upper;
  const sign = 1 - 2 * player;
  const falls = (state) => sign * order(secured[state], exactly(Math.max(bound[state] - sign * tolerance, 0))) < 0;
  expect(upTo(secured.length).filter(falls), `seed ${seed}, player ${player}`).toEqual([]);
}

test.each([false, true])('turn-based games agree with the oracle (odds of 1e-9: %s)', (hasRareOdds) => {
  for (const seed of seeds(400)) {
    const random = new Random(seed);
    const shapes = SHAPES[random.pick(['chain', 'maximiser', 'minimiser', 'turns', 'turns'])];
    const states = randomStates(random, shapes, { hasRareOdds });
    const objective = randomObjective(random, states.length);
    const solution = solve(random, states, objective);
    expectValues(solution, valuesOf(states, objective), objective, seed);
    for (const player of [0, 1]) {
      expectSecured(
        solution,
        player,
        valuesOf(following(states, player, solution.policy(player, 0, budget)), objective),
        seed,
      );
    }
  }
});

test('total costs of turn-based games agree with the oracle', () => {
  for (const seed of seeds(400)) {
    const random = new Random(seed);
    const states = randomStates(random, SHAPES[random.pick(['chain', 'maximiser', 'minimiser', 'turns', 'turns'])]);
    const objective = { kind: 'totalCost', target: setOf(states.length, random.pick([[], [0], [2]])) };
    expectValues(solve(random, states, objective), valuesOf(states, objective), objective, seed);
  }
});

test('the costs of some steps agree with the oracle', () => {
  for (const seed of seeds(200)) {
    const random = new Random(seed);
    const states = randomStates(random, SHAPES.concurrent);
    const from = random.below(3);
    const objective = { kind: 'costBetween', from, to: from + random.below(4) };
    const before = (later, step) =>
      states.map((rows) => {
        const worth = ({ cost, edges }) =>
          edges.reduce((sum, [odds, next]) => sum.add(odds.mul(later[next])), cost.mul(Number(step >= from)));
        return valueOfMatrix(rows.map((row) => row.map(worth)));
      });
    const values = upTo(objective.to).reduceRight(
      before,
      states.map(() => new Fraction(0)),
    );
    expectValues(solve(random, states, objective), values, objective, seed);
  }
});

test('parity objectives of one player agree with the oracle', () => {
  for (const seed of seeds(400)) {
    const random = new Random(seed);
    const player = random.below(2);
    const states = randomStates(random, SHAPES[player === 0 ? 'maximiser' : 'minimiser'], {
      hasRareOdds: seed % 4 === 0,
    });
    const objective = { kind: 'parity', priority: Int32Array.from(states, () => random.below(5)) };
    const solution = solve(random, states, objective);
    expectValues(solution, valuesOf(states, objective), objective, seed);
    expectSecured(
      solution,
      player,
      valuesOf(following(states, player, solution.policy(player, 0, budget)), objective),
      seed,
    );
  }
});

test.each([false, true])('in concurrent games, the policies secure the bounds (odds of 1e-9: %s)', (hasRareOdds) => {
  for (const seed of seeds(hasRareOdds ? 16 : 300)) {
    const random = new Random(seed);
    const states = randomStates(random, SHAPES.concurrent, { size: random.between(3, 6), hasRareOdds });
    const objective = randomObjective(random, states.length);
    const solution = solve(random, states, objective);
    expect(solution.isClosed || hasRareOdds, `seed ${seed}`).toBe(true);
    const isInfinite = (state) => solution.lower[state] === Infinity;
    // No policy need punish a column that risks an infinite cost, so these get stuck in every row.
    const punished = states.map((rows, state) =>
      rows.map((row) =>
        row.map((cell, column) =>
          isInfinite(state) || rows.some((each) => each[column].edges.some(([, next]) => isInfinite(next)))
            ? go(state)
            : cell,
        ),
      ),
    );
    const mayOnlyApproach = solution.lower.some((low, state) => state > 1 && low === solution.upper[state]);
    for (const player of [0, 1]) {
      const left = following(player === 0 ? punished : states, player, solution.policy(player, 0, budget));
      expectSecured(solution, player, valuesOf(left, objective), seed, mayOnlyApproach ? 1e-5 : 0);
    }
  }
});

test('objectives with a bound on steps agree with the oracle, and so do the policies for each step', () => {
  for (const seed of seeds(240)) {
    const random = new Random(seed);
    const from = random.pick([0, 0, 1, 3]);
    const to = random.pick([from, from + 1, from + 4, Infinity]);
    const isTurnBased = to === Infinity || random.chance(0.5);
    const states = randomStates(random, isTurnBased ? SHAPES.turns : SHAPES.concurrent, {
      hasRareOdds: seed % 4 === 0,
    });
    const objective = {
      ...randomObjective(random, states.length, 'until'),
      from,
      to: isTurnBased ? from + 3 * (to - from) : to,
    };
    const solution = solve(random, states, objective);
    const { horizon } = solution;
    expect(horizon).toBe(to === Infinity ? from : objective.to);
    const valuesIn = (statesAt) => {
      const atEnd = states.map(
        (_, state) => new Fraction(Number(has(objective.target, state) !== objective.isNegated)),
      );
      return valuesBefore(
        statesAt,
        objective,
        horizon,
        to === Infinity ? valuesOf(statesAt(horizon), objective) : atEnd,
      );
    };
    expectValues(
      solution,
      valuesIn(() => states),
      objective,
      seed,
    );
    for (const player of [0, 1]) {
      expectSecured(
        solution,
        player,
        valuesIn((step) => following(states, player, solution.policy(player, horizon - step, budget))),
        seed,
      );
    }
  }
});
