import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadText } from '../../../language/prism/load.js';
import { answerTo, check, WALK } from './support.js';

const expectAnswer = (found, wanted) =>
  typeof wanted === 'number' ? expect(found).toBeCloseTo(wanted, 5) : expect(found).toBe(wanted);

test.each([
  ['Pmax=? [ F<=3 "home" ]', 0.5],
  ['Pmax=? [ F<3 "home" ]', 0.25],
  ['Pmax=? [ F=2 x=1 ]', 0.75],
  ['Pmax=? [ x=0 U[2,3] x=1 ]', 0.75],
  ['Pmin=? [ G>1 x=0 ]', 0],
  ['Pmin=? [ G<=2 x<2 ]', 0.75],
  ['Pmax=? [ (X x=1) & (F G "home") ]', 0.5],
  ['P>=0.25 [ F<=2 "home" ]', false],
  ['P<=0.25 [ F<=2 "home" ]', true],
  ['<<*>> P>=0.25 [ F<=2 "home" ]', true],
  ['<<*>> P<0.25 [ F<=2 "home" ]', true],
  ['<<>> P>=0.25 [ F<=2 "home" ]', false],
  ['<<>> P<=0.2 [ F<=2 "home" ]', false],
  ['Rmin=? [ F "home" ]', 4],
  ['Rmax=? [ F "home" ]', 'infinity'],
  ['R{"time"}min=? [ C ]', 4],
  ['R{"time"}min=? [ Fc x=1 ]', 2],
  ['R{"time"}min=? [ I=2 ]', 0.75],
  ['R{"fuel"}min=? [ C<=3 ]', -3],
  ['R{2}max=? [ I=1 ]', 0],
  ['R{2}>=-3 [ C<=3 ]', true],
  ['R{2}>-3 [ C<=3 ]', false],
  ['1 - 2 * Pmax=? [ X x=1 ] / 4', 0.75],
  ['max(0.1, -Pmax=? [ X x=1 ])', 0.1],
  ['Pmax=? [ X x=1 ] > Pmin=? [ X x=1 ]', true],
  ['E [ G x=0 ] ? Pmax=? [ X x=1 ] : 7', 0.5],
  ['A [ F x=1 ] ? true : x=1', false],
  ['filter(avg, Pmax=? [ X "home" ])', 0.5],
  ['filter(sum, x, !"init")', 3],
  ['filter(count, E [ X "home" ])', 2],
  ['filter(state, P>0 [ X "home" ], x=2)', true],
  ['filter(forall, x>0, "home") & !filter(exists, "deadlock") & filter(exists, x=1, x>0)', true],
  ['Pmax=? [ X "home" {x>0}{min} ]', 0.5],
  ['"twice": 2 * "once"; "once": Pmax=? [ X x=1 ]', 1],
])('%s', async (formula, wanted) => expectAnswer(await answerTo(WALK, formula), wanted));

// Each holds for every x, so it is worked out in the state and not folded.
test.each([
  'x/10 + 0.2 = (x+2)/10',
  'floor(x/2) + ceil(x/2) = x',
  'round(x/2) = ceil(x/2)',
  'x != 0 => floor(-1/x) = (x > 0 ? -1 : x = -1 ? 1 : 0)',
  'mod(x, 3) >= 0 & mod(x + 3, 3) = mod(x, 3)',
  'pow(2, x+3) = 8 * pow(2.0, x) & x^2 = x*x & pow(x/2, 2) * 4 = x*x',
  'log(pow(3, x+5), 3) = x+5 & pow((x*x)/4, 0.5) = max(x, -x)/2',
  'func(min, x, 0.5, 1) = (x < 1 ? x : 0.5)',
  '(x + 1e-30 > x) & floor(x - 1e-30) = x-1',
  '-x^2 = x*x & 2^3^2 = 512 & (!x=1) = (x!=1) & (false => false => x=1) & .5 = 1/2',
])('arithmetic: %s', async (condition) => {
  const text = `dtmc init true endinit label "ok" = ${condition}; module m x : [-3..3]; [] true -> true; endmodule`;
  expect(await check(text, '"ok"')).toMatchObject({ states: 7, properties: [{ satisfying: 7 }], diagnostics: [] });
});

