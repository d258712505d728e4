import { expect, test } from 'vitest';
import { COUNTER, expectError, load, TABLE, textAt } from './support.js';

test.each([
  ['label lost = s\nproperty p = «lsot»', 'unknown-name', 'Did you mean `lost`?'],
  ['state u { («og», go) -> s }', 'unknown-name', 'no move'],
  ['state u { (go, «stop») -> s }', 'unknown-name', '`b` has no move'],
  ['state u { otherwise -> «v» }', 'unknown-name', 'no state'],
  ['state u { «(go) -> s» }', 'type', '2 agents: a, b'],
  ['state «u» { otherwise -> s {a} forces {s} }', 'type', 'both'],
  ['state «s»', 'duplicate-name', 'already a state, on line 3'],
  ['property p = s\nassert «p» = t', 'duplicate-name', 'a property'],
  ['agent c { move m, «m» }', 'duplicate-name', 'a move'],
  ['var «v»: bool', 'type', 'not both'],
  ['let f = g\nlet g = «f»\nproperty p = f & g', 'cycle', 'f → g → f'],
  ['const N = «N» + 1', 'cycle', 'itself'],
  ['coalition c = {«c»}', 'cycle', 'itself'],
  ['property p = [«s»] t', 'type', 'is a state'],
  ['property p = «a»', 'type', 'is an agent'],
  ['label l = «AG s»', 'type', 'only in a property'],
  ['property p = if «[a] s» then s else t', 'type', 'inside an `if`'],
  ['property p = count(i in 1..2: «EX s») > 0', 'type', 'inside `count`'],
  ['let f(v: bool) = v\nproperty p = mu X. f(«X»)', 'type', 'an argument'],
  ['property p = mu X. !«X»', 'not-monotone', 'odd'],
  ['property p = mu X. !nu Y. Y & «X»', 'not-monotone', 'odd'],
  ['property p = mu X. s -> «X» -> t', 'not-monotone', 'odd'],
  ['property p = mu X. s <-> !!«X»', 'not-monotone', '<->'],
])('%s', (text, code, message) => void expectError(TABLE + text, code, message));

test.each([
  ['next x = «true»', 'type', 'Expected a number'],
  ['next x = 1\nnext «x» = 2', 'duplicate-name', 'already has'],
  ['property p = «0 < x < 3»', 'type', 'chain'],
  ['property p = «k».go', 'type', 'takes 1 index'],
  ['next x = k[1].go.«m»', 'unknown-name', '`go` has nothing'],
  ['next x = if «stop» then 1 else 0', 'unknown-name', 'k[…].stop'],
  ['let m = k[1].go\nproperty p = «m»', 'type', 'only a `next`'],
  ['const C = «x»', 'type', 'must be constant'],
  ['const C = «1 / 0» + 2', 'out-of-range', 'divides by zero'],
  ['const C = «2147483648»', 'out-of-range', '32'],
  ['var z: 0..3 = «4»', 'out-of-range', 'starts at 4'],
  ['var z: «3..0»', 'out-of-range', 'empty'],
  ['var z: «int»', 'type', 'range'],
  ['enum Mark { m }\nvar z: «Mrak» = m', 'unknown-name', '`Mark`'],
  ['property p[j in 1..3] = [k[«j + 1»]] true', 'out-of-range', 'index 4'],
  ['label l[j in 1..2] = x > j\nproperty p = AG l[«3»]', 'out-of-range', 'from 1 to 2'],
  ['let f(n: int) = forall(j in 1..«n»: true)\nproperty p = f(x)', 'type', 'must be constant'],
  ['agent c { move m(j in 1..2), w when «j» > 1 }', 'type', 'also covers `w`'],
])('%s', (text, code, message) => void expectError(COUNTER + text, code, message));

test('a model needs an initial state', () => {
  expectError('agent a {}\nstate «s»', 'no-initial-state');
  expectError('«»', 'no-initial-state');
});

test('an error takes away only what depends on it', () => {
  const text = `${TABLE}let bad = 1 + s\nlabel l = bad > 0\nproperty p = l\nproperty q[i in 1..2] = s`;
  expect(load(text).declarations.map(({ members }) => members)).toEqual([[], [0, 1]]);
  expect(load(`${text}\nagent c { move m when l }`).model).toBeUndefined();
});

test('unused names get a warning', () => {
  const text = `${TABLE}const N = 1\nconst _M = 2\nlabel l = s\nlabel used = t\nproperty p = used`;
  expect(load(text).problems.map(({ code, span }) => `${code} ${textAt(text, span)}`)).toEqual([
    'unused-name N',
    'unused-name l',
  ]);
});
