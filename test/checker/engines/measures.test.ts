// What random games seldom show of numbers and of bounds on steps: errors, limits, warnings and remarks.
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../../checker/base/options.js';
import { memoryText, playedText } from '../../../checker/base/wording.js';
import { strategyDeclarations } from '../../../checker/export/controllers/declarations.js';
import { inJavaScript, inPython } from '../controllers/programs.js';
import { open } from '../models.js';

const CHAIN = `var x: 0..3000 = 0
agent a { move on when x < 3000 do { x = x + 1 }  move stay }
`;
const COIN = `var heads: bool = false
agent a { move toss do { heads = coin.show(1) }  move keep }
chance coin { move show(side in 0..1) }
`;
const PENNIES = `var won: bool = false
var over: bool = false
agent a { move call(side in 0..1) when !over do { over = true, won = side == b.hide.side & (side == 0 | luck.good) }  move rest otherwise }
agent b { move hide(side in 0..1) }
chance luck { move good, bad }
`;

function answerTo(text, question) {
  const { session, model } = open(text);
  const { answer, problems } = session.ask(model.query, { property: 0, ...question });
  return answer ?? problems;
}

describe.each(['auto', ...ENGINES])('on %s', (engine) => {
  test('a high bound on steps is counted, and not written out', () => {
    const goals = [
      '<<a>> F<=2999 x == 3000',
      '<<a>> F<=2000000000 x == 3000',
      '[[]] G<=1000000000 x == 0',
      'AG<=2500 x < 3000',
    ];
    const text = CHAIN + goals.map((goal, at) => `property p${at} = ${goal}`).join('\n');
    const { verdicts } = open(text).check({ engine });
    expect(verdicts.map(({ result }) => result.counts.satisfying)).toEqual([3000n, 3001n, 1n, 500n]);
  });

  test('a bound too high for an automaton costs only its own property', () => {
    const { verdicts, propertyErrors } = open(
      `${CHAIN}property p = E (F<=5000 x == 9 & G x < 10)\nproperty q = E (F<=300 x == 300 & G x < 301)`,
    ).check({ engine });
    expect([propertyErrors.map(({ problem }) => problem.code), verdicts[0].result.holds]).toEqual([['limit'], true]);
  });

  test('a negative cost is an error with its state and a shortest path', () => {
    const text = `${CHAIN}cost c = if a.on then 1 - x else 0\nvalue v = least(c: <<a>> F x == 5)\nproperty p = EF x == 5`;
    const { check, session, model } = open(text);
    const { verdicts, propertyErrors } = check({ engine });
    expect(verdicts).toHaveLength(1);
    expect(propertyErrors[0].problem.message).toMatch(/negative.*in state x = 2\.\nA shortest path, of 2 steps/s);
    expect(session.inspect(model.query).problems[0].message).toMatch(/negative.*in state x = 2/s);
  });
});

test('of several initial states, the worst counts', () => {
  const text = `var x: 0..2
agent a { move on when x < 2 do { x = if coin.show(1) then x + 1 else x }  move stay }
chance coin { move show(side in 0..1) }
value soon = probability(<<a>> F<=2 x == 2)
value long = expected(steps: <<a>> F x == 2)`;
  const [soon, long] = open(text)
    .check()
    .verdicts.map(({ result }) => result);
  expect([soon.lower, soon.upper, long.lower, long.upper].map((bound) => +bound.toPrecision(5))).toEqual([
    0.25, 0.25, 4, 4,
  ]);
});

test('where both sides choose, a goal that never ends is refused by name', () => {
  const { propertyErrors } = open(`var p: bool = false
var q: bool = false
agent a { move flip do { p = !p }  move pass }
agent b { move flip do { q = !q }  move pass }
value v = probability(<<a>> G F (p & q))`).check();
  expect(propertyErrors[0].problem).toMatchObject({
    code: 'unsupported',
    message: expect.stringContaining('co-safety'),
  });
});

test('a number that lets an agent see what it cannot is said to peek', () => {
  const text = `var prize: 1..2
var pick: 0..2 = 0
agent guest { observes pick  move take(d in 1..2) when pick == 0 do { pick = d }  move wait otherwise }
strategy first for guest { play take(1), wait }
`;
  const codes = (value) =>
    open(`${text}value v = ${value}`)
      .check()
      .problems.map(({ code }) => code);
  expect(codes('probability(<<guest>> F pick == prize)')).toEqual(['peeking']);
  expect(codes('with first: probability(<<guest>> F pick == prize)')).toEqual([]);
});

