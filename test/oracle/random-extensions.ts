// Random games with observations, and some with fairness, nondeterminism and dead ends, which `.amc` cannot write.
import { ExpressionBuilder } from '../../checker/model/expression-builder.js';
import { underFairness } from '../../language/ispl/lower/definitions.js';
import { alternatingFormula, formulaText, randomFormula } from './random-formulas.js';
import { randomTableGame } from './random-games.js';
import { product, Random, upTo } from './random.js';

function withConfusion(random, game) {
  const classes = game.agents.map(() => new Map(game.states.map((state) => [state, random.below(4)])));
  let agent = -1;
  const text = game.text.replace(/^(agent .*) \}$/gm, (_, head) => {
    const classOf = classes[++agent];
    return `${head} confuses ${upTo(3).map((each) => `{${game.states.filter((state) => classOf.get(state) === each)}}`)} }`;
  });
  return { ...game, text, view: (state, agent) => (classes[agent].get(state) < 3 ? classes[agent].get(state) : state) };
}

/** Its text has the right variables, labels and agents. `patch` puts the rest into the system. */
function randomBranchingGame(random, size) {
  const agents = upTo(random.between(1, 3)).map((agent) => `a${agent}`);
  const variables = upTo(random.between(size > 3 ? 3 : 1, 3));
  const builder = new ExpressionBuilder();
  // Each is [expression, function of the valuation and the grand move].
  const constant = (value) => [builder.constant(value), () => value];
  const variable = (index) => [builder.variable(index, { low: 0, high: size - 1 }), (values) => values[index]];
  const move = (agent) => [builder.move(agent, 2), (_, moves) => Number(moves[agent][1])];
  const combine = (make, apply, [a, first], [b, second]) => [
    make(a, b),
    (...all) => apply(first(...all), second(...all)),
  ];
  const plus = (a, b) =>
    combine(
      (x, y) => builder.arithmetic('add', x, y, 0),
      (x, y) => x + y,
      a,
      b,
    );
  const differs = (a, b) =>
    combine(
      (x, y) => builder.compare('!=', x, y),
      (x, y) => x !== y,
      a,
      b,
    );
  const both = (a, b) =>
    combine(
      (x, y) => builder.and([x, y]),
      (x, y) => x && y,
      a,
      b,
    );
  const wrapped = (a) =>
    combine(
      (x, y) => builder.arithmetic('modulo', x, y, 0),
      (x, y) => x % y,
      a,
      constant(size),
    );
  const [anyVariable, anyMove] = [() => variable(random.pick(variables)), () => move(random.below(agents.length))];
  const ofState = () => differs(anyVariable(), constant(random.below(size)));
  const ofMove = () => differs(anyMove(), constant(random.below(2)));
  const guard = () => random.pick([ofState, ofMove, ofMove, () => both(ofState(), ofMove())])();
  const value = () => {
    const sum = plus(anyVariable(), random.chance(0.5) ? anyMove() : constant(1));
    return random.pick([constant(random.below(size)), sum, wrapped(sum), wrapped(sum)]);
  };

  const guards = agents.map(() => [random.chance(0.25) ? ofState() : constant(true), ofState()]);
  const observed = agents.map(() =>
    random.subset(variables).map((index) => (random.chance(0.7) ? variable(index) : ofState())),
  );
  const updates = variables.length > 1 && random.chance(0.4) ? [[0, wrapped(plus(variable(0), anyMove()))]] : [];
  const free = variables.slice(updates.length);
  const choices = (random.chance(0.3) ? [free] : free.map((index) => [index])).map((owned) =>
    upTo(random.between(1, 3)).map(() => ({
      guard: guard(),
      updates: owned.filter(() => random.chance(0.85)).map((index) => [index, value()]),
    })),
  );
  const patch = (system) => {
    const lower = (list) => list.map(([index, [id]]) => ({ variable: index, value: id, origin: 0 }));
    const initial = builder.and(
      variables.slice(1).map((index) => builder.not(differs(variable(index), constant(0))[0])),
    );
    return {
      variables: system.variables,
      expressions: builder.expressions,
      agents: system.agents.map((agent, at) => ({
        ...agent,
        moves: agent.moves.map((each, index) => ({ ...each, guard: guards[at][index][0] })),
        observes: observed[at].map(([id]) => id),
        observedAs: Object.fromEntries(observed[at].map(([id]) => [id, { name: `seen${id}` }])),
      })),
      dynamics: {
        kind: 'updates',
        initial,
        initialOrigin: 0,
        updates: lower(updates),
        choices: choices.map((options) => ({
          options: options.map((option) => ({ guard: option.guard[0], updates: lower(option.updates), origin: 0 })),
        })),
      },
    };
  };

  const name = (values) => values.map((each, index) => `x[${index}] = ${each}`).join(', ');
  const valuesOf = (state) => state.split(', ').map((part) => Number(part.split(' = ')[1]));
  const moves = (state, agent) => ['m0', 'm1'].filter((_, index) => guards[agent][index][1](valuesOf(state)));
  const outcomes = (state, grandMove) => {
    const values = valuesOf(state);
    const evaluated = (list) => list.map(([index, [, compute]]) => [index, compute(values, grandMove)]);
    const ways = choices.map((options) => {
      const enabled = options.filter((option) => option.guard[1](values, grandMove));
      if (enabled.length === 0) return [[]];
      return enabled.map((option) => evaluated(option.updates)).filter((list) => list.every(([, each]) => each < size));
    });
    const assigned = product(ways).map((lists) => new Map([...evaluated(updates), ...lists.flat()]));
    return [...new Set(assigned.map((map) => name(values.map((old, index) => map.get(index) ?? old))))];
  };
  const initial = upTo(size).map((first) => name(variables.map((index) => (index === 0 ? first : 0))));
  const reached = new Set(initial);
  for (const state of reached) {
    for (const grandMove of product(agents.map((_, agent) => moves(state, agent))))
      for (const next of outcomes(state, grandMove)) reached.add(next);
  }
  const labels = ['p', 'q', 'r'].map((label) => [label, random.pick(variables), random.subset(upTo(size))]);
  const text = [
    `var x[i in 0..${variables.length - 1}]: 0..${size - 1}`,
    ...agents.map((agent) => `agent ${agent} { move m0, m1 }`),
    ...labels.map(
      ([label, index, where]) =>
        `label ${label} = ${where.map((each) => `x[${index}] == ${each}`).join(' | ') || 'false'}`,
    ),
  ].join('\n');
  const atoms = Object.fromEntries(
    labels.map(([label, index, where]) => [label, (state) => where.includes(valuesOf(state)[index])]),
  );
  const view = (state, agent) => observed[agent].map(([, compute]) => compute(valuesOf(state))).join();
  return { agents, states: [...reached], initial, moves, outcomes, view, atoms, text, patch };
}

