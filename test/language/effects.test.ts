import { describe, expect, test } from 'vitest';
import { open } from '../checker/models.js';
import { errorsOf, expectError, load, modelOf, shapeOf } from './support.js';

const X = 'var x: 0..3 = 0\n';
const verdicts = (text) =>
  open(text)
    .check()
    .verdicts.map(({ result }) => result.holds);

describe('the new words stay names', () => {
  test.each([
    'agent do { move do  move acts when true  move otherwise\n move in\n move when }\nvar x: bool = false\nnext x = do.acts | do.do\nproperty p = <<do>> X x',
    'var do: bool = true\nvar acts: bool = true\nagent a { move go when do\n observes acts\n move acts2 when\n acts }\nproperty p = do',
    'var otherwise: bool = true\nagent a { move go when otherwise move\n otherwise2 }\nproperty p = otherwise',
    'enum in { do, acts }\nvar c[in2 in in]: in = do\nnext c[k in in] = acts\nproperty p = AX c[do] == acts',
    'var in: bool = true\nagent a { move go }\nproperty p = <<a>> G in & [a] in & K{a} in & A (in U in)',
    'const in = 1\nvar c[k in in..in]: bool = false\nnext c[in] = true\nproperty p = AX c[in]',
    'agent a { move do, otherwise }\ninitial state in { (do) -> do otherwise -> do }\nstate do { allow a { otherwise } }\nproperty p = in & AX do',
    'agent a {}\ninitial state in { {a} forces {in} }\nproperty p = [a] in',
    'agent a { move go }\ninitial state in\nproperty p = in',
    'agent a { move go }\ninitial state in {}\nproperty p = in',
  ])('%s', (text) => expect(verdicts(text)).toEqual([true]));

  test.each(['{1, 2}', '1..2'])('`initial state in %s` speaks of a variable', (set) => {
    expect(open(`var state: 0..3\ninitial state in ${set}\nproperty p = true`).check().states).toBe(2n);
  });
});

test('`in` stands at the level of the comparisons', () => {
  expect(shapeOf(`${X}property p = !x + 1 in {1} & A (x in {0} U x in 1..2)`)).toBe(
    'and(not(x + 1 in {1}), enforce{} until(x in {0}, x in 1..2))',
  );
});

test('a `next` is not evaluated where an effect writes its variable', () => {
  const text = `${X}next x = x + 1\nagent a { move reset when x == 3 do { x = 0 } move wait otherwise }`;
  expect(verdicts(`${text}\nproperty p = AG (x == 3 -> AX x == 0) & AF x == 3`)).toEqual([true]);
});

test('a move with many arguments gives each its own value', () => {
  const text = 'var x: 0..81 = 0\nagent a { move stay move set(v in 2..9) do { x = v * v } move stop }';
  expect(verdicts(`${text}\nproperty p = forall(v in 2..9: EX x == v * v)`)).toEqual([true]);
  expect(open(`${text}\nproperty p = true`).check().states).toBe(9n);
});

test('effects that differ in one operand keep their values, and leave the moves one number to decide', () => {
  const text = `var x: 0..9 = 5
agent a { move one do { x = max(0, x - 1) } move three do { x = max(0, x - 3) } }
property p = [a] x == 4 & [a] x == 2 & AX x in {2, 4}`;
  expect(verdicts(text)).toEqual([true]);
  const choices = modelOf(text).system.expressions.filter(({ operator }) => operator === 'if');
  expect(choices.map(({ readsState }) => readsState)).toEqual([false]);
});

test('`otherwise` takes `allow` into account', () => {
  const text = `agent a { move go move wait otherwise }
initial state s { allow a { wait } (wait) -> t }\nstate t { (go) -> s }\nproperty p = AX AX s`;
  expect(verdicts(text)).toEqual([true]);
});

test('a table may be ragged, or given by one expression', () => {
  const tables = 'const t[i in 1..2, j in 1..i] = [[5], [6, i + j]]\nconst square[i in 0..3] = i * i';
  expect(verdicts(`${X}${tables}\nproperty p = t[2, 2] == 4 & t[1, 1] == 5 & square[x + 3] == 9`)).toEqual([true]);
});

test('lowering an effect on a large array is linear', () => {
  const sizeFor = (size) =>
    modelOf(
      `var at: 1..${size} = 1\nvar cell[i in 1..${size}]: 0..${size} = 0
agent a { move put(v in 1..${size}) do { cell[at] = max(cell[at], v), cell[v] = 0, at = v } }`,
      { limits: { 'expression-size': 40 * size } },
    ).system.expressions.reduce((total, { operands }) => total + 1 + operands.length, 0);
  expect(sizeFor(2000)).toBeLessThan(11 * sizeFor(200));
});

