// Random models with effects, tables, sets and fairness on moves. Each part is made twice over: as text, and as a plain
// function of a scope { state, moves, i, d }. Steps are taken by the manual's words, sharing nothing with the checker.
import { product, Random, upTo } from './random.js';

const TONES = ['low', 'mid', 'high'];
const AGENTS = [1, 2];

class Fault extends Error {}

const part = (text, value) => ({ text, value });

function inside(index, length) {
  if (index < 0 || index >= length) throw new Fault('out-of-range');
  return index;
}

/** `can` says what the place may read: { i, d, moves }. With `isRisky`, indexes and values may leave their ranges. */
function expressions(random, { cells, table, isRisky }) {
  const small = (can, depth = 2) => {
    const constant = random.below(3);
    const leaves = [part(`${constant}`, () => constant), part('x', (s) => s.state.x)];
    if (can.i) leaves.push(part('i', (s) => s.i));
    if (can.d)
      leaves.push(
        part('d', (s) => s.d),
        part('d', (s) => s.d),
      );
    if (depth === 0 || random.chance(0.4)) return random.pick(leaves);
    const [a, b] = [small(can, depth - 1), small(can, depth - 1)];
    const [at, test] = [index(can, depth - 1), condition(can, depth - 1)];
    return random.pick([
      isRisky ? part(`(${a.text} + ${b.text})`, (s) => a.value(s) + b.value(s)) : a,
      part(`(${a.text} + 1) % 3`, (s) => (a.value(s) + 1) % 3),
      part(`cell[${at.text}]`, (s) => s.state[`cell[${inside(at.value(s), cells)}]`]),
      part(`grid[e, ${at.text}]`, (s) => table[s.state.e][inside(at.value(s), cells)]),
      part(`(if ${test.text} then ${a.text} else ${b.text})`, (s) => (test.value(s) ? a : b).value(s)),
    ]);
  };
  const index = (can, depth) => {
    const [a, stride] = [small(can, depth), (cells - 1) / 2];
    return part(`${stride} * (${a.text})`, (s) => stride * a.value(s));
  };
  const condition = (can, depth = 1) => {
    const [a, low, tone, other] = [small(can, depth), random.below(2), random.below(3), random.pick(AGENTS)];
    const set = random.subset([0, 1, 2]);
    const ofMoves = [
      part(`p[${other}].go`, (s) => s.moves[other - 1].name === 'go'),
      part(`!p[${other}].go(1)`, (s) => !(s.moves[other - 1].name === 'go' && s.moves[other - 1].d === 1)),
    ];
    if (can.moves && random.chance(0.4)) return random.pick(ofMoves);
    return random.pick([
      part(`${a.text} in {${set}}`, (s) => set.length > 0 && set.includes(a.value(s))),
      part(`${a.text} in ${low}..1`, (s) => a.value(s) >= low && a.value(s) <= 1),
      part(`e <= ${TONES[tone]}`, (s) => s.state.e <= tone),
      part(`e in ${TONES[tone]}..high`, (s) => s.state.e >= tone),
      part(`p[${other}].on`, (s) => s.state[`p[${other}].on`]),
    ]);
  };
  const effect = (can) => {
    const [at, who, tone] = [index(can, 1), small(can, 0), random.below(3)];
    const [target, source] = random.pick([
      [part('x', () => 'x'), small(can)],
      [part('e', () => 'e'), part(TONES[tone], () => tone)],
      [part('on', (s) => `p[${s.i}].on`), condition(can)],
      [part(`p[${who.text} % 2 + 1].on`, (s) => `p[${(who.value(s) % 2) + 1}].on`), condition(can)],
      ...upTo(2).map(() => [part(`cell[${at.text}]`, (s) => `cell[${inside(at.value(s), cells)}]`), small(can)]),
    ]);
    return { text: `${target.text} = ${source.text}`, target: target.value, value: source.value };
  };
  return { small, condition, effect };
}

