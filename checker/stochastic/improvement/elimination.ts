// Solves a Markov chain by eliminating its states. Nothing is subtracted, so doubles keep their digits however rarely play
// leaves (Grassmann, Taksar and Heyman, "Regenerative analysis and steady state distributions for Markov chains", 1985).
import type { Ticker } from '../graph/graph.js';
import type { Arithmetic } from './arithmetic.js';
import type { Option } from './options.js';

/** The expected reward in each state of a chain. There is none if play may stay in it for ever. */
export function solveChain<Value>(
  chain: readonly Option<Value>[],
  numbers: Arithmetic<Value>,
  ticker: Ticker,
): Value[] | undefined {
  const { zero, add, multiply, divide } = numbers;
  const rows = chain.map(({ odds, exit, reward }) => ({ odds: new Map(odds), exit, reward }));
  const sources = rows.map(() => new Set<number>());
  for (const [state, { odds }] of rows.entries()) {
    odds.delete(state);
    for (const target of odds.keys()) sources[target].add(state);
    ticker.tick(500 + 100 * odds.size);
  }

  const eliminate = (state: number): boolean => {
    const row = rows[state];
    let mass = row.exit;
    for (const odds of row.odds.values()) mass = add(mass, odds);
    if (!numbers.isPositive(mass)) return false;
    row.exit = divide(row.exit, mass);
    row.reward = divide(row.reward, mass);
    for (const [target, odds] of row.odds) {
      row.odds.set(target, divide(odds, mass));
      sources[target].delete(state);
    }
    const work = (row.odds.size + 2) * Math.max(numbers.workFor(mass), numbers.workFor(row.reward));
    ticker.tick(work);
    for (const source of sources[state]) {
      const into = rows[source];
      const share = into.odds.get(state)!;
      into.odds.delete(state);
      into.exit = add(into.exit, multiply(share, row.exit));
      into.reward = add(into.reward, multiply(share, row.reward));
      for (const [target, odds] of row.odds) {
        if (target === source) continue;
        const before = into.odds.get(target);
        if (before === undefined) sources[target].add(source);
        into.odds.set(target, add(before ?? zero, multiply(share, odds)));
      }
      ticker.tick(work);
    }
    sources[state].clear();
    return true;
  };

  // The states that make the fewest new edges go first (Markowitz, "The elimination form of the inverse", 1957).
  const order: number[] = [];
  for (let left = [...rows.keys()], most = 1; left.length > 0; most *= 1.3) {
    const later: number[] = [];
    for (const state of left) {
      if (sources[state].size * rows[state].odds.size > most) later.push(state);
      else if (eliminate(state)) order.push(state);
      else return undefined;
    }
    left = later;
  }

  const values = new Array<Value>(rows.length).fill(zero);
  for (const state of order.reverse()) {
    let value = rows[state].reward;
    for (const [target, odds] of rows[state].odds) value = add(value, multiply(odds, values[target]));
    values[state] = value;
    ticker.tick(rows[state].odds.size * numbers.workFor(value));
  }
  return values;
}