/** Gives the temporal operators the meaning that they have in an ISPL file whose constraints use these labels. */
function asInIspl(query, labels) {
  const isKept = (id) => query.formulas[id].kind === 'atom' && labels.includes(query.formulas[id].text);
  const formulas = query.formulas.map((formula) =>
    formula.modality ? { ...formula, definition: underFairness(formula, formula.operands.map(isKept)) } : formula,
  );
  return { ...query, formulas };
}

/** Two in three branch, every other one has fairness, and one in eight has more states than fit a word. */
export function extendedCase(seed) {
  const random = new Random(seed);
  const isLarge = seed % 16 >= 14;
  const plain =
    seed % 3 === 0
      ? withConfusion(random, randomTableGame(random, isLarge ? 60 : 7))
      : randomBranchingGame(random, isLarge ? 4 : random.between(2, 3));
  const atom = () => ['atom', random.pick(['p', 'q', 'r'])];
  const constraint = () => random.pick([atom(), ['!', atom()], ['|', atom(), atom()]]);
  const fairness = seed % 2 === 0 ? [] : upTo(random.between(1, 3)).map(constraint);
  const game = { ...plain, given: [], fairness, isFairnessExact: seed % 4 === 1 };
  const formulas = [
    ...upTo(5).map(() => randomFormula(random, game, random.between(1, 4))),
    ...[2, 3].map((depth) => alternatingFormula(random, game, depth)),
  ];
  const text = [
    game.text,
    ...fairness.map((formula, index) => `fairness c${index} = ${formulaText(game, formula)}`),
    ...formulas.map((formula, index) => `property f${index} = ${formulaText(game, formula)}`),
  ].join('\n');
  const patch = ({ system, query }) => ({
    system: plain.patch?.(system) ?? system,
    query: game.isFairnessExact || fairness.length === 0 ? query : asInIspl(query, fairness.flat(Infinity)),
  });
  return { game, formulas, text, patch };
}
