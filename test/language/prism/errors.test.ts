import { expect, test } from 'vitest';
import { loadText } from '../../../language/prism/load.js';
import { check, errorsIn, expectError, WALK } from './support.js';

const module = (commands) => `module m x : [0..2]; ${commands} endmodule`;
const OTHER = 'module n y : bool; [b] true -> true; endmodule';
const GAME = `smg player p m endplayer ${module('[] true -> true;')} rewards true : 1; endrewards`;
const concurrent = (own, rest = '') => `csg player p m endplayer player q n endplayer ${module(own)} ${OTHER} ${rest}`;

test.each([
  [`«ctmc» ${module('')}`, 'unsupported', 'continuous time'],
  [`«pomdp» ${module('')}`, 'unsupported', 'partial observation'],
  ['module m «c : clock;» endmodule', 'unsupported', 'Clocks'],
  [`${module('')} «system m endsystem»`, 'unsupported', 'system'],
  [module('[] true -> [«0.1», 1] : true;'), 'unsupported', 'Intervals'],
  [module('[] x «==» 1 -> true;'), 'syntax', 'written `=`'],
  [module("[] true -> «x'=1»;"), 'syntax', 'brackets'],
  [`label "a" = P > 1; module m «P» : bool; endmodule`, 'syntax', 'reserved'],
  [module('[] «z» > 0 -> true;'), 'unknown-name', '`z`'],
  [module('[] «x» -> true;'), 'type', 'Expected a condition'],
  [module("[] true -> (x'=«x/2»);"), 'type', '`floor`'],
  [module("[] «x'» = 1 -> true;"), 'type', 'next value'],
  [module("[] true -> (x'=1) & «(x'=2)»;"), 'write-conflict', 'already assigns'],
  [`${module("[] true -> «(y'=true)»;")} ${OTHER}`, 'type', 'belongs to `n`'],
  [`const b = 1 + «b»; ${module('')}`, 'cycle', 'itself'],
  [`const a = «x»; ${module('')}`, 'type', 'only constants'],
  ['const x = 1; module m «x» : bool; endmodule', 'duplicate-name', 'already declared'],
  [`formula f = 1; ${module('')} module n = m [x=y, «f=g»] endmodule`, 'type', 'formula'],
  ['module m = «m» [x=y] endmodule', 'cycle', 'copy'],
  ['const «N»; const K; module m x : [0..N]; endmodule', 'usage', 'and neither has `K`'],
  ['module m x : [0..2] init «3»; endmodule', 'out-of-range', 'outside the range'],
  [concurrent('«[] true -> true;»'), 'type', 'needs an action'],
  [concurrent('[a,«c»] true -> true;'), 'unknown-name', 'No player has'],
  [concurrent("[a] true -> (x'=«x'»);"), 'unsupported', 'depend on itself'],
])('the text of %s', (marked, code, message) => expectError(marked, code, message));

test.each([
  [module("[] x<2 -> (x'=x+1); [] x=2 -> «0.5 : true + 0.4 : true»;"), 'add up to 0.9 instead of 1 in state x = 2'],
  [module("[] x<2 -> «(1-x/4) : (x'=x+1) + x/8 : true»;"), 'do not add up to 1'],
  [module("[] x<2 -> «-x» : true + 1+x : (x'=x+1);"), 'negative'],
  [module("[] true -> 0.5 : true + 0.5 : «(x'=x+2)»;"), "'x' would become 4"],
  [module('[] «1/x» > 0 -> true;'), 'divides by zero'],
  [`global «g» : bool; ${module("[a] true -> (g'=true);")} module n = m [x=y] endmodule`, 'Several modules'],
  [`smg player p m endplayer player «q» [b] endplayer ${module('[] true -> true;')} ${OTHER}`, "Both 'p' and 'q'"],
  [`smg player p endplayer ${module('[] «true» -> true; [] x=0 -> true;')}`, 'no player owns'],
  [concurrent('«[a] true -> true;» [a] x=0 -> true;'), 'several enabled commands'],
  [concurrent('[a] true -> true;', 'module «o» [a] true -> true; [b] true -> true; endmodule'), 'Several commands'],
  [concurrent('[«a»,b] true -> true;').replace('[b] true', '[c] true -> true; [b] true'), 'No enabled command'],
])('a state of %s', (marked, message) => expectError(marked, 'out-of-range', message));

