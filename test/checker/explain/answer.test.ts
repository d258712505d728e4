import { expect, test } from 'vitest';
import { outcomeSets, statesWhere } from '../../oracle/naive.js';
import { product, Random, subsets, upTo } from '../../oracle/random.js';
import { names, open } from '../models.js';
import { ALL, canonical, interview, minimalSets, mixedCase, movesOf, naiveFormula, SEEDS } from './cases.js';

test.each(SEEDS.filter((seed) => seed % 16 < 14))('open subformulas hold where they should (seed %i)', (seed) => {
  const { game, text } = mixedCase(seed);
  const { ask, query, states } = interview(text, { engine: ['cgf-local', 'ef-local', 'symbolic'][seed % 3] });
  const all = states();
  // Unfolding the variables of the deepest alternations would take the naive evaluator too long.
  for (const formula of upTo(query.properties[4].formula + 1)) {
    if (query.formulas[formula].isSkipped) continue;
    const expected = statesWhere(game, naiveFormula(query, formula));
    const { holdsIn, failsIn } = ask('where', { formula, limit: ALL });
    expect(names(holdsIn.items), query.formulas[formula].text).toEqual([...expected].sort());
    expect(failsIn.total).toBe(`${game.states.length - expected.size}`);
    const truth = ask('truth', { formulas: [formula], states: all.map(({ key }) => key) });
    expect(truth).toEqual(all.map(({ name }) => [expected.has(name)]));
  }
});

test.each(SEEDS)('steps, outcomes and powers are those of the game (seed %i)', (seed) => {
  const { game, text } = mixedCase(seed);
  const { ask, states } = interview(text, { engine: seed % 4 ? 'auto' : 'symbolic' });
  expect(names(ask('overview', { limit: ALL }).initial.items)).toEqual([...game.initial].sort());
  for (const { key: state, name } of states().slice(0, 6)) {
    const isGiven = game.given.includes(name);
    const { admissible: offered, steps } = ask('steps', { state, limit: ALL, movesPerStep: ALL });
    const admissible = game.agents.map((_, agent) => game.moves(name, agent));
    expect(offered?.map(({ moves }) => moves)).toEqual(isGiven ? undefined : admissible);
    expect(names(steps.items.map(({ to }) => to)).join(' + ')).toBe(canonical(outcomeSets(game, name, [])[0]));
    for (const { to, grandMoves } of steps.items) {
      const expected = isGiven ? [] : product(admissible).filter((moves) => game.outcome(name, moves) === to.name);
      expect(grandMoves.items.map(movesOf)).toEqual(expected);
      for (const grandMove of grandMoves.items) expect(ask('outcomes', { state, grandMove })).toEqual([to]);
    }

    const coalitions = subsets(upTo(game.agents.length));
    ask('powers', { state, coalitions, limit: ALL }).forEach(({ items }, index) => {
      const coalition = coalitions[index];
      const sets = outcomeSets(game, name, coalition).map(canonical);
      const jointMoves = isGiven ? [] : product(coalition.map((agent) => admissible[agent]));
      const expected = minimalSets(game, name, coalition)
        .map(canonical)
        .map((set) => [set, jointMoves.filter((_, jointMove) => sets[jointMove] === set)]);
      const actual = items.map((power) => [canonical(names(power.states.items)), power.jointMoves.items.map(movesOf)]);
      expect(actual.sort()).toEqual(expected.sort());
    });
  }
});

test.each(SEEDS)('random play never beats the strategy (seed %i)', (seed) => {
  const { game, formulas, text } = mixedCase(seed);
  const { ask } = interview(text, { engine: seed % 4 ? 'auto' : 'symbolic' });
  const random = new Random(seed);
  for (const property of upTo(formulas.length)) {
    const choices = [];
    let play = ask('play', { property, choices });
    while (play.turn && choices.length < 12) {
      const { options, admissible: offered } = play.turn;
      choices.push(
        offered?.map(({ agent, moves }) => ({ agent, move: random.pick(moves) })) ?? random.below(options.length),
      );
      play = ask('play', { property, choices });
    }
    if (!play.turn) expect(play.log.at(-1).text).toMatch(/the strategy wins|wins for the strategy/);
    // The asker is only ever in positions that she loses, so the strategy's own account of them must be true.
    let [state, played] = [play.log[0]?.state.name, new Map()];
    for (const entry of play.log) {
      const [, atom, truth] = /^([pqr]) is (true|false) here/.exec(entry.text) ?? [];
      if (atom) expect(`${game.atoms[atom](entry.state.name)}`).toBe(truth);
      for (const [, agent, move] of entry.text.matchAll(/(a\d): ([\w()]+)/g)) played.set(agent, move);
      if (!entry.text.startsWith('The next state')) continue;
      const grandMove = game.agents.map((agent) => played.get(agent));
      const possible = game.given.includes(state) ? outcomeSets(game, state, [])[0] : [game.outcome(state, grandMove)];
      expect(possible).toContain(entry.state.name);
      [state, played] = [entry.state.name, new Map()];
    }
  }
});

const PENNIES = `agent alice { move heads, tails }  agent bob { move heads, tails }
  initial state toss { (heads, heads) -> same  (tails, tails) -> same  otherwise -> differ }  state same  state differ
  property matches = [alice] same`;

test('the log of a play reads as an account of it', () => {
  const { log, turn } = interview(PENNIES).ask('play', { property: 0, choices: [[{ agent: 'alice', move: 'heads' }]] });
  expect(turn).toBeUndefined();
  expect(log.map(({ text }) => text)).toEqual([
    'You play alice: heads.',
    'The strategy replies bob: tails.',
    'The next state is differ.',
    'same is false here, so the strategy wins.',
  ]);
});

test.each([
  { kind: 'steps', state: '7', limit: 1, movesPerStep: 1 },
  { kind: 'steps', state: 'toss', limit: 1, movesPerStep: 1 },
  { kind: 'summary', property: 3 },
  { kind: 'where', formula: 99, limit: 1 },
  { kind: 'outcomes', state: '0', grandMove: [{ agent: 'alice', move: 'edge' }] },
  { kind: 'play', property: 0, choices: [0] },
])('a question about what is not there is refused: %j', (question) => {
  const { session, query } = interview(PENNIES);
  expect(session.ask(query, question)).toMatchObject({ status: 'error', problems: [{ code: 'usage' }] });
});

test('the table filters, pages and gives values', () => {
  const text = 'agent a { move go }  var x: 0..5 = 0  next x = min(x + 1, 5)  property f = AX x > 3';
  const { ask, query } = interview(text);
  const filter = open(text, { formula: 'x % 2 == 1' }).model.query;
  expect(ask('table', { formulas: [query.properties[0].formula], filter, offset: 1, limit: 1 })).toMatchObject({
    variables: ['x'],
    rows: { total: '3', items: [{ state: { name: 'x = 3' }, values: ['3'], cells: [true] }] },
  });
});