/** Gives the text, and either the game or the `faults` that lie nearest to the initial state. */
export function effectsCase(seed) {
  const random = new Random(seed);
  const cells = random.pick([3, 13]);
  const table = upTo(3).map(() => upTo(cells).map(() => random.below(3)));
  const { small, condition, effect } = expressions(random, { cells, table, isRisky: seed % 4 === 0 });
  const moves = ['go', 'flip', 'wait'].map((name) => {
    const can = { i: true, d: name === 'go' };
    const effects = upTo(random.between(name === 'wait' ? 0 : 1, 2)).map(() => effect({ ...can, moves: true }));
    const [a, b] = [condition(can), condition(can)];
    return { name, guard: part(`${a.text} | ${b.text}`, (s) => a.value(s) || b.value(s)), effects };
  });
  const [go, flip, wait] = moves;
  // This keeps play from coming to rest.
  if (seed % 2 === 1) go.effects[0] = { text: 'x = d', target: () => 'x', value: (s) => s.d };
  const takesTurns = part('p[1].go == (i == 1)', (s) => (s.moves[0].name === 'go') === (s.i === 1));
  const acts = seed % 2 === 1 ? takesTurns : random.pick([undefined, condition({ i: true, moves: true }), takesTurns]);
  const nexts = ['x', 'cell[0]'].filter(() => random.chance(0.4)).map((name) => ({ name, ...small({ moves: true }) }));
  const fair =
    random.chance(0.4) &&
    random.pick([
      part('p[i].go', (s) => s.moves[s.i - 1].name === 'go'),
      part('!p[i].flip | x == i', (s) => s.moves[s.i - 1].name !== 'flip' || s.state.x === s.i),
    ]);
  const doing = ({ effects }) => `do { ${effects.map(({ text }) => text).join(', ')} }`;
  const text = `enum Tone { ${TONES} }
const grid[t in Tone, k in 0..${cells - 1}] = ${JSON.stringify(table)}
var x: 0..2 = 0
var e: Tone = mid
var cell[k in 0..${cells - 1}]: 0..2 = grid[low, k]
let shows[k in 0..1] = cell[2 * k] > k
agent p[i in 1..2] {
  var on: bool = i == 1
  observes shows
  ${acts ? `acts when ${acts.text}` : ''}
  move go(d in 0..2) when ${go.guard.text} ${doing(go)}
  move wait otherwise ${doing(wait)}
  move flip when ${flip.guard.text} ${doing(flip)}
}
${nexts.map(({ name, text }) => `next ${name} = ${text}`).join('\n')}
${fair ? `fairness busy[i in 1..2] = ${fair.text}` : ''}
label zero = x == 0
label one = x == 1
label on1 = p[1].on
label on2 = p[2].on
let sure(who: 1..2, fact: bool) = K{p[who]} fact
let forces[who in 1..2] = <<p[who]>> F x == 1
property a = sure(2, x == 0)
property b = forces[1] & !forces[2]
property c = AG AF p[1].on
property d = <<p[2]>> G !sure(1, p[2].on)`;
  const formulas = [
    ['K', [1], ['atom', 'zero']],
    ['&', ['<<>>', 'F', [0], ['atom', 'one']], ['!', ['<<>>', 'F', [1], ['atom', 'one']]]],
    ['<<>>', 'G', [], ['<<>>', 'F', [], ['atom', 'on1']]],
    ['<<>>', 'G', [1], ['!', ['K', [0], ['atom', 'on2']]]],
  ];

  const admissible = (state, i) => {
    const own = [...upTo(3).map((d) => ({ ...go, d })), flip].filter(({ guard, d }) => guard.value({ state, i, d }));
    return own.length > 0 ? own : [wait];
  };
  const step = (state, played) => {
    const written = {};
    const write = (name, value) => {
      if (typeof value === 'number') inside(value, 3);
      if (name in written && written[name] !== value) throw new Fault('write-conflict');
      written[name] = value;
    };
    for (const i of AGENTS) {
      const scope = { state, moves: played, i, d: played[i - 1].d };
      const { effects } = played[i - 1];
      if (effects.length > 0 && (acts?.value(scope) ?? true))
        for (const { target, value } of effects) write(target(scope), value(scope));
    }
    for (const { name, value } of nexts) if (!(name in written)) write(name, value({ state, moves: played }));
    if (fair) for (const i of AGENTS) write(`met(busy[${i}])`, fair.value({ state, moves: played, i }));
    return { ...state, ...written };
  };
  const start = {
    x: 0,
    e: 1,
    ...Object.fromEntries(table[0].map((value, k) => [`cell[${k}]`, value])),
    'p[1].on': true,
    'p[2].on': false,
    ...(fair && { 'met(busy[1])': false, 'met(busy[2])': false }),
  };
  return { text, formulas, ...explore(start, admissible, step, Boolean(fair)) };
}

const nameOf = (state) =>
  Object.entries(state)
    .map(([name, value]) => `${name} = ${name === 'e' ? TONES[value] : value}`)
    .join(', ');

function explore(start, admissible, step, isFair) {
  const states = new Map([[nameOf(start), start]]);
  const outcomes = new Map();
  for (let ring = [start]; ring.length > 0;) {
    const [faults, further] = [[], []];
    for (const state of ring) {
      const attempt = (work) => {
        try {
          work();
        } catch (thrown) {
          if (!(thrown instanceof Fault)) throw thrown;
          faults.push({ code: thrown.message, state: nameOf(state) });
        }
      };
      const take = (played) => {
        const next = step(state, played);
        outcomes.set(`${nameOf(state)} ${played.map(({ name, d }) => name + d)}`, nameOf(next));
        if (!states.has(nameOf(next))) further.push(next);
        states.set(nameOf(next), next);
      };
      attempt(() => product(AGENTS.map((i) => admissible(state, i))).forEach((played) => attempt(() => take(played))));
    }
    if (faults.length > 0) return { faults };
    ring = further;
  }
  const is = (variable, value) => (name) => states.get(name)[variable] === value;
  const game = {
    agents: AGENTS.map((i) => `p[${i}]`),
    states: [...states.keys()],
    initial: [nameOf(start)],
    moveText: (move) => (move.startsWith('go') ? `go(${move.slice(2)})` : move.replace(/(undefined|\d)$/, '')),
    moves: (name, agent) => admissible(states.get(name), agent + 1).map(({ name, d }) => name + d),
    outcome: (name, grandMove) => outcomes.get(`${name} ${grandMove}`),
    view: (name, agent) => {
      const state = states.get(name);
      return `${[state[`p[${agent + 1}].on`], state['cell[0]'] > 0, state['cell[2]'] > 1]}`;
    },
    atoms: {
      zero: is('x', 0),
      one: is('x', 1),
      on1: is('p[1].on', true),
      on2: is('p[2].on', true),
    },
    fairness: isFair ? AGENTS.map((i) => ['set', new Set([...states.keys()].filter(is(`met(busy[${i}])`, true)))]) : [],
    isFairnessExact: true,
  };
  return { game };
}
