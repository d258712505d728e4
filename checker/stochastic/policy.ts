import { isConcurrent, type Player, type StochasticGame } from './game.js';

/** A strategy of one player that looks only at the present state. It is pure, except where both players have a choice. */
export interface Policy {
  /** By state: the move or, where both have a choice, `~index` of the first move's weight in `weights`. */
  readonly choice: Int32Array;
  /** A move is played in proportion to its weight. */
  readonly weights: Float64Array;
}

/** The policy that always takes the first move. */
export function firstMoves(game: StochasticGame, player: Player): Policy {
  const choice = new Int32Array(game.size);
  let length = 0;
  for (let state = 0; state < game.size; state++) {
    if (!isConcurrent(game, state)) continue;
    choice[state] = ~length;
    length += game.moves[player][state];
  }
  const weights = new Float64Array(length);
  if (length > 0) for (let state = 0; state < game.size; state++) if (choice[state] < 0) weights[~choice[state]] = 1;
  return { choice, weights };
}

/** Has the policy play one of the state's `count` moves for sure. */
export function playPure({ choice, weights }: Policy, state: number, count: number, move: number): void {
  if (choice[state] >= 0) choice[state] = move;
  else for (let each = 0; each < count; each++) weights[~choice[state] + each] = each === move ? 1 : 0;
}

/** Has `to` play in the state as `from` does. Both belong to one player, who has `count` moves there. */
export function copyMoves(from: Policy, to: Policy, state: number, count: number): void {
  const choice = (to.choice[state] = from.choice[state]);
  if (choice < 0) for (let at = ~choice; at < ~choice + count; at++) to.weights[at] = from.weights[at];
}

export function weightOf({ choice, weights }: Policy, state: number, move: number): number {
  return choice[state] < 0 ? weights[~choice[state] + move] : Number(choice[state] === move);
}

/** The probability of each of the player's moves in a state. */
export function oddsOfMoves(game: StochasticGame, player: Player, policy: Policy, state: number): number[] {
  const weights = Array.from({ length: game.moves[player][state] }, (_, move) => weightOf(policy, state, move));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
