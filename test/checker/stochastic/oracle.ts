// The values of small games in fractions, by trying every pure strategy without memory. Infinity is `Infinity`.
import Fraction from 'fraction.js';
import { has } from '../../../checker/base/collections/bit-set.js';
import { ratioOf } from '../../../checker/matrix/ratio.js';
import { weightOf } from '../../../checker/stochastic/policy.js';
import { product, upTo } from '../../oracle/random.js';

const [ZERO, ONE] = [new Fraction(0), new Fraction(1)];
const sum = (terms) => terms.reduce((total, term) => total.add(term), ZERO);

export const exactly = (double) => (double === Infinity ? double : new Fraction(ratioOf(double).n, ratioOf(double).d));

export function order(left, right) {
  if (left === Infinity || right === Infinity) return Number(left === Infinity) - Number(right === Infinity);
  return left.compare(right);
}

/** The better of the values for the maximiser, who is player 0, or for the minimiser. */
export const bestOf = (player, values) =>
  values.reduce((best, each) => (order(each, best) * (1 - 2 * player) > 0 ? each : best));

const bestByState = (player, lists) =>
  lists[0].map((_, state) =>
    bestOf(
      player,
      lists.map((list) => list[state]),
    ),
  );

function reachable(chain, start, stops) {
  const seen = new Set([start]);
  for (const state of seen) if (!stops(state)) for (const [, next] of chain[state].edges) seen.add(next);
  return [...seen];
}

/** Gaussian elimination for `x = reward + odds * x`, where `fixed` gives no value. */
function solveLinear(chain, fixed, reward) {
  const size = chain.length;
  const rows = chain.map(({ edges }, state) => {
    const row = [...upTo(size).map((each) => (each === state ? ONE : ZERO)), fixed(state) ?? reward(state)];
    if (!fixed(state)) for (const [odds, next] of edges) row[next] = row[next].sub(odds);
    return row;
  });
  for (const pivot of upTo(size)) {
    rows[pivot] = rows[pivot].map((entry) => entry.div(rows[pivot][pivot]));
    for (const other of upTo(size)) {
      const factor = rows[other][pivot];
      if (other !== pivot && factor.n !== 0n)
        rows[other] = rows[other].map((entry, at) => entry.sub(factor.mul(rows[pivot][at])));
    }
  }
  return rows.map((row) => row[size]);
}

function oddsOfReaching(chain, isTarget, isAvoided = () => false) {
  const canReach = chain.map((_, state) => reachable(chain, state, isAvoided).some(isTarget));
  return solveLinear(
    chain,
    (state) => (isTarget(state) ? ONE : canReach[state] ? undefined : ZERO),
    () => ZERO,
  );
}

function chainValues(chain, objective) {
  if (objective.kind === 'parity') {
    const reached = chain.map((_, state) => reachable(chain, state, () => false));
    const recurs = (state) => reached[state].every((next) => reached[next].includes(state));
    return oddsOfReaching(
      chain,
      (state) => recurs(state) && Math.max(...reached[state].map((each) => objective.priority[each])) % 2 === 0,
    );
  }
  const isTarget = (state) => has(objective.target, state);
  if (objective.kind === 'totalCost') {
    const reached = chain.map((_, state) => reachable(chain, state, isTarget).filter((each) => !isTarget(each)));
    const recurs = (state) =>
      !reachable(chain, state, isTarget).some(isTarget) &&
      reached[state].every((next) => reached[next].includes(state));
    const isEndless = (state) => reached[state].some((each) => recurs(each) && chain[each].cost.gt(0));
    const totals = solveLinear(
      chain,
      (state) => (isTarget(state) || recurs(state) || isEndless(state) ? ZERO : undefined),
      (state) => chain[state].cost,
    );
    return totals.map((total, state) => (isEndless(state) ? Infinity : total));
  }
  const odds = oddsOfReaching(chain, isTarget, (state) => objective.avoid && has(objective.avoid, state));
  if (objective.kind === 'until') return objective.isNegated ? odds.map((each) => ONE.sub(each)) : odds;
  const costs = solveLinear(
    chain,
    (state) => (isTarget(state) || odds[state].lt(1) ? ZERO : undefined),
    (state) => chain[state].cost,
  );
  return costs.map((cost, state) => (odds[state].lt(1) ? Infinity : cost));
}

/** The values of a game in which no state is concurrent. */
export function valuesOf(states, objective) {
  const [allRows, allColumns] = [states, states.map((rows) => rows[0])].map((lists) =>
    product(lists.map((list) => upTo(list.length))),
  );
  const play = (rows, columns) =>
    chainValues(
      states.map((cells, state) => cells[rows[state]][columns[state]]),
      objective,
    );
  return bestByState(
    0,
    allRows.map((rows) =>
      bestByState(
        1,
        allColumns.map((columns) => play(rows, columns)),
      ),
    ),
  );
}

/** The game that is left when a player follows her policy. */
export function following(states, player, policy) {
  const mix = (cells, state) => {
    const weights = cells.map((_, move) => exactly(weightOf(policy, state, move)));
    const played = cells
      .map((cell, move) => ({ ...cell, share: weights[move].div(sum(weights)) }))
      .filter(({ share }) => share.gt(0));
    return {
      cost: sum(played.map(({ cost, share }) => cost.mul(share))),
      edges: played.flatMap(({ edges, share }) => edges.map(([odds, next]) => [odds.mul(share), next])),
    };
  };
  return states.map((rows, state) =>
    player === 0
      ? [
          rows[0].map((_, column) =>
            mix(
              rows.map((row) => row[column]),
              state,
            ),
          ),
        ]
      : rows.map((row) => [mix(row, state)]),
  );
}

/** The value of a matrix with at most two rows or two columns. The best mix of two moves is pure, or where two replies tie. */
export function valueOfMatrix(matrix) {
  const player = matrix.length <= 2 ? 0 : 1;
  const lines =
    player === 0
      ? matrix[0].map((entry, column) => [entry, matrix.at(-1)[column]])
      : matrix.map((row) => [row[0], row.at(-1)]);
  const ties = product([lines, lines]).flatMap(([[a, b], [c, d]]) =>
    a.sub(b).equals(c.sub(d)) ? [] : [d.sub(b).div(a.sub(b).sub(c).add(d))],
  );
  const secured = (odds) =>
    bestOf(
      1 - player,
      lines.map(([first, last]) => odds.mul(first).add(ONE.sub(odds).mul(last))),
    );
  return bestOf(player, [ZERO, ONE, ...ties.filter((odds) => odds.gt(0) && odds.lt(1))].map(secured));
}

/** The values of an `until` at step 0, given those at step `last`. `statesAt` gives the game of each step. */
export function valuesBefore(statesAt, { target, avoid, from = 0, isNegated }, last, values) {
  for (let step = last - 1; step >= 0; step--) {
    const later = values;
    values = statesAt(step).map((rows, state) => {
      if (step >= from && has(target, state)) return isNegated ? ZERO : ONE;
      if (has(avoid, state)) return isNegated ? ONE : ZERO;
      return valueOfMatrix(
        rows.map((row) => row.map(({ edges }) => sum(edges.map(([odds, next]) => odds.mul(later[next]))))),
      );
    });
  }
  return values;
}
