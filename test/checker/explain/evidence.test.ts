// What stands behind the leaves of a reason: the values that are compared, and what an agent sees.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { groundParts, valuesText } from '../../../checker/base/reason-wording.js';
import { viewText } from '../../../checker/base/uniform-wording.js';
import { loadModel } from '../../../language/load.js';
import { decisiveParts, PLAIN, why } from '../../../server/views/why.js';
import { fairStates, indistinguishable, outcomesOf, statesWhere } from '../../oracle/naive.js';
import { extendedCase } from '../../oracle/random-extensions.js';
import { BOTH_SIDES, interview, movesOf, naiveFormula, SEEDS, summaryIn } from './cases.js';

const example = (name) => readFileSync(`examples/${name}`, 'utf8');
const groundsIn = (reason) =>
  decisiveParts(reason).flatMap(({ grounds = [] }) => grounds.map((ground) => groundParts(ground, String).join('')));

const NUMBERS = `const N = 4  enum Mode { slow, fast }
  var x: 0..5 = 2  var y: 0..5 = 0  var mode: Mode = slow  var on: bool = false  var cell[i in 0..2]: 0..9 = 3 * i
  agent a { move m  var hp: 0..3 = 1  let weak = hp + 1 < 2 }
  label even = (x + 1 == 2 * y)  label both = x > 3 & on  label big[i in 0..2] = cell[i] > N + 3`;

/** The spy sees `noise` and `shown`. The keeper may show the secret, once two steps have passed. */
const SECRET = `var secret: bool  var noise: bool  var shown: 0..2 = 0  var clock: 0..3 = 0  var fixed: 0..0 = 0
  next clock = min(clock + 1, 3)
  agent keeper { observes secret, clock  move hide  move show when clock >= 2 do { shown = if secret then 2 else 1 } }
  agent spy { var only: 1..1 = 1  observes noise, shown  move look }
  initial secret | noise`;
/** The secret may be set in the first step, so that plays from the one initial state look alike to the spy. */
const KEPT = `${SECRET.replace('secret | noise', 'noise & !secret').replace('move hide', 'move hide  move set when clock == 0 do { secret = true }')}`;

