// The steps from a state with their odds and their costs. The moves of chance are summed up, and the others are named.
import Fraction from 'fraction.js';
import { JointMoves } from '../../space/joint-moves.js';
import { sampleOf } from '../models/explored-query.js';
import type { WeighedRow, WeighedSteps } from '../questions.js';
import { patternsOf } from '../states/move-patterns.js';
import { namedOptions } from '../states/moves.js';
import type { SolvedMeasure } from './solved-measure.js';

/** What chance can make of one joint move of the other agents. */
interface Outcome {
  next: number;
  cost: number | undefined;
  weight: Fraction;
}

/** The joint moves, by number, that have the same odds of a next state at the same cost. */
type Row = Omit<WeighedRow, 'pattern'> & { jointMoves: number[] };

export function weighSteps(measure: SolvedMeasure, state: number, rowsPerStep: number): WeighedSteps {
  const { explored, steps, chance } = measure;
  const { system } = explored.space;
  const choosers = [...system.agents.keys()].filter((agent) => !chance.includes(agent));
  const side = new JointMoves(steps.movesIn(state), choosers);
  const rowsByNext = new Map<number, Map<string, Row>>();
  outcomesByJointMove(measure, state, side).forEach((outcomes, jointMove) => {
    const total = outcomes.reduce((sum, { weight }) => sum.add(weight), new Fraction(0));
    for (const { next, cost, weight } of outcomes) {
      const odds = weight.div(total);
      const [rows, key] = [rowsByNext.get(next) ?? new Map<string, Row>(), `${odds.toFraction()} ${cost}`];
      const row = rows.get(key) ?? {
        jointMoves: [],
        ...(chance.length > 0 && { odds: odds.valueOf() }),
        ...(cost !== undefined && { cost }),
      };
      row.jointMoves.push(jointMove);
      rowsByNext.set(next, rows.set(key, row));
    }
  });
  const admissible = namedOptions(system, side);
  const weighed = [...rowsByNext].map(([next, rows]) => {
    const patterns = [...rows.values()]
      .sort((a, b) => (b.odds ?? 0) - (a.odds ?? 0) || (a.cost ?? 0) - (b.cost ?? 0))
      .flatMap(({ jointMoves, ...rest }) =>
        patternsOf(admissible, jointMoves).map((pattern) => ({ pattern, ...rest })),
      );
    return { to: explored.keyOf(next), rows: sampleOf(patterns, rowsPerStep, (row) => row) };
  });
  return { admissible, steps: weighed };
}

function outcomesByJointMove(measure: SolvedMeasure, state: number, side: JointMoves): Outcome[][] {
  const { explored, steps, chance } = measure;
  const outcomes = Array.from({ length: side.count }, () => new Map<string, Outcome>());
  steps.forEachStep(state, explored.budget, (moves, slot) => {
    const known = outcomes[side.numberOf(side.agents.map((agent) => moves[agent])) as number];
    const next = steps.successorIn(state, slot);
    const cost = measure.cost && steps.costOf(measure.cost, state, moves).valueOf();
    const weight = chance.reduce((product, agent) => product.mul(steps.weightOf(agent, state, moves)), new Fraction(1));
    const key = `${next} ${cost}`;
    known.set(key, { next, cost, weight: weight.add(known.get(key)?.weight ?? 0) });
    explored.budget.tick(1000);
  });
  return outcomes.map((known) => [...known.values()]);
}