test('a goal that only endless bad luck can spoil gets a remark', () => {
  const remarks = (goal) =>
    answerTo(`${COIN}property p = <<a>> ${goal}`, { kind: 'summary' }).remarks.map(({ message }) => message);
  expect(remarks('F heads')).toEqual([expect.stringContaining('probability(<<a>> F heads) is 1')]);
  expect(remarks('X heads')).toEqual([]);
});

test('a bound that is too low gets the one that would do', () => {
  const { remarks } = answerTo(`${CHAIN}property p = <<a>> F<=4 x == 7`, { kind: 'summary' });
  expect(remarks[0].message).toBe('It takes 7 steps.');
});

test('a bound too high for a controller is named', () => {
  const [{ message }] = answerTo(`${CHAIN}property p = <<a>> F<=2000 x == 3`, { kind: 'controller' });
  expect(message).toBe('There is no controller for a bound of more than 1000 steps.');
});

test.each([
  ['F<=5 (x == 1 | x == 2) & G x < 9', 'still owes: (x == 1 | x == 2) within 4 steps'],
  ['G<=5 x < 1 & F x == 1', '(x < 1 now and for 3 steps) a step later'],
])('what is left of %s is told by its steps', (goal, owed) => {
  const { items } = answerTo(`${CHAIN}property p = <<a>> (${goal})`, { kind: 'strategy', limit: 20 });
  expect(items.map(({ memory }) => memoryText(memory)).join('\n')).toContain(owed);
});

test('a move out of turn is shown if a cost reads it', () => {
  const text = `${CHAIN}agent b { acts when x == 9  move cheap, dear }
agent c { acts when x == 9  move left, right }
cost toll = if b.dear then 5 else 1
value v = least(toll: <<a>> F x == 1)`;
  const { steps, costs } = answerTo(text, { kind: 'attainment', limit: 1 }).dearest;
  expect([steps[0].grandMove.map(playedText), costs]).toEqual([['on', 'dear (idle)', '(idle)'], [5]]);
});

test.each([
  ['<= 2', 0],
  ['>= 2', 2],
  ['!= 2', 1],
  ['<= 3', 0],
  ['>= 1', 2],
])('a number that is compared by %s is explained in one state, the most telling', (comparison, x) => {
  const text = `var x: 0..3
initial x < 3
agent a { move on when x < 3 do { x = x + 1 }  move stay }
property p = least(steps: <<a>> F x == 3) ${comparison}`;
  const { state, number } = answerTo(text, { kind: 'attainment', limit: 0 });
  const names = [state, answerTo(text, { kind: 'summary' }).state].map(({ name }) => name);
  expect([names, number.value]).toEqual([[`x = ${x}`, `x = ${x}`], 3 - x]);
});

describe('a strategy that must mix', () => {
  const text = `${PENNIES}value v = probability(<<a>> F won)`;

  test('has rules with odds', () => {
    expect(answerTo(text, { kind: 'rules' }).lists[0].rules).toMatchObject([{ move: 'call(0) 33%, call(1) 67%' }]);
  });

  test('rolls the dice in play, and wins as often as its value says', () => {
    const { session, model } = open(text);
    const choices = [[{ agent: 'b', move: 'hide(1)' }]];
    const wins = Array.from(
      { length: 900 },
      (_, seed) => session.ask(model.query, { kind: 'dicePlay', property: 0, seed, choices }).answer,
    ).filter(({ isMet }) => isMet).length;
    expect(Math.abs(wins - 300)).toBeLessThan(45);
  });

  test('is no strategy declaration', () => {
    expect(() => strategyDeclarations(answerTo(text, { kind: 'controller' }), {})).toThrow(
      'A strategy declaration has no odds, but the strategy that was found draws its moves at random.',
    );
  });

  test('is a controller that draws its moves', () => {
    const controller = answerTo(text, { kind: 'controller' });
    const start = { won: false, over: false };
    const played = [0.3, 0.4].map((draw) => inJavaScript(controller)(undefined, () => draw).step(start));
    expect(played).toEqual([{ a: 'call(0)' }, { a: 'call(1)' }]);
    const [moves] = inPython([{ controller, plays: Array(200).fill({ states: [start] }) }]);
    expect([...new Set(moves.map(({ a }) => a))].sort()).toEqual(['call(0)', 'call(1)']);
  });
});
