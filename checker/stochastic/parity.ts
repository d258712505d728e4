// Where only one player has choices, she wins a parity objective by reaching an end component whose highest priority is
// hers, and then visiting that priority again and again (de Alfaro, "Formal verification of probabilistic systems", 1997).
import type { Budget } from '../base/budget.js';
import { add, type BitSet, emptySet, has } from '../base/collections/bit-set.js';
import { MAXIMISER, type Player, type StochasticGame } from './game.js';
import { endComponents, NO_COMPONENT } from './graph/end-components.js';
import { graphOf, statesWhere } from './graph/graph.js';
import { Spread } from './graph/spread.js';

export interface WinningEnds {
  /** The states of those end components. */
  readonly states: BitSet;
  /** For each of them: the move that wins with probability 1. */
  readonly choice: Int32Array;
}

export function findWinningEnds(
  game: StochasticGame,
  player: Player,
  priority: Int32Array,
  budget: Budget,
): WinningEnds {
  const { size, firstCell, firstTarget, targets } = game;
  budget.admitBytes(60 * size + 8 * targets.length);
  const states = emptySet(size);
  const choice = new Int32Array(size);
  const spread = new Spread(graphOf(game), budget);
  const own = [...new Set(priority)].filter((each) => (each % 2 === 0) === (player === MAXIMISER));
  // The end components of a lower priority lie inside those of a higher one, or apart from them.
  for (const highest of own.sort((left, right) => right - left)) {
    const isInner = new Uint8Array(firstCell[size]);
    for (let state = 0; state < size; state++) {
      if (priority[state] <= highest && !has(states, state)) isInner.fill(1, firstCell[state], firstCell[state + 1]);
    }
    const leaders = endComponents(game, isInner, budget);
    const open = statesWhere(size, (state) => leaders[state] !== NO_COMPONENT);
    spread.run(open, open.length, (state) => {
      for (let cell = firstCell[state]; cell < firstCell[state + 1]; cell++) {
        for (let edge = firstTarget[cell]; isInner[cell] && edge < firstTarget[cell + 1]; edge++) {
          if (priority[state] !== highest && !has(states, targets[edge])) continue;
          choice[state] = cell - firstCell[state];
          add(states, state);
          return true;
        }
      }
      return false;
    });
  }
  return { states, choice };
}
