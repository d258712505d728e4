import { emptySet, type BitSet } from '../base/collections/bit-set.js';
import { MINIMISER, type Player, type StochasticGame } from './game.js';

/**
 * An objective without a bound on steps. One player, the _seeker_, is badly off if play goes on for ever at no cost. Her
 * opponent is the _staller_.
 *
 * | Objective    | Seeker    | At `target` | At `avoid` | Endless play pays |
 * | ------------ | --------- | ----------- | ---------- | ----------------- |
 * | Reachability | maximiser | 1           | 0          | 0                 |
 * | Safety       | minimiser | 0           | 1          | 1                 |
 * | Cost until   | minimiser | 0           |            | infinity          |
 */
export interface Task {
  /** It has costs only if `top` is infinity. */
  readonly game: StochasticGame;
  readonly seeker: Player;
  /** The highest value that there can be: 1 for a probability, and infinity for a cost. */
  readonly top: number;
  /** Play ends in these two sets, which share no state. */
  readonly target: BitSet;
  readonly avoid: BitSet;
}

export function taskOfCosts(game: StochasticGame, target: BitSet): Task {
  return { game, seeker: MINIMISER, top: Infinity, target, avoid: emptySet(game.size) };
}
