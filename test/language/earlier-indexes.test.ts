// In every list of indexes or parameters, each may use those before it, and no later one.
import { expect, test } from 'vitest';
import { open } from '../checker/models.js';
import { expectError } from './support.js';

const GRID = 'agent a { move go }\nvar m[r in 1..3, c in 1..3]: bool = false\n';

function holds(text, formula) {
  const { verdicts, problems } = open(`${text}\nproperty p = ${formula}`).check();
  expect(problems).toEqual([]);
  return verdicts[0].result.holds;
}

test.each([
  ['next m[i, i] = true', 'r == c'],
  ['next m[i in 2..3, i] = i == 2', 'r == 2 & c == 2'],
  ['next m[i, 4 - i] = true', 'r + c == 4'],
  ['next m[i, j in 1..i] = true', 'c <= r'],
  ['const k = 2\nnext m[k in 1..3, j in 1..k] = true', 'c <= r'],
  ['const k = 2\nnext m[k in 1..3, k] = true', 'c == r'],
  ['const k = 2\nnext m[k, k] = true', 'r == 2 & c == 2'],
  ['const k = 2\nnext m[j in 1..k, k in 1..3] = true', 'r <= 2'],
  ['next m[i, j] = i < j', 'r < c'],
])('%s assigns the cells with %s', (next, cells) => {
  expect(holds(GRID + next, `AX forall(r in 1..3, c in 1..3: m[r, c] <-> ${cells})`)).toBe(true);
});

test('a repeated index picks as much of the diagonal as there is', () => {
  const text = 'agent a { move go }\nvar m[r in 1..3, c in 1..2]: bool = false\nnext m[i, i] = true';
  expect(holds(text, 'AX forall(r in 1..3, c in 1..2: m[r, c] <-> r == c)')).toBe(true);
});

test("the index of a variable may use its agent's", () => {
  const text = 'agent a[n in 1..2] { move go  var seen[k in 1..2]: bool = false }\nnext a[i].seen[i] = true';
  expect(holds(text, 'AX forall(i in 1..2, k in 1..2: a[i].seen[k] <-> i == k)')).toBe(true);
});

test('a later index of a `next` is not known yet, and an earlier one keeps its type and range', () => {
  expectError(`${GRID}next m[«j» + 0, j] = true`, 'unknown-name');
  expectError(`${GRID}next m[i, «i + 1»] = true`, 'out-of-range');
  expectError('agent a { move go }\nvar m[r in bool, c in 1..3]: bool\nnext m[i, «i»] = true', 'type');
});

test("a parameter's range may use earlier parameters, and otherwise sees the names outside", () => {
  expect(holds(`${GRID}let f(a: 0..3, b: 0..a) = a + b`, 'f(2, 2) == 4')).toBe(true);
  expect(holds(`${GRID}let f(a: 0..3, b: 0..a) = EX b == 2`, 'f(2, 2)')).toBe(true);
  expect(holds(`${GRID}const n = 2\nlet f(n: 0..n) = n`, 'f(2) == 2')).toBe(true);
  const inAgent = 'var x: bool\nagent a[i in 1..1] { move go  let f(i: 0..9, b: 0..i) = i + b }';
  expect(holds(inAgent, 'a[1].f(9, 9) == 18')).toBe(true);
  expectError(`${GRID}let f(a: 0..3, b: 0..a) = a + b\nproperty p = f(1, «2») == 3`, 'out-of-range');
  expectError(`${GRID}let f(u: 0..«v», v: 0..3) = u + v\nproperty p = f(1, 2) == 3`, 'unknown-name');
  expectError('var x: 0..3\nlet f(u: 0..3, v: 0..«u») = u + v\nproperty p = f(x, 0) == 3', 'type', 'must be constant');
});