describe.each(BOTH_SIDES)('on %s', (engine) => {
  test.each([
    ['x == 3', 'x is 2'],
    ['x + 1 < y * 2', 'x + 1 is 3, y * 2 is 0'],
    ['x >= N', 'x is 2, N is 4'],
    ['x == 7', 'x is 2'],
    ['mode == fast', 'mode is slow'],
    ['on == (x > 1)', 'on is false, x > 1 is true'],
    ['x in N..5', 'x is 2, N is 4'],
    ['cell[x] == cell[y]', 'cell[x] is 6, cell[y] is 0'],
    ['forall(i in 1..1: cell[i + 1] < i)', 'cell[2] is 6'],
    ['!(x > y)', 'x is 2, y is 0'],
    ['even', 'x + 1 is 3, 2 * y is 0'],
    ['big[1]', 'cell[1] is 3, N + 3 is 7'],
    ['big[x]', 'x is 2, cell[0] is 0, cell[1] is 3, cell[2] is 6'],
    ['a.weak', 'hp + 1 is 2'],
    ['both', 'x is 2, on is false'],
    ['on', ''],
    ['x == 2', ''],
    ['y != 0 & 6 / y == 2', 'y is 0'],
  ])('behind %s stands %j', (formula, values) => {
    expect(decisiveParts(summaryIn(NUMBERS, 'amc', formula, engine).reason).map((part) => valuesText(part))).toEqual([
      values,
    ]);
  });

  test('the values are those of the state in question, in every language', () => {
    const { trace } = summaryIn(example('lighthouse.ispl'), 'ispl', 'AG !home', engine);
    expect(summaryIn(example('lighthouse.ispl'), 'ispl', 'home', engine).reason.values).toEqual([
      { text: 'Ship.miles', value: '3' },
    ]);
    expect(trace.steps.at(-1).state.assignments).toContainEqual(['Ship.miles', '0']);
    const counter = "n : [0 .. 3] init 0; n' = min(n + 1, 3); player p = t []; template t [go] 1; endtemplate";
    const summary = summaryIn(counter, 'lcgs', '<<>> G (n + 1 < 2 + 1)', engine);
    expect(why(summary, PLAIN).join()).toContain('fails (n + 1 is 3, 2 + 1 is 3)');
  });

  test.each([
    ['AG (!noise -> K{spy} secret)', ['spy sees noise = false, and secret holds in all 5 states that show this']],
    ['K{spy} clock < 4', ['there is nothing to rule out: clock < 4 holds in all 15 states']],
    ['!EF (noise & K{spy} !secret)', ['spy sees shown = 1, and !secret holds in the only state that shows this']],
    [
      '!EF (noise & secret & DK{spy, keeper} (noise & secret))',
      ['keeper, spy together see secret = true, noise = true, and noise & secret holds in all 5 states that show this'],
    ],
  ])('the grounds for %s are %j', (formula, grounds) => {
    const { reason, trace, knowledge } = summaryIn(SECRET, 'amc', formula, engine);
    expect(groundsIn(knowledge?.finally ?? trace?.finally ?? reason)).toEqual(grounds);
  });

  test.each([
    '<<keeper>> F K{spy} secret',
    '<<keeper>>_ir F K{spy} secret',
    '<<keeper>> (F K{spy} secret & G F clock == 3)',
    'mu X. K{spy} secret & clock == 3 | [keeper] X',
    '<<spy>> G !K{spy} secret',
    '<<spy>>_ior G !K{spy} secret',
    'EX <<keeper>> F K{spy} secret',
  ])('a play shows where knowledge decides %s', (formula) => {
    const { knowledge, variables } = summaryIn(KEPT, 'amc', formula, engine);
    expect(knowledge.steps[0].state.initial).toBe(true);
    expect(knowledge.steps.at(-1).state.assignments).toContainEqual(['shown', '2']);
    expect(groundsIn(knowledge.finally)).toEqual([expect.stringMatching(/^spy sees shown = 2/)]);
    expect(variables.find(({ name }) => name === 'shown').matters).toBe(true);
  });

  test('a lasso has the step at which an agent still does not know', () => {
    const { trace, knowledge } = summaryIn(SECRET, 'amc', 'secret -> AF K{spy} secret', engine);
    expect([knowledge.isOnTrace, knowledge.steps.length]).toEqual([true, trace.steps.length]);
    expect(knowledge.finally.indistinguishable[0].state.assignments).toContainEqual(['secret', 'false']);
  });

  test('knowledge that decides nothing gets no play', () => {
    expect(summaryIn(SECRET, 'amc', '<<keeper>> F (clock == 4 & K{spy} secret)', engine).knowledge).toBeUndefined();
  });

  test('an ISPL agent knows by what it observes', () => {
    const { knowledge } = summaryIn(example('lighthouse.ispl'), 'ispl', 'AG (lamp -> GCK(both, fog))', engine);
    expect(groundsIn(knowledge.finally).at(-1)).toMatch(
      /^Ship sees Environment.lit = true, and GCK\(both, fog\) holds/,
    );
  });

  test('a view has all the states of the model that look so, and no variable with one value', () => {
    const { ask } = interview(`${example('hats.amc').replace(/^property[^]*/m, '')}`, { engine });
    const [{ to }] = ask('steps', {
      state: ask('overview', { limit: 1 }).initial.items[0].key,
      limit: 1,
      movesPerStep: 0,
    }).steps.items;
    const { items, total } = ask('lookalikes', { agent: 3, state: to.key, limit: 2 });
    expect([total, items.length]).toEqual(['3', 2]);
    const spied = interview(SECRET, { engine });
    expect(spied.ask('views', { agent: 1, states: [spied.states()[0].key] }).map(viewText)[0]).toMatch(
      /^noise = \w+, shown = 0$/,
    );
  });

  test('a hover names the initial state by what the initial states differ in', () => {
    const summary = summaryIn(example('kuhn-poker.amc'), 'amc', 'EF gain == 2 & phase == opening', engine);
    expect(why(summary, PLAIN)[0]).toMatch(/^Initially, with card\[1\] = \w+, card\[2\] = \w+/);
  });
});

