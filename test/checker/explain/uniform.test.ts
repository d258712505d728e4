import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { viewText } from '../../../checker/base/uniform-wording.js';
import { exportDot } from '../../../checker/export/dot.js';
import { explanationJson } from '../../../library/explanation-json.js';
import { MARKDOWN, why } from '../../../server/views/why.js';
import { seeds } from '../../effort.js';
import { uniformCase } from '../../oracle/random-uniform.js';
import { upTo } from '../../oracle/random.js';
import { ALL, interview } from './cases.js';

const example = (name) => readFileSync(`examples/${name}.amc`, 'utf8').replace(/^property[^]*/m, '');
const [CARRIAGE, POKER, HATS] = ['carriage', 'kuhn-poker', 'hats'].map(example);
const DOORS = `agent guard { move left, right  confuses {a, b} }  agent host { move left, right }
  initial state start { (_, left) -> a  otherwise -> b }
  state a { (left, _) -> won  otherwise -> lost }
  state b { (right, _) -> won  otherwise -> lost }
  state won  state lost`;

function explained(model, formula, options) {
  const asked = interview(`${model}\nproperty it = ${formula}`, options);
  const summary = asked.ask('summary', { property: 0 });
  const strategy = asked.ask('strategy', { property: 0, limit: ALL }).items;
  return { ...asked, summary, account: summary.uniform?.[0], strategy };
}

test.each(['auto', 'symbolic'])('the plan for the hats goes by the other hats, and always wins (%s)', (engine) => {
  const { account } = explained(HATS, '<<prisoner>>_ir F phase == won', { engine });
  for (const hats of upTo(27).map((n) => [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)].map((hat) => hat + 1))) {
    const isRight = account.plans.map(({ choices }, i) => {
      const others = hats.reduce((sum, hat, j) => sum + (i === j ? 0 : hat * 10 ** j), 0);
      const { move } = choices.items.find(
        ({ view }) => viewText(view) === `phase = guessing, others(${i + 1}) = ${others}`,
      );
      return move === `guess(${hats[i]})`;
    });
    expect(isRight).toContain(true);
  }
});

test('one plan serves all initial states where one can', () => {
  const { account, strategy } = explained(POKER, '<<first>>_ior G gain >= -1');
  expect(account.starts.total).toBe('6');
  expect(strategy.filter(({ state }) => state.initial)).toHaveLength(6);
  expect(account.plans[0].choices.items).toContainEqual({
    view: {
      values: [
        ['card[1]', 'jack'],
        ['phase', 'opening'],
      ],
    },
    move: 'check',
  });
});

test.each([
  ['<<guard>>_ior F won', false],
  ['[[guard]]_ior G !won', true],
  ['!<<guard>>_ir F won', true],
  ['start & <<guard>>_ir F won', false],
])('%s names the states that need different moves, with their paths', (formula, holds) => {
  const { summary, account, strategy } = explained(DOORS, formula);
  expect([summary.holds, strategy]).toEqual([holds, []]);
  const [{ agent, view, states }] = account.clashes;
  expect([agent, view]).toEqual(['guard', { states: ['a', 'b'] }]);
  expect(states.map(({ viableMoves, path }) => [viableMoves, path.map(({ state }) => state.name)])).toEqual([
    [['left'], ['start', 'a']],
    [['right'], ['start', 'b']],
  ]);
});

test('a coalition that loses anyway gets the counter-strategy', () => {
  const { account, strategy } = explained(CARRIAGE, '<<r1>>_ior F q1');
  expect(account).toMatchObject({ kind: 'perfect-information', lostIn: { name: 'q0' } });
  expect(strategy).toMatchObject(
    explained(CARRIAGE, '<<r1>> F q1').strategy.map(({ against, moves }) => ({ against, moves })),
  );
  expect(strategy.length).toBeGreaterThan(0);
  expect(explained(CARRIAGE, '<<r1, r2>>_ir G !q1').account.lostIn.name).toBe('q1');
});

test('a nested quantifier is explained where the trace ends', () => {
  const { summary, account } = explained(POKER, 'AG (phase == reraised -> <<first>>_ir X played_best)');
  expect(account.state).toEqual(summary.trace.steps.at(-1).state);
  expect(account.clashes[0].states.flatMap(({ viableMoves }) => viableMoves).sort()).toEqual(['call', 'fold']);
});

test('hovers, DOT and JSON tell the same', () => {
  const { summary, session, query } = explained(DOORS, '<<guard>>_ior F won');
  const explainer = session.explainerFor(query);
  expect(why(summary, MARKDOWN).join()).toContain('- to `guard`: `a` and `b`');
  expect([...exportDot(explainer, 0)].join()).toContain('To guard: a / b');
  const spans = new Proxy([], { get: () => ({ start: { line: 0, character: 0 } }) });
  const explanation = { solved: explainer.solve(0), summary, spans, rules: { lists: [] }, withinLimits: (all) => all };
  expect(explanationJson(explanation).uniform).toMatchObject([
    { kind: 'views', clashes: [{ sees: ['a', 'b'], states: [{ state: 'a' }, { state: 'b' }] }] },
  ]);
});

test.each(seeds(12))('any formula is explained, in step with its verdict (seed %i)', (seed) => {
  const { text, patch } = uniformCase(seed);
  const { ask, query, check } = interview(text, {}, patch);
  for (const {
    property,
    result: { holds },
  } of check().verdicts) {
    const summary = ask('summary', { property });
    expect(summary.holds).toBe(holds);
    ask('strategy', { property, limit: ALL });
    ask('play', { property, choices: [] });
    for (const { kind, subformula, state } of summary.uniform ?? []) {
      const [[truth]] = ask('truth', { formulas: [subformula.formula], states: [state.key] });
      expect(kind === 'plan').toBe(truth === (query.formulas[subformula.formula].modality === 'enforce'));
    }
  }
});

test.each(['auto', 'symbolic'])('views have the names and values of the model (%s)', (engine) => {
  const model = `var x: 0..2  let big[i in 1..2] = x >= i  agent a { move m  var own: bool = true  observes big, x == 0 }`;
  const { ask, states } = interview(`${model} property p = true`, { engine });
  const state = states().find(({ name }) => name.includes('x = 1'));
  expect(ask('views', { agent: 0, states: [state.key] }).map(viewText)).toEqual([
    'a.own = true, big[1] = true, big[2] = false, (x == 0) = false',
  ]);
});

test('blind play follows the model, varies with the seed, and replays alike', () => {
  const { ask } = interview(`${DOORS} property p = true`);
  const ends = upTo(16).map((seed) => {
    const play = (...moves) => ask('blindPlay', { agent: 0, seed, moves });
    const { steps, admissible } = play('left');
    expect([steps[1].view, admissible]).toEqual([{ states: ['a', 'b'] }, ['left', 'right']]);
    const longer = play('left', 'left').steps;
    expect(longer[1].state).toEqual(steps[1].state);
    return longer.map(({ state }) => state.name).join();
  });
  expect(new Set(ends)).toEqual(new Set(['start,a,won', 'start,b,lost']));
});
