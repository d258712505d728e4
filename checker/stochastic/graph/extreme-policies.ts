// Policies for values that concurrent games may only approach, after de Alfaro, Henzinger and Kupferman, "Concurrent
// reachability games" (1998).
import { cellAt, isConcurrent, MAXIMISER, MINIMISER, type Player, type StochasticGame } from '../game.js';
import { playPure, type Policy, weightOf } from '../policy.js';
import { type Ranking, WON } from '../verifier/certificate.js';
import type { Components } from './components.js';
import type { Ticker } from './graph.js';

const LEAST_WEIGHT = 1e-300;

/**
 * In a policy that wins in the limit, each layer of moves has half the weight of the last. This draws them so far apart
 * that all risks add up to `precision`. A state is passed about as often as play fails to get out of the component
 * from the states below it, so its risk must be small beside those odds. Doubles hold only a few such nested risks.
 */
export function drawWeightsApart(
  game: StochasticGame,
  { count, first, states }: Components,
  { level, rank }: Ranking,
  player: Player,
  policy: Policy,
  precision: number,
  ticker: Ticker,
): void {
  const { choice, weights } = policy;
  const layersOf = (state: number): number[] =>
    Array.from({ length: game.moves[player][state] }, (_, move) => -Math.log2(weightOf(policy, state, move)));
  const deepestOf = (layers: number[]): number =>
    layers.reduce((most, each) => (each < Infinity ? Math.max(most, each) : most), 0);
  const isRisky = (state: number): boolean =>
    choice[state] < 0 && level[state] === WON && deepestOf(layersOf(state)) > 0;
  const share = precision / states.reduce((sum, state) => sum + Number(isRisky(state)), 1);
  for (let component = 0; component < count; component++) {
    const members = states.subarray(first[component], first[component + 1]);
    if (!members.some(isRisky)) continue;
    /** By state: the odds, at least, of getting out without a step back. */
    const escape = new Map<number, number>();
    for (const state of members.filter((each) => level[each] === WON).sort((left, right) => rank[left] - rank[right])) {
      let least = 1;
      for (let cell = game.firstCell[state]; cell < game.firstCell[state + 1]; cell++) {
        let best = 0;
        for (
          let edge = game.firstTarget[cell], at = game.distribution[cell];
          edge < game.firstTarget[cell + 1];
          edge++, at++
        ) {
          const next = game.targets[edge];
          if (level[next] !== WON || rank[next] >= rank[state]) continue;
          best = Math.max(best, game.odds.doubles[at] * (escape.get(next) ?? 1), LEAST_WEIGHT);
        }
        if (best > 0) least = Math.min(least, best);
        ticker.tick(200);
      }
      const layers = layersOf(state);
      const deepest = deepestOf(layers);
      const played = layers.filter((layer) => layer < Infinity).length;
      const ratio = Math.min(0.5, Math.max((share * least) / played, LEAST_WEIGHT ** (1 / deepest)));
      if (deepest > 0) for (const [move, layer] of layers.entries()) weights[~choice[state] + move] = ratio ** layer;
      escape.set(state, (least * ratio ** deepest) / played);
    }
  }
}

/**
 * Writes the maximiser's policy for the states of infinite cost. She takes a row that leads to an earlier level, or else
 * keeps play at this one, where it never arrives. Where both choose, she may need to play every row
 * now and then, and to do so ever more rarely, so the policy only gives each row the same odds.
 */
export function playForInfinity(game: StochasticGame, { level }: Ranking, policy: Policy): void {
  const spoils = (state: number, cell: number): boolean => {
    let rises = false;
    for (let edge = game.firstTarget[cell]; edge < game.firstTarget[cell + 1]; edge++) {
      const next = game.targets[edge];
      if (level[next] < level[state]) return true;
      rises ||= level[next] > level[state];
    }
    return !rises;
  };
  for (let state = 0; state < game.size; state++) {
    const rows = game.moves[MAXIMISER][state];
    if (level[state] === WON || rows === 1) continue;
    const spoilsAll = (row: number): boolean => {
      for (let column = 0; column < game.moves[MINIMISER][state]; column++) {
        if (!spoils(state, cellAt(game, state, row, column))) return false;
      }
      return true;
    };
    let row = 0;
    while (row < rows && !spoilsAll(row)) row++;
    if (row < rows) playPure(policy, state, rows, row);
    else if (isConcurrent(game, state)) policy.weights.fill(1, ~policy.choice[state], ~policy.choice[state] + rows);
  }
}
