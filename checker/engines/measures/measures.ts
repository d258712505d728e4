// The entry to the numbers. It turns a measure into a game that knows nothing of models, and has that solved.
import Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { add, type BitSet, emptySet, has } from '../../base/collections/bit-set.js';
import { intervalText } from '../../base/numbers.js';
import { error, PropertyFault } from '../../base/problem.js';
import type { Frame } from '../../frames/frame.js';
import { tabulate } from '../../logic/automaton-table.js';
import type { AnyPath, MeasuredGoal } from '../../logic/measured-goal.js';
import type { Spelling, TimelyGoal } from '../../logic/nodes.js';
import { ratioText } from '../../model/amount.js';
import { expressionsIn, mayFail } from '../../model/evaluate-amount.js';
import type { Comparison } from '../../model/expression-builder.js';
import type { Cost, Query, Threshold } from '../../model/formula.js';
import { errorInState } from '../../space/paths.js';
import type { StateSpace } from '../../space/state-space.js';
import { EQUAL, GREATER, LESS, UNKNOWN } from '../../stochastic/solution.js';
import { gameOfFamilies, gameOfGrandMoves, priceOf } from './cost-games.js';
import { LeastCost } from './least.js';
import { MeasuredSteps } from './measured-steps.js';
import type { Measurement } from './measurement.js';
import { type Numbering, numberingOf } from './numbering.js';
import { objectiveOfCosts, objectiveOfOperator, objectiveOfPath } from './objectives.js';
import { GameValue, gameOf } from './odds.js';
import { plainPositions, positionsWhere, Product } from './positions.js';

export interface MeasureTask {
  query: Query;
  /** The fully explored model. */
  whole: StateSpace;
  /** A frame over the steps that the measure's written strategies allow. */
  frame: () => Frame;
  /** The states in which each atom of the path formula holds. */
  atoms: BitSet[];
  precision?: number;
}

export function measure(goal: MeasuredGoal, task: MeasureTask, budget: Budget): LeastCost | GameValue {
  const { query, whole, atoms, precision } = task;
  const [steps, numbering] = [new MeasuredSteps(whole, query, goal.profile), numberingOf(whole)];
  const { path } = goal;
  if (goal.measure === 'probability') {
    if (path.kind === 'any') {
      const product = productOf(path, atoms, numbering, budget);
      const model = gameOf(steps, goal, undefined, product, budget);
      return new GameValue(model, objectiveOfPath(path, product, model.game, budget), steps, budget, precision);
    }
    const model = gameOf(steps, goal, undefined, plainPositions(numbering), budget);
    return new GameValue(model, objectiveOfOperator(path, atoms, model.positions), steps, budget, precision);
  }
  const cost = (query.costs as Cost[])[goal.cost];
  if (goal.measure === 'expected') {
    const model = gameOf(steps, goal, cost, plainPositions(numbering), budget);
    const target = positionsWhere(model.positions, (position) => has(atoms[0], numbering.states[position]));
    return new GameValue(model, objectiveOfCosts(goal.gathered, target, model.game), steps, budget, precision);
  }
  const price = priceOf(cost, steps);
  const firstMoves = new Int32Array(whole.system.agents.length);
  const game =
    mayFail(cost) || expressionsIn(cost.amount).some((id) => cost.expressions[id].readsMoves)
      ? gameOfGrandMoves(steps, goal, price, numbering, budget)
      : gameOfFamilies(task.frame(), goal, (state) => price(state, firstMoves), numbering, budget);
  return new LeastCost(game, atoms[0], numbering, budget);
}

/** Finds where the target comes within the goal's steps. */
export function statesWithin(goal: TimelyGoal, target: BitSet, frame: Frame, budget: Budget): BitSet {
  const numbering = numberingOf(frame.space);
  const game = gameOfFamilies(frame, goal, () => 1, numbering, budget);
  const [least, within] = [new LeastCost(game, target, numbering, budget), emptySet(frame.space.bound)];
  for (const state of numbering.states) if (least.valueIn(state) <= goal.steps) add(within, state);
  return within;
}

const PASSING: Record<Comparison, number[]> = {
  '<': [LESS],
  '<=': [LESS, EQUAL],
  '==': [EQUAL],
  '!=': [LESS, GREATER],
  '>=': [EQUAL, GREATER],
  '>': [GREATER],
};

/** Finds in which of the `states` a number passes a test. That is never a guess: if nothing settles it in some state, it is a `limit`. */
export function statesPassing(
  measurement: Measurement,
  { comparison, bound }: Threshold,
  { space, states }: { space: StateSpace; states: Int32Array },
  budget: Budget,
): BitSet {
  const orderIn = measurement.compare(new Fraction(bound.numerator, bound.denominator), states, budget);
  const passing = emptySet(space.bound);
  for (const state of states) {
    const order = orderIn(state);
    if (PASSING[comparison].includes(order)) add(passing, state);
    if (order !== UNKNOWN) continue;
    const between = intervalText(measurement.boundsIn(state));
    const what = `The number lies ${between}, and nothing settles how it compares with ${ratioText(bound)},`;
    throw new PropertyFault(error('limit', errorInState(space, state, { code: 'limit', what, origin: 0 }).message));
  }
  return passing;
}

/** Evaluates a cost on every step, to find one on which it fails. */
export function evaluateCost(goal: MeasuredGoal, query: Query, whole: StateSpace, budget: Budget): void {
  if (!('cost' in goal)) return;
  const steps = new MeasuredSteps(whole, query, goal.profile);
  const price = priceOf((query.costs as Cost[])[goal.cost], steps);
  for (const state of whole.allStates()) steps.forEachStep(state, budget, (moves) => price(state, moves));
}

function productOf(path: AnyPath, atoms: BitSet[], numbering: Numbering, budget: Budget): Product {
  const [letters, letterOf] = [new Map<Spelling, number>(), new Int32Array(numbering.indexOf.length)];
  for (const state of numbering.states) {
    const spelling = atoms.reduce((digits, atom) => digits + Number(has(atom, state)), '');
    if (!letters.has(spelling)) letters.set(spelling, letters.size);
    letterOf[state] = letters.get(spelling) as number;
    budget.tick(50 + 20 * atoms.length);
  }
  return new Product(tabulate(path, [...letters.keys()], false, budget), letterOf, numbering);
}
