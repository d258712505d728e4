// Seeded random frames and formulas, as the checker's own data.
import { ExpressionBuilder } from '../../checker/model/expression-builder.js';
import { Random, upTo } from '../../test/oracle/random.js';

const STATES = 10;
const AGENTS = 4;
const ATOMS = 4;
const CONNECTIVES = ['and', 'or', 'enforce', 'allow', 'mu', 'nu'];
const origin = 0;
const listOf = (length, make) => upTo(length).map(make);

/** Every grand move of every state leads to a state drawn uniformly. */
export function randomSystem(moves, seed) {
  const random = new Random(seed);
  const builder = new ExpressionBuilder();
  const guard = builder.constant(true);
  const mentions = listOf(moves, (move) => [{ moves: [move], origin }]);
  const grandMoves = listOf(moves ** AGENTS, (index) =>
    listOf(AGENTS, (agent) => mentions[Math.floor(index / moves ** agent) % moves]),
  );
  const states = listOf(STATES, (index) => ({
    name: `s${index}`,
    origin,
    initial: index === 0,
    allowed: [],
    rows: grandMoves.map((columns) => ({ columns, target: random.below(STATES), origin })),
    forces: [],
  }));
  return {
    agents: listOf(AGENTS, (agent) => ({
      name: `a${agent}`,
      origin,
      moves: listOf(moves, (move) => ({ name: `m${move}`, origin, guard })),
    })),
    variables: [{ name: 'state', origin, low: 0, high: STATES - 1 }],
    expressions: builder.expressions,
    dynamics: { kind: 'table', states },
  };
}

/** One closed formula with exactly this many connectives. */
export function randomQuery(connectives, seed) {
  const random = new Random(seed);
  const builder = new ExpressionBuilder();
  const state = builder.variable(0, { low: 0, high: STATES - 1 });
  const atoms = listOf(ATOMS, () =>
    builder.or(random.subset(upTo(STATES)).map((index) => builder.compare('==', state, builder.constant(index)))),
  );
  const formulas = [];
  const add = (shape) => formulas.push({ ...shape, origin, text: shape.kind }) - 1;
  const grow = (size, depth) => {
    if (size === 0) {
      return depth > 0 && random.below(2) === 0
        ? add({ kind: 'variable', name: `X${random.below(depth)}`, operands: [] })
        : add({ kind: 'atom', operands: [], condition: atoms[random.below(ATOMS)] });
    }
    const kind = random.pick(CONNECTIVES);
    if (kind === 'mu' || kind === 'nu') return add({ kind, name: `X${depth}`, operands: [grow(size - 1, depth + 1)] });
    if (kind === 'enforce' || kind === 'allow') {
      return add({
        kind: 'next',
        modality: kind,
        coalition: random.subset(upTo(AGENTS)),
        operands: [grow(size - 1, depth)],
      });
    }
    const left = random.below(size);
    const operands = [grow(left, depth), grow(size - 1 - left, depth)];
    const conditions = operands.map((operand) => formulas[operand].condition);
    return add({ kind, operands, ...(conditions.includes(undefined) ? {} : { condition: builder[kind](conditions) }) });
  };
  const property = { name: 'random', family: 'random', isAssertion: false, formula: grow(connectives, 0), origin };
  return { expressions: builder.expressions, formulas, properties: [property] };
}
