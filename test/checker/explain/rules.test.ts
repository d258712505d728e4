import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { verifyRules } from '../../../checker/explain/rules/rules.js';
import { Argument } from '../../../checker/explain/winner/argument.js';
import { evaluate } from '../../../checker/model/evaluate.js';
import { Session } from '../../../checker/session.js';
import { memoryless } from '../../../checker/strategies/strategy.js';
import { loadModel } from '../../../language/load.js';
import { IS_FULL, share } from '../../effort.js';
import { restricted } from '../../oracle/naive-uniform.js';
import { indistinguishable, outcomesOf, statesWhere } from '../../oracle/naive.js';
import { formulaText } from '../../oracle/random-formulas.js';
import { randomTableGame, randomVariableGame } from '../../oracle/random-games.js';
import { randomPath } from '../../oracle/random-paths.js';
import { uniformCase } from '../../oracle/random-uniform.js';
import { product, Random, upTo } from '../../oracle/random.js';
import { open } from '../models.js';
import { interview, SEEDS } from './cases.js';

const example = (name) => readFileSync(`examples/${name}`, 'utf8');
const rulesOf = (text, options?) => interview(text, options).ask('rules', { property: 0 });
const texts = ({ lists }) => lists.map(({ rules }) => rules.map(({ when, move }) => `${when}: ${move}`));
const withoutProperties = (text) => text.replace(/^property .*$/gm, '');

/** Reads the printed conditions as properties of the model. Gives the move of a list's first rule that applies. */
function reader(text, lists, patch?) {
  const conditions = [...new Set(lists.flatMap(({ rules }) => rules.map(({ when }) => when)))];
  const properties = conditions.map((when, at) => `property when${at} = ${when}`);
  const { query, states } = interview([withoutProperties(text), ...properties].join('\n'), {}, patch);
  const valuations = new Map(states().map(({ name, key }) => [name, key.split(',').map(Number)]));
  const holds = (when, state) => {
    const { condition } = query.formulas[query.properties[conditions.indexOf(when)].formula];
    return evaluate(query.expressions, condition, valuations.get(state)) === 1;
  };
  const moveOf = (list, state, seen = {}) =>
    list?.rules.find(
      ({ when, against = [] }) => holds(when, state) && against.every(({ agent, move }) => seen[agent] === move),
    )?.move;
  return { holds, moveOf };
}

/**
 * The game that is left when the winner plays by the rules, with a state for each state and memory. Where they give no
 * admissible move, the loser may pick any, so that a gap matters just where the goal is still open.
 */
function playedBy(game, text, lists, memory = { first: () => undefined, next: () => undefined }) {
  const { moveOf } = reader(text, lists);
  const name = (state, id) => JSON.stringify([state, id]);
  const initial = game.initial.map((state) => name(state, memory.first(state)));
  const [states, steps] = [new Set(initial), new Map()];
  for (const pair of states) {
    const [state, id] = JSON.parse(pair);
    const own = lists.filter((list) => !list.memory || list.memory.id === id);
    const obeys = (grandMove) =>
      game.agents.every((agent, at) => {
        const seen = Object.fromEntries(game.agents.map((each, index) => [each, grandMove[index]]));
        const list = own.find((each) => each.agent === agent);
        const move = moveOf(list, state, seen);
        return !game.moves(state, at).includes(move) || move === grandMove[at];
      });
    const grandMoves = product(game.agents.map((_, agent) => game.moves(state, agent))).filter(obeys);
    const targets = new Set(grandMoves.flatMap((grandMove) => outcomesOf(game, state, grandMove)));
    steps.set(
      pair,
      [...targets].map((target) => name(target, memory.next(id, target))),
    );
    for (const next of steps.get(pair)) states.add(next);
  }
  const atoms = Object.entries(game.atoms).map(([label, holds]) => [label, (pair) => holds(JSON.parse(pair)[0])]);
  return {
    ...{ agents: ['loser'], states: [...states], initial, atoms: Object.fromEntries(atoms) },
    moves: (pair) => steps.get(pair),
    outcome: (_, [target]) => target,
  };
}

/** Follows the goal's automaton. */
function memoryOf({ session, query }, keys, options) {
  const explainer = session.explainerFor(query, options);
  const solved = explainer.solve(0);
  const { nodes, places } = solved.closure;
  const readings = nodes.flatMap((node, id) =>
    node.kind === 'read' && places.get(id).quantifier === solved.root ? [id] : [],
  );
  const next = (id, state) => new Argument(solved).memoryAfter(readings[id], explainer.stateFor(keys.get(state)));
  return { first: (state) => next(0, state), next };
}

const atom = (label) => ['atom', label];
const GOALS = {
  safety: () => ['G', ['|', ['state', atom('p')], ['state', atom('q')]]],
  reachability: (random) =>
    random.pick([
      ['F', ['&', ['state', atom('p')], ['!', ['state', atom('q')]]]],
      ['U', ['state', atom('q')], ['state', atom('r')]],
    ]),
  // Going back and forth between two states often takes memory.
  'path formulas': (random, { states }) =>
    states.includes('s2') && random.chance(0.6)
      ? ['&', ...['s1', 's2'].map((name) => ['G', ['F', ['state', atom(name)]]])]
      : randomPath(random, () => atom(random.pick([...'pqr'])), 3),
};

