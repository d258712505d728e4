import { expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { findExtremes } from '../../../checker/stochastic/graph/extremes.js';
import { graphOf } from '../../../checker/stochastic/graph/graph.js';
import { findWinningEnds } from '../../../checker/stochastic/parity.js';
import { Closing } from '../../../checker/stochastic/unbounded/closing.js';
import { WON } from '../../../checker/stochastic/verifier/certificate.js';
import { flawInBounds } from '../../../checker/stochastic/verifier/verifier.js';
import { flawInLevels, flawInWinningEnds } from '../../../checker/stochastic/verifier/winning-ends.js';
import { seeds } from '../../effort.js';
import { Random } from '../../oracle/random.js';
import { draw, gameOf, go, randomStates, setOf, SHAPES } from './games.js';
import { exactly, following, order, valuesOf } from './oracle.js';

const budget = new Budget();

function certified(states, seeker, top) {
  const game = top === 1 ? { ...gameOf(states), costs: undefined } : gameOf(states);
  const task = { game, seeker, top, target: setOf(game.size, [0]), avoid: setOf(game.size, []) };
  const extremes = findExtremes(task, graphOf(game), 1e-6, budget);
  new Closing(task, graphOf(game), extremes, budget, {}).run();
  return { task, certificate: extremes.certificate, flaw: () => flawInBounds(task, extremes.certificate, budget) };
}

test('a policy that goes round in circles secures nothing, though every step keeps the bound', () => {
  const { certificate, flaw } = certified(
    [
      [[go(0)]],
      [[go(1)]],
      [
        [go(2)],
        [
          draw([
            [1, 0],
            [1, 1],
          ]),
        ],
      ],
    ],
    0,
    1,
  );
  expect(flaw()).toBeUndefined();
  certificate.claims[0].policy.choice[2] = 0;
  expect(flaw()).toMatch(/does not secure the lower bound/);
});

test('a bound that is off by the last digit is refused', () => {
  const { certificate, flaw } = certified(
    [
      [[go(0)]],
      [[go(1)]],
      [
        [
          draw([
            [1, 0],
            [2, 1],
          ]),
        ],
      ],
    ],
    0,
    1,
  );
  certificate.claims[1].bound[2] = 1 / 3;
  expect(flaw()).toMatch(/does not secure the upper bound/);
});

test('a parity objective is not won by missing its priority, and no levels hide an end component', () => {
  const game = gameOf([[[go(0)], [go(1)]], [[go(0)]]]);
  const priority = Int32Array.of(1, 2);
  const ends = findWinningEnds(game, 0, priority, budget);
  expect([...ends.choice]).toEqual([1, 0]);
  expect(flawInWinningEnds(game, 0, priority, { ...ends, choice: Int32Array.of(0, 0) }, budget)).toMatch(/state 0/);
  for (const levels of [
    [0, 0],
    [0, 1],
    [1, 0],
  ]) {
    expect(flawInLevels(game, priority, 2, setOf(2, []), Int32Array.from(levels), budget)).toMatch(/may contain/);
  }
});

test('whatever the verifier accepts after random damage is still true', () => {
  let refused = 0;
  for (const seed of seeds(2000)) {
    const random = new Random(seed);
    const states = randomStates(random, SHAPES.turns, { size: random.between(3, 5) });
    const [seeker, top] = random.pick([
      [0, 1],
      [1, 1],
      [1, Infinity],
    ]);
    const { task, certificate, flaw } = certified(states, seeker, top);
    const [player, state] = [random.below(2), random.between(2, states.length - 1)];
    const { bound, policy } = certificate.claims[player];
    const harms = [
      () => (bound[state] = certificate.claims[1 - player].bound[state]),
      () => certificate.claims.forEach((claim) => (claim.bound[state] *= 1 + 1e-3 * (1 - 2 * player))),
      () => (policy.choice[state] = random.below(task.game.moves[player][state])),
      () => {
        const value = random.pick([0, top]);
        for (const claim of certificate.claims) claim.bound[state] = value;
        certificate.hope.level[state] = random.pick([WON, 1]);
        certificate.limitSure.level[state] = random.pick([WON, 1]);
      },
    ];
    random.pick(harms)();
    if (flaw()) {
      refused++;
      continue;
    }
    const objective = { kind: top === 1 ? 'until' : 'costUntil', target: task.target, isNegated: seeker === 1 };
    for (const [each, claim] of certificate.claims.entries()) {
      const secured = valuesOf(following(states, each, claim.policy), objective);
      expect(
        secured.filter((value, at) => order(value, exactly(claim.bound[at])) * (1 - 2 * each) < 0),
        `seed ${seed}`,
      ).toEqual([]);
    }
  }
  expect(refused).toBeGreaterThan(seeds(2000).length / 5);
});