test('a formula in a `let` is shown with its arguments', () => {
  const text = `${X}agent a[i in 1..2] { move go let sure(n: int) = K{a[i]} x < n }\nproperty p = a[2].sure(3)`;
  expect(shapeOf(text)).toBe('knows(x < 3)');
  expect(modelOf(text).query.formulas.at(-1)).toMatchObject({ agents: [1] });
});

test('a long chain of formulas meets the limit on nesting', () => {
  const chain = Array.from({ length: 5000 }, (_, at) => `let f${at + 1} = AX f${at}`).join('\n');
  expect(errorsOf(load(`${X}let f0 = x == 0\n${chain}\nproperty p = f5000`))).toMatchObject([{ code: 'limit' }]);
});

test.each([
  ['const t[i in 1..3] = «[1, 2]»', 'type', '`t` has 2 entries, but `i in 1..3` has 3 values'],
  ['const t[i in 1..2, j in 1..1] = [[1], «[1, 2]»]', 'type', 'This row'],
  ['const t[i in 1..2, j in 1..1] = [[1], «2»]', 'type', 'Expected a row'],
  ['const t[i in 1..1] = [«[1]»]', 'type', 'Expected a single value'],
  ['const t[i in 1..2] = [1, «true»]', 'type', 'Expected a number'],
  ['const t[i in 1..1] = [«x»]', 'type', 'must be constant'],
  ['const N = 1\nagent a { move go do { «N» = 1 } }', 'type', 'Expected a variable'],
  ['agent a { move go do { x = «true» } }', 'type', 'Expected a number'],
  ['agent a { move go(n in 1..2), stop do { x = «n» } }', 'type', 'This effect also covers `stop`'],
  ['enum E { e }\nenum D { d }\nlabel l = e < «d»', 'type', 'Expected a value of `E`'],
  ['label l = x in {1, «true»}', 'type', 'Expected a number'],
  [
    'let f = AG x == 0\nagent a { move go when «f» }',
    'type',
    '`f` holds a formula, so it can be used only in a property',
  ],
  ['let f = AG x == 0\nlet g = !f\nfairness c = «g»', 'type', '`g` holds a formula'],
  ['let f[i in 0..3] = AG x == i\nproperty p = f[«x»]', 'type', 'must be constant'],
  ['agent a[i in 1..2] { move go next «x» = i }', 'duplicate-name', 'Each member of `a` has this `next`'],
])('%s', (text, code, message) => void expectError(X + text, code, message));

test.each([
  ['const «dx» = [0, 1, -1]', 'type', 'dx[i in 0..2]'],
  ['const i = 1\nconst «t» = [[1, 2]]', 'type', 't[j in 0..0, k in 0..1]'],
  ['property p = x == 0 | x == 1\nproperty q = AG «p»', 'unknown-name', '(x == 0 | x == 1)'],
])('%s is mended', (marked, code, text) => {
  expect(errorsOf(expectError(X + marked, code))[0].repair).toEqual({ kind: 'respell', text });
  modelOf(X + marked.replace(/«.*»/, text));
});

test('a property is not written out where a name in it would change its meaning', () => {
  const loaded = expectError(`${X}property p = x == 0\nproperty q[x in 1..2] = «p»`, 'unknown-name', 'is a property');
  expect(errorsOf(loaded)[0].repair).toBeUndefined();
});

test('a table cannot be set from outside', () => {
  const loaded = load(`${X}const t[i in 1..1] = [1]`, { constants: new Map([['t', '2']]) });
  expect(errorsOf(loaded)).toMatchObject([{ code: 'usage' }]);
});

describe('a move that leaves a variable alone keeps its value', () => {
  const agent = (guard, rest = '') => `agent a { move keep when ${guard}  move set do { x = 3 } ${rest} }\n`;
  test.each([
    [`var x: 0..3\n${agent('x == 1')}`, 'x == 1 -> EX x == 1 & AX x != 0'],
    [`var x: 0..3\n${agent('x == 1 | x == 2')}`, 'x == 2 -> EX x == 2'],
    [`var x: 0..3\n${agent('x != 1')}`, 'x == 0 -> EX x == 0'],
    [`var x: 0..3\n${agent('x == 1', 'acts when x < 2')}`, 'x == 2 -> AX x == 2'],
    [`var x: 0..3\n${agent('x == 1')}next x = 2\n`, 'x == 1 -> EX x == 2 & AX x != 1'],
    [`var x: 0..3\n${agent('x == 1')}agent b { move go do { x = 3 } }\n`, 'AX x == 3'],
    ['var x: bool\nagent a { move on when x  move off when !x  move flip do { x = !x } }\n', 'EX x & EX !x'],
  ])('%s', (model, formula) => expect(verdicts(`${model}property p = AG (${formula})`)).toEqual([true]));
});
