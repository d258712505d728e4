// Random models whose arithmetic is wide and can fail: in guards, updates, options, observations and the initial
// condition. Each expression is made twice over, as a node of the model and as a function on BigInts.
import { EXACT_INTEGERS, ExpressionBuilder } from '../../checker/model/expression-builder.js';
import { product, Random, upTo } from './random.js';

const [SIZE, VARIABLES, AGENTS] = [3, [0, 1], [0, 1]];

class Fault extends Error {}

const floorDivision = (a, b) => a / b - BigInt(a % b !== 0n && a < 0n !== b < 0n);
const ARITHMETIC = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: floorDivision,
  modulo: (a, b) => a - b * floorDivision(a, b),
};

function expressionsOn(random, builder) {
  const constant = (value) => ({ id: builder.constant(value), of: () => BigInt(value) });
  const variable = (at) => ({ id: builder.variable(at, { low: 0, high: SIZE - 1 }), of: (s) => BigInt(s.values[at]) });
  const move = (agent) => ({ id: builder.move(agent, 2), of: (s) => BigInt(s.moves[agent]) });
  const apply = (operator, a, b) => ({
    id: builder.arithmetic(operator, a.id, b.id, 0),
    of(s) {
      const [left, right] = [a.of(s), b.of(s)];
      if (right === 0n && (operator === 'divide' || operator === 'modulo')) throw new Fault();
      const result = ARITHMETIC[operator](left, right);
      if (result > 2n ** 53n || result < -(2n ** 53n)) throw new Fault();
      return result;
    },
  });
  const number = (readsMoves, depth = 2) => {
    if (depth === 0) {
      if (random.chance(0.25)) return constant(random.pick([1, 2, -3, 2 ** 26, 2 ** 52, 2 ** 33 + 1]));
      return readsMoves && random.chance(0.4) ? move(random.pick(AGENTS)) : variable(random.pick(VARIABLES));
    }
    const [a, b] = upTo(2).map(() => number(readsMoves, random.below(depth)));
    if (random.chance(0.15)) {
      const test = truth(readsMoves, 0);
      return { id: builder.conditional(test.id, a.id, b.id), of: (s) => (test.of(s) ? a : b).of(s) };
    }
    const operator = random.pick(Object.keys(ARITHMETIC));
    // Most divisors are 0 only in the last value of a variable, so that play gets somewhere first.
    const isDivision = operator === 'divide' || operator === 'modulo';
    return apply(operator, a, isDivision ? apply('subtract', b, constant(random.pick([2, 5, 5]))) : b);
  };
  const truth = (readsMoves, depth = 1) => {
    if (depth > 0 && random.chance(0.5)) {
      const [a, b, isAnd] = [truth(readsMoves, 0), truth(readsMoves, 0), random.chance(0.3)];
      const id = builder[isAnd ? 'and' : 'or']([a.id, b.id]);
      return { id, of: (s) => (isAnd ? a.of(s) && b.of(s) : a.of(s) || b.of(s)) };
    }
    const [a, b, isEqual] = [number(readsMoves, 1), number(readsMoves, 0), random.chance(0.5)];
    const id = builder.compare(isEqual ? '!=' : '>=', a.id, b.id);
    return { id, of: (s) => (isEqual ? a.of(s) !== b.of(s) : a.of(s) >= b.of(s)) };
  };
  const value = (index) => {
    const next = apply('add', apply('add', variable(index), move(index)), number(true));
    return apply('modulo', next, constant(SIZE + Number(random.chance(0.1))));
  };
  return { constant, variable, apply, number, truth, value };
}

