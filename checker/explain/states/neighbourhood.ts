// The steps from one state, and what coalitions can force there.
import type { Coalition } from '../../model/system.js';
import { patternsOf } from './move-patterns.js';
import { everyoneIn, minimalSets, namedJointMove, namedOptions, outcomeSets } from './moves.js';
import type { Answer, Question } from '../questions.js';
import { CoalitionStep } from '../../space/joint-moves.js';
import { sampleOf, type ExploredQuery } from '../models/explored-query.js';

export function listSteps(explored: ExploredQuery, question: Question<'steps'>): Answer<'steps'> {
  const { space, budget } = explored;
  const state = explored.stateFor(question.state);
  const { limit, movesPerStep, patternsPerStep } = question;
  const targets = [...new Set(space.successors(state))];
  const byTarget = new Map(targets.slice(0, limit).map((target) => [target, [] as number[]]));
  const step = space.given.has(state) ? undefined : everyoneIn(explored, state);
  for (let grandMove = 0; step && grandMove < step.coalition.count; grandMove++) {
    for (const target of step.outcomes(grandMove, 0)) byTarget.get(target)?.push(grandMove);
    budget.tick(100);
  }
  const admissible = step && namedOptions(space.system, step.coalition);
  const steps = sampleOf(targets, limit, (target) => {
    const grandMoves = byTarget.get(target) ?? [];
    budget.tick(100 * grandMoves.length);
    return {
      to: explored.describe(target),
      grandMoves: sampleOf(grandMoves, movesPerStep, (grandMove) =>
        step ? namedJointMove(space.system, step.coalition, grandMove) : [],
      ),
      ...(admissible && patternsPerStep
        ? { patterns: sampleOf(patternsOf(admissible, grandMoves), patternsPerStep, (pattern) => pattern) }
        : {}),
    };
  });
  return { state: explored.describe(state), ...(admissible ? { admissible } : {}), steps };
}

export function listPowers(
  explored: ExploredQuery,
  state: number,
  coalition: Coalition,
  limit: number,
): Answer<'powers'>[number] {
  const { space } = explored;
  const keyOf = (states: number[]): string => [...new Set(states)].sort((a, b) => a - b).join();
  const minimal = minimalSets(explored, state, coalition);
  const jointMoves = new Map(minimal.map((states) => [keyOf(states), [] as number[]]));
  const side = space.given.has(state) ? undefined : new CoalitionStep(space, state, coalition).coalition;
  if (side)
    outcomeSets(explored, state, coalition).forEach((states, jointMove) =>
      jointMoves.get(keyOf(states))?.push(jointMove),
    );
  return sampleOf(minimal, limit, (states) => ({
    states: sampleOf(states, limit, (member) => explored.describe(member)),
    jointMoves: sampleOf(jointMoves.get(keyOf(states)) ?? [], limit, (jointMove) =>
      side ? namedJointMove(space.system, side, jointMove) : [],
    ),
  }));
}
