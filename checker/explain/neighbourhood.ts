// The steps from one state, and what coalitions can force there.
import type { Coalition } from '../model/model.js';
import { type Investigation, sampleOf } from './investigation.js';
import { Encounter, minimalSets, outcomeSets } from './moves.js';
import type { Answer, Question } from './questions.js';

export function everyoneIn(investigation: Investigation, state: number): Encounter {
  return new Encounter(investigation, state, [...investigation.space.system.agents.keys()]);
}

export function listSteps(investigation: Investigation, question: Question<'steps'>): Answer<'steps'> {
  const { space, budget } = investigation;
  const state = investigation.stateFor(question.state);
  const byTarget = new Map([...space.successors(state)].map((target) => [target, { first: [] as number[], total: 0 }]));
  const encounter = space.given.has(state) ? undefined : everyoneIn(investigation, state);
  for (let grandMove = 0; encounter && grandMove < encounter.coalition.count; grandMove++) {
    for (const target of encounter.outcomes(grandMove, 0)) {
      const grandMoves = byTarget.get(target);
      if (grandMoves && grandMoves.total++ < question.movesPerStep) grandMoves.first.push(grandMove);
    }
    budget.tick(100);
  }
  const steps = sampleOf([...byTarget], question.limit, ([target, { first, total }]) => ({
    to: investigation.describe(target),
    grandMoves: {
      items: encounter ? first.map((grandMove) => encounter.coalition.name(grandMove)) : [],
      total: `${total}`,
    },
  }));
  return { state: investigation.describe(state), ...(encounter ? { menu: encounter.coalition.options() } : {}), steps };
}

export function listPowers(
  investigation: Investigation,
  state: number,
  coalition: Coalition,
  limit: number,
): Answer<'powers'>[number] {
  const { space } = investigation;
  const keyOf = (states: number[]): string => [...new Set(states)].sort((a, b) => a - b).join();
  const minimal = minimalSets(investigation, state, coalition);
  const jointMoves = new Map(minimal.map((states) => [keyOf(states), [] as number[]]));
  const side = space.given.has(state) ? undefined : new Encounter(investigation, state, coalition).coalition;
  if (side)
    outcomeSets(investigation, state, coalition).forEach((states, jointMove) =>
      jointMoves.get(keyOf(states))?.push(jointMove),
    );
  return sampleOf(minimal, limit, (states) => ({
    states: sampleOf(states, limit, (member) => investigation.describe(member)),
    jointMoves: sampleOf(jointMoves.get(keyOf(states)) ?? [], limit, (jointMove) => side?.name(jointMove) ?? []),
  }));
}
