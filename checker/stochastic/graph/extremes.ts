// Decides the values 0, 1 and infinity on the graph, so that they are exact.
import type { Budget } from '../../base/budget.js';
import { has } from '../../base/collections/bit-set.js';
import { MAXIMISER, MINIMISER, type Player } from '../game.js';
import { copyMoves, firstMoves, type Policy } from '../policy.js';
import type { Task } from '../task.js';
import { type Certificate, type Claim, type Ranking, WON } from '../verifier/certificate.js';
import { type Components, ComponentSearch } from './components.js';
import { drawWeightsApart, playForInfinity } from './extreme-policies.js';
import { type Graph, statesWhere } from './graph.js';
import { Spread } from './spread.js';
import { Winning } from './winning.js';

export interface Extremes {
  /** The other states have the bounds 0 and `top`, and no reply keeps the seeker's policy among them for ever. */
  readonly certificate: Certificate;
  /** The components of those other states. */
  readonly components: Components;
}

export function findExtremes(task: Task, graph: Graph, precision: number, budget: Budget): Extremes {
  const { game, seeker, top, target, avoid } = task;
  const { size } = game;
  const claimOf = (player: Player): Claim => ({
    bound: new Float64Array(size).fill(player === MAXIMISER ? 0 : top),
    policy: firstMoves(game, player),
    fine: new Map(),
    rank: new Map(),
  });
  const claims = [claimOf(MAXIMISER), claimOf(MINIMISER)] as const;
  const policies = claims.map(({ policy }) => policy);
  const goesOn = statesWhere(size, (state) => !has(target, state) && !has(avoid, state));
  const components = new ComponentSearch(graph, budget).split(goesOn).components;
  const spread = new Spread(graph, budget);
  const ask = (played: readonly Policy[]): Winning => {
    const winning = new Winning(game, components, spread, seeker, played);
    for (let state = 0; state < size; state++) {
      if (has(target, state)) winning.win(state);
      else if (has(avoid, state)) winning.lose(state);
    }
    return winning;
  };
  const settle = ({ level }: Ranking, isWon: boolean, value: number): void => {
    const [{ bound: lower }, { bound: upper }] = claims;
    for (let state = 0; state < size; state++)
      if ((level[state] === WON) === isWon) lower[state] = upper[state] = value;
  };

  const hope = top === 1 ? ask(policies).findPossible() : ask(policies).find('almostSure');
  settle(hope, false, seeker === MAXIMISER ? 0 : top);
  if (top > 1) playForInfinity(game, hope, policies[MAXIMISER]);

  // This search also writes moves for states that it loses in the end, so it gets a policy of its own.
  const bold = firstMoves(game, seeker);
  const winning = ask(policies.map((policy, player) => (player === seeker ? bold : policy)));
  for (const state of goesOn) {
    if (hope.level[state] === WON) continue;
    if (top > 1) winning.forbid(state);
    else winning.lose(state, 1);
  }
  const limitSure = winning.find('limitSure');
  settle(limitSure, true, seeker === MAXIMISER ? 1 : 0);
  if (winning.hasTakenRisks) drawWeightsApart(game, components, limitSure, seeker, bold, precision, budget);
  for (const state of goesOn) {
    if (limitSure.level[state] === WON) copyMoves(bold, policies[seeker], state, game.moves[seeker][state]);
  }
  const isOpen = (state: number): boolean => claims[MAXIMISER].bound[state] !== claims[MINIMISER].bound[state];
  return { certificate: { claims, hope, limitSure }, components: narrow(components, isOpen, graph, budget) };
}

/** The components of the open states. Only a component that has lost some of its states is searched again. */
function narrow(components: Components, isOpen: (state: number) => boolean, graph: Graph, budget: Budget): Components {
  const { count, first, states } = components;
  const search = new ComponentSearch(graph, budget);
  const open = new Int32Array(states.length);
  for (let component = 0; component < count; component++) {
    let length = 0;
    for (let at = first[component]; at < first[component + 1]; at++)
      if (isOpen(states[at])) open[length++] = states[at];
    if (length === first[component + 1] - first[component]) search.add(open, 0, length);
    else search.split(open, length);
  }
  return search.components;
}
