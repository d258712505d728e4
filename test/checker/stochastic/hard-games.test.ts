import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { Budget, Cancellation } from '../../../checker/base/budget.js';
import { EQUAL, GREATER, LESS, UNKNOWN } from '../../../checker/stochastic/solution.js';
import { solveStochastic } from '../../../checker/stochastic/solver.js';
import { upTo } from '../../oracle/random.js';
import { draw, gameOf, go, setOf } from './games.js';
import { exactly } from './oracle.js';

const budget = new Budget();
const [WON, LOST, START] = [0, 1, 2];
const ENDS = [[[go(WON)]], [[go(LOST)]]];
const coin = (heads, tails, cost = 0) =>
  draw(
    [
      [1, heads],
      [1, tails],
    ],
    cost,
  );

/** Solves for reaching `WON`. The states given come after the two ends. */
function solve(states, { objective = {}, options = {}, limits = budget } = {}) {
  const all = [...ENDS, ...states];
  return solveStochastic(
    gameOf(all),
    { kind: 'until', target: setOf(all.length, [WON]), ...objective },
    limits,
    options,
  );
}

function expectClosedRound(solution, value, state = START) {
  expect(exactly(solution.lower[state]).lte(value) && exactly(solution.upper[state]).gte(value)).toBe(true);
  expect(solution.upper[state] - solution.lower[state]).toBeLessThanOrEqual(1e-6 * value.valueOf());
}

/** A walk over `length` states, from whose ends play goes to `LOST` and to `WON`. */
const walk = (length, up, down) =>
  upTo(length).map((at) => [
    [
      draw([
        [up, at === length - 1 ? WON : START + at + 1],
        [down, at === 0 ? LOST : START + at - 1],
      ]),
    ],
  ]);

/** The runner hides or runs, while the thrower keeps or throws his one snowball. */
const hideOrRun = (home) => [
  [go(START), go(home)],
  [go(home), go(LOST)],
];

test('a slow leak in a cycle does not pass for convergence', () => {
  const solution = solve([
    [[coin(WON, 3)]],
    [[go(4)]],
    [
      [
        draw([
          [1, WON],
          [1, LOST],
          [9_999_998, 3],
        ]),
      ],
    ],
  ]);
  expectClosedRound(solution, new Fraction(3, 4));
  expect(solution.compare(new Fraction(3, 4), budget)[START]).toBe(EQUAL);
});

test('a chain that takes 2^100 steps, after Haddad and Monmege, is solved', () => {
  const side = (first, end) => upTo(100).map((at) => [[coin(at === 99 ? end : first + at + 1, START)]]);
  expectClosedRound(
    solve([
      [
        [
          draw([
            [7, 3],
            [3, 103],
          ]),
        ],
      ],
      ...side(3, WON),
      ...side(103, LOST),
    ]),
    new Fraction(7, 10),
  );
});

test('a long fair walk takes little work', () => {
  const limits = new Budget();
  expectClosedRound(solve(walk(1999, 1, 1), { limits }), new Fraction(1, 2000));
  expect(limits.work).toBeLessThan(3e8);
});

test('values below the range of doubles stay open, and do not hold up the others', () => {
  const [states, last] = [walk(200, 1, 99), START + 199];
  const solution = solve(states, { options: { needed: setOf(202, [last]) } });
  expect(solution.isClosed).toBe(true);
  expect(solution.lower[last]).toBeCloseTo(1 / 99, 7);
  expect([solution.lower[START], solution.upper[START] > 0]).toEqual([0, true]);
  expect(solution.compare(new Fraction(0), budget)[START]).toBe(GREATER);
  expect(solve(states).isClosed).toBe(false);
});

test('a probability of 1 that can only be approached comes from the graph', () => {
  const { lower, upper } = solve([hideOrRun(WON)]);
  expect([lower[START], upper[START]]).toEqual([1, 1]);
});

test('another value that can only be approached gets close bounds, and no guess', () => {
  const solution = solve([hideOrRun(3), [[coin(WON, LOST)]]]);
  expectClosedRound(solution, new Fraction(1, 2));
  expect(solution.compare(new Fraction(1, 2), budget)[START]).toBe(UNKNOWN);
});

test('odds of 1e-9 in a concurrent game do not keep the bounds apart', () => {
  const rarely = (target, cost = 0) =>
    draw(
      [
        [1, target],
        [999_999_999, START],
      ],
      cost,
    );
  const leak = draw([
    [1, WON],
    [1, LOST],
    [999_999_999, START],
  ]);
  expectClosedRound(
    solve([
      [
        [leak, go(LOST)],
        [go(START), go(WON)],
      ],
    ]),
    new Fraction(1, 2),
  );
  const paying = [
    [go(START), rarely(WON)],
    [go(WON, 1), coin(START, WON, 1)],
    [go(START), coin(START, WON)],
  ];
  expectClosedRound(solve([paying], { objective: { kind: 'costUntil' } }), new Fraction(1));
});

test('a cost is infinite if the target can only be approached', () => {
  expect(solve([hideOrRun(WON)], { objective: { kind: 'costUntil' } }).lower[START]).toBe(Infinity);
});

test('two strategies settle a comparison in a concurrent game with a cycle', () => {
  // The second row and column make a draw, which is played again. The first row only marks time.
  const solution = solve([
    [
      [go(START), go(START)],
      [go(WON), coin(START, LOST)],
      [coin(START, LOST), go(WON)],
    ],
  ]);
  expect(solution.exact(START, budget).toFraction()).toBe('2/3');
  expect(solution.compare(new Fraction(2, 3), budget)[START]).toBe(EQUAL);
});

test('an irrational value has no fraction, but is told from thresholds inside its bounds', () => {
  // The value solves x = 1 / (2 - x / 2), and so is 2 - √2.
  const solution = solve(
    [
      [
        [coin(START, LOST), go(WON)],
        [go(WON), go(LOST)],
      ],
    ],
    { options: { precision: 0.1 } },
  );
  expect(solution.exact(START, budget)).toBeUndefined();
  const thresholds = ['0.5857864376', '0.5857864377'].map((text) => new Fraction(text));
  expect(thresholds.map((each) => solution.compare(each, budget)[START])).toEqual([GREATER, LESS]);
});

test('a huge bound on steps costs no more than it takes the bounds to settle', () => {
  const solution = solve(walk(3, 1, 1), { objective: { to: 1e9 } });
  expectClosedRound(solution, new Fraction(1, 4));
  expect(solution.policy(0, 5e8, budget).choice).toHaveLength(5);
});

test('no step lies in an empty window', () => {
  expect([...solve([], { objective: { from: 2, to: 1 } }).upper]).toEqual([0, 0]);
});

test('a finer precision is met', () => {
  const { lower, upper } = solve(walk(9, 2, 3), { options: { precision: 1e-12 } });
  expect(upper[START] - lower[START]).toBeLessThanOrEqual(1e-12 * lower[START]);
});

test('progress shows bounds that hold, and the work can be cancelled', () => {
  const seen = [];
  const limits = new Budget({}, { isCancelled: () => seen.length > 0 });
  const onProgress = ({ lower, upper }) => seen.push(lower[START] <= 1 / 2000 && 1 / 2000 <= upper[START]);
  expect(() => solve(walk(1999, 1, 1), { limits, options: { onProgress } })).toThrow(Cancellation);
  expect(seen).toEqual([true]);
});
