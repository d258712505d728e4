// Paths in the user's own names.

import { isModal, type NodeId, profileOf } from '../../logic/nodes.js';
import type { Profile } from '../../model/written-strategy.js';
import { grandMoveTo } from '../../space/paths.js';
import type { ExploredQuery } from '../models/explored-query.js';
import type { SolvedProperty } from '../property/solved-property.js';
import type { Trace } from '../questions.js';
import { reasonFor, unfairness } from '../reasons/reasons.js';
import { movesShown } from '../states/moves.js';
import { shownWinner, grandMoveAlong } from './shown-winner.js';
import type { TellingPath } from './telling-path.js';

/** The path that shows the verdict, if one does, with the moves that the winner's strategy makes on it. */
export function traceOf(solved: SolvedProperty): Trace | undefined {
  const { path } = shownWinner(solved);
  if (!path) return undefined;
  const { positions, loopsTo, arrival } = path;
  if (loopsTo !== undefined) {
    const steps = stepsOfPlay(solved, [...positions, positions[loopsTo]]).slice(0, -1);
    const stem = positions.slice(0, loopsTo).filter(({ node }) => isModal(solved.closure.nodes[node]));
    return { steps, loopsTo: stem.length };
  }
  const { state } = positions[positions.length - 1];
  const { formula } = solved.closure.sources[withoutFairness(solved, arrival as NodeId)];
  return {
    steps: stepsOfPlay(solved, positions),
    finally: solved.isFair(state) ? reasonFor(solved, formula, state) : unfairness(solved),
  };
}

/** The states in which a play of the winner's strategy takes a step, each with its grand move, and then the last. */
export function stepsOfPlay(solved: SolvedProperty, positions: TellingPath['positions']): Trace['steps'] {
  const last = positions.length - 1;
  return positions.flatMap(({ node, state }, at) => {
    if (at < last && !isModal(solved.closure.nodes[node])) return [];
    return stepWith(
      solved.explored,
      state,
      at < last ? grandMoveAlong(solved, node, state, positions[at + 1].state) : undefined,
      profileOf(solved.closure.nodes[node]),
    );
  });
}

/** The states of a path, each with the first grand move that leads to the next. */
export function stepsAlong(explored: ExploredQuery, states: number[]): Trace['steps'] {
  const { space } = explored;
  return states.map((state, at) => {
    const hasMove = at + 1 < states.length && !space.given.has(state);
    return stepWith(
      explored,
      state,
      hasMove ? grandMoveTo(space, state, space.successors(state).indexOf(states[at + 1])) : undefined,
    );
  });
}

/** With a `profile`, each move of a follower comes with the rule that allows it. */
export function stepWith(
  explored: ExploredQuery,
  state: number,
  moves: number[] | undefined,
  profile?: Profile,
): Trace['steps'][number] {
  explored.budget.tick(1000);
  return { state: explored.describe(state), ...(moves && { grandMove: movesShown(explored, state, moves, profile) }) };
}

/** That the path can go on fairly is left unsaid. */
function withoutFairness(solved: SolvedProperty, id: NodeId): NodeId {
  const { operands } = solved.closure.nodes[id];
  const others = operands.filter((operand) => !solved.isFairnessFact(operand));
  return operands.length === 2 && others.length === 1 && !solved.isWhole(id) ? others[0] : id;
}
