// A cell of a state's matrix holds what chance does with one joint move of each player. Many matrices have equal cells,
// so the fractions of each are worked out once.
import type Fraction from 'fraction.js';
import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/collections/int-list.js';
import { SequenceTable } from '../../base/collections/sequence-table.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import type { Amount } from '../../model/amount.js';
import type { Cost } from '../../model/formula.js';
import type { Coalition } from '../../model/system.js';
import { FREE, type GameBuilder } from '../../stochastic/builder.js';
import { AmountValues, type FractionId, Fractions, NO_VALUE, ONE, ZERO } from './amount-values.js';
import type { MeasuredSteps } from './measured-steps.js';

/** The ids are those of the `GameBuilder`. The distribution has odds for each of the slots. Equal cells are one object. */
export interface Cell {
  id: number;
  distribution: number;
  cost: number;
  slots: number[];
}

const PLAIN_WEIGHT: Amount = { operator: 'ratio', value: { numerator: 1n, denominator: 1n } };
/** A *draw* is a grand move, as its slot, its weight and its cost. */
const [SLOT, WEIGHT, COST, SIZE_OF_DRAW] = [0, 1, 2, 3];

export class Cells {
  private readonly fractions = new Fractions();
  private readonly weights: AmountValues;
  /** For each agent of chance, where the weights of its moves start. */
  private readonly firstWeights: number[] = [];
  private readonly costs: AmountValues | undefined;
  /** The draws of the state that was entered last. */
  private readonly draws = new IntList();
  private readonly draft = new IntList();
  private readonly drawLists = new SequenceTable();
  private readonly ofDrawList: Cell[] = [];
  private readonly distinct = new Map<string, Cell>();

  constructor(
    private readonly steps: MeasuredSteps,
    private readonly chance: Coalition,
    private readonly cost: Cost | undefined,
    private readonly builder: GameBuilder,
  ) {
    const { system, states } = steps.whole;
    const weights: Amount[] = [];
    for (const agent of chance) {
      this.firstWeights.push(weights.length);
      for (const { weight = PLAIN_WEIGHT } of system.agents[agent].moves) weights.push(weight);
    }
    this.weights = new AmountValues(system.expressions, weights, states, this.fractions);
    this.costs = cost && new AmountValues(cost.expressions, [cost.amount], states, this.fractions);
  }

  enter(state: number, budget: Budget): void {
    const { draws } = this;
    draws.length = 0;
    this.steps.forEachStep(state, budget, (moves, slot) => {
      const weight = this.weightOf(state, moves);
      draws.push(slot);
      draws.push(weight);
      draws.push(weight === ZERO ? ZERO : this.costOf(state, moves));
      budget.tick(200);
    });
  }

  /** The cell of the grand moves whose numbers lie these offsets after `first`. They differ only in the moves of chance. */
  at(first: number, offsets: Iterable<number>, budget: Budget): Cell {
    const { draft, draws } = this;
    draft.length = 0;
    for (const offset of offsets) {
      const start = SIZE_OF_DRAW * (first + offset);
      if (draws.data[start + WEIGHT] !== ZERO) draft.append(draws.data, start, start + SIZE_OF_DRAW);
    }
    return (this.ofDrawList[this.drawLists.intern(draft.data, 0, draft.length)] ??= this.workOut(budget));
  }

  /** The agents of chance draw independently, so the odds of a draw are in proportion to the product of its weights. */
  private weightOf(state: number, moves: Int32Array): FractionId {
    const { chance, weights, fractions } = this;
    weights.enter(state, moves);
    let product = ONE;
    for (let at = 0; at < chance.length; at++) {
      if (moves[chance[at]] === NO_MOVE) continue;
      const known = weights.values[this.firstWeights[at] + moves[chance[at]]]();
      // The plain evaluator says what is wrong.
      const weight = known === NO_VALUE ? fractions.idOf(this.steps.weightOf(chance[at], state, moves)) : known;
      product = product === ONE ? weight : fractions.calculate('multiply', product, weight);
    }
    return product;
  }

  private costOf(state: number, moves: Int32Array): FractionId {
    const { costs, fractions } = this;
    if (!costs) return ZERO;
    costs.enter(state, moves);
    const known = costs.values[0]();
    const isSound = known !== NO_VALUE && fractions.values[known].s > 0n;
    return isSound ? known : fractions.idOf(this.steps.costOf(this.cost as Cost, state, moves));
  }

  private workOut(budget: Budget): Cell {
    const { builder, fractions } = this;
    const { data, length } = this.draft;
    budget.tick(1000 * length);
    const add = (left: FractionId, right: FractionId): FractionId => fractions.calculate('add', left, right);
    const weightOfSlot = new Map<number, FractionId>();
    let [total, price] = [ZERO, ZERO];
    for (let at = 0; at < length; at += SIZE_OF_DRAW) {
      const [slot, weight] = [data[at + SLOT], data[at + WEIGHT]];
      weightOfSlot.set(slot, add(weightOfSlot.get(slot) ?? ZERO, weight));
      total = add(total, weight);
      price = add(price, fractions.calculate('multiply', weight, data[at + COST]));
    }
    const share = (weight: FractionId): Fraction => fractions.values[fractions.calculate('divide', weight, total)];
    const slots = [...weightOfSlot.keys()].sort((a, b) => a - b);
    const distribution = builder.distribution(slots.map((slot) => share(weightOfSlot.get(slot) as FractionId)));
    const cost = this.cost ? builder.cost(share(price)) : FREE;
    const key = `${distribution} ${cost} ${slots.join()}`;
    if (!this.distinct.has(key)) this.distinct.set(key, { id: this.distinct.size, distribution, cost, slots });
    return this.distinct.get(key) as Cell;
  }
}
