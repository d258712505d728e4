// Solves a Markov chain by eliminating its states. Nothing is subtracted, so doubles keep their digits however rarely play
// leaves (Grassmann, Taksar and Heyman, "Regenerative analysis and steady state distributions for Markov chains", 1985).
import type { Ticker } from '../graph/graph.js';
import type { Arithmetic } from './arithmetic.js';
import type { Option } from './options.js';

/** An option without its loop. */
interface Row<Value> {
  readonly targets: number[];
  readonly odds: Value[];
  exit: Value;
  reward: Value;
}

/** The expected reward in each state of a chain. There is none if play may stay in it for ever. */
export function solveChain<Value>(
  chain: readonly Option<Value>[],
  numbers: Arithmetic<Value>,
  ticker: Ticker,
): Value[] | undefined {
  return new Elimination(chain, numbers, ticker).solve();
}

class Elimination<Value> {
  private readonly rows: Row<Value>[];
  /** By state: those that lead to it or, if they are eliminated, once did. */
  private readonly sources: number[][];
  private readonly sourceCount: Int32Array;
  private readonly isEliminated: Uint8Array;
  /** By state: where it stands in the row at hand, if the row has it there. */
  private readonly placeOf: Int32Array;

  constructor(
    chain: readonly Option<Value>[],
    private readonly numbers: Arithmetic<Value>,
    private readonly ticker: Ticker,
  ) {
    this.sources = chain.map(() => []);
    this.rows = chain.map(({ odds, exit, reward }, state) => {
      const row: Row<Value> = { targets: [], odds: [], exit, reward };
      for (const [target, share] of odds) {
        if (target === state) continue;
        row.targets.push(target);
        row.odds.push(share);
        this.sources[target].push(state);
      }
      ticker.tick(800 + 100 * odds.size);
      return row;
    });
    this.sourceCount = Int32Array.from(this.sources, ({ length }) => length);
    this.isEliminated = new Uint8Array(chain.length);
    this.placeOf = new Int32Array(chain.length);
  }

  solve(): Value[] | undefined {
    const { rows, numbers } = this;
    // The states that make the fewest new edges go first (Markowitz, "The elimination form of the inverse", 1957).
    const order: number[] = [];
    for (let left = [...rows.keys()], most = 1; left.length > 0; most *= 1.2) {
      const later: number[] = [];
      for (const state of left) {
        if (this.sourceCount[state] * rows[state].targets.length > most) later.push(state);
        else if (this.eliminate(state)) order.push(state);
        else return undefined;
      }
      left = later;
    }
    const values = rows.map(({ reward }) => reward);
    for (const state of order.reverse()) {
      const { targets, odds } = rows[state];
      let value = values[state];
      for (let at = 0; at < targets.length; at++)
        value = numbers.add(value, numbers.multiply(odds[at], values[targets[at]]));
      values[state] = value;
      this.ticker.tick(targets.length * numbers.workFor(value));
    }
    return values;
  }

  private eliminate(state: number): boolean {
    const { numbers } = this;
    const row = this.rows[state];
    const { targets, odds } = row;
    const mass = odds.reduce(numbers.add, row.exit);
    if (!numbers.isPositive(mass)) return false;
    row.exit = numbers.divide(row.exit, mass);
    row.reward = numbers.divide(row.reward, mass);
    for (let at = 0; at < targets.length; at++) {
      odds[at] = numbers.divide(odds[at], mass);
      this.sourceCount[targets[at]]--;
    }
    this.isEliminated[state] = 1;
    const work = 100 + (targets.length + 2) * Math.max(numbers.workFor(mass), numbers.workFor(row.reward));
    this.ticker.tick(work);
    for (const source of this.sources[state]) {
      if (this.isEliminated[source]) continue;
      this.bypass(source, state);
      this.ticker.tick(work + 2 * this.rows[source].targets.length);
    }
    this.sources[state] = [];
    return true;
  }

  /** Replaces the edge from `source` to `state` by edges to where that state leads. */
  private bypass(source: number, state: number): void {
    const { numbers, placeOf } = this;
    const row = this.rows[state];
    const into = this.rows[source];
    const { targets, odds } = into;
    const place = targets.indexOf(state);
    const share = odds[place];
    targets[place] = targets[targets.length - 1];
    odds[place] = odds[odds.length - 1];
    targets.pop();
    odds.pop();
    into.exit = numbers.add(into.exit, numbers.multiply(share, row.exit));
    into.reward = numbers.add(into.reward, numbers.multiply(share, row.reward));
    for (let at = 0; at < targets.length; at++) placeOf[targets[at]] = at;
    for (let at = 0; at < row.targets.length; at++) {
      const target = row.targets[at];
      if (target === source) continue;
      const added = numbers.multiply(share, row.odds[at]);
      const known = placeOf[target];
      if (known < targets.length && targets[known] === target) odds[known] = numbers.add(odds[known], added);
      else {
        targets.push(target);
        odds.push(added);
        this.sources[target].push(source);
        this.sourceCount[target]++;
      }
    }
  }
}
