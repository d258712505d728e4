import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { amc } from '../../server/editing/amc/language.js';
import { formattingEdits } from '../../server/editing/formatting.js';
import { afterEdits } from '../../server/editing/syntax.js';
import { expansion } from '../../server/views/formula/expansion.js';
import { reading } from '../../server/views/formula/reading.js';
import { open } from '../checker/models.js';
import { marked } from '../server/editing-support.js';
import { errorsOf, expectError, load, modelOf } from './support.js';

const verdicts = (text, options?) =>
  open(text, options)
    .check()
    .verdicts.map(({ result }) => result.holds);
const example = (name) => readFileSync(`examples/${name}.amc`, 'utf8');

test.each([
  'var a: bool  var b: bool  let K(x: bool, y: bool) = x | !x | y  property p = K(a, b)',
  'var K[i in 1..2]: bool = true  var knows: bool = true  property p = K[1] & knows',
  'agent K { move observes, confuses  var GK: bool = true  next GK = observes | confuses }  property p = AG K.GK',
  'agent a { move m  var observes: bool = true  next observes =\nobserves }  property p = AG a.observes',
  'var fairness: bool  initial fairness  label l =\nfairness label m = l  property fairness = m',
  'enum DK { GCK }  agent K { move go }  initial state\nfairness state GK { allow K { go } (go) -> GK }  property p = fairness',
])('the words for knowledge and fairness stay names: %s', (text) => expect(verdicts(text)).toEqual([true]));

test.each([
  ['', 'forall(i in 1..2: K{a} a.own | K{a} !a.own) & !K{a} g[1] & !K{a} !g[1]'],
  ['observes g', 'forall(i in 1..2: g[i] <-> K{a} g[i])'],
  ['observes g[1]', '(g[1] <-> K{a} g[1]) & !K{a} g[2]'],
  ['observes g[1] == g[2]', '(g[1] == g[2] <-> K{a} g[1] == g[2]) & !K{a} g[1]'],
  ['observes b.v', 'b[2].v[1] <-> K{a} b[2].v[1]'],
  ['observes b[1].v', '(b[1].v[2] <-> K{a} b[1].v[2]) & !K{a} b[2].v[2]'],
  ['observes b.v[1]', '(b[2].v[1] <-> K{a} b[2].v[1]) & !K{a} b[2].v[2]'],
  ['', '(a.own & b[1].v[1] <-> DK{a, b[1]} (a.own & b[1].v[1])) & !GK{a, b} a.own'],
])('an agent sees its own variables and: %s', (observes, formula) => {
  const others = 'var g[i in 1..2]: bool  agent b[i in 1..2] { move m  var v[j in 1..2]: bool }';
  expect(verdicts(`${others}  agent a { move m  var own: bool  ${observes} }  property p = ${formula}`)).toEqual([
    true,
  ]);
});

test.each([
  ['', [true, true]],
  ['confuses {s, t}', [false, true]],
  ['observes t', [false, false]],
])('named states look different, but for: %s', (sight, expected) => {
  const states = 'initial state s  state t  state u  property p = K{a} s  property q = K{a} !u';
  expect(verdicts(`agent a { ${sight} }  ${states}`)).toEqual(expected);
});

test.each([
  ['var x: bool  agent a {}  agent b {}  property p = «K{a, b} x»', 'type', 'one agent'],
  ['var x: bool  agent a {}  property p = «K»(a, x)', 'unknown-name', 'K{alice} p'],
  ['var x: bool  agent a {}  property p = mu X. K{a} !«X»', 'not-monotone', ''],
  ['var x: bool  agent a { move m  observes «m» }', 'type', 'moves played'],
  ['var x: bool  fairness f = «AF x»', 'type', 'only in a property'],
  ['var x: bool  fairness x «==» true', 'syntax', 'fairness NAME ='],
  ['agent a { confuses {s, t}, {«t»} }  initial state s  state t', 'duplicate-name', 'one set'],
  ['agent a { observes s  «confuses {s}» }  initial state s', 'type', 'not both'],
])('refuses %s', (text, code, message) => expectError(text, code, message));

test.each(['fairness f = y', 'fairness f = x &', 'fairness f[i in 1..3] = g[i]', 'label l = y  fairness f = l'])(
  'a faulty constraint leaves nothing to check: %s',
  (constraint) => {
    const loaded = load(`var x: bool  var g[i in 1..2]: bool\nproperty p = x\n${constraint}`);
    expect([errorsOf(loaded).length, loaded.model]).toEqual([1, undefined]);
  },
);

test('the examples', () => {
  for (const N of ['3', '4']) {
    const constants = new Map([['N', N]]);
    expect(verdicts(example('dining-cryptographers'), { constants })).toEqual([true, true, true, true, false]);
  }
  expect(verdicts(example('fair-scheduler'))).toEqual([true, true, true, true, false]);
  expect(verdicts(example('fair-scheduler').replace(/^fairness.*/m, ''))).toEqual([false, false, false, false, false]);
});

test('the editor formats, completes, reads and expands the forms', () => {
  const { source } = marked('agent a { confuses{ s,t } }\nfairness f [i in 1..2]=s\nproperty p=GK { a , a }(K {a}s)\n');
  expect(afterEdits(source, formattingEdits(source, { tabSize: 2, insertSpaces: true })).text.getText()).toBe(
    'agent a { confuses {s, t} }\nfairness f[i in 1..2] = s\nproperty p = GK{a, a} (K{a} s)\n',
  );
  const offered = (text) => {
    const cursor = marked(`var x: bool\nagent b {}\n${text}`);
    return amc.complete(cursor.source, cursor.offset).map(({ label }) => label);
  };
  expect(offered('‸')).toContain('fairness');
  expect(offered('agent a {\n  ‸\n}')).toContain('observes');
  expect(offered('agent a {\n  observes ‸\n}')).toContain('x');
  expect(offered('property p = ‸')).toContain('GCK');
  expect(offered('property p = K{‸} x')).toEqual(['b']);

  const model = modelOf('var x: bool  agent a {}  agent b {}  property p = GCK{a, b} x');
  const { formula } = model.query.properties[0];
  expect(reading(model, formula)).toMatch(/^it is common knowledge among `a`.*`b` that `x` holds$/);
  expect(expansion(model, formula)).toBe('nu X. GK{a, b} (x & X)');
});
