// `with` and its warnings. The verdicts of random strategies are held against the oracle in forced-paths.test.ts too.
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { seeds } from '../../effort.js';
import { decisionIn, following } from '../../oracle/naive-strategies.js';
import { outcomeSets } from '../../oracle/naive.js';
import { randomCase } from '../../oracle/random-games.js';
import { mixedCase } from '../../oracle/random-mixes.js';
import { randomStrategy } from '../../oracle/random-strategies.js';
import { Random } from '../../oracle/random.js';
import { open } from '../models.js';
import { expectAgreement } from './agreement.js';

const WALKER = `var x: 0..3 = 0
agent a { move up when x < 3 do { x = x + 1 }  move down when x > 0 do { x = x - 1 }  move stay }
`;

test.each(seeds(72))('formulas under random strategies agree with the definitions (seed %i)', (seed) => {
  expectAgreement(mixedCase(500 + seed, true));
});

test.each(seeds(80))('the warnings are those of the states that play reaches (seed %i)', (seed) => {
  const { game } = randomCase(16 * seed + (seed % 2));
  const strategy = randomStrategy(new Random(seed), game, 'plan');
  const [followed, reached] = [following(game, [strategy]), new Set(game.initial)];
  for (const state of reached) for (const next of outcomeSets(followed, state, [])[0]) reached.add(next);
  const deciding = new Set([...reached].map((state) => decisionIn(game, strategy, state).rule));
  const dead = strategy.rules.filter((_, at) => !deciding.has(at)).length;

  const text = `${game.text}\n${strategy.text}\nproperty f = with plan: AG p`;
  for (const engine of ['ef-local', 'symbolic']) {
    const codes = open(text)
      .check({ engine })
      .problems.map(({ code }) => code);
    const found = [codes.includes('open-strategy'), codes.filter((code) => code === 'dead-rule').length];
    expect(found, `${engine}\n${text}`).toEqual([deciding.has(-1), dead]);
  }
});

describe.each(['auto', ...ENGINES])('on %s', (engine) => {
  const problemsOf = (text) => {
    const { check, textAt } = open(text);
    return check({ engine }).problems.map((problem) => [problem.code, textAt(problem)]);
  };

  test('a move that is never admissible where its rule applies is underlined', () => {
    const text = `${WALKER}strategy s for a { play down, stay when x == 0  play stay }\nproperty p = with s: AG x == 0`;
    expect(problemsOf(text)).toContainEqual(['inadmissible-move', 'down']);
  });

  test('a rule that fails to evaluate is an error of the properties that use it', () => {
    const text = `${WALKER}strategy s for a { play up when 3 / x == 1 }
property p = with s: AG x == 0
property q = EF x == 3`;
    const { verdicts, propertyErrors } = open(text).check({ engine });
    expect([verdicts.map(({ property }) => property), propertyErrors[0].problem.code]).toEqual([[1], 'out-of-range']);
  });

  const VOTER = (guard) => `var vote: 0..2 = 0
agent voter { move cast(v in 1..2) when vote == 0 ${guard} do { vote = v }  move rest otherwise }
agent spy { observes vote > 0  move look }
`;

  test('nobody learns a plan because it is followed, as all would from a guard', () => {
    const holds = (text) => open(text).check({ engine }).verdicts[0].result.holds;
    const secret = 'AG !K{spy} vote == 1';
    expect(holds(`${VOTER('')}strategy s for voter { play cast(1), rest }\nproperty p = with s: ${secret}`)).toBe(true);
    expect(holds(`${VOTER('& v == 1')}property p = ${secret}`)).toBe(false);
  });

  test('rules that tell apart what their agent cannot are said to peek', () => {
    const text = `var coin: bool
agent a { observes true  move call(heads in 0..1) }
strategy s for a { play call(1) when coin  play call(0) }
property p = with s: AG true`;
    expect(problemsOf(text)).toEqual([['peeking', 's']]);
  });

  test('a failure shows the rule that chose each move', () => {
    const text = `${WALKER}strategy s for a { play up when x < 1  play up, stay when x == 1  play stay }
property p = with s: AG x < 2`;
    const { session, model } = open(text);
    const { trace } = session.ask(model.query, { kind: 'summary', property: 0 }, { engine }).answer;
    const chosen = trace.steps.flatMap(({ grandMove = [] }) =>
      grandMove.map(({ move, follows }) => [move, follows.rule.number]),
    );
    expect(chosen).toEqual([
      ['up', 1],
      ['up', 2],
    ]);
  });
});
