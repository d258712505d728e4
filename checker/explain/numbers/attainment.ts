// What explains a number: the strategy as a table and, for `least`, the dearest play against it.
import { boundedNumber } from '../../base/numbers.js';
import type { Interval } from '../../base/result.js';
import type { Answer, Attainment, MixedChoice, StateKey } from '../questions.js';
import { movesShown } from '../states/moves.js';
import { shownVariables } from '../states/variables.js';
import { LeastStrategy } from './least-strategy.js';
import type { Situation } from './optimal-strategy.js';
import { shownMixes } from './rules.js';
import type { SolvedMeasure } from './solved-measure.js';

/** A longer play is not shown, since nobody would read it. */
const MAX_STEPS = 10_000;

export function attainmentOf(measure: SolvedMeasure, limit: number): Attainment {
  const { explored, formula, goal, strategy, starts } = measure;
  const choices: MixedChoice[] = [];
  for (const choice of mixedChoices(measure)) if (choices.push(choice) > limit) break;
  const dearest = dearestPlay(measure);
  return {
    subformula: explored.subformula(formula),
    measure: goal.measure,
    state: explored.describe(starts[0].state),
    number: boundedNumber(strategy.boundsAt(starts[0]) as Interval),
    variables: shownVariables(explored, formula),
    agents: strategy.agents.map((agent) => explored.space.system.agents[agent].name),
    isForGoal: strategy.isForGoal,
    choices: choices.slice(0, limit),
    hasMoreChoices: choices.length > limit,
    ...(dearest && { dearest }),
  };
}

export function* mixedChoices(measure: SolvedMeasure): Generator<MixedChoice> {
  if (measure.strategy.agents.length === 0) return;
  for (const [situation, mix] of measure.reachable(shownMixes(measure)))
    if (measure.hasChoice(situation)) yield { ...measure.describe(situation), mix: measure.named(mix) };
}

/** Like a state's number, this is for play that starts there: with every step left, and nothing to remember. */
export function openingsIn(measure: SolvedMeasure, states: StateKey[]): Answer<'openings'> {
  const { explored, strategy } = measure;
  if (strategy.agents.length === 0) return [];
  const mixAt = shownMixes(measure);
  return states.flatMap((state) => {
    const start = strategy.startIn(explored.stateFor(state));
    if (!measure.isOpen(start)) return [];
    const mix = mixAt(start);
    const leadsTo = measure.after(start, mix).map((next) => explored.keyOf(next.state));
    return { state, mix: measure.named(mix), leadsTo };
  });
}

/** Where the cost is infinite, the play is a lasso that never arrives. */
function dearestPlay(measure: SolvedMeasure): Attainment['dearest'] {
  const { explored, strategy, goal } = measure;
  if (!(strategy instanceof LeastStrategy)) return undefined;
  const play: Required<Attainment>['dearest'] = { steps: [], costs: [] };
  const [visits, mixAt] = [new Map<number, number>(), shownMixes(measure)];
  let here: Situation = measure.starts[0];
  while (strategy.outcomeOf(here) === undefined) {
    const { state } = here;
    if (visits.has(state)) return { ...play, loopsTo: visits.get(state) };
    if (visits.set(state, visits.size).size > MAX_STEPS) return undefined;
    const { grandMove, next, cost } = strategy.bestReplyIn(state, mixAt(here)[0].moves);
    play.steps.push({
      state: explored.describe(state),
      grandMove: movesShown(explored, state, grandMove, goal.profile),
    });
    play.costs.push(cost);
    here = strategy.startIn(next);
  }
  play.steps.push({ state: explored.describe(here.state) });
  return play;
}
