// Random modules are written out as text, and are also run directly by the rules of PRISM's language.
import { expect, test } from 'vitest';
import { seeds } from '../../effort.js';
import { product, Random, upTo } from '../../oracle/random.js';
import { check, errorsIn } from './support.js';

const STEPS = 4;

/** A state is a list with a value from 0 to 2 for each module. Each part of a model is its text and its meaning. */
function randomModel(random, kind) {
  const size = random.between(2, 3);
  const condition = () => {
    const [at, value] = [random.below(size), random.below(3)];
    return random.pick([
      { text: `x${at}=${value}`, holds: (state) => state[at] === value },
      { text: `x${at}!=${value}`, holds: (state) => state[at] !== value },
      { text: `x${at}/2<=${value / 2}`, holds: (state) => state[at] <= value },
      { text: `(x${at}>${value} | x0=0)`, holds: (state) => state[at] > value || state[0] === 0 },
    ]);
  };
  const constant = (text, value) => ({ text, of: () => value });
  const command = (module, actions, guard) => {
    const at = random.below(size);
    const odds = random.pick([
      [constant('1', 1)],
      [constant('0.25', 0.25), constant('3/4', 0.75)],
      [constant('1/3', 1 / 3), constant('0', 0), constant('1/6', 1 / 6), constant('.5', 0.5)],
      [
        { text: `x${at}/2`, of: (state) => state[at] / 2 },
        { text: `1-x${at}/2`, of: (state) => 1 - state[at] / 2 },
      ],
    ]);
    const branches = odds.map((probability) => ({ probability, from: random.below(size), plus: random.below(3) }));
    const updates = branches.map(
      ({ probability, from, plus }) => `${probability.text} : (x${module}'=mod(x${from}+${plus}, 3))`,
    );
    return { module, actions, guard, branches, text: `[${actions}] ${guard.text} -> ${updates.join(' + ')};` };
  };
  const turnBased = (module) =>
    upTo(random.between(2, 4)).map(() => {
      const [action, guard] = [random.pick(['', 'a', 'a', 'b']), condition()];
      // The first player has `a` and the first module, and owns the states in which x0 is not 1.
      const isFirst = action === 'a' || (action === '' && module === 0);
      const owned = {
        text: `${guard.text} & x0${isFirst ? '!=' : '='}1`,
        holds: (state) => guard.holds(state) && (state[0] !== 1) === isFirst,
      };
      return command(module, action ? [action] : [], kind === 'smg' ? owned : guard);
    });
  const concurrent = (module) => {
    const [first, guard] = [condition(), condition()];
    const [plain, other, longer] = [
      [['a'], ['b'], ['a', 'd']],
      [['c'], ['d'], ['c', 'a']],
      [['c'], [], ['c', 'b']],
    ][module];
    return [command(module, plain, first), command(module, other, guard), command(module, longer, first)];
  };
  const modules = upTo(size).map(kind === 'csg' ? concurrent : turnBased);
  const actions = new Set(modules.flat().flatMap((each) => each.actions));
  const bracketed = (action) => (actions.has(action) ? [`[${action}]`] : []);
  const players = {
    smg: `player p ${['m0', ...bracketed('a')]} endplayer player q ${[
      ...upTo(size)
        .slice(1)
        .map((at) => `m${at}`),
      ...bracketed('b'),
    ]} endplayer`,
    csg: 'player p m0 endplayer player q m1 endplayer',
  };
  const [goal, paid, rewarded] = [condition(), condition(), random.pick([...actions, ''])];
  const text = [
    kind,
    players[kind] ?? '',
    ...modules.map(
      (own, at) => `module m${at} x${at} : [0..2];\n${own.map((each) => each.text).join('\n')}\nendmodule`,
    ),
    `rewards ${paid.text} : 0.5; [${rewarded}] true : x1-1; endrewards`,
  ].join('\n');
  return { kind, modules, text, goal, paid, rewarded };
}

