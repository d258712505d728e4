// The nested fixpoints that decide, from the graph alone, where a player wins (de Alfaro, Henzinger and Kupferman,
// "Concurrent reachability games", 1998). They are solved for one strongly connected component at a time.
import { isConcurrent, opponentOf, type Player, type StochasticGame } from '../game.js';
import { playPure, type Policy } from '../policy.js';
import { type Ranking, WON } from '../verifier/certificate.js';
import type { Components } from './components.js';
import { COSTLY, FORBIDDEN, LOST, OPEN, Outlook, REACHED } from './outlook.js';
import type { Spread } from './spread.js';

/**
 * - `almostSure`: she reaches with probability 1.
 * - `limitSure`: she reaches without a cost, with a probability as close to 1 as she likes.
 */
export type Manner = 'almostSure' | 'limitSure';

/** One question about one player. Decide the states where play ends with `win` and `lose`, then ask it once. */
export class Winning implements Ranking {
  readonly level: Int32Array;
  readonly rank: Int32Array;
  /** Whether some state was won only by a move with vanishing odds. */
  hasTakenRisks = false;
  private readonly outlook: Outlook;
  private readonly marks: Uint8Array;
  private readonly candidates: Int32Array;
  private readonly open: Int32Array;
  private stage = 1;

  constructor(
    private readonly game: StochasticGame,
    private readonly components: Components,
    private readonly spread: Spread,
    private readonly player: Player,
    private readonly policies: readonly Policy[],
  ) {
    this.level = new Int32Array(game.size);
    this.rank = new Int32Array(game.size);
    this.candidates = new Int32Array(game.size);
    this.open = new Int32Array(game.size);
    this.outlook = new Outlook(game, player, policies[player]);
    this.marks = this.outlook.marks;
  }

  win(state: number, rank = 0): true {
    this.marks[state] = REACHED;
    this.level[state] = WON;
    this.rank[state] = rank;
    return true;
  }

  lose(state: number, level = 0): true {
    this.marks[state] = LOST;
    this.level[state] = level;
    return true;
  }

  /** The state is lost, and must not be risked at all. */
  forbid(state: number): void {
    this.marks[state] = LOST | FORBIDDEN;
  }

  /** Finds where she reaches with positive probability. Elsewhere the opponent's policy prevents it. */
  findPossible(): Ranking {
    const { outlook, game, open } = this;
    const opponent = opponentOf(this.player);
    const escape = (state: number): number => outlook.moveWithout(REACHED, opponent, state);
    const decide = (state: number): boolean => outlook.canTry(state) && this.win(state, ++this.stage);
    for (let component = 0; component < this.components.count; component++) {
      const left = this.spread.run(open, this.takeOpen(component, open), decide);
      for (let at = 0; at < left; at++) {
        playPure(this.policies[opponent], open[at], game.moves[opponent][open[at]], escape(open[at]));
      }
    }
    return { level: this.level, rank: this.rank };
  }

  /** Finds where she wins in that manner, and writes her policy for those states. */
  find(manner: Manner): Ranking {
    const { outlook, spread, candidates, open, marks } = this;
    if (manner === 'limitSure') outlook.risk |= COSTLY;
    for (let component = 0; component < this.components.count; component++) {
      let count = this.takeOpen(component, candidates);
      while ((count = spread.run(candidates, count, this.losesAtOnce)) > 0) {
        for (let at = 0; at < count; at++) open[at] = candidates[at];
        let left = spread.run(open, count, this.advances);
        if (manner === 'limitSure') left = spread.run(open, left, this.advancesInLimit);
        if (left === 0) break;
        // The states that were won may have counted on those that are now lost, so they start again.
        const level = ++this.stage;
        const before = count;
        count = 0;
        for (let at = 0; at < before; at++) {
          const state = candidates[at];
          if (marks[state] !== REACHED) this.lose(state, level);
          else marks[(candidates[count++] = state)] = OPEN;
        }
      }
    }
    return { level: this.level, rank: this.rank };
  }

  private takeOpen(component: number, into: Int32Array): number {
    const { first, states } = this.components;
    let count = 0;
    for (let at = first[component]; at < first[component + 1]; at++) {
      if (this.marks[states[at]] === OPEN) into[count++] = states[at];
    }
    return count;
  }

  private readonly losesAtOnce = (state: number): boolean =>
    this.outlook.moveWithout(this.outlook.risk, this.player, state) < 0 && this.lose(state, ++this.stage);

  private readonly advances = (state: number): boolean =>
    this.outlook.canAdvance(state, false) && this.win(state, ++this.stage);

  private readonly advancesInLimit = (state: number): boolean => {
    if (!this.outlook.canAdvance(state, true)) return false;
    this.hasTakenRisks ||= isConcurrent(this.game, state);
    return this.win(state, ++this.stage);
  };
}