describe('a random model that is restricted to its rules', () => {
  test.each(Object.keys(GOALS))('meets the goal on all paths, or on none if it fails: %s', (kind) => {
    const met = { holds: 0, fails: 0, severalRules: 0, memory: 0 };
    for (const seed of upTo(3 * SEEDS.length)) {
      const random = new Random(seed);
      const game = seed % 3 ? randomTableGame(random, 12) : randomVariableGame(random, 5);
      const coalition = upTo(seed % 2 ? game.agents.length : Math.max(1, game.agents.length - 1));
      for (const name of ['s1', 's2']) game.atoms[name] = (state) => state === name;
      const path = GOALS[kind](random, game);
      const text = `${game.text}\nproperty goal = ${formulaText(game, ['<<*>>', coalition, path])}`;
      const options = { engine: seed % 6 === 0 ? 'symbolic' : 'auto' };
      const opened = interview(text, options);
      const { holds, lists, absent } = opened.ask('rules', { property: 0 });
      if (absent) {
        expect(absent.cause, text).toBe('no-choice');
        continue;
      }
      const hasMemory = lists.some(({ memory }) => memory);
      // Nested operators of ATL have a list each, and no automaton to say which counts.
      if (!hasMemory && lists.some(({ subformula }) => subformula)) continue;
      const keys = new Map(opened.states().map(({ name, key }) => [name, key]));
      const won = statesWhere(game, ['<<*>>', coalition, path]);
      const initial = game.initial.filter((state) => won.has(state) === holds);
      const left = playedBy({ ...game, initial }, text, lists, hasMemory ? memoryOf(opened, keys, options) : undefined);
      const sure = statesWhere(left, ['<<*>>', [], holds ? path : ['!', path]]);
      expect(
        left.initial.filter((state) => !sure.has(state)),
        text,
      ).toEqual([]);
      met[holds ? 'holds' : 'fails']++;
      met.severalRules += Number(lists.some(({ rules }) => rules.length > 1));
      met.memory += Number(hasMemory);
    }
    expect(met.holds + met.fails).toBeGreaterThanOrEqual(share(12));
    // It takes all the seeds to meet each case.
    if (!IS_FULL) return;
    expect(Math.min(met.holds, met.fails, met.severalRules)).toBeGreaterThan(5);
    if (kind === 'path formulas') expect(met.memory).toBeGreaterThan(2);
  });

  test('meets the goal of a uniform strategy, with conditions that are the same throughout each view', () => {
    let met = 0;
    for (const seed of upTo(3 * SEEDS.length)) {
      const { game, formulas, text, patch } = uniformCase(seed);
      const { ask } = interview(text, {}, patch);
      formulas.forEach(([operator, reading, plain], property) => {
        if (operator !== 'uniform' || !plain[0].startsWith('<<') || JSON.stringify(plain).includes('uniform')) return;
        const { holds, lists } = ask('rules', { property });
        if (!holds || lists.length === 0 || game.fairness?.length) return;
        const coalition = plain[plain[0] === '<<*>>' ? 1 : 2];
        const { holds: isTrue, moveOf } = reader(text, lists, patch);
        const listOf = (agent) => lists.find((list) => list.agent === game.agents[agent]);
        for (const agent of coalition) {
          for (const { when } of listOf(agent)?.rules ?? []) {
            for (const state of game.states)
              expect(isTrue(when, indistinguishable(game, state, [agent])[0]), when).toBe(isTrue(when, state));
          }
        }
        // Once the goal is met, the rules need give no move.
        const left = restricted(game, coalition, (state, agent) => {
          const [move, moves] = [moveOf(listOf(agent), state), game.moves(state, agent)];
          return moves.includes(move) ? move : moves[0];
        });
        const doubted = (state) => coalition.flatMap((agent) => indistinguishable(game, state, [agent]));
        const sure = statesWhere(left, plain);
        const starts = reading === 'ir' ? game.initial.flatMap(doubted) : game.initial;
        expect(
          starts.filter((state) => !sure.has(state)),
          text,
        ).toEqual([]);
        met += Number(reading === 'ir');
      });
    }
    expect(met).toBeGreaterThanOrEqual(share(6));
  });
});

describe('the rules for dodging in the warehouse', () => {
  const PLANS = [
    '00000 01000 01010 00010 00000',
    '00000 01010 00000 01010 00000',
    '00000 00100 01110 00100 00000',
    '00000 00000 00000 00000 00000',
  ];
  test.each(PLANS.slice(0, share(PLANS.length)))('are at most 12 on the floor %s', (plan) => {
    const rows = plan.split(' ').map((row) => `[${[...row]}]`);
    const { holds, lists } = rulesOf(example('warehouse.amc').replace(/= \[\n[^]*?\n\]/, `= [${rows}]`));
    expect([holds, lists.length]).toEqual([true, 1]);
    expect(lists[0].rules.length).toBeLessThanOrEqual(12);
  });

  test('can be cancelled, and asked for again', () => {
    const { session, model } = open(example('warehouse.amc'));
    session.ask(model.query, { kind: 'summary', property: 0 });
    let polls = 0;
    const ask = (monitor?) => session.ask(model.query, { kind: 'rules', property: 0 }, {}, monitor);
    expect(ask({ isCancelled: () => ++polls > 20 }).status).toBe('cancelled');
    expect(ask().answer).toEqual(rulesOf(example('warehouse.amc')));
  });
});

