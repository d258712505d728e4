import { describe, expect, test } from 'vitest';
import { errorsOf, evaluate, expectError, load, modelOf, shapeOf } from './support.js';

const CARS = `agent car[i in 1..3] {
  var at: 0..2 = 0
  let is_home = at == 2
  move go(n in 1..2) when at + n <= 2 do { at = at + n }
  move wait
}
agent warden { move nap }
strategy eager[k in 1..3] for car[k] { play go when !is_home  play wait }
strategy lazy for car[2] { play wait }
`;

/** For each operator that looks at steps, from the inside out, the strategies that it is under. */
function profilesOf(text) {
  const { formulas, strategies } = modelOf(CARS + text).query;
  const names = (profile = []) => profile.map((index) => strategies![index].name).join(' ');
  return formulas.filter((formula) => 'modality' in formula).map(({ profile }) => names(profile));
}

/** The moves that each rule of the last strategy offers in a state, where its condition holds. */
function offersOf(text, state) {
  const { system, query } = modelOf(CARS + text);
  const { agent, rules } = query.strategies!.at(-1)!;
  const holds = ({ when }) => evaluate(query.expressions, when, state) === 1;
  return rules.map((rule) =>
    holds(rule)
      ? rule.offers.flatMap(({ moves }) => moves.filter(holds).map(({ move }) => system.agents[agent].moves[move].name))
      : [],
  );
}

describe('a strategy', () => {
  test('has a member for each index, with its rules as text', () => {
    const { strategies } = modelOf(CARS).query;
    expect(strategies!.map(({ name, agent }) => `${name} ${agent}`)).toEqual([
      'eager[1] 0',
      'eager[2] 1',
      'eager[3] 2',
      'lazy 1',
    ]);
    const text = `${CARS}strategy s[k in 3..3] for car[k] { play go(k - 1), wait when car[k - 1].at == i }`;
    expect(modelOf(text).query.strategies!.at(-1)!.rules[0].text).toBe('play go(3 - 1), wait when car[2].at == 3');
  });

  test('leaves the system as it is', () => {
    expect(modelOf(`${CARS}property p = with lazy: AG true`).system).toEqual(
      modelOf(CARS.replace(/^strategy.*$/gm, '')).system,
    );
  });

  test.each([
    ['for car[2] { play go when at == 1  play wait when is_home }', [0, 1, 2], [['go(1)', 'go(2)'], []]],
    ['for car[3] { play go when at == 1  play wait when is_home }', [0, 1, 2], [[], ['wait']]],
    ['for car[2] { play go(i) }', [0, 0, 0], [['go(2)']]],
    ['[i in 1..1] for car[i + 1] { play go(i) when !is_home }', [2, 0, 0], [['go(1)']]],
    ['for car[1] { play go(2 - at), wait }', [1, 0, 0], [['go(1)', 'wait']]],
    ['for car[1] { play go(2 - at), wait }', [2, 0, 0], [['wait']]],
    ['[k in 1..3] for car[k] { play go(k), wait }', [0, 0, 0], [['wait']]],
    ['[k in 1..3] for car[k] { play go(car[k + 1].at) when k < 3 }', [0, 0, 0], [[]]],
  ])('reads names as its agent does: %s', (text, state, offers) => {
    expect(offersOf(`strategy s ${text}`, state)).toEqual(offers);
  });

  test('does not evaluate an argument where its rule does not apply', () => {
    const { query } = modelOf(`${CARS}strategy s for car[1] { play go(2 / at) when at > 0 }`);
    const { moves } = query.strategies!.at(-1)!.rules[0].offers[0];
    expect(moves.map(({ when }) => evaluate(query.expressions, when, [0, 0, 0]))).toEqual([0, 0]);
  });

  test.each([
    ['strategy s for «car» { play wait }', 'type', '`strategy s[i in 1..3] for car[i]`'],
    ['strategy s for «car[1..2]» { play wait }', 'type', 'one agent'],
    ['strategy s for car[«4»] { play wait }', 'out-of-range', 'outside `car`'],
    ['coalition c = {warden}\nstrategy s for «c» { play nap }', 'type', 'is a coalition'],
    ['chance die { move roll }\nstrategy s for «die» { play roll }', 'type', 'follows its weights'],
    ['strategy s for «wardn» { play nap }', 'unknown-name', '`warden`'],
    ['strategy s for warden { play «wait» }', 'unknown-name', 'a move of `car`'],
    ['strategy s for car[1] { play «wiat» }', 'unknown-name', '`wait`'],
    ['strategy s for car[1] { play «go(3)» }', 'inadmissible-move', 'outside its range'],
    ['strategy s for car[1] { play «go(1, 2)» }', 'type', '1 argument'],
    ['strategy s for car[1] { play go(«true») }', 'type', 'a number'],
    ['strategy s for car[1] { play go when «warden.nap» }', 'type', 'A rule sees just the state'],
    ['strategy s for car[1] { play go when «AX true» }', 'type', 'only in a property'],
    ['strategy «lazy» for warden { play nap }', 'duplicate-name', 'a strategy'],
    ['property p = «lazy»', 'type', 'is a strategy'],
  ])('%s', (text, code, words) => void expectError(CARS + text, code, words));

  test.each(['for car[1] { play og }', 'for car[4] { play go }', 'for car[1] {\n  play go when\n  play wait\n}'])(
    'with an error costs only the properties that use it: %s',
    (text) => {
      const loaded = load(
        `${CARS}strategy s ${text}\nlet f = with s: true\nproperty a = f\nproperty b = with lazy: true`,
      );
      expect(errorsOf(loaded)).toHaveLength(1);
      expect(loaded.model!.query.properties.map(({ name }) => name)).toEqual(['b']);
    },
  );
});

