// A model as a game of costs, for `least` and for `F<=k`. No state needs a counter.
import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/collections/int-list.js';
import { SequenceTable } from '../../base/collections/sequence-table.js';
import { error, PropertyFault } from '../../base/problem.js';
import { compileValues } from '../../compile/predicates.js';
import type { Frame } from '../../frames/frame.js';
import { MAX_INTEGER } from '../../model/expression.js';
import type { Cost, Modality } from '../../model/formula.js';
import type { Coalition } from '../../model/system.js';
import { JointMoves } from '../../space/joint-moves.js';
import type { CostGame } from '../../stochastic/cost-game.js';
import type { MeasuredSteps } from './measured-steps.js';
import type { Numbering } from './numbering.js';

/** What a step costs, as a whole number. */
export type Price = (state: number, moves: Int32Array) => number;

/** Reads a cost with compiled code. The plain evaluator takes over to say what is wrong with one. */
export function priceOf(cost: Cost, steps: MeasuredSteps): Price {
  const { amount, expressions, name, origin } = cost;
  const { words, layout } = steps.whole.states;
  const run = amount.operator === 'integer' && compileValues(expressions, [amount.expression], layout);
  const value = Float64Array.of(NaN);
  return (state, moves) => {
    if (run) run(words.data, state * layout.width, moves, value);
    const price = value[0] >= 0 ? value[0] : steps.costOf(cost, state, moves).valueOf();
    if (price <= MAX_INTEGER) return price;
    const message = `A step costs ${price} of '${name}', which is more than the limit of ${MAX_INTEGER}.`;
    throw new PropertyFault(error('limit', message, origin));
  };
}

/** The game in which a step's cost depends on the state alone, so that a frame's families are all that it takes. */
export function gameOfFamilies(
  frame: Frame,
  { modality, coalition }: { modality: Modality; coalition: Coalition },
  priceIn: (state: number) => number,
  { states, indexOf }: Numbering,
  budget: Budget,
): CostGame {
  const { offsets, firstOffset } = frame.space;
  const [choices, game] = [frame.choices(coalition), new CostGameBuilder(states.length)];
  for (const state of states) {
    const id = choices.familyOf(state, budget);
    const [{ items, starts }, first, price] = [choices.families, firstOffset.data[state], priceIn(state)];
    for (let at = starts.data[id]; at < starts.data[id + 1]; at += 1 + items.data[at]) {
      game.addSet();
      for (let member = 1; member <= items.data[at]; member++)
        game.addStep(indexOf[state + offsets.data[first + items.data[at + member]]], price);
    }
    game.endState();
    budget.tick(50 + 10 * (starts.data[id + 1] - starts.data[id]));
  }
  return game.finish(modality);
}

/** The game in which a step's cost depends on its grand move. */
export function gameOfGrandMoves(
  steps: MeasuredSteps,
  { modality, coalition }: { modality: Modality; coalition: Coalition },
  price: Price,
  { states, indexOf }: Numbering,
  budget: Budget,
): CostGame {
  const game = new CostGameBuilder(states.length);
  const everyone = [...steps.whole.system.agents.keys()];
  const others = everyone.filter((agent) => !coalition.includes(agent));
  // Which grand moves a joint move stands in depends only on how many moves each agent has.
  const [counts, idOfCounts, sides] = [Int32Array.from(everyone), new SequenceTable(), [] as Int32Array[][]];
  const [targets, prices] = [new IntList(), new IntList()];
  for (const state of states) {
    targets.length = prices.length = 0;
    const admissible = steps.forEachStep(state, budget, (moves, slot) => {
      targets.push(indexOf[steps.successorIn(state, slot)]);
      prices.push(price(state, moves));
    });
    for (const agent of everyone) counts[agent] = admissible[agent].length;
    const offsets = (sides[idOfCounts.intern(counts)] ??= [coalition, others].map(
      (agents) => new JointMoves(admissible, agents).offsets,
    ));
    for (const own of offsets[0]) {
      game.addSet();
      for (const reply of offsets[1]) game.addStep(targets.data[own + reply], prices.data[own + reply]);
    }
    game.endState();
  }
  return game.finish(modality);
}

/** Gathers, state by state, the sets of steps that a coalition can choose. The other agents pick a step from the set. */
class CostGameBuilder {
  private readonly firstSet = new IntList();
  private readonly firstStep = new IntList();
  private readonly targets = new IntList();
  private readonly costs = new IntList();

  constructor(private readonly size: number) {
    this.firstSet.push(0);
  }

  addSet(): void {
    this.firstStep.push(this.targets.length);
  }

  addStep(target: number, cost: number): void {
    this.targets.push(target);
    this.costs.push(cost);
  }

  endState(): void {
    this.firstSet.push(this.firstStep.length);
  }

  /** Under `enforce` the coalition is the minimiser, and under `allow` the other agents are. */
  finish(modality: Modality): CostGame {
    const { size, firstSet, firstStep, targets, costs } = this;
    const [sets, steps] = [firstStep.length, targets.length];
    firstStep.push(steps);
    if (modality === 'enforce') {
      const [firstChoice, firstEdge] = [firstSet.view(), firstStep.view()];
      return { size, firstChoice, firstEdge, targets: targets.view(), costs: costs.view() };
    }
    // The minimiser has to pick last. So each set becomes a further state, to which her opponent moves for free.
    const counting = (length: number, from: number): Int32Array => new Int32Array(length).map((_, at) => from + at);
    return {
      size: size + sets,
      firstChoice: joined(
        counting(size, 0),
        firstStep.view().map((step) => size + step),
      ),
      firstEdge: joined(firstSet.view(), counting(steps, sets + 1)),
      targets: joined(counting(sets, size), targets.view()),
      costs: joined(new Int32Array(sets), costs.view()),
    };
  }
}

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