const LADDER = `agent a { var n: 0..5 = 0  move wait  move up when n < 5 do { n = n + 1 }  move down when n > 0 do { n = n - 1 } }`;

describe('rules', () => {
  test('arrive, and do not just stay where they could still win', () => {
    expect(texts(rulesOf(`${LADDER} property p = <<a>> F a.n == 5`))).toEqual([['true: up']]);
  });

  test('are rejected by the verifier if they never arrive, or play what is not admissible', () => {
    const { session, model } = open(`${LADDER} property p = <<a>> F a.n == 5`);
    const solved = session.explainerFor(model.query).solve(0);
    const numberOf = (move) => model.system.agents[0].moves.findIndex(({ name }) => name === move);
    const always = (move) => () =>
      verifyRules(
        solved,
        memoryless(() => ({ moves: [numberOf(move)] })),
      );
    expect(always('up')).not.toThrow();
    expect(always('wait')).toThrow('endless');
    expect(always('down')).toThrow('inadmissible move');
  });

  const GUESS = (inside, outside = '') => `var x: 0..7  var ok: bool = true  ${outside}
    agent a[i in 1..1] { var k: 1..1 = 1  ${inside}  move yes, no }  next ok = (a[1].yes <-> x % 3 == 1)`;

  test("prefer the model's own labels", () => {
    const { lists } = rulesOf(`${GUESS('', 'label special = x % 3 == 1')} property p = <<a>> G ok`);
    expect(lists[0].rules.map(({ when }) => when)).toEqual([expect.stringMatching(/^!?special$/), 'true']);
  });

  test('write an observation as a property would, and mention nothing hidden', () => {
    const { lists } = rulesOf(`${GUESS('observes x % 3 == k * i, ok')} property p = <<a>>_ir G ok`);
    expect(lists[0].rules[0].when).toMatch(/^!?\(x % 3 == a\[1\]\.k \* 1\)$/);
  });

  test('have a list for each constraint that a counter-strategy awaits', () => {
    const { holds, lists } = rulesOf(`agent a { move wait }  agent b { move left, right }
      initial state hall { (_, left) -> l  (_, right) -> r }  state l { otherwise -> hall }  state r { otherwise -> hall }
      fairness one = l  fairness other = r  property p = <<a>> F (l & r)`);
    const inHall = (constraint) => {
      const { rules } = lists.find(({ subformula }) => subformula.text.endsWith(`awaiting ${constraint}`));
      return rules.map(({ move }) => move);
    };
    expect([holds, inHall('l'), inHall('r')]).toEqual([false, ['left'], ['right']]);
  });

  test('are absent where no short list exists', () => {
    const bits = `var x[i in 1..10]: 0..1  var ok: bool = true  agent a { move odd, even }
      next ok = (a.odd <-> sum(i in 1..10: x[i]) % 2 == 1)  property p = <<a>> G ok`;
    expect(rulesOf(bits)).toMatchObject({ lists: [], absent: { cause: 'too-long' } });
  });

  const inLanguage = (text, language, formula?) => {
    const { model } = loadModel(text, language, { formula });
    return texts(new Session(model.system).ask(model.query, { kind: 'rules', property: 0 }).answer).flat();
  };

  test('are written as LCGS queries are', () => {
    const text = `x : [0..1] init 0; x' = 1 - x;  y : [0..1] init 0; y' = x == 1 ? 1 - y : y;
      ok : [0..1] init 1; ok' = p.yes == (x == y);  player p = t;  template t [yes] 1; [no] 1; endtemplate`;
    expect(inLanguage(text, 'lcgs', '<<p>> G ok == 1')[0]).toMatch(/^x [=!]= y: (yes|no)$/);
  });

  test('are written as ISPL conditions are', () => {
    const text = `Agent P Vars: b : boolean; n : 0..9; ok : boolean; end Vars Actions = {yes, no};
      Protocol: Other : {yes, no}; end Protocol
      Evolution: ok = false if (Action = yes and (b = false or n > 4)) or (Action = no and b = true and n <= 4);
      end Evolution end Agent Evaluation fine if P.ok = true; end Evaluation InitStates P.ok = true; end InitStates
      Groups g = {P}; end Groups Formulae <g> G fine; end Formulae`;
    const conditions = inLanguage(text, 'ispl').map((rule) => rule.split(':')[0]);
    expect(conditions.join()).toMatch(/P\.b = (true|false)/);
    for (const condition of [...conditions, conditions.join(' and ')])
      expect(loadModel(text.replace('fine if P.ok = true', `fine if ${condition}`), 'ispl', {}).problems).toEqual([]);
  });
});