test('a copy renames inside formulas, and may be copied again', async () => {
  const text = `const one = 1; const two = 2; formula low = a < one;
    module ma a : [0..2]; [ta] low -> (a'=min(a+1, 2)); endmodule
    module mb = ma [a=b, one=two, ta=tb] endmodule
    module mc = mb [b=c, tb=tc, min=max] endmodule`;
  expect(await check(text, 'A [ G ("deadlock" <=> a=1 & b=2 & c=2) ]')).toMatchObject({
    states: 12,
    properties: [{ holds: true }],
  });
});

test('constants are given by their types, and an `int` needs no range', async () => {
  const text =
    "dtmc const double p; const bool b; const n; module m x : int; [] b & x>n -> p : (x'=x-1) + 1-p : true; endmodule";
  expectAnswer(await answerTo(text, 'P=? [ F<=2 x=-2 ]', { constants: { p: '1/3', b: true, n: -2 } }), 1 / 9);
});

test('in a csg the longest list wins, `[]` is the fallback, and an update reads next values', async () => {
  const text = `csg player p m endplayer player q n endplayer
    module m x : [0..3]; [a] x=0 -> (x'=1); [a,d] x=0 -> (x'=2); [b] x=0 -> (x'=3); endmodule
    module n [c] x=0 -> true; [d] x=0 -> true; endmodule
    module o y : [0..4]; [] x=0 -> (y'=x'); [b,c] true -> (y'=4); endmodule
    rewards [a] true : 1; [a,d] true : 2; [] true : 4; endrewards`;
  const report = await check(text, 'A [ X (x=y | x=3 & y=4) ] <<p,q>> Rmax=? [ C<=5 ] <<p>> Pmax=? [ X y=1 | y=3 ]');
  expect(report).toMatchObject({ states: 5, properties: [{ holds: true }] });
  [7, 0.5].forEach((wanted, at) => expectAnswer(report.values![at].value, wanted));
});

test('modules that share an action need one move for it, if their guards exclude each other', () => {
  const copies = Array.from({ length: 20 }, (_, at) => `module m${at} = m [x=x${at}] endmodule`);
  const text = `module m x : [0..3]; [t] x=0 | x=1 -> (x'=2); [t] x>2 -> true; [t] !(x!=2) -> (x'=3); endmodule ${copies.join(' ')}`;
  expect(loadText(text, {}).model!.system.agents.map(({ moves }) => moves.map(({ name }) => name))).toEqual([
    ['t', 'deadlock'],
  ]);
});

test('the only property of a file goes by its position', () => {
  const names = (options) => loadText(WALK, { formula: ['true'], ...options }).declarations.map(({ name }) => name);
  expect([names({}), names({ formulaFiles: [0] })]).toEqual([['formula'], ['1']]);
});

test('the example says what is so', async () => {
  const [text, formula] = ['prism', 'props'].map((ending) => readFileSync(`examples/courier.${ending}`, 'utf8'));
  const report = await check(text, formula);
  expect(report).toMatchObject({ properties: [{ holds: true }, { holds: true }], diagnostics: [] });
  expectAnswer(report.values![0].value, (1 - 0.6 * 0.3) ** 2);
});

test.each([
  ['P>=0.5 [ X x=1 ]', 'Pmin=? [ X x=1 ]'],
  ['R{"fuel"}<=0 [ C<=3 ]', 'R{"fuel"}max=? [ C<=3 ] + 3'],
])('the number that %s tests is shown as %s', (formula, text) => {
  const { formulas } = loadText(WALK, { formula }).model!.query;
  expect(formulas.find(({ kind }) => kind === 'measure')!.text).toBe(text);
});