describe('`with`', () => {
  test('reaches as far right as it can', () => {
    expect(shapeOf(`${CARS}property p = true & with lazy: false | AX true`)).toBe(
      'and(true, with(or(false, enforce{} next(true))))',
    );
  });

  test.each([
    ['property p = with eager: AG [warden] true', ['eager[1] eager[2] eager[3]', 'eager[1] eager[2] eager[3]']],
    ['property p = with lazy, eager[3..3]: E G F true', ['eager[3] lazy']],
    ['property p = (with eager[1..2]: AX with lazy: AX true) & AX true', ['eager[1] lazy', 'eager[1] eager[2]', '']],
    ['let f(k: int) = AX with eager[k]: AX true\nproperty p = with lazy: f(1)', ['eager[1] lazy', 'lazy']],
    ['property p = with eager[2..1]: AX true', ['']],
    ['property p = with lazy, lazy: AX true', ['lazy']],
    ['value v = with lazy: probability(AF EX true)', ['lazy', 'lazy']],
  ])('%s', (text, profiles) => expect(profilesOf(text)).toEqual(profiles));

  test('keeps the guard of a condition', () => {
    const { query } = modelOf(`${CARS}property p = car[1].at > 0 -> with lazy: 2 / car[1].at > 1 & AX true`);
    const { condition } = query.formulas.find(({ text }) => text.startsWith('2 /'))!;
    expect(evaluate(query.expressions, condition, [0, 0, 0])).toBe(0);
  });

  test.each([
    ['property p = with eager, «lazy»: true', 'type', '`eager[2]` and `lazy` are both for `car[2]`'],
    ['property p = with «warden»: true', 'type', 'Expected a strategy'],
    ['property p = with «lasy»: true', 'unknown-name', '`lazy`'],
    ['property p = with eager[«0»]: true', 'out-of-range', 'outside `eager`'],
    ['property p = A with lazy: «F true»', 'type', 'needs `<<C>>`'],
    ['label l = «with lazy: true»', 'type', 'only in a property'],
  ])('%s', (text, code, words) => void expectError(CARS + text, code, words));

  test('needs moves', () => {
    const text =
      'agent a { move go }\ninitial state s { {a} forces {s} }\nstrategy t for a { play go }\nproperty p = with «t»: s';
    expectError(text, 'unsupported', '`forces`');
  });
});
