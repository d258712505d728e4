// The paths for generated files, forced on small models.
import { beforeEach, expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { force } from '../../../checker/base/thresholds.js';
import { Interpreter } from '../../../checker/compile/interpreter.js';
import { StateLayout } from '../../../checker/compile/layout.js';
import { Survey } from '../../../checker/compile/lines.js';
import { evaluate, isFault } from '../../../checker/model/evaluate.js';
import { ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import { forEachValuation } from '../../../checker/space/initial-states.js';
import { Stepper } from '../../../checker/space/stepper.js';
import { share } from '../../effort.js';
import { product, Random, upTo } from '../../oracle/random.js';
import { withinAllowance } from '../../../checker/base/allowance.js';

const INTERPRETED = { interpreted: true, indexed: true };

beforeEach(() => force(INTERPRETED));

const VARIABLES = upTo(3).map(() => ({ low: -1, high: 2 }));
const VALUATIONS = product(VARIABLES.map(() => [-1, 0, 1, 2]));

/** Lines that mostly test values, and now and then fail. */
function randomLines(random, builder, moveCount = 3) {
  const subjects = [...VARIABLES.map((range, index) => builder.variable(index, range)), builder.move(0, moveCount)];
  const constant = () => builder.constant(random.below(4) - 1);
  const number = () =>
    random.below(12) > 0
      ? random.pick(subjects)
      : builder.arithmetic(random.pick(['add', 'divide']), constant(), random.pick(subjects), 0);
  const atom = () => builder.compare(random.pick(['==', '==', '==', '!=', '<']), number(), constant());
  const conjunction = () => builder.and([builder.and([atom(), atom()]), atom()]);
  const condition = () => (random.below(4) > 0 ? conjunction() : builder.or([conjunction(), conjunction()]));
  return upTo(10).map(() => ({ condition: condition(), value: random.below(2) ? number() : constant() }));
}

test.each(upTo(share(20)))('indexed lists have the values and failures of lists tried in turn (seed %i)', (seed) => {
  const builder = new ExpressionBuilder();
  const lines = randomLines(new Random(seed), builder);
  const roots = [
    lines.reduce((rest, { condition }) => builder.or([rest, condition]), builder.constant(0)),
    lines.reduce((rest, { condition, value }) => builder.conditional(condition, value, rest), builder.constant(7)),
  ];
  const { expressions } = builder;
  const [layout, words] = [new StateLayout(VARIABLES), new Int32Array(1)];
  const interpreter = new Interpreter(expressions, new Survey(expressions, roots), layout);
  const [found, expected] = [[], []];
  for (const valuation of VALUATIONS) {
    layout.pack(valuation, words);
    interpreter.enterState(words, 0);
    for (const move of upTo(3)) {
      interpreter.play(Int32Array.of(move), 0);
      found.push(...roots.map((id) => interpreter.value(id)));
      expected.push(...roots.map((id) => evaluate(expressions, id, valuation, [move])));
    }
  }
  expect(found).toEqual(expected.map((outcome) => (isFault(outcome) ? NaN : outcome)));
});

function randomStepper(seed) {
  const [random, builder] = [new Random(seed), new ExpressionBuilder()];
  const choices = upTo(2).map((variable) => ({
    options: randomLines(random, builder).map(({ condition, value }) => ({
      guard: condition,
      updates: [{ variable, value: random.below(8) ? value : builder.constant(5) }],
    })),
  }));
  const agents = [{ moves: upTo(3).map(() => ({ guard: builder.constant(true) })) }];
  return new Stepper({ agents, variables: VARIABLES, expressions: builder.expressions }, { updates: [], choices });
}

/** For each state, the successors of each move and the options that went out of range. */
function stepsOf(stepper) {
  const { shapes, layout } = stepper;
  const words = new Int32Array(1);
  return VALUATIONS.map((valuation) => {
    layout.pack(valuation, words);
    const shape = stepper.step(words, 0, new Budget());
    if (shape < 0) return 'fault';
    const starts = shapes.firstSlots(shape) ?? upTo(4);
    const successors = [...shapes.outcomes(shape)].map((at) =>
      stepper.successors.data.slice(starts[at], starts[at + 1]),
    );
    return `${successors.join(' | ')} but ${shapes.faults(shape)}`;
  });
}

test.each(upTo(share(20)))('interpreted choices branch, block and fail as compiled ones do (seed %i)', (seed) => {
  if (seed % 2) force({ ...INTERPRETED, effectsByMoves: true, forgetsChoices: true });
  const interpreted = stepsOf(randomStepper(seed));
  force({});
  expect(interpreted).toEqual(stepsOf(randomStepper(seed)));
});

test('compiling can run out of its allowance, and is taken up again', () => {
  force({});
  const [stepper, budget] = [randomStepper(1), new Budget()];
  expect(withinAllowance(budget, 200_000, () => stepper.step(new Int32Array(1), 0, budget))).toBeUndefined();
  expect(stepsOf(stepper)).toEqual(stepsOf(randomStepper(1)));
});

test.each(upTo(share(20)))('a long disjunction gives just its initial states (seed %i)', (seed) => {
  const builder = new ExpressionBuilder();
  const initial = builder.or(randomLines(new Random(seed), builder, 1).map(({ condition }) => condition));
  const { expressions } = builder;
  const found = [];
  forEachValuation({ variables: VARIABLES, expressions }, initial, new Budget(), (valuation, certain) =>
    found.push(`${valuation} ${certain}`),
  );
  const outcomes = VALUATIONS.map((valuation) => [valuation, evaluate(expressions, initial, valuation)]);
  const expected = outcomes
    .filter(([, truth]) => truth !== 0)
    .map(([valuation, truth]) => `${valuation} ${truth === 1}`);
  expect(found.sort()).toEqual(expected.sort());
});
