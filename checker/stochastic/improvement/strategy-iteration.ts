// Strategy iteration (Hoffman and Karp, "On nonterminating stochastic games", 1966). The seeker starts with choices that
// lead out against all replies, and switches only for a gain, so they always do (Chatterjee, de Alfaro and Henzinger,
// "Strategy improvement for concurrent reachability and turn-based stochastic safety games", 2013).
import { MAXIMISER, MINIMISER, opponentOf, type Player } from '../game.js';
import { graphOf, statesWhere, type Ticker } from '../graph/graph.js';
import { Spread } from '../graph/spread.js';
import type { Arithmetic } from './arithmetic.js';
import { solveChain } from './elimination.js';
import { graphOfOptions, type Option, type Options } from './options.js';

/** A part of a game in which one player chooses in each state. */
export class Turns<Value> {
  constructor(
    private readonly options: Options<Value>,
    private readonly ownerOf: (state: number) => Player,
    private readonly seeker: Player,
    /** By state: the option that is played. This is where the iteration starts, and leaves its result. */
    readonly choice: number[],
    private readonly numbers: Arithmetic<Value>,
    private readonly ticker: Ticker,
  ) {}

  /** Takes the choices that are best if the states have these values. */
  startFrom(values: Value[]): void {
    this.switchFor(MAXIMISER, values);
    this.switchFor(MINIMISER, values);
  }

  /** The value of each state. There is none if the seeker cannot get out, or rounding has misled her. */
  solve(): Value[] | undefined {
    if (!this.leadOut()) return undefined;
    let values = this.evaluate();
    for (let atLastSwitch: Value[] | undefined; values;) {
      const staller = opponentOf(this.seeker);
      if (this.switchFor(staller, values)) {
        const before = values;
        values = this.evaluate();
        if (!values || this.gains(staller, values, before)) continue;
      }
      // In doubles a switch may gain nothing, and then it is time to stop.
      if (atLastSwitch && !this.gains(this.seeker, values, atLastSwitch)) break;
      if (!this.switchFor(this.seeker, values)) break;
      atLastSwitch = values;
      values = this.evaluate();
    }
    return values;
  }

  /**
   * Changes the seeker's choices where they could keep her inside. It gives each state a rank, such that play may leave or
   * fall in rank whatever the staller does, or nothing if she cannot get out.
   */
  leadOut(): Int32Array | undefined {
    const { options, choice, numbers } = this;
    const rank = new Int32Array(options.length);
    const advances = ({ exit, odds }: Option<Value>): boolean => {
      for (const target of odds.keys()) if (rank[target] > 0) return true;
      return numbers.isPositive(exit);
    };
    const spread = new Spread(graphOf(graphOfOptions(options)), this.ticker);
    const open = statesWhere(options.length);
    let [count, stage] = [open.length, 0];
    if (options.some((own) => own.length === 0)) return undefined;
    for (const maySwitch of [false, true]) {
      count = spread.run(open, count, (state) => {
        if (this.ownerOf(state) !== this.seeker) {
          if (!options[state].every(advances)) return false;
        } else if (!advances(options[state][choice[state]])) {
          const other = maySwitch ? options[state].findIndex(advances) : -1;
          if (other < 0) return false;
          choice[state] = other;
        }
        rank[state] = ++stage;
        return true;
      });
    }
    return count === 0 ? rank : undefined;
  }

  private evaluate(): Value[] | undefined {
    const chain = this.options.map((own, state) => own[this.choice[state]]);
    return solveChain(chain, this.numbers, this.ticker);
  }

  private prefers(player: Player, value: Value, other: Value): boolean {
    return player === MAXIMISER ? this.numbers.exceeds(value, other) : this.numbers.exceeds(other, value);
  }

  private gains(player: Player, values: Value[], before: Value[]): boolean {
    const { add, zero } = this.numbers;
    return (
      this.prefers(player, values.reduce(add, zero), before.reduce(add, zero)) ||
      (values.some((value, state) => this.prefers(player, value, before[state])) &&
        !values.some((value, state) => this.prefers(player, before[state], value)))
    );
  }

  private switchFor(player: Player, values: Value[]): boolean {
    let hasSwitched = false;
    for (const [state, own] of this.options.entries()) {
      if (own.length <= 1 || this.ownerOf(state) !== player) continue;
      let best = this.worthOf(own[this.choice[state]], state, values) ?? values[state];
      for (const [index, option] of own.entries()) {
        const worth = index === this.choice[state] ? undefined : this.worthOf(option, state, values);
        if (worth === undefined || !this.prefers(player, worth, best)) continue;
        best = worth;
        this.choice[state] = index;
        hasSwitched = true;
      }
    }
    return hasSwitched;
  }

  /** What the option gives if it is repeated until play leaves the state. There is nothing if it never does. */
  private worthOf({ odds, exit, reward }: Option<Value>, state: number, values: Value[]): Value | undefined {
    const { add, multiply, divide, isPositive, workFor } = this.numbers;
    let [sum, mass] = [reward, exit];
    for (const [target, share] of odds) {
      if (target === state) continue;
      sum = add(sum, multiply(share, values[target]));
      mass = add(mass, share);
    }
    this.ticker.tick((odds.size + 1) * (50 + workFor(sum)));
    return isPositive(mass) ? divide(sum, mass) : undefined;
  }
}
