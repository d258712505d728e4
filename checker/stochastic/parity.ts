// Where only one player has choices, she wins a parity objective by reaching an end component whose highest priority is
// hers, and then visiting that priority again and again (de Alfaro, "Formal verification of probabilistic systems", 1997).
import type { Budget } from '../base/budget.js';
import { add, emptySet, has } from '../base/collections/bit-set.js';
import { IntList } from '../base/collections/int-list.js';
import { InternalFault } from '../base/problem.js';
import type { Player, StochasticGame } from './game.js';
import { endComponents, NO_COMPONENT } from './graph/end-components.js';
import { graphOf, statesWhere } from './graph/graph.js';
import { groupByTarget, ownersOf } from './graph/reversal.js';
import { Spread } from './graph/spread.js';
import { flawInLevels, flawInWinningEnds, isWonBy, type WinningEnds } from './verifier/winning-ends.js';

/** Finds those end components, and has them verified. */
export function findWinningEnds(
  game: StochasticGame,
  player: Player,
  priority: Int32Array,
  budget: Budget,
): WinningEnds {
  const { size, firstCell, firstTarget, targets } = game;
  budget.admitBytes(80 * size + 12 * targets.length);
  const ends = {
    states: emptySet(size),
    choice: new Int32Array(size),
    highest: new Int32Array(size),
    rank: new Int32Array(size),
  };
  const spread = new Spread(graphOf(game), budget);
  const own = [...new Set(priority)].filter((each) => isWonBy(player, each));
  let stage = 0;
  // The end components of a lower priority lie inside those of a higher one, or apart from them.
  for (const highest of own.sort((left, right) => right - left)) {
    const isOut = (state: number): boolean => priority[state] > highest || has(ends.states, state);
    const isInner = new Uint8Array(firstCell[size]);
    for (let state = 0; state < size; state++)
      if (!isOut(state)) isInner.fill(1, firstCell[state], firstCell[state + 1]);
    const leaders = endComponents(game, isInner, budget);
    const open = statesWhere(size, (state) => leaders[state] !== NO_COMPONENT);
    spread.run(open, open.length, (state) => {
      for (let cell = firstCell[state]; cell < firstCell[state + 1]; cell++) {
        for (let edge = firstTarget[cell]; isInner[cell] && edge < firstTarget[cell + 1]; edge++) {
          if (priority[state] !== highest && !has(ends.states, targets[edge])) continue;
          add(ends.states, state);
          ends.choice[state] = cell - firstCell[state];
          ends.highest[state] = highest;
          ends.rank[state] = ++stage;
          return true;
        }
      }
      return false;
    });
    const flaw = flawInLevels(
      game,
      priority,
      highest,
      ends.states,
      levelsOf(game, leaders, isInner, isOut, budget),
      budget,
    );
    if (flaw) throw new InternalFault(flaw);
  }
  const flaw = flawInWinningEnds(game, player, priority, ends, budget);
  if (flaw) throw new InternalFault(flaw);
  return ends;
}

/** Gives each end component, and each other state, a level, such that every cell that is not inner may lead lower, or out. */
function levelsOf(
  { size, firstCell, firstTarget, targets }: StochasticGame,
  leaders: Int32Array,
  isInner: Uint8Array,
  isOut: (state: number) => boolean,
  budget: Budget,
): Int32Array {
  const groupOf = leaders.map((leader, state) => (leader === NO_COMPONENT || isOut(state) ? state : leader));
  const members = groupByTarget(statesWhere(size + 1), size, groupOf, size, budget);
  const entering = groupByTarget(firstTarget, firstCell[size], targets, size, budget);
  const stateOf = ownersOf(firstCell, size);
  const isSettled = isInner.map((inner, cell) => Number(inner || isOut(stateOf[cell])));
  const openCells = new Int32Array(size);
  for (let cell = 0; cell < isSettled.length; cell++) if (!isSettled[cell]) openCells[groupOf[stateOf[cell]]]++;
  const queue = new IntList();
  for (let state = 0; state < size; state++) if (groupOf[state] === state && openCells[state] === 0) queue.push(state);
  const level = new Int32Array(size);
  for (let head = 0; head < queue.length; head++) {
    const group = queue.data[head];
    for (let place = members.first[group]; place < members.first[group + 1]; place++) {
      const state = members.sources[place];
      level[state] = head;
      for (let at = entering.first[state]; at < entering.first[state + 1]; at++) {
        const cell = entering.sources[at];
        if (!isSettled[cell] && --openCells[groupOf[stateOf[cell]]] === 0) queue.push(groupOf[stateOf[cell]]);
        isSettled[cell] = 1;
      }
      budget.tick(50 + 20 * (entering.first[state + 1] - entering.first[state]));
    }
  }
  return level;
}