test.each([
  ['«S=? [ "home" ]»', 'unsupported', 'Steady-state'],
  ['«multi(Pmax=? [ F "home" ], P>=1 [ G true ])»', 'unsupported', 'Several objectives'],
  ['Rmin=? [ «F0 "home"» ]', 'unsupported', '`F0`'],
  ['Rmin=? [ «F<=2 "home"» ]', 'unsupported', 'other than `F`'],
  ['«filter(argmax, x)»', 'unsupported', 'argmax'],
  ['«floor(Pmax=? [ F "home" ])»', 'unsupported', '`floor`'],
  ['«P»=? [ F "home" ]', 'type', 'Pmin=?'],
  ['Pmax=? [ F «"hmoe"» ]', 'unknown-name', 'Did you mean `"home"`'],
  ['Pmax=? [ F «home» ]', 'unknown-name', 'quotes'],
  ['R{«3»}min=? [ C ]', 'unknown-name', '2 reward structures'],
  ['P>=«2» [ F "home" ]', 'out-of-range', 'between 0 and 1'],
  ['Pmax=? [ F«[2,1]» "home" ]', 'out-of-range', 'No step'],
  ['«(F "home")»', 'type', 'stands under'],
  ['"a": !«"a"»', 'cycle', 'itself'],
])('the property %s', (marked, code, message) => expectError(marked, code, message, WALK));

test.each([
  ['«<<p:p>>max=? (P[ F x=1 ] + R{1}[ F x=1 ])»', 'unsupported', 'Equilibria'],
  ['«<<p>> (P>=1 [ F x=1 ] & P>=1 [ F x=2 ])»', 'unsupported', 'Several objectives'],
  ['<<«2»>> Pmax=? [ F x=1 ]', 'unknown-name', '1 player'],
])('the property %s of a game', (marked, code, message) => expectError(marked, code, message, GAME));

test('a property that is refused keeps its number, and costs the others nothing', async () => {
  const report = await check(WALK, 'S=? [ "home" ]\n"named": E [ F "home" ]; const k; Pmax=? [ F<=k "home" ]; x=0');
  expect(errorsIn(report).map(({ code }) => code)).toEqual(['unsupported', 'usage']);
  expect(report.properties).toMatchObject([
    { name: 'named', holds: true },
    { name: '4', holds: true },
  ]);
});

test('a dead end and a command that never fires are warned of', async () => {
  const { diagnostics } = await check(module("[] x<2 -> (x'=x+2); [] x=1 -> true;"));
  expect(diagnostics).toMatchObject([
    { code: 'dead-end' },
    { code: 'dead-move', message: expect.stringContaining('m#2') },
  ]);
});

test.each([
  ['N=0.5', 'whole number'],
  ['M=1', 'no constant'],
])('-D %s is refused', (setting, message) => {
  const { problems } = loadText(WALK, { constants: new Map([setting.split('=')]) });
  expect(problems).toMatchObject([{ code: 'usage', message: expect.stringContaining(message) }]);
});

test('the constants without a value are listed for whoever can ask for them', () => {
  const { openConstants } = loadText(`const double p; ${WALK}`, { formula: 'const bool b; b' });
  expect(openConstants).toMatchObject([
    { name: 'p', type: 'double' },
    { name: 'b', type: 'bool', span: { file: 1 } },
  ]);
});

test.each([
  ['x/3', '+', 'limit'],
  ['1/3', '*', 'out-of-range'],
])('formulas that double %s with %s sixty times are refused', (first, operator, code) => {
  const doublings = Array.from({ length: 60 }, (_, at) => `formula f${at + 1} = f${at} ${operator} f${at};`);
  const { problems } = loadText(`formula f0 = ${first}; ${doublings.join(' ')} ${module('[] f60 > 0 -> true;')}`, {});
  expect(problems).toMatchObject([{ code }]);
});
