// The rules, the trace, the table that the blue edges are drawn from, and Play all show the same strategy.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measureIn } from '../../../checker/model/formula.js';
import { Session } from '../../../checker/session.js';
import { loadModel } from '../../../language/load.js';
import { IS_FULL, seeds } from '../../effort.js';
import { mixedCase } from '../../oracle/random-mixes.js';
import { Random, upTo } from '../../oracle/random.js';
import { LARGE, open } from '../models.js';

const STEPS_PLAYED = 12;

/** Whether a grand move is one that a strategy's entry allows. */
const fits = (grandMove, { moves = [], against = [] }) =>
  [...moves, ...against].every(({ agent, move }) => grandMove.find((each) => each.agent === agent).move === move);

function expectOneStrategy({ session, model }, property, statesWhere, options = {}) {
  const ask = (kind, more) => {
    const response = session.ask(model.query, { kind, property, ...more }, options);
    expect(response.status, response.problems?.[0].message).toBe('answered');
    return response.answer;
  };
  const [{ trace }, { lists }, { items }] = [ask('summary'), ask('rules'), ask('strategy', { limit: Infinity })];
  const entriesIn = new Map();
  for (const entry of items) entriesIn.set(entry.state.key, [...(entriesIn.get(entry.state.key) ?? []), entry]);

  for (const { state, subformula, memory, moves = [], against = [] } of ask('strategy', {
    limit: 500,
    choicesOnly: true,
  }).items) {
    for (const { agent, move } of moves) {
      const serves = (list) =>
        list.agent === agent &&
        (!list.subformula || (list.subformula.text === subformula.text && list.memory?.id === memory?.id));
      const applies = (rule) =>
        statesWhere(rule.when).has(state.name) &&
        (rule.against ?? []).every((seen) =>
          against.some((each) => each.agent === seen.agent && each.move === seen.move),
        );
      const byRules = lists.filter(serves).flatMap(({ rules }) => rules.find(applies)?.move ?? []);
      // `A` and `E` get no rules, unless a coalition's choice comes after them.
      const isPlainPath = moves.length === model.system.agents.length;
      if (lists.some(serves) && move !== '_' && !isPlainPath)
        expect(byRules, `${state.name} ${subformula.text}`).toContain(move);
      else if (byRules.length > 0 && !model.query.formulas.some(({ coalition }) => coalition?.length === 0))
        expect(byRules).toContain(move);
    }
  }

  const expectAllowed = (steps, last) =>
    steps.forEach(({ state, grandMove }, at) => {
      const next = (steps[at + 1] ?? last)?.state.key;
      // A uniform quantifier inside a property has no entries.
      if (!grandMove || !next || (!entriesIn.has(state.key) && items.length === 0)) return;
      const allows = (entry) => fits(grandMove, entry) && entry.leadsTo.includes(next);
      expect(entriesIn.get(state.key)?.some(allows), `${state.name} ${JSON.stringify(grandMove)}`).toBe(true);
    });
  if (trace) expectAllowed(trace.steps, trace.steps[trace.loopsTo]);

  const [random, choices] = [new Random(property), []];
  let play = ask('play', { choices });
  for (let count = 0; play.turn && count < STEPS_PLAYED; count++) {
    const { options: offered, admissible } = play.turn;
    choices.push(
      offered
        ? random.below(offered.length)
        : admissible.map(({ agent, moves }) => ({ agent, move: random.pick(moves) })),
    );
    play = ask('play', { choices });
  }
  const hasInnerPlan = play.log.some(({ text }, at) => at > 0 && /goes by what it sees|even if you see/.test(text));
  if (!hasInnerPlan && !(play.log[0]?.text.includes('sees') && items.length === 0)) expectAllowed(play.steps);
  if (!trace || choices.some((choice) => choice !== 0)) return play;
  const told = (steps) =>
    steps
      .slice(0, Math.min(play.steps.length, trace.steps.length) - 1)
      .map(({ state, grandMove }) => [state.key, grandMove]);
  if (!play.log.some(({ text }) => text.startsWith('You go on'))) expect(told(play.steps)).toEqual(told(trace.steps));
  return play;
}

/** Reads a rule's condition as a user would: by checking it as a formula. */
function conditionsOf(text, language, session, patch = (model) => model) {
  const known = new Map();
  return (when) => {
    const written =
      language === 'ispl' ? text.replace('end Evaluation', `ruleApplies if ${when}; end Evaluation`) : text;
    if (when === 'true') return { has: () => true };
    if (!known.has(when)) {
      const { query } = patch(
        loadModel(written, language, { formula: language === 'ispl' ? 'ruleApplies' : when }).model,
      );
      const { holdsIn } = session.check({ ...query, fairness: [] }, { listHolding: Infinity }).verdicts[0].result;
      known.set(when, new Set(holdsIn.map(({ name }) => name)));
    }
    return known.get(when);
  };
}

const SLOW = ['eight-puzzle.amc', 'patrol.amc', 'tic-tac-toe.amc', 'modulo.amc'];
const EXAMPLES = readdirSync('examples').filter(
  (name) => /\.(amc|ispl|lcgs)$/.test(name) && (IS_FULL || !SLOW.includes(name)),
);

test.each(EXAMPLES)('every view of the strategy agrees, in %s', (name) => {
  const [text, language] = [readFileSync(`examples/${name}`, 'utf8'), name.split('.')[1]];
  const formula = language === 'lcgs' ? readFileSync(`examples/${name.replace('lcgs', 'atl')}`, 'utf8') : undefined;
  const { model } = loadModel(text, language, { formula });
  const session = new Session(model.system);
  const conditions = conditionsOf(text, language, session);
  for (const [property, { formula: root }] of model.query.properties.entries())
    if (measureIn(model.query.formulas, root) === undefined)
      expectOneStrategy({ session, model }, property, conditions);
});

test.each(seeds(72))('so it does in random games (seed %i)', (seed) => {
  const { text, patch, faults, formulas } = mixedCase(seed);
  if (faults) return expect(faults.length).toBeGreaterThan(0);
  const opened = open(text, {}, { forced: seed % 2 ? { ...LARGE, worklist: true } : {} }, patch);
  const conditions = conditionsOf(text, 'amc', opened.session, patch);
  for (const property of upTo(formulas.length))
    expectOneStrategy(opened, property, conditions, { engine: seed % 4 === 1 ? 'symbolic' : 'auto' });
});

test('a uniform plan can be played against', () => {
  const { session, model } = open(readFileSync('examples/carriage.amc', 'utf8'));
  const planned = [...model.query.properties.keys()].filter(
    (property) => session.ask(model.query, { kind: 'summary', property }).answer.uniform?.[0].kind === 'plan',
  );
  expect(planned.length).toBeGreaterThan(0);
  for (const property of planned) {
    const { turn, log } = session.ask(model.query, { kind: 'play', property, choices: [] }).answer;
    expect(turn).toBeDefined();
    expect(log.map(({ text }) => text)).toContainEqual(expect.stringMatching(/^The strategy plays/));
  }
});