/** Gives the text with a `patch`, and either the game or the `faults` that lie nearest to the initial states. */
export function riskyCase(seed) {
  const random = new Random(seed);
  const builder = new ExpressionBuilder(EXACT_INTEGERS);
  const { constant, variable, apply, number, truth, value } = expressionsOn(random, builder);
  const always = { id: builder.constant(1), of: () => true };
  const guards = AGENTS.map(() => [random.chance(0.85) ? always : truth(false), truth(false)]);
  const observed = AGENTS.map(() => apply('modulo', number(false, 1), constant(2)));
  const branches = seed % 2 === 0;
  const updates = (branches ? [0] : VARIABLES).map((index) => ({ index, ...value(index) }));
  const options = branches ? upTo(3).map(() => ({ guard: truth(true), ...value(1) })) : [];
  const startsToo = random.chance(0.3) ? truth(false) : { id: builder.constant(0), of: () => false };
  const isZero = (index) => builder.compare('==', variable(index).id, builder.constant(0));
  const initial = builder.or([builder.and(VARIABLES.map(isZero)), startsToo.id]);

  const patch = ({ system, query }) => ({
    query,
    system: {
      variables: system.variables,
      expressions: builder.expressions,
      agents: system.agents.map((agent, at) => ({
        ...agent,
        moves: agent.moves.map((move, index) => ({ ...move, guard: guards[at][index].id })),
        observes: [observed[at].id],
        observedAs: { [observed[at].id]: { name: 'seen' } },
      })),
      dynamics: {
        ...{ kind: 'updates', initial, initialOrigin: 0 },
        updates: updates.map(({ index, id }) => ({ variable: index, value: id, origin: 0 })),
        choices: branches
          ? [
              {
                options: options.map(({ guard, id }) => ({
                  guard: guard.id,
                  updates: [{ variable: 1, value: id, origin: 0 }],
                  origin: 0,
                })),
              },
            ]
          : undefined,
      },
    },
  });
  const text = `var x[i in 0..1]: 0..${SIZE - 1}
    agent a0 { move m0, m1 }
    agent a1 { move m0, m1 }
    label p = x[0] == 1
    label q = x[1] != 0 & 2 / x[1] == 1 | x[0] == 0`;

  const nameOf = (values) => values.map((each, index) => `x[${index}] = ${each}`).join(', ');
  const valuesOf = (state) => state.match(/(?<== )\d/g).map(Number);
  const moves = (state, agent) => [0, 1].filter((move) => guards[agent][move].of({ values: valuesOf(state) }));
  const outcomes = (state, grandMove) => {
    const scope = { values: valuesOf(state), moves: grandMove };
    const [first, second] = updates.map(({ of }) => Number(of(scope)));
    if (first === SIZE || second === SIZE) throw new Fault();
    if (!branches) return [nameOf([first, second])];
    const enabled = options.filter(({ guard }) => guard.of(scope)).map(({ of }) => Number(of(scope)));
    return (enabled.length > 0 ? enabled : [scope.values[1]])
      .filter((each) => each < SIZE)
      .map((each) => nameOf([first, each]));
  };

  const faults = [];
  const attempt = (state, work) => {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      faults.push({ code: 'out-of-range', state });
      return [];
    }
  };
  const starts = product(VARIABLES.map(() => upTo(SIZE))).flatMap((values) =>
    attempt(nameOf(values), () =>
      values.every((each) => each === 0) || startsToo.of({ values }) ? [nameOf(values)] : [],
    ),
  );
  const states = new Set(starts);
  for (let ring = starts; ring.length > 0 && faults.length === 0; ring.forEach((state) => states.add(state))) {
    const next = ring.flatMap((state) =>
      attempt(state, () => {
        const admissible = AGENTS.map((agent) => moves(state, agent));
        if (!branches && admissible.some(({ length }) => length === 0))
          faults.push({ code: 'no-admissible-move', state });
        return product(admissible).flatMap((grandMove) => outcomes(state, grandMove));
      }),
    );
    ring = [...new Set(next)].filter((state) => !states.has(state));
  }
  if (faults.length > 0) return { text, patch, faults };

  const view = (state, agent) => `${attempt(state, () => [observed[agent].of({ values: valuesOf(state) })])}`;
  const atoms = {
    p: (state) => valuesOf(state)[0] === 1,
    q: (state) => valuesOf(state)[1] === 2 || valuesOf(state)[0] === 0,
  };
  const game = { agents: ['a0', 'a1'], states: [...states], initial: starts, moves, outcomes, view, atoms };
  const undecidable = { text: 'EF 2 / (x[1] - 2) < 0', fails: game.states.some((state) => valuesOf(state)[1] === 2) };
  return { text, patch, game, undecidable };
}