test('the coercer knows the vote by the board and his own tracker', () => {
  const summary = summaryIn(readFileSync('test/fixtures/explain/trackers.amc', 'utf8'), 'amc', undefined, 'auto');
  const [ground] = groundsIn(summary.knowledge.finally);
  expect(ground).toMatch(
    /^coercer sees board\[\d\] = 2, board\[\d\] = 2, \(.* tracker\[N\] else 0\) = \d, and !obeyed holds/,
  );
  expect(why(summary, PLAIN).join('\n')).toContain(`K{coercer} !obeyed holds (${ground})`);
});

test('among named states, an agent knows by the states that it cannot rule out', () => {
  const { reason } = summaryIn(example('carriage.amc'), 'amc', 'K{r1} !q1', 'auto');
  expect(groundsIn(reason)).toEqual(['r1 rules out all but {q0, q2}, where !q1 holds']);
});

test('the sides of comparisons do not count against the limit on expressions', () => {
  const text = 'var x: 0..1 = 0  agent a { move m }  property p = sum(i in 1..500: x) == 1';
  const loads = (size) =>
    loadModel(text, 'amc', { limits: { 'expression-size': size } }).model?.query.properties.length === 1;
  expect([loads(1000), loads(1100)]).toEqual([false, true]);
});

const GOALS = [
  'AG (p -> K{A} p)',
  '<<A>> F K{A} (p | q)',
  'EG !GCK{A, B} r',
  '[[B]] G (DK{A, B} q | !K{B} p)',
  'K{B} (p | r)',
];

test.each(SEEDS)('grounds are enough and all needed, and plays are real (seed %i)', (seed) => {
  const { game, text, patch } = extendedCase(seed);
  const named = GOALS.map((goal) =>
    goal.replace(/(?<=[{<[ ])[AB](?=[}>\],])/g, (who) => game.agents.at(who === 'A' ? 0 : -1)),
  );
  const properties = named.map((formula, at) => `property g${at} = ${formula}`);
  const { ask, query, states } = interview(
    [...properties, text].join('\n'),
    { engine: BOTH_SIDES[(seed >> 1) % 2] },
    patch,
  );
  const fair = fairStates(game);
  const expectGrounded = ({ formula, holds, parts, settledBy = [], grounds = [], indistinguishable: links }, state) => {
    const truth = statesWhere(game, naiveFormula(query, formula));
    expect(holds).toBe(truth.has(state.name));
    const { kind, mode, operands } = query.formulas[formula];
    expect(grounds.length > 0).toBe(kind === 'knows' && holds);
    for (const { agents, sees, states: count } of grounds) {
      const [pool, fact] = [
        agents.map((agent) => game.agents.indexOf(agent)),
        statesWhere(game, naiveFormula(query, operands[0])),
      ];
      const gives = (others) => others.every((other) => fact.has(other) && (mode !== 'common' || truth.has(other)));
      const alike = indistinguishable(game, state.name, pool).filter((other) => fair.has(other));
      expect([gives(alike), Number(count) >= alike.length]).toEqual([true, true]);
      // The oracle has no names for what is observed besides variables.
      if (!sees.values?.every(([name]) => name.startsWith('x'))) continue;
      const showing = (clues) =>
        states()
          .filter(
            ({ name, assignments }) =>
              fair.has(name) && clues.every((clue) => assignments.some((each) => `${each}` === `${clue}`)),
          )
          .map(({ name }) => name);
      expect([gives(showing(sees.values)), `${showing(sees.values).length}`]).toEqual([true, count]);
      for (const at of sees.values.keys()) expect(gives(showing(sees.values.toSpliced(at, 1)))).toBe(false);
    }
    for (const part of [...parts, ...settledBy]) expectGrounded(part, links?.at(-1).state ?? state);
  };
  for (const property of game.initial.some((state) => fair.has(state)) ? GOALS.keys() : []) {
    const { state, reason, knowledge } = ask('summary', { property });
    expectGrounded(reason, state);
    if (!knowledge) continue;
    const { steps } = knowledge;
    expect(game.initial).toContain(steps[0].state.name);
    for (const [at, { state, grandMove }] of steps.slice(0, -1).entries())
      expect(outcomesOf(game, state.name, movesOf(grandMove))).toContain(steps[at + 1].state.name);
    expectGrounded(knowledge.finally, steps.at(-1).state);
  }
});
