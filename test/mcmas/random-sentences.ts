// Small random games with sentences of Strategy Logic that MCMAS-SL[1G] accepts.
import { Random, upTo } from '../oracle/random.js';
import { maybeBracketed } from './random-conditions.js';

const STATES = 4;
const NAMES = ['Environment', 'ann', 'bob'];

/** The order of the quantifiers often matters. Evolution lines may overlap or overflow, and an agent may be stuck. */
function randomGame(random: Random) {
  const [isBranching, overflows, getsStuck] = [0.6, 0.15, 0.15].map((chance) => random.chance(chance));
  const actions = Object.fromEntries(
    NAMES.map((name) => [name, upTo(random.pick([1, 2, 2, 2, 2, 3])).map((index) => `m${index}`)]),
  );
  const plays = (name, action) => `${name === 'Environment' ? '' : `${name}.`}Action = ${action}`;
  const outcomes = () => upTo(isBranching && random.chance(0.3) ? 2 : 1);
  const target = () => (overflows && random.chance(0.2) ? 's + 2' : random.below(STATES));
  const lines = upTo(STATES).flatMap((state) =>
    NAMES.filter(() => random.chance(0.8))
      .reduce(
        (heads, name) => heads.flatMap((head) => actions[name].map((action) => `${head} and ${plays(name, action)}`)),
        [`s = ${state}`],
      )
      .flatMap((condition) => outcomes().map(() => `s = ${target()} if ${condition};`)),
  );
  const moves = (name) => {
    const [s, all] = [name === 'Environment' ? 's' : 'Environment.s', `{ ${actions[name].join(', ')} }`];
    const protocol =
      getsStuck && random.chance(0.5)
        ? `${s} <> ${random.between(1, STATES - 1)} : ${all};`
        : `${s} = ${random.below(STATES)} : { ${random.pick(actions[name])} }; Other : ${all};`;
    return `Actions = ${all}; Protocol: ${protocol} end Protocol`;
  };
  const player = (name) => {
    const when = () => `Action = ${random.pick(actions[name])} and Environment.s = ${random.below(STATES)}`;
    const evolution = `v = false if ${when()}; ${isBranching ? `v = true if ${when()};` : ''}`;
    return `Agent ${name} Vars: v : boolean; end Vars ${moves(name)} Evolution: ${evolution} end Evolution end Agent`;
  };
  const at = () => `Environment.s = ${random.below(STATES)}`;
  return `${random.pick(['', 'Semantics = SingleAssignment;'])}
Agent Environment Obsvars: s : 0 .. ${STATES - 1}; end Obsvars ${moves('Environment')}
Evolution:\n${lines.join('\n')}\nend Evolution end Agent
${player('ann')}\n${player('bob')}
Evaluation p if ${at()} or ${at()}; q if ${at()} or ${at()}; r if ${at()} or ann.v = false; end Evaluation
InitStates Environment.s = 0 and ann.v = true${random.pick(['', ' and bob.v = true'])}; end InitStates\n`;
}

function goal(random: Random, depth) {
  if (depth <= 0) return `${random.pick(['', '!'])}${random.pick(['p', 'q', 'r'])}`;
  const inner = () => maybeBracketed(random, goal(random, random.between(depth - 2, depth - 1)));
  const operator = random.pick('X X X F F G G U ! and or -> sentence'.split(' '));
  if (operator === 'sentence') return `(${sentence(random, 1)})`;
  return /^[XFG!]$/.test(operator) ? `${operator} ${inner()}` : `(${inner()} ${operator} ${inner()})`;
}

/** Any order of the agents and any quantifier for each. A binding follows its quantifier at once, or after all. */
function sentence(random: Random, depth) {
  const left = [...NAMES];
  const order = NAMES.map(() => left.splice(random.below(left.length), 1)[0]);
  const quantifiers = order.map((_, at) => (random.chance(0.5) ? `<<x${at}>>` : `[[x${at}]]`));
  const bindings = order.map((name, at) => `(${name}, x${at})`);
  const prefix = random.chance(0.5)
    ? [...quantifiers, ...bindings]
    : order.flatMap((_, at) => [quantifiers[at], bindings[at]]);
  return `${prefix.join(' ')} ${maybeBracketed(random, goal(random, depth))}`;
}

export function randomSentenceModel(seed) {
  const random = new Random(seed);
  const model = randomGame(random);
  const one = () => sentence(random, random.pick([1, 1, 2]));
  const formulas = [...upTo(8).map(one), `!(${one()})`, `${one()} ${random.pick(['and', 'or', '->'])} ${one()}`];
  return { text: `${model}Formulae\n${formulas.map((each) => `#PR ${each};`).join('\n')}\nend Formulae`, formulas };
}
