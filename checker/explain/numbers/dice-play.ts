// Play against the strategy behind a number. Its mixes and the moves of chance are drawn at random.
import { hashIntegers } from '../../base/collections/hash.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import { JointMoves } from '../../space/joint-moves.js';
import { unknown } from '../models/explored-query.js';
import type { DicePlay, Question } from '../questions.js';
import { movesShown, namedOptions, numberOfNamed } from '../states/moves.js';
import { shownMixes } from './rules.js';
import type { SolvedMeasure } from './solved-measure.js';

export function playWithDice(measure: SolvedMeasure, { start, seed, choices }: Question<'dicePlay'>): DicePlay {
  const { explored, steps, strategy, goal, cost, chance } = measure;
  const { system } = explored.space;
  const everyone = [...system.agents.keys()];
  const askers = everyone.filter((agent) => !strategy.agents.includes(agent) && !chance.includes(agent));
  const [draw, mixAt] = [drawing(seed), shownMixes(measure)];

  let here = start === undefined ? measure.starts[0] : strategy.startIn(explored.stateFor(start));
  const played: DicePlay['steps'] = [];
  for (const choice of choices) {
    const { state } = here;
    if (strategy.outcomeOf(here) !== undefined) throw unknown('move once play is over');
    const [admissible, grandMove] = [steps.movesIn(state), everyone.map(() => NO_MOVE)];
    const drawn: [agent: string, odds: number][] = [];
    const asked = new JointMoves(admissible, askers);
    asked.movesOf(numberOfNamed(system, asked, choice)).forEach((move, member) => (grandMove[askers[member]] = move));
    const mix = mixAt(here);
    const [own, odds] = draw(mix.map((each) => each.odds));
    for (const [member, agent] of strategy.agents.entries()) {
      grandMove[agent] = mix[own].moves[member];
      if (mix.length > 1) drawn.push([system.agents[agent].name, odds]);
    }
    for (const agent of chance) {
      const moves = admissible[agent];
      const [at, odds] = draw(moves.map((move) => steps.weightOf(agent, state, grandMove.with(agent, move)).valueOf()));
      grandMove[agent] = moves[at];
      if (moves.length > 1) drawn.push([system.agents[agent].name, odds]);
    }
    played.push({
      ...measure.describe(here),
      grandMove: movesShown(explored, state, grandMove, goal.profile),
      drawn: Object.fromEntries(drawn),
      ...(cost && { cost: steps.costOf(cost, state, grandMove).valueOf() }),
    });
    const [next] = explored.space.outcomesOf(state, explored.space.grandMoveNumbering(state)(grandMove));
    here = strategy.next(here, next);
  }
  const isMet = strategy.outcomeOf(here);
  const admissible = namedOptions(system, new JointMoves(steps.movesIn(here.state), askers));
  return { steps: [...played, measure.describe(here)], ...(isMet === undefined ? { admissible } : { isMet }) };
}

/** Each draw gives an index and its probability. They depend on the seed alone, so undoing a move does not roll again. */
function drawing(seed: number): (weights: number[]) => [index: number, odds: number] {
  let draws = 0;
  return (weights) => {
    const total = weights.reduce((sum, weight) => sum + weight);
    let left = ((hashIntegers(Int32Array.of(seed, ++draws, seed), 0, 3) >>> 0) / 2 ** 32) * total;
    const found = weights.findIndex((weight) => (left -= weight) < 0);
    const index = found < 0 ? weights.findLastIndex((weight) => weight > 0) : found;
    return [index, weights[index] / total];
  };
}