/** Each choice has its actions, and the commands that fire. */
function choicesIn({ kind, modules }, state) {
  const enabled = modules.map((own) => own.filter(({ guard }) => guard.holds(state)));
  if (kind === 'csg') {
    const offers = enabled.slice(0, 2).map((own) => (own.length > 0 ? own.map(({ actions }) => actions[0]) : ['idle']));
    const fitting = (own, actions) => own.filter((each) => each.actions.every((action) => actions.includes(action)));
    const best = (own) => own.sort((a, b) => b.actions.length - a.actions.length).slice(0, 1);
    const all = product(offers).map((actions) => ({
      actions: [...actions, ''],
      commands: enabled.flatMap((own) => best(fitting(own, actions))),
    }));
    return all.filter(({ commands }) => commands.length > 0);
  }
  const alone = enabled.flat().filter(({ actions }) => actions.length === 0);
  const shared = ['a', 'b'].flatMap((action) => {
    const has = ({ actions }) => actions[0] === action;
    const parts = enabled.filter((_, at) => modules[at].some(has)).map((own) => own.filter(has));
    return parts.length === 0 ? [] : product(parts).map((commands) => ({ actions: [action], commands }));
  });
  return [...alone.map((command) => ({ actions: [''], commands: [command] })), ...shared];
}

function outcomesOf({ commands }, state) {
  return product(commands.map(({ module, branches }) => branches.map((branch) => ({ module, ...branch }))))
    .map((taken) => {
      const next = [...state];
      for (const { module, from, plus } of taken) next[module] = (state[from] + plus) % 3;
      return { next, odds: taken.reduce((odds, { probability }) => odds * probability.of(state), 1) };
    })
    .filter(({ odds }) => odds > 0);
}

/** The number of states, the best odds of the goal, and the least reward. In an `smg` the second player is against. */
function naiveAnswers(model) {
  const { kind, modules, goal, paid, rewarded } = model;
  const start = modules.map(() => 0);
  const states = new Map([[`${start}`, start]]);
  const steps = new Map();
  for (const [key, state] of states) {
    const choices = choicesIn(model, state).map((choice) => ({ ...choice, outcomes: outcomesOf(choice, state) }));
    steps.set(key, choices.length > 0 ? choices : [{ actions: [], outcomes: [{ next: state, odds: 1 }] }]);
    for (const { next } of choices.flatMap(({ outcomes }) => outcomes)) states.set(`${next}`, next);
  }
  const iterate = (maximises, settled, earned) => {
    let values = new Map([...states].map(([key, state]) => [key, Number(settled(state))]));
    const valueIn = (key, state) => {
      const all = steps
        .get(key)
        .map(({ actions, outcomes }) =>
          outcomes.reduce((sum, { next, odds }) => sum + odds * values.get(`${next}`)!, earned(state, actions)),
        );
      if (kind === 'dtmc') return all.reduce((a, b) => a + b) / all.length;
      return maximises === (kind !== 'smg' || state[0] !== 1) ? Math.max(...all) : Math.min(...all);
    };
    for (let step = 0; step < STEPS; step++)
      values = new Map([...states].map(([key, state]) => [key, settled(state) ? 1 : valueIn(key, state)]));
    return values.get(`${start}`)!;
  };
  const earned = (state, actions) => (paid.holds(state) ? 0.5 : 0) + (actions.includes(rewarded) ? state[1] - 1 : 0);
  return [states.size, iterate(true, goal.holds, () => 0), iterate(false, () => false, earned)];
}

test.each(['dtmc', 'mdp', 'smg', 'csg'])(
  'a random %s has the states and the numbers that its commands give',
  async (kind) => {
    for (const seed of seeds(80)) {
      const model = randomModel(new Random(seed), kind);
      const coalition = { smg: '<<p>>', csg: '<<p,q>>' }[kind] ?? '';
      const report = await check(
        model.text,
        `${coalition} Pmax=? [ F<=${STEPS} ${model.goal.text} ] ${coalition} Rmin=? [ C<=${STEPS} ]`,
      );
      expect(errorsIn(report), model.text).toEqual([]);
      const found = [report.states, ...report.values!.map(({ value }) => value)];
      expect(found, model.text).toEqual(naiveAnswers(model).map((value) => expect.closeTo(value, 6)));
    }
  },
);
