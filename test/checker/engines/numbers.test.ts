// Costs and probabilities of random models, from their text to their bounds, against exact fractions.
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { add, emptySet } from '../../../checker/base/collections/bit-set.js';
import { ENGINES } from '../../../checker/base/options.js';
import { SIZE_PATHS } from '../../../checker/base/thresholds.js';
import { seeds } from '../../effort.js';
import { following } from '../../oracle/naive-strategies.js';
import { leastCosts, matricesOf, numbersCase } from '../../oracle/random-numbers.js';
import { open } from '../models.js';
import { exactly, order, valuesBefore, valuesOf } from '../stochastic/oracle.js';

const COMPARISONS = { '<': [-1], '<=': [-1, 0], '==': [0], '!=': [-1, 1], '>=': [0, 1], '>': [1] };
const MOST_STRATEGIES = 300;

/** Lists measures as text, each with its value in each state. It leaves out what the oracle cannot afford. */
function measuresOf(each) {
  const { random, players, strategy } = each;
  const game = strategy ? following(each.game, [strategy]) : each.game;
  const [coalition, isForGoal] = [random.subset(players), random.chance(0.6)];
  const members = coalition.map((agent) => game.agents[agent]).join(', ');
  const quantifier = isForGoal ? `<<${members}>>` : `[[${members}]]`;
  const others = players.filter((agent) => !coalition.includes(agent));
  const [friends, foes] = isForGoal ? [coalition, others] : [others, coalition];

  const [p, q] = [game.atoms.p, game.atoms.q];
  const set = (test) => {
    const states = emptySet(game.states.length);
    game.states.forEach((state, at) => test(state) && add(states, at));
    return states;
  };
  const until = (target, avoid = () => false, more = {}) => ({
    kind: 'until',
    target: set(target),
    avoid: set(avoid),
    ...more,
  });
  const invariant = (target, avoid) => until(target, avoid, { isNegated: true });
  const parity = (even) => ({ kind: 'parity', priority: game.states.map((state) => (p(state) ? even : 1)) });
  const [odds, costs] = [matricesOf(each, game, friends, foes), matricesOf(each, game, foes, friends)];
  const measures = [[`least(fuel: ${quantifier} F p)`, leastCosts(each, game, coalition, isForGoal, p).map(exactly)]];
  const probability = (path, values) => measures.push([`probability(${quantifier} ${path})`, values]);

  if (odds.every((rows) => Math.min(rows.length, rows[0].length) <= 2)) {
    const steps = random.below(4);
    const within = (objective, last) => {
      const atEnd = game.states.map((state) => new Fraction(Number(p(state))));
      return valuesBefore(() => odds, objective, last, atEnd);
    };
    probability('X p', within(until(p, undefined, { from: 1 }), 1));
    probability('X X p', within(until(p, undefined, { from: 2 }), 2));
    probability(`F<=${steps} p`, within(until(p), steps));
    probability(`!G<=${steps} !p`, within(until(p), steps));
    probability(
      `G<=${steps} p`,
      within(
        invariant((state) => !p(state)),
        steps,
      ),
    );
  }
  const strategyCount = odds.reduce((count, rows) => count * rows.length * rows[0].length, 1);
  if (strategyCount <= MOST_STRATEGIES && odds.every((rows) => rows.length === 1 || rows[0].length === 1)) {
    const goals = [
      ['F p', until(p)],
      ['!G !p', until(p)],
      ['!F p', invariant(p)],
      ['(p U q)', until(q, (state) => !p(state))],
      ['(p R q)', invariant((state) => !q(state), p)],
      ['(p W q)', invariant((state) => !p(state) && !q(state), q)],
    ];
    if (friends.length === 0 || foes.length === 0) goals.push(['G F p', parity(2)], ['F G p', parity(0)]);
    for (const [path, objective] of [random.pick(goals), random.pick(goals), goals.at(-1)])
      probability(path, valuesOf(odds, objective));
    measures.push([`expected(fuel: ${quantifier} F p)`, valuesOf(costs, { kind: 'costUntil', target: set(p) })]);
  }
  return measures.map(([text, values]) => ({ text: `${strategy ? 'with plan: ' : ''}${text}`, values }));
}

test.each(seeds(120))('numbers lie within their bounds, and compare as they should (seed %i)', (seed) => {
  const each = numbersCase(seed);
  const { game, random } = each;
  const measures = measuresOf(each);
  // The bound is the very value of some state, wherever that can be written.
  const tests = measures.map(({ text, values }) => {
    const value = random.pick(values);
    const bound = value === Infinity || value.d > 10n ** 9n || value.n > 10n ** 9n ? new Fraction(1, 2) : value;
    const comparison = random.pick(Object.keys(COMPARISONS));
    const holds = game.states.filter((_, at) => COMPARISONS[comparison].includes(Math.sign(order(values[at], bound))));
    return { text: `${text} ${comparison} ${bound.n} / ${bound.d}`, holds };
  });
  const text = [
    each.text,
    ...measures.map(({ text }, at) => `value v${at} = ${text}`),
    ...tests.map(({ text }, at) => `property f${at} = ${text}`),
  ].join('\n');
  const paths = random.subset(Object.keys(SIZE_PATHS).filter((path) => path !== 'threads'));
  const forced = Object.fromEntries(paths.map((path) => [path, true]));
  const { check, session, model } = open(text, {}, { forced });
  const options = { engine: random.pick(['auto', ...ENGINES]), listValues: Infinity, listHolding: Infinity };
  const { verdicts, problems } = check(options);
  const context = `${JSON.stringify([options.engine, paths])}\n${text}`;
  expect(
    problems.filter(({ severity }) => severity === 'error'),
    context,
  ).toEqual([]);

  measures.forEach(({ text, values }, at) => {
    const { valuesIn, isClosed } = verdicts[at].result;
    expect([valuesIn.length, isClosed], context).toEqual([game.states.length, true]);
    for (const { name, lower, upper } of valuesIn) {
      const value = values[game.states.indexOf(name)];
      const isWithin = order(exactly(lower), value) <= 0 && order(value, exactly(upper)) <= 0;
      expect(isWithin, `${text} in ${name} is ${value}, not ${lower}..${upper}\n${context}`).toBe(true);
    }
    const holding = verdicts[measures.length + at].result.holdsIn.map(({ name }) => name);
    expect(holding.sort(), `${tests[at].text}\n${context}`).toEqual(tests[at].holds.sort());
  });

  const initially = check({ initialOnly: true }).verdicts.slice(measures.length);
  expect(
    initially.map(({ result }) => result.holds),
    context,
  ).toEqual(tests.map(({ holds }) => game.initial.every((state) => holds.includes(state))));

  const property = random.below(2 * measures.length);
  const ask = (question) => session.ask(model.query, { property, ...question });
  for (const question of [
    { kind: 'attainment', limit: 100 },
    { kind: 'rules' },
    { kind: 'dicePlay', seed, choices: [] },
  ])
    expect(ask(question).status, context).toBe('answered');
  // A controller is verified before it is given, so only a refusal in the user's terms may come in its place.
  const { problems: refusals = [] } = ask({ kind: 'controller' });
  expect(
    refusals.filter(({ message }) => !message.startsWith('There is no controller')),
    context,
  ).toEqual([]);
  // The dearest play against the strategy for `least` costs just what the value says.
  const { number, dearest } = ask({ kind: 'attainment', property: 0, limit: 0 }).answer;
  const spent = dearest.loopsTo === undefined ? dearest.costs.reduce((sum, cost) => sum + cost, 0) : 'infinity';
  expect(spent, context).toBe(number.value);
});
