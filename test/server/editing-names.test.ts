import { expect, test } from 'vitest';
import { amc } from '../../server/editing/amc/language.js';
import { nameHover } from '../../server/editing/name-hover.js';
import { definitionsAt, referencesAt } from '../../server/editing/navigation.js';
import { foldsOf, outlineOf } from '../../server/editing/outline.js';
import { rename } from '../../server/editing/rename.js';
import { afterEdits } from '../../server/editing/syntax.js';
import { marked } from './editing-support.js';

const TABLE =
  'agent a { move go, stop move jump when t }\nagent b { move up, down }\nstate t\ninitial state s {\n  allow b { up }\n  ';
const VARIABLES = 'enum M { on, off }\nagent k[i in 1..2] { var hp: 0..2 move hit(n in 1..2) }\nvar m: M\n';

function offered(text) {
  const { source, offset } = marked(text);
  return amc.complete!(source, offset).map(({ label }) => label);
}

function renamed(text, name) {
  const { source, position } = marked(text);
  return afterEdits(source, rename(source, position, name)[source.text.uri]).text.getText();
}

test.each([
  [`${TABLE}(‸)\n}`, ['go', 'stop', '_']],
  [`${TABLE}(go, ‸\n}\nproperty p = t`, ['up', '_']],
  [`${TABLE}(go | s‸, _) -> later`, ['go', 'stop']],
  [`${TABLE}(go, _) -> ‸\n}`, ['t', 's']],
  [`${TABLE}allow a { ‸ }\n}`, ['go', 'stop', 'jump']],
  [`${TABLE}‸\n}`, ['allow', 'otherwise']],
  [`${TABLE}}\nproperty p = <<a, ‸`, ['a', 'b']],
  [`${TABLE}}\nproperty p = <<‸>> F t`, ['a', 'b']],
  [`${VARIABLES}property p = k[1].‸`, ['hp']],
  [`${VARIABLES}let l = k[1].‸`, ['hp', 'hit']],
  [`${VARIABLES}let l = k[1].hit.‸`, ['n']],
  [`${VARIABLES}var v: ‸`, ['M', 'on', 'off', 'bool']],
  [`${VARIABLES}var ‸`, []],
  [`${VARIABLES}// ‸`, []],
])('completes %s', (text, labels) => expect(offered(text)).toEqual(labels));

test('completion ranks the compared type first, and sees binders and later names', () => {
  expect(offered(`${VARIABLES}property p = m == ‸`).slice(0, 2)).toEqual(['on', 'off']);
  expect(offered('property p = mu Z. forall(j in 1..2: ‸\nvar late: bool')).toEqual(
    expect.arrayContaining(['j', 'Z', 'late', 'AG']),
  );
});

test('a column between two families leads to its own agent', () => {
  const { source, position } = marked(
    'agent a[i in 1..1] { move go }\nagent b[i in 1..1] { move go }\ninitial state s { (go, g‸o) -> s }',
  );
  expect(definitionsAt(source, position).map(({ range }) => range.start.line)).toEqual([1]);
  expect(referencesAt(source, position, false)).toHaveLength(1);
});

test('renames the index of a next, and parameters that share a guard', () => {
  expect(renamed('var c[i in 1..2]: 0..2\nnext c[‸i] = i', 'j')).toBe('var c[i in 1..2]: 0..2\nnext c[j] = j');
  expect(renamed('agent a { move u(‸i in 1..2), v(i in 1..2) when i > 1 } var x: bool', 'j')).not.toMatch(/\bi\b/);
});

test.each([
  ['mu', 'keyword'],
  ['agent', 'keyword'],
  ['1x', 'letters'],
  ['y', 'taken'],
  ['i', 'something else'],
])('refuses to rename to %s', (name, reason) => {
  expect(() => renamed('var ‸x: 0..2\nvar y: bool\nproperty p = forall(i in 1..2: x < i)', name)).toThrow(reason);
});

test('a hover gives the value and the comment', () => {
  const { source, position } = marked('const N = 2 * 3 // the *size*\nvar x: 0..‸N');
  expect(nameHover(source, position)!.contents).toMatchObject({
    value: '```amc\nconst N = 2 * 3\n```\n\nA constant with the value `6`.\n\nthe \\*size\\*',
  });
});

test('outlines and folds', () => {
  const { source } = marked('// a\n// b\nagent a[i in 1..2] {\n  move go\n  var x: bool\n}\nproperty p =\n  mu X. X');
  expect(outlineOf(source)).toMatchObject([{ name: 'a', children: [{ name: 'go' }, { name: 'x' }] }, { name: 'p' }]);
  expect(foldsOf(source).map(({ startLine, endLine }) => `${startLine}-${endLine}`)).toEqual(['0-1', '2-4', '6-7']);
});
