// Random games with hidden information. ['uniform', reading, formula] reads a quantifier with uniform strategies.
import { countStrategies, isUniform } from './naive-uniform.js';
import { extendedCase } from './random-extensions.js';
import { formulaText } from './random-formulas.js';
import { randomPath } from './random-paths.js';
import { product, Random, upTo } from './random.js';

const MAX_STRATEGIES = 64;

/** Two or three agents with two views each and a trap to avoid, so that they often have to peek. */
export function foggyCase(random) {
  const [agents, states] = [
    upTo(random.between(2, 3)).map((a) => `a${a}`),
    upTo(random.between(6, 9)).map((s) => `s${s}`),
  ];
  const views = agents.map(() => new Map(states.map((state) => [state, random.below(2)])));
  const moves = agents.map((_, agent) => upTo(agent === 0 ? random.between(2, 3) : 2).map((move) => `m${move}`));
  const outcomes = new Map();
  const lines = agents.map((name, agent) => {
    const classes = [0, 1].map((view) => `{${states.filter((state) => views[agent].get(state) === view)}}`);
    return `agent ${name} { move ${moves[agent]} confuses ${classes} }`;
  });
  const trap = states.at(-1);
  for (const state of states) {
    // The first agent always has a safe move, though seldom the same one throughout a view.
    const risky = moves[0].filter(() => random.chance(0.25)).slice(0, moves[0].length - 1);
    const heeded = random.pick([1, 1, 2, agents.length]);
    const target = ([first]) => (state === trap || risky.includes(first) ? trap : random.pick(states.slice(0, -1)));
    const targets = new Map(product(moves.slice(0, heeded)).map((joint) => [joint.join(), target(joint)]));
    for (const grand of product(moves)) outcomes.set(`${state} ${grand}`, targets.get(grand.slice(0, heeded).join()));
    const rows = product(moves).map((grand) => `(${grand}) -> ${outcomes.get(`${state} ${grand}`)}`);
    lines.push(`${state === 's0' ? 'initial ' : ''}state ${state} { ${rows.join(' ')} }`);
  }
  const atoms = {};
  for (const [label, share] of Object.entries({ p: 0.2, q: 0.5, r: 0.95 })) {
    const where = states.filter((state) => random.chance(state === trap ? 0.1 : share));
    atoms[label] = (state) => where.includes(state);
    lines.push(`label ${label} = ${where.join(' | ') || 'false'}`);
  }
  const fairness = random.chance(0.3) ? [['atom', 'q']] : [];
  if (fairness.length > 0) lines.push('fairness c = q');
  const game = {
    ...{ agents, states, initial: ['s0'], atoms, fairness, isFairnessExact: true },
    moves: (_, agent) => moves[agent],
    outcome: (state, grand) => outcomes.get(`${state} ${grand}`),
    view: (state, agent) => views[agent].get(state),
  };
  return { game, text: lines.join('\n') };
}

/** Those that have uniform strategies, and few enough to try them all. */
const searchableCoalitions = (game) =>
  [[], [0], [0], [0], [1], [0, 1], [0, 1], [1, 2], [0, 1, 2]].filter(
    (members) =>
      members.every((agent) => agent < game.agents.length) &&
      isUniform(game, members) &&
      countStrategies(game, members) <= MAX_STRATEGIES,
  );

export function randomUniform(random, game, depth, isPath = false) {
  const atom = () => ['atom', random.pick(Object.keys(game.atoms))];
  const leaf = () => (depth > 0 && random.chance(0.6) ? randomUniform(random, game, depth - 1) : atom());
  const [coalition, isDual] = [random.pick(searchableCoalitions(game)), random.chance(0.3)];
  const operator = random.pick([...'XFFGGURW']);
  const plain = isPath
    ? [isDual ? '[[*]]' : '<<*>>', coalition, randomPath(random, leaf, 2)]
    : [isDual ? '[[]]' : '<<>>', operator, coalition, leaf(), ...('URW'.includes(operator) ? [leaf()] : [])];
  return ['uniform', random.pick(['ir', 'ior']), plain];
}

/** One in three may branch and have dead ends. Those seeds give small games, whose fairness is not that of ISPL. */
export function uniformCase(seed) {
  const random = new Random(seed);
  const { game, text, patch } = seed % 3 < 2 ? foggyCase(random) : extendedCase(16 * seed + random.below(3));
  const coalitions = searchableCoalitions(game);
  const quantifier = (depth, isPath) => randomUniform(random, game, depth, isPath);
  const formulas = [
    ...['Gr', 'Fp'].map(([operator, label]) => [
      'uniform',
      random.pick(['ir', 'ior']),
      ['<<>>', operator, random.pick(coalitions), ['atom', label]],
    ]),
    ...upTo(2).map(() => quantifier(0)),
    quantifier(1),
    quantifier(0, true),
    quantifier(1, true),
    ['<<>>', 'G', [], [random.pick(['|', '->', '<->']), quantifier(0), quantifier(0)]],
    ['mu', 'V', ['|', ['K', [0], ['!', quantifier(0)]], ['[]', [0], ['variable', 'V']]]],
    ['<<*>>', [0], ['G', ['F', ['state', quantifier(0)]]]],
  ];
  const lines = [
    ...text.split('\n').filter((line) => !line.startsWith('property ')),
    ...formulas.map((formula, index) => `property f${index} = ${formulaText(game, formula)}`),
  ];
  return { game, formulas, text: lines.join('\n'), patch };
}
