// Play as one agent, who is told only what it sees. Chance picks the start, the others' moves and the outcomes.
import { hashIntegers } from '../../base/collections/hash.js';
import { CoalitionStep } from '../../space/joint-moves.js';
import { MAX_LISTED } from '../models/explored-model.js';
import { unknown, type ExploredQuery } from '../models/explored-query.js';
import type { Answer, Question } from '../questions.js';
import { numberOfNamed, namedOptions } from './moves.js';
import { viewOf } from './views.js';

export function playBlind(explored: ExploredQuery, { agent, seed, moves }: Question<'blindPlay'>): Answer<'blindPlay'> {
  const { space, model } = explored;
  const name = space.system.agents[agent]?.name;
  if (name === undefined) throw unknown('agent');
  // The draws depend on the seed alone, so that undoing a move and playing it again gives the same play.
  let draws = 0;
  const draw = (count: number): number => (hashIntegers(Int32Array.of(seed, ++draws, seed), 0, 3) >>> 8) % count;
  const stepFrom = (state: number): CoalitionStep | undefined =>
    space.given.has(state) || space.successors(state).length === 0
      ? undefined
      : new CoalitionStep(space, state, [agent]);

  const starts = model.initial.select(MAX_LISTED).items;
  let state = starts[draw(starts.length)];
  const steps: Answer<'blindPlay'>['steps'] = [];
  const here = (): (typeof steps)[number] => ({
    view: viewOf(explored, agent, state),
    state: explored.describe(state),
  });
  for (const move of moves) {
    const step = stepFrom(state);
    if (!step) throw unknown('move');
    const own = numberOfNamed(space.system, step.coalition, [{ agent: name, move }]);
    const outcomes = step.outcomes(own, draw(step.others.count));
    steps.push({ ...here(), move });
    if (outcomes.length === 0) return { steps, admissible: [] };
    state = outcomes[draw(outcomes.length)];
  }
  const last = stepFrom(state);
  return { steps: [...steps, here()], admissible: last ? namedOptions(space.system, last.coalition)[0].moves : [] };
}
